#include "formats/drawing/owners.h"

namespace snug::drawing {

Owners::Owners(const std::vector<Loop>& loops, const Drawing& drawing, double reach, Effort& effort)
    : loops_(loops), drawing_(drawing), reach_(reach), effort_(effort) {}

const BoxIndex& Owners::index() const {
  if (index_) return *index_;
  std::vector<Box> boxes(loops_.size());
  for (size_t i = loops_.size(); i-- > 0;) {
    boxes[i] = loops_[i].box.grown(reach_);
    if (loops_[i].use == Loop::Use::outline) first_outline_[group_of(loops_[i].trace)] = i;
  }
  return index_.emplace(boxes);
}

Owners::Lie Owners::lie_of(const Trace& trace, const Loop& loop) const {
  Lie lie;
  const auto sample = [&](Point point) {
    const Loop::Side side = loop.side_of(point, reach_, effort_);
    ++(side == Loop::Side::inside ? lie.inside : side == Loop::Side::on ? lie.on : lie.outside);
  };
  for (size_t i = 0; i < trace.corners.size(); ++i) {
    sample(trace.corners[i].at);
    if (i > 0) sample(0.5 * (trace.corners[i - 1].at + trace.corners[i].at));
  }
  return lie;
}

bool Owners::crosses(const Trace& trace, const Loop& loop) const {
  for (size_t edge = 0; edge < trace.edge_count(); ++edge) {
    if (loop.is_cut_by(trace.corners[edge].at, trace.corners[edge + 1].at, reach_, effort_)) return true;
  }
  return false;
}

std::optional<size_t> Owners::owner_of(const Trace& trace, bool may_stick_out) const {
  const size_t group = group_of(trace);
  const bool is_panel = drawing_.groups[group].tie >= StrokeGroup::Tie::panel;
  std::optional<size_t> best;
  std::tuple<size_t, bool, double> best_rank;
  index().each(trace.bounds(), effort_, [&](size_t i) {
    const bool is_foreign = group_of(loops_[i].trace) != group;
    if (loops_[i].use != Loop::Use::outline || (is_panel && is_foreign)) return;
    const Lie lie = lie_of(trace, loops_[i]);
    if (lie.outside > 0 && (!may_stick_out || (lie.inside + lie.on == 0 && !crosses(trace, loops_[i])))) return;
    const std::tuple rank(lie.outside, is_foreign, loops_[i].area);
    if (!best || rank < best_rank) std::tie(best, best_rank) = std::pair(i, rank);
  });
  const auto own = first_outline_.find(group);
  const bool stays_in_group = (is_panel && may_stick_out) || drawing_.groups[group].is_rigid;
  return !best && stays_in_group && own != first_outline_.end() ? own->second : best;
}

std::vector<size_t> Owners::loops_under(const Trace& trace) const {
  std::vector<size_t> found;
  index().each(box_around(trace.front(), 0), effort_, [&](size_t i) {
    if (loops_[i].use != Loop::Use::outline && loops_[i].use != Loop::Use::hole) return;
    if (loops_[i].side_of(trace.front(), reach_, effort_) != Loop::Side::on) return;
    const Lie lie = lie_of(trace, loops_[i]);
    if (lie.inside + lie.outside == 0) found.push_back(i);
  });
  return found;
}

std::vector<size_t> Owners::holes_under(const Trace& trace, size_t outline) const {
  std::vector<size_t> found;
  index().each(trace.bounds(), effort_, [&](size_t i) {
    const Loop& loop = loops_[i];
    if (loop.use != Loop::Use::hole || loop.parent != outline || loop.is_blocked) return;
    if (crosses(trace, loop) || lie_of(trace, loop).inside > 0) found.push_back(i);
  });
  return found;
}

bool Owners::sticks_out(const Trace& trace, size_t outline) const {
  return lie_of(trace, loops_[outline]).outside > 0 || crosses(trace, loops_[outline]);
}

bool Owners::lies_mostly_in(const Trace& trace, size_t outline) const {
  const Lie lie = lie_of(trace, loops_[outline]);
  return lie.inside > lie.outside + lie.on;
}

bool Owners::would_enclose(Trace trace) const {
  trace.corners.push_back({trace.front()});
  const Loop closed(std::move(trace));
  bool found = false;
  index().each(closed.box, effort_, [&](size_t i) {
    found = found || (loops_[i].use == Loop::Use::outline && lie_of(loops_[i].trace, closed).outside == 0);
  });
  return found;
}

std::optional<Point> Owners::nearest_on_outline(Point point, double reach) const {
  std::optional<Point> nearest;
  const Box around = box_around(point, reach);
  index().each(around, effort_, [&](size_t i) {
    if (loops_[i].use != Loop::Use::outline) return;
    const std::vector<TraceCorner>& corners = loops_[i].trace.corners;
    loops_[i].edges().each(around, [&](size_t edge) {
      effort_.spend();
      const Point here = nearest_on_segment(point, corners[edge].at, corners[edge + 1].at);
      if (distance(point, here) <= (nearest ? distance(point, *nearest) : reach)) nearest = here;
    });
  });
  return nearest;
}

}  // namespace snug::drawing
