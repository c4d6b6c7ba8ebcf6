#include "formats/drawing/sorting.h"

#include <set>

#include "formats/drawing/enclosure.h"
#include "formats/drawing/lettering.h"
#include "geometry/set_operations.h"
#include "geometry/validity.h"

namespace snug::drawing {
namespace {

using Tie = StrokeGroup::Tie;

bool any_cross(const Region& rings) {
  const std::vector<Segment> edges = segments_of(rings);
  bool found = false;
  // For a few edges, trying all pairs is quicker than a sweep.
  if (edges.size() <= 64) {
    for (size_t i = 0; i < edges.size(); ++i) {
      const Box box = box_of(edges[i].from, edges[i].to);
      for (size_t j = i + 1; j < edges.size(); ++j) {
        found |= edges[i].to != edges[j].from && box.meets(box_of(edges[j].from, edges[j].to)) &&
                 segments_cross(edges[i].from, edges[i].to, edges[j].from, edges[j].to);
      }
    }
    return found;
  }
  sweep(
      edges, [](const SweepStop&) { return true; }, [&](Index, Index) { return !(found = true); });
  return found;
}

// Where the outlines of one painted element cross, its fill rule says what is meant. Nothing if they cross so little
// that each still stands for one ring.
std::optional<Region> painted_region(const std::vector<Trace>& traces, Paint paint, const Flattener& flattener,
                                     bool inward) {
  Region chords;
  for (const Trace& trace : traces) {
    if (trace.front() != trace.back() || trace.corners.size() < 2) return std::nullopt;
    chords.rings.push_back(trace.points());
  }
  if (!any_cross(chords)) return std::nullopt;
  const Fill fill = paint == Paint::nonzero ? Fill::nonzero : Fill::even_odd;
  const auto sizes_of = [least = 1e-5 * std::pow(bounds(chords).diagonal(), 2)](const Region& region) {
    std::multiset<double> sizes;
    for (const Ring& ring : region.rings) sizes.insert(std::abs(area(ring)));
    sizes.erase(sizes.begin(), sizes.lower_bound(least));
    return sizes;
  };
  const auto are_alike = [](double a, double b) { return std::abs(a - b) <= 1e-3 * a; };
  if (std::ranges::equal(sizes_of(chords), sizes_of(rounded(chords, fill)), are_alike)) return std::nullopt;
  const auto painted = [&](bool curve_on_left) {
    Region rings;
    for (const Trace& trace : traces) rings.rings.push_back(flattener.safe_ring(trace, curve_on_left));
    return rounded(rings, fill);
  };
  return (inward ? intersection : united)(painted(true), painted(false));
}

void replace(Drawing& drawing, const std::vector<Trace>& element, const Region& painted) {
  Stroke stroke = drawing.strokes[element[0].stroke];
  stroke.stage = Stroke::Stage::replacement;
  for (const Trace& trace : element) drawing.strokes[trace.stroke].stage = Stroke::Stage::replaced;
  for (const Ring& ring : painted.rings) {
    stroke.curve = {CurveForm::path, ring, true, std::string(ring.size() - 1, kLineStep)};
    drawing.add(stroke);
  }
}

// A notch is drawn as a point, but cut to its depth, which may be into a neighbour.
std::optional<Point> tip_of_notch(const Stroke& stroke) {
  const std::vector<Point>& points = stroke.curve.points;
  if (stroke.curve.form != CurveForm::point || points.back() == points[0]) return std::nullopt;
  const double depth = Entity{.curve = {}, .details = stroke.details}.measure("depth");
  const Point tip = points[0] + depth * unit(points[1] - points[0]);
  if (tip == points[0]) return std::nullopt;
  return Point{checked_coordinate(tip.x), checked_coordinate(tip.y)};
}

class Sorter {
 public:
  Sorter(const Drawing& drawing, const std::vector<PenUse>& uses, Nearness nearness, Effort& effort)
      : drawing_(drawing), uses_(uses), nearness_(nearness), effort_(effort) {}

  void add(Trace trace) {
    const Purpose purpose = uses_[trace.pen].purpose;
    trace.corners.shrink_to_fit();
    if (purpose == Purpose::mark || trace.corners.size() == 1 || drawing_.strokes[trace.stroke].curve.is_text())
      return sorted_.marks.push_back(std::move(trace));
    const bool is_closed = trace.front() == trace.back();
    if (is_closed && is_speck(trace)) return;
    if (is_closed && trace.corners.size() == 3) trace.corners.pop_back();  // A line there and back.
    const bool is_loop = trace.front() == trace.back();
    if (purpose == Purpose::container)
      return (is_loop ? sorted_.container_loops : open_container_).push_back(std::move(trace));
    (is_loop ? sorted_.loops : sorted_.open).push_back(std::move(trace));
  }

  // What one pen closes is not disturbed by the lines of another that end on it.
  Sorted finish() {
    const auto group_if = [&](const Trace& trace, Tie least) {
      const size_t group = drawing_.strokes[trace.stroke].group;
      return drawing_.groups[group].tie >= least ? group : 0;
    };
    chain_by([&](const Trace& trace) { return std::pair(group_if(trace, Tie::instance), trace.pen); });
    chain_by([&](const Trace& trace) { return std::pair(group_if(trace, Tie::panel), trace.pen); });
    chain_by([&](const Trace& trace) { return group_if(trace, Tie::panel); });
    close_against_loops();
    std::ranges::move(chain(std::move(open_container_), nearness_, effort_, sorted_.container_loops, sorted_.parted),
                      std::back_inserter(sorted_.open));
    std::erase_if(sorted_.open, [&](const Trace& trace) { return is_speck(trace); });
    for (std::vector<Trace>* loops : {&sorted_.loops, &sorted_.container_loops}) {
      const auto flat = std::partition(loops->begin(), loops->end(), [&](const Trace& loop) { return has_area(loop); });
      std::copy_if(flat, loops->end(), std::back_inserter(sorted_.marks),
                   [&](const Trace& loop) { return !is_speck(loop); });
      loops->erase(flat, loops->end());
    }
    return std::move(sorted_);
  }

 private:
  bool is_speck(const Trace& trace) const { return trace.bounds().diagonal() <= nearness_.join; }

  bool has_area(const Trace& trace) const {
    const double least = trace.length() * nearness_.join / 100;
    // The two halves of a figure of eight cancel.
    return std::abs(trace.area()) > least || area(rounded({{trace.points()}}, Fill::nonzero)) > least;
  }

  // In common-line cutting, a part may borrow a side from a closed outline beside it. Such outlines are chained anew,
  // together with the lines that end on them from outside.
  void close_against_loops() {
    if (sorted_.open.empty() || sorted_.loops.empty()) return;
    std::vector<Box> boxes;
    boxes.reserve(sorted_.loops.size());
    for (const Trace& loop : sorted_.loops) boxes.push_back(loop.bounds().grown(nearness_.on_line));
    const BoxIndex index(boxes);
    std::map<size_t, Loop> tried;
    std::set<size_t> lenders;
    const auto side_of = [&](size_t loop, Point point) {
      return tried.try_emplace(loop, sorted_.loops[loop]).first->second.side_of(point, nearness_.on_line, effort_);
    };
    const auto first_borrower = std::partition(sorted_.open.begin(), sorted_.open.end(), [&](const Trace& line) {
      const Point middle = 0.5 * (line.corners[line.edge_count() / 2].at + line.corners[line.edge_count() / 2 + 1].at);
      bool is_outside = true;
      index.each(box_around(middle, 0), effort_,
                 [&](size_t i) { is_outside &= side_of(i, middle) == Loop::Side::outside; });
      const auto lend = [&](Point end) {
        bool found = false;
        index.each(box_around(end, 0), effort_, [&](size_t i) {
          if (sorted_.loops[i].pen != line.pen || side_of(i, end) != Loop::Side::on) return;
          lenders.insert(i);
          found = true;
        });
        return found;
      };
      return !(is_outside && lend(line.front()) && lend(line.back()));
    });
    std::vector<Trace> traces(first_borrower, sorted_.open.end());
    sorted_.open.erase(first_borrower, sorted_.open.end());
    if (traces.empty()) return;
    for (const size_t i : lenders) traces.push_back(std::exchange(sorted_.loops[i], {}));
    std::erase_if(sorted_.loops, [](const Trace& loop) { return loop.corners.empty(); });
    std::ranges::move(chain(std::move(traces), nearness_, effort_, sorted_.loops, sorted_.parted),
                      std::back_inserter(sorted_.open));
  }

  template <class KeyOf>
  void chain_by(KeyOf&& key_of) {
    std::ranges::stable_sort(sorted_.open, {}, &Trace::stroke);
    std::map<decltype(key_of(Trace{})), std::vector<Trace>> classes;
    for (Trace& trace : std::exchange(sorted_.open, {})) classes[key_of(trace)].push_back(std::move(trace));
    for (auto& [key, traces] : classes) {
      std::ranges::move(chain(std::move(traces), nearness_, effort_, sorted_.loops, sorted_.parted),
                        std::back_inserter(sorted_.open));
    }
  }

  const Drawing& drawing_;
  const std::vector<PenUse>& uses_;
  Nearness nearness_;
  Effort& effort_;
  Sorted sorted_;
  std::vector<Trace> open_container_;
};

}  // namespace

Trace flatten_stroke(const Drawing& drawing, size_t stroke, const std::vector<PenUse>& uses, Flattener& flattener) {
  const Stroke& drawn = drawing.strokes[stroke];
  Trace trace;
  if (drawn.curve.is_text()) {
    for (const Point corner : Lettering(drawn.curve, drawn.details).box()) {
      trace.corners.push_back({{checked_coordinate(corner.x), checked_coordinate(corner.y)}});
    }
  } else if (const std::optional<Point> tip = tip_of_notch(drawn)) {
    trace.corners = {{drawn.curve.points[0]}, {*tip}};
  } else {
    trace = flattener.flatten(path_of(drawn.curve));
  }
  for (TraceCorner& corner : trace.corners) corner.stroke = stroke;
  trace.stroke = stroke;
  trace.pen = uses[drawn.pen].ink;
  return trace;
}

Sorted sort_strokes(Drawing& drawing, const std::vector<PenUse>& uses, Flattener& flattener, Nearness nearness,
                    Effort& effort, bool inward) {
  Sorter sorter(drawing, uses, nearness, effort);
  std::vector<double> lengths;
  std::vector<Trace> element;
  // The strokes that take the place of others are appended, and so come round too.
  for (size_t i = 0; i < drawing.strokes.size(); ++i) {
    const Stroke& stroke = drawing.strokes[i];
    const Purpose purpose = uses[stroke.pen].purpose;
    lengths.push_back(-1);
    if (purpose == Purpose::skip || stroke.stage == Stroke::Stage::replaced) continue;
    Trace& trace = element.emplace_back(flatten_stroke(drawing, i, uses, flattener));
    lengths.back() = trace.length();
    if (distance(trace.front(), trace.back()) <= nearness.join / 1000 && trace.corners.size() > 3) {
      trace.corners.back().at = trace.front();
    }
    if (stroke.paint != Paint::none) {
      if (i + 1 < drawing.strokes.size() && drawing.strokes[i + 1].element == stroke.element &&
          drawing.strokes[i + 1].stage == stroke.stage)
        continue;
      const bool may_cross = purpose == Purpose::cut && stroke.stage == Stroke::Stage::drawn;
      if (const auto region = may_cross ? painted_region(element, stroke.paint, flattener, inward) : std::nullopt) {
        for (const Trace& old : element) lengths[old.stroke] = -1;
        replace(drawing, std::exchange(element, {}), *region);
      }
    }
    for (Trace& done : element) sorter.add(std::move(done));
    element.clear();
  }
  Sorted sorted = sorter.finish();
  sorted.lengths = std::move(lengths);
  return sorted;
}

}  // namespace snug::drawing
