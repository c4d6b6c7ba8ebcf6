#include "formats/drawing/cuts.h"

#include <map>
#include <numeric>

#include "formats/bytes/words.h"
#include "formats/drawing/box_index.h"
#include "formats/drawing/path.h"
#include "formats/drawing/trace.h"

namespace snug::drawing {
namespace {

Entity plain_entity(const std::vector<Point>& points, bool closed, const Record& record, Role role) {
  Entity entity{{CurveForm::point, points}, {record.text("layer")}, role};
  if (points.size() > 1)
    entity.curve = {CurveForm::polyline, points, closed, std::string(points.size() - 1, kLineStep)};
  return entity;
}

// The polygon is what was kept apart from the neighbours, so an outline that reaches beyond it would cut into them.
void require_on_polygon(const Entity& entity, const Box& room, const Record& record) {
  if (entity.role != Role::outline || entity.curve.is_text()) return;
  const Box box = Flattener(room.diagonal() / 100).flatten(path_of(entity.curve)).bounds();
  if (joined(box, room).diagonal() <= 1.02 * room.diagonal()) return;
  record.origin.fail("this entity lies beyond the polygon of " + in_quotes(record.name) +
                     ", so one was changed without the other; grep -v ^entity leaves the polygon to be cut");
}

std::vector<Cut> cuts_of(const Figure& figure, size_t index) {
  std::vector<Cut> cuts;
  const Box room = bounds(figure.record.region);
  for (const Record& record : figure.entities) {
    cuts.push_back({record.origin.blame([&] { return to_entity(record); }), index});
    if (room.diagonal() > 0) require_on_polygon(cuts.back().entity, room, record);
  }
  const bool has_edges = std::ranges::any_of(cuts, [](const Cut& cut) { return cut.entity.role == Role::outline; });
  for (const Polyline& line : figure.record.lines)
    cuts.push_back({plain_entity(line, false, figure.record, Role::mark), index, true});
  for (const Record& mark : figure.marks) {
    if (mark.yes("drawn") && !figure.entities.empty()) continue;
    for (const Polyline& line : mark.lines) cuts.push_back({plain_entity(line, false, mark, Role::mark), index, true});
  }
  std::vector<Ring> rings = has_edges ? std::vector<Ring>() : figure.bounded().rings;
  // An island is smaller than the hole that it lies in.
  const bool has_islands = std::ranges::count_if(rings, [](const Ring& ring) { return area(ring) > 0; }) > 1 &&
                           std::ranges::any_of(rings, [](const Ring& ring) { return area(ring) < 0; });
  if (has_islands) std::ranges::stable_sort(rings, {}, [](const Ring& ring) { return std::abs(area(ring)); });
  for (const Ring& ring : rings) {
    const bool is_inner = area(ring) < 0 || (has_islands && &ring != &rings.back());
    cuts.push_back({plain_entity(ring, true, figure.record, is_inner ? Role::hole : Role::outline), index, true});
  }
  std::ranges::stable_sort(cuts, {}, [](const Cut& cut) { return cut.entity.role; });
  return cuts;
}

// How many holes of other figures each figure lies in.
std::vector<size_t> depths_of(const std::vector<Figure>& figures) {
  std::vector<Box> boxes;
  boxes.reserve(figures.size());
  for (const Figure& figure : figures)
    boxes.push_back(figure.record.region.rings.empty() ? Box{{}, {}} : bounds(figure.record.region));
  std::vector<size_t> depths(figures.size());
  const BoxIndex index(boxes);
  for (size_t host = 0; host < figures.size(); ++host) {
    for (const Ring& ring : figures[host].record.region.rings) {
      if (area(ring) >= 0) continue;
      const Box hole = bounds(ring).grown(1e-6 * boxes[host].diagonal());
      Effort effort;
      index.each(hole, effort, [&](size_t guest) {
        // By boxes alone: to cut a neighbour early too does no harm.
        const Box both = joined(hole, boxes[guest]);
        if (guest != host && both.low == hole.low && both.high == hole.high) ++depths[guest];
      });
    }
  }
  return depths;
}

}  // namespace

std::string Cut::word() const {
  return is_plain ? (is_edge() ? "cut" : "mark") : "drawn-" + std::string(kRoleWords.at(size_t(entity.role)));
}

std::vector<Cut> cuts_of(const Plan& plan, const ExportOptions& options, std::vector<std::string>& notes) {
  std::vector<size_t> order(plan.figures.size());
  std::iota(order.begin(), order.end(), 0);
  const std::vector<size_t> depths = plan.is_layout ? depths_of(plan.figures) : std::vector<size_t>(order.size());
  std::ranges::stable_sort(order, std::greater(), [&](size_t figure) { return depths[figure]; });
  std::vector<Cut> cuts;
  for (const size_t figure : order) std::ranges::move(cuts_of(plan.figures[figure], figure), std::back_inserter(cuts));
  for (Cut& cut : cuts) cut.depth = depths[cut.figure];
  if (options.bare) std::erase_if(cuts, [](const Cut& cut) { return cut.entity.role == Role::aid; });
  if (!plan.is_layout) return cuts;
  std::stable_partition(cuts.begin(), cuts.end(), [](const Cut& cut) { return cut.entity.role <= Role::mark; });
  if (options.shared_once) {
    const double saved = drop_shared_edges(cuts);
    notes.push_back(saved > 0 ? "shared edges are cut once, which saves a length of " + brief(saved, 5)
                              : "no two parts share a straight edge; they can only with a gap of 0");
  }
  return cuts;
}

std::vector<std::vector<const Cut*>> shapes_of(const std::vector<Cut>& cuts) {
  std::vector<std::vector<const Cut*>> shapes;
  std::map<std::pair<size_t, std::string>, size_t> painted;
  for (const Cut& cut : cuts) {
    shapes.emplace_back();
    if (const std::string element = cut.entity.look.fill.empty() ? "" : cut.entity.detail("element");
        !element.empty()) {
      size_t& earlier = painted.try_emplace({cut.figure, element}, shapes.size() - 1).first->second;
      std::swap(shapes[std::exchange(earlier, shapes.size() - 1)], shapes.back());
    }
    shapes.back().push_back(&cut);
  }
  std::erase_if(shapes, [](const std::vector<const Cut*>& shape) { return shape.empty(); });
  return shapes;
}

}  // namespace snug::drawing
