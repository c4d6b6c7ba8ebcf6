#include "formats/drawing/enclosure.h"

#include <numeric>

#include "geometry/predicates.h"

namespace snug::drawing {
namespace {

using Tie = StrokeGroup::Tie;
using Side = Loop::Side;

enum class Relation { apart, inside, touches_inside, same, crosses };

bool share_a_corner(const Box& a, const Box& b, double reach) {
  const auto near = [&](double p, double q) { return std::abs(p - q) <= reach; };
  return (near(a.low.x, b.low.x) || near(a.high.x, b.high.x)) && (near(a.low.y, b.low.y) || near(a.high.y, b.high.y));
}

// Whether the segment pq passes from well on one side of ab to well on the other.
bool cuts_through(Point a, Point b, Point p, Point q, double reach) {
  const auto clear_of = [&](Point point, Point from, Point to) {
    return std::abs(cross(unit(to - from), point - from)) > reach;
  };
  return segments_cross(a, b, p, q) && clear_of(p, a, b) && clear_of(q, a, b) && clear_of(a, p, q) && clear_of(b, p, q);
}

// `inner` has no more area than `outer`.
Relation relate(const Loop& inner, const Loop& outer, double reach, Effort& effort) {
  if (!outer.edges().any(inner.box.grown(reach), [](size_t) { return true; })) {
    return outer.side_of(inner.trace.front(), 0, effort) == Side::inside ? Relation::inside : Relation::apart;
  }
  std::array<size_t, 3> counts{};
  const auto count = [&](Side side) -> size_t& { return counts[size_t(side)]; };
  for (size_t edge = 0; edge < inner.trace.edge_count(); ++edge) {
    const Point a = inner.trace.corners[edge].at;
    const Point b = inner.trace.corners[edge + 1].at;
    ++count(outer.side_of(a, reach, effort));
    ++count(outer.side_of(0.5 * (a + b), reach, effort));
    const bool is_cut = outer.is_cut_by(a, b, reach, effort);
    if (is_cut || (count(Side::inside) > 0 && count(Side::outside) > 0)) return Relation::crosses;
  }
  if (count(Side::outside) > 0) return Relation::apart;
  if (count(Side::on) == 0) return Relation::inside;
  if (count(Side::inside) > 0) return Relation::touches_inside;
  const bool same_box = distance(inner.box.low, outer.box.low) + distance(inner.box.high, outer.box.high) <= 4 * reach;
  // Otherwise it fills a bay of the other loop, or is a sliver along its edge.
  return same_box && outer.area - inner.area <= reach * outer.trace.length() ? Relation::same : Relation::apart;
}

class Encloser {
 public:
  Encloser(std::vector<Loop>& loops, const Drawing& drawing, double reach, Effort& effort)
      : loops_(loops),
        drawing_(drawing),
        reach_(reach),
        effort_(effort),
        around_(loops.size()),
        winding_inside_(loops.size()),
        is_stacked_(drawing.groups.size()) {}

  std::optional<Point> run(const Judge& judge) {
    std::vector<size_t> order(loops_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](size_t i) { return loops_[i].area; });
    std::vector<Box> boxes;
    boxes.reserve(order.size());
    for (const size_t i : order) boxes.push_back(loops_[i].box);
    const BoxIndex index(boxes);
    for (size_t rank = 0; rank < order.size(); ++rank) {
      std::vector<size_t> larger;
      index.each(boxes[rank], effort_, [&](size_t other) {
        if (other < rank && loops_[order[other]].use != Loop::Use::doubled) larger.push_back(other);
      });
      std::ranges::sort(larger);
      for (size_t& other : larger) other = order[other];
      compare(order[rank], larger, judge);
    }
    for (const size_t i : order) {
      if (loops_[i].use != Loop::Use::doubled) settle(i, judge);
    }
    return overlap_;
  }

 private:
  const Stroke& stroke_of(size_t loop) const { return drawing_.strokes[loops_[loop].trace.stroke]; }
  size_t group_of(size_t loop) const { return stroke_of(loop).group; }
  Tie tie_of(size_t loop) const { return drawing_.groups[group_of(loop)].tie; }

  // Finds which of the larger loops lie around this one.
  void compare(size_t inner, const std::vector<size_t>& larger, const Judge& judge) {
    std::vector<size_t> overlapped;
    for (const size_t outer : larger) {
      const bool same_group = group_of(inner) == group_of(outer);
      if (!same_group && tie_of(inner) >= Tie::panel) continue;
      const Relation relation = relate(loops_[inner], loops_[outer], reach_, effort_);
      loops_[outer].forget_edges();
      const bool is_known = same_group && tie_of(inner) == Tie::record;
      const bool are_copies = !same_group && tie_of(inner) == Tie::instance && tie_of(outer) == Tie::instance;
      if (relation == Relation::same && !is_known && !are_copies) {
        loops_[inner].use = Loop::Use::doubled;
        return;
      }
      const bool is_inside = relation == Relation::inside || (is_known && relation == Relation::same) ||
                             (relation == Relation::touches_inside &&
                              (is_known || !share_a_corner(loops_[inner].box, loops_[outer].box, reach_)));
      if (relation != Relation::apart) (is_inside ? around_[inner] : overlapped).push_back(outer);
      if (is_inside) effort_.spend(10);  // It takes memory too.
    }
    for (const size_t outer : overlapped) {
      if (!around_[outer].empty() || !around_[inner].empty() || !judge.belongs_to) continue;
      if (!judge.belongs_to(loops_[inner], loops_[outer])) continue;
      around_[inner].push_back(outer);
      loops_[inner].doubt = Loop::Doubt::over_edge;
    }
    for (const size_t outer : overlapped) {
      if (!around_[outer].empty() || !around_[inner].empty()) continue;
      if (group_of(inner) != group_of(outer)) is_stacked_[group_of(inner)] = is_stacked_[group_of(outer)] = true;
      if (tie_of(inner) == Tie::loose && !overlap_) overlap_ = loops_[inner].box.centre();
    }
  }

  std::optional<size_t> parent_of(size_t loop) {
    std::vector<size_t> candidates = std::move(around_[loop]);
    const size_t group = group_of(loop);
    const auto is_foreign = [&](size_t other) { return group_of(other) != group; };
    if (group != 0 && !std::ranges::all_of(candidates, is_foreign)) {
      std::erase_if(candidates, [&](size_t other) { return is_foreign(other) && is_stacked_[group_of(other)]; });
    } else if (tie_of(loop) == Tie::instance) {
      std::erase_if(candidates,
                    [&](size_t other) { return tie_of(other) == Tie::instance && is_stacked_[group_of(other)]; });
    }
    if (candidates.empty()) return std::nullopt;
    // The smallest is the parent, unless stacked loops lie around it too. Then it is the one drawn last before it.
    std::vector<size_t> ancestors;
    ancestors.reserve(candidates.size());
    for (const size_t other : candidates) ancestors.push_back(loops_[other].parent.value_or(loop));
    std::ranges::sort(ancestors);
    std::erase_if(candidates, [&](size_t other) { return std::ranges::binary_search(ancestors, other); });
    const size_t drawn = loops_[loop].trace.stroke;
    return *std::ranges::min_element(candidates, {}, [&](size_t other) {
      const size_t other_drawn = loops_[other].trace.stroke;
      return std::pair(other_drawn > drawn, std::max(drawn, other_drawn) - std::min(drawn, other_drawn));
    });
  }

  void settle(size_t index, const Judge& judge) {
    Loop& loop = loops_[index];
    loop.parent = parent_of(index);
    winding_inside_[index] = loop.winding;
    if (!loop.parent) return;
    const Stroke& stroke = stroke_of(index);
    const bool sums_up = stroke.paint == Paint::nonzero && stroke.element == stroke_of(*loop.parent).element;
    const int winding_outside = sums_up ? winding_inside_[*loop.parent] : 0;
    winding_inside_[index] += winding_outside;
    if (loops_[*loop.parent].use == Loop::Use::mark) loop.parent = loops_[*loop.parent].parent;
    if (winding_outside != 0 && winding_inside_[index] != 0) {
      loop.use = Loop::Use::mark;  // It is painted on both sides.
    } else if (loop.parent && loops_[*loop.parent].use == Loop::Use::outline) {
      loop.use = Loop::Use::hole;
    }
    if (judge.settle && loop.parent && loop.use != Loop::Use::mark) judge.settle(loop, loops_[*loop.parent]);
  }

  std::vector<Loop>& loops_;
  const Drawing& drawing_;
  double reach_;
  Effort& effort_;
  std::vector<std::vector<size_t>> around_;
  std::vector<int> winding_inside_;
  std::vector<bool> is_stacked_;  // Of groups: one of its outlines overlaps another group's.
  std::optional<Point> overlap_;
};

}  // namespace

Loop::Loop(Trace closed)
    : trace(std::move(closed)), box(trace.bounds()), area(trace.area()), winding(area < 0 ? -1 : 1) {
  if (area < 0) trace.reverse();
  area = std::abs(area);
}

const BoxTree& Loop::edges() const {
  if (edges_) return *edges_;
  return edges_.emplace(trace.edge_count(),
                        [&](size_t edge) { return box_of(trace.corners[edge].at, trace.corners[edge + 1].at); });
}

void Loop::forget_edges() const {
  constexpr size_t kFewEdges = 100;
  if (trace.edge_count() <= kFewEdges) edges_.reset();
}

bool Loop::is_cut_by(Point a, Point b, double reach, Effort& effort) const {
  return edges().any(box_of(a, b), [&](size_t edge) {
    effort.spend();
    return cuts_through(a, b, trace.corners[edge].at, trace.corners[edge + 1].at, reach);
  });
}

Side Loop::side_of(Point point, double reach, Effort& effort) const {
  // The ray to the nearest side of the box meets the fewest edges. It runs along x, or along y with the two swapped.
  const std::array<double, 4> room = {box.high.x - point.x, point.x - box.low.x, box.high.y - point.y,
                                      point.y - box.low.y};
  const auto way = size_t(std::ranges::min_element(room) - room.begin());
  if (room[way] < -reach) return Side::outside;
  const double sign = way % 2 == 0 ? 1 : -1;
  const auto seen = [&](Point p) { return way < 2 ? Point{sign * p.x, p.y} : Point{sign * p.y, p.x}; };
  const Point far = way < 2 ? Point{sign * kInfinity, point.y} : Point{point.x, sign * kInfinity};
  bool inside = false;
  const bool is_on = edges().any(box_of(point, far).grown(reach), [&](size_t edge) {
    effort.spend();
    const Point a = seen(trace.corners[edge].at - point);
    const Point b = seen(trace.corners[edge + 1].at - point);
    if ((a.y > 0) != (b.y > 0) && (cross(a, b) > 0) == (b.y > a.y)) inside = !inside;
    return length(nearest_on_segment({}, a, b)) <= reach;
  });
  return is_on ? Side::on : inside ? Side::inside : Side::outside;
}

Enclosure find_enclosure(std::vector<Trace> closed, const Drawing& drawing, Nearness nearness, Effort& effort,
                         const Judge& judge) {
  std::ranges::stable_sort(closed, {}, &Trace::stroke);
  Enclosure result;
  result.loops.reserve(closed.size());
  for (Trace& trace : closed) result.loops.emplace_back(std::move(trace));
  result.overlap = Encloser(result.loops, drawing, nearness.on_line, effort).run(judge);
  return result;
}

}  // namespace snug::drawing
