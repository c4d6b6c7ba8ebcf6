#include "formats/drawing/marks.h"

#include "formats/bytes/words.h"

namespace snug::drawing {
namespace {

using Tie = StrokeGroup::Tie;

// An inner line whose ends are closer than this share of its length was meant to close.
constexpr double kNearlyClosed = 0.02;

struct Lie {
  size_t outside = 0;
  size_t on = 0;
  size_t inside = 0;
};

class Owners {
 public:
  Owners(const std::vector<Loop>& loops, const Drawing& drawing, double reach, Effort& effort)
      : loops_(loops), drawing_(drawing), reach_(reach), effort_(effort), index_(boxes()) {
    for (size_t i = loops.size(); i-- > 0;) {
      if (loops[i].use == Loop::Use::outline) first_outline_[group_of(loops[i].trace)] = i;
    }
  }

  // The outline of the panel that holds the line, or else the smallest that holds all of it, or else the one that
  // holds the most.
  std::optional<size_t> owner_of(const Trace& trace, bool may_stick_out) const {
    const size_t group = group_of(trace);
    const auto own = first_outline_.find(group);
    const bool is_panel = drawing_.groups[group].tie >= Tie::panel;
    std::optional<size_t> best;
    std::tuple<size_t, bool, double> best_rank;
    index_.each(trace.bounds(), effort_, [&](size_t i) {
      const bool is_foreign = group_of(loops_[i].trace) != group;
      if (loops_[i].use != Loop::Use::outline || (is_panel && is_foreign)) return;
      const Lie lie = lie_of(trace, loops_[i]);
      if (lie.outside > 0 && (!may_stick_out || lie.inside + lie.on == 0)) return;
      const std::tuple rank(lie.outside, is_foreign, loops_[i].area);
      if (!best || rank < best_rank) std::tie(best, best_rank) = std::pair(i, rank);
    });
    return !best && is_panel && may_stick_out && own != first_outline_.end() ? own->second : best;
  }

  // Whether the line only repeats some of a ring on its own layer.
  bool is_doubled(const Trace& trace) const {
    bool found = false;
    index_.each(box_around(trace.front(), 0), effort_, [&](size_t i) {
      if (found || loops_[i].trace.pen != trace.pen) return;
      const Lie lie = lie_of(trace, loops_[i]);
      found = lie.inside + lie.outside == 0;
    });
    return found;
  }

  // Whether the line, if it were closed, would make a hole of some outline.
  bool would_enclose(Trace trace) const {
    trace.corners.push_back({trace.front()});
    const Loop closed(std::move(trace));
    bool found = false;
    index_.each(closed.box, effort_, [&](size_t i) {
      found = found || (loops_[i].use == Loop::Use::outline && lie_of(loops_[i].trace, closed).outside == 0);
    });
    return found;
  }

 private:
  size_t group_of(const Trace& trace) const { return drawing_.strokes[trace.stroke].group; }

  std::vector<Box> boxes() const {
    std::vector<Box> result;
    result.reserve(loops_.size());
    for (const Loop& loop : loops_) result.push_back(loop.box.grown(reach_));
    return result;
  }

  Lie lie_of(const Trace& trace, const Loop& loop) const {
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

  const std::vector<Loop>& loops_;
  const Drawing& drawing_;
  double reach_;
  Effort& effort_;
  BoxIndex index_;
  std::map<size_t, size_t> first_outline_;  // By group.
};

// Names the narrowest opening of the longest line.
[[noreturn]] void refuse_opening(const std::vector<const Trace*>& unclosed, const Drawing& drawing, double join,
                                 const Import& import) {
  const Trace& trace = **std::ranges::max_element(unclosed, {}, &Trace::length);
  std::pair opening(trace.front(), trace.back());
  for (const Trace* other : unclosed) {
    for (const Point from : {trace.front(), trace.back()}) {
      for (const Point to : {other->front(), other->back()}) {
        const double size = distance(from, to);
        if (size > join && size < distance(opening.first, opening.second)) opening = {from, to};
      }
    }
  }
  const std::string& layer = drawing.pens[trace.pen].layer;
  const std::string unit = import.document.find(Kind::units) ? " mm" : "";
  import.origin.at(drawing.strokes[trace.stroke].line)
      .fail("an outline" + (layer.empty() ? "" : " on layer " + in_quotes(layer)) + " does not close: an opening of " +
            brief(distance(opening.first, opening.second), 4) + unit + " from " + brief(opening.first) + " to " +
            brief(opening.second) + (unclosed.size() > 1 ? ", among " + counted(unclosed.size(), "open line") : "") +
            "; --join D closes openings up to D, --skip leaves out layers" +
            (import.options.skip_open ? "" : ", and --skip-open stray lines"));
}

}  // namespace

Marks attach_marks(const Sorted& sorted, const std::vector<Loop>& loops, const Drawing& drawing, Nearness nearness,
                   Effort& effort, Import& import) {
  Marks marks;
  const bool any_painted_over = std::ranges::count(loops, Loop::Use::mark, &Loop::use) > 0;
  if (sorted.open.empty() && sorted.marks.empty() && !any_painted_over) return marks;
  const Owners owners(loops, drawing, nearness.on_line, effort);
  const auto attach = [&](const Trace& trace, bool may_stick_out) {
    const std::optional<size_t> owner = owners.owner_of(trace, may_stick_out);
    if (owner) marks[*owner][drawing.pens[trace.pen].layer].push_back(trace.points());
    return owner.has_value();
  };

  size_t homeless = 0;
  for (const Trace& trace : sorted.marks) homeless += attach(trace, true) ? 0 : 1;
  for (const Loop& loop : loops) homeless += loop.use != Loop::Use::mark || attach(loop.trace, true) ? 0 : 1;
  if (homeless > 0) import.notes.push_back("left out " + counted(homeless, "mark") + " lying on no part");

  std::vector<const Trace*> unclosed;
  for (const Trace& trace : sorted.open) {
    if (owners.is_doubled(trace)) continue;
    const bool nearly_closes = distance(trace.front(), trace.back()) <= kNearlyClosed * trace.length();
    // A straight line over a part's edge is a centre line or the like, and no outline.
    if ((nearly_closes && !import.options.skip_open) || !attach(trace, trace.corners.size() == 2))
      unclosed.push_back(&trace);
  }
  if (unclosed.empty()) return marks;
  // To skip an outline would make parts of its holes.
  const bool has_holes = import.options.skip_open && std::ranges::any_of(unclosed, [&](const Trace* trace) {
                           return owners.would_enclose(*trace);
                         });
  if (has_holes || !import.options.skip_open) refuse_opening(unclosed, drawing, nearness.join, import);
  import.notes.push_back("left out " + counted(unclosed.size(), "open line") + ", the first at " +
                         brief(unclosed[0]->front()));
  return marks;
}

}  // namespace snug::drawing
