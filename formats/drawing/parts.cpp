#include "formats/drawing/parts.h"

#include "formats/bytes/words.h"
#include "formats/document/rings.h"
#include "formats/document/turning.h"
#include "formats/drawing/entities.h"
#include "geometry/minkowski.h"
#include "geometry/offset.h"
#include "geometry/pinches.h"
#include "geometry/set_operations.h"
#include "geometry/validity.h"

namespace snug::drawing {
namespace {

using Tie = StrokeGroup::Tie;
using Indices = std::vector<size_t>;

// The loops that a laser makes at the corners of a hole are less than this share of it.
constexpr double kCornerLoopShare = 0.01;

void add_rings(Region& to, Region from) { std::ranges::move(from.rings, std::back_inserter(to.rings)); }

std::vector<Indices> holes_by_outline(const std::vector<Loop>& loops) {
  std::vector<Indices> holes(loops.size());
  for (size_t i = 0; i < loops.size(); ++i) {
    if (loops[i].use == Loop::Use::hole) holes[loops[i].parent.value_or(i)].push_back(i);
  }
  return holes;
}

Region without_corner_loops(const Region& hole) {
  const double whole = area(hole);
  Region kept;
  for (Region& piece : polygons_of(hole)) {
    if (area(piece) > kCornerLoopShare * whole) add_rings(kept, std::move(piece));
  }
  return kept;
}

// Grows the outline over the lines, and over what they enclose with it.
Region with_room_for(const Region& region, const std::vector<Polyline>& lines, double width) {
  Region bars;
  for (const Polyline& line : lines) bars.rings.push_back(there_and_back(line));
  Region grown = filled(united(filled(region), offset(bars, width, width, Approximation::outer)));
  std::ranges::copy_if(region.rings, std::back_inserter(grown.rings), [](const Ring& ring) { return area(ring) < 0; });
  return find_fault(grown) ? rounded(grown) : grown;
}

class PartMaker {
 public:
  PartMaker(Reading& reading, Import& import)
      : reading_(reading), drawing_(reading.drawing), loops_(reading.parts.loops), import_(import) {}

  void add_container() {
    const std::vector<Loop> loops =
        find_enclosure(std::move(reading_.sorted.container_loops), drawing_, reading_.nearness, reading_.effort).loops;
    Record container{Kind::container, "fixed"};
    const std::vector<Indices> holes = holes_by_outline(loops);
    for (size_t i = 0; i < loops.size(); ++i) {
      if (loops[i].use == Loop::Use::outline) add_rings(container.region, region_of(loops, i, holes[i], true));
    }
    if (find_fault(container.region)) container.region = rounded(container.region);
    container.region = canonical(std::move(container.region));
    if (!container.region.empty()) import_.document.put(std::move(container));
  }

  void add_parts() {
    std::vector<Indices> parts;
    std::map<size_t, size_t> part_of_group;
    for (size_t i = 0; i < loops_.size(); ++i) {
      if (loops_[i].use != Loop::Use::outline) continue;
      const size_t group = drawing_.strokes[loops_[i].trace.stroke].group;
      const bool is_one_part = drawing_.groups[group].tie == Tie::record || drawing_.groups[group].is_rigid;
      const size_t index = is_one_part ? part_of_group.try_emplace(group, parts.size()).first->second : parts.size();
      if (index == parts.size()) parts.emplace_back();
      parts[index].push_back(i);
    }
    holes_ = holes_by_outline(loops_);
    if (import_.options.as == Kind::part) entities_.emplace(reading_);
    import_.document.records.reserve(import_.document.records.size() + parts.size() +
                                     (entities_ ? drawing_.strokes.size() : 0));
    for (const Indices& outlines : parts) add_part(outlines, parts.size() == 1);
    if (first_repair_) {
      import_.notes.push_back("repaired " + counted(repair_count_, "outline") +
                              " with lines that cross or touch, the first at " + brief(*first_repair_));
    }
  }

 private:
  struct Part {
    Region region;
    std::map<std::pair<std::string, bool>, std::vector<Polyline>> marks;  // By layer, and whether entities draw them.
    std::vector<Entity> entities;
    std::vector<Point> in_blocked_holes;  // A corner of each.
    double largest_blocked = 0;
  };

  Region region_of(const std::vector<Loop>& loops, size_t outline, const Indices& holes, bool inward) {
    const auto ring_of = [&](size_t loop, bool is_hole) {
      return wound(reading_.flattener.safe_ring(loops[loop].trace, is_hole == inward), is_hole);
    };
    Region region;
    region.rings.reserve(holes.size() + 1);
    region.rings.push_back(ring_of(outline, false));
    for (const size_t hole : holes) region.rings.push_back(ring_of(hole, true));
    std::erase_if(region.rings, [](const Ring& ring) { return ring.size() < 3; });
    const auto [fault, is_pinched] = inspect(region);
    may_be_pinched_ = may_be_pinched_ || fault || is_pinched;
    if (!fault) return region;
    if (repair_count_++ == 0) first_repair_ = fault->at;
    Rounding rounding;
    Combination rest(SetOperation::difference, rounding);
    for (Ring& ring : region.rings) {
      const bool may_shrink = !inward && &ring != region.rings.data();
      const Region repaired = rounded({{std::move(ring)}}, Fill::nonzero);
      rest.add(may_shrink ? without_corner_loops(repaired) : repaired);
    }
    region = {};
    const double least = std::pow(std::min(reading_.fineness.join, reading_.fineness.usual), 2);
    for (Region& polygon : polygons_of(rest.take())) {
      if (area(polygon.rings[0]) <= least) continue;
      std::erase_if(polygon.rings, [&](const Ring& ring) { return std::abs(area(ring)) <= least; });
      add_rings(region, std::move(polygon));
    }
    return region;
  }

  // A hole that reaches the edge becomes a bay, and a bay cannot be blocked. Then the part counts as solid.
  Region region_of_outline(size_t outline) {
    const bool inward = import_.options.is_inward();
    const size_t repairs = repair_count_;
    Region region = region_of(loops_, outline, holes_[outline], inward);
    const auto is_blocked = [&](size_t hole) { return loops_[hole].is_blocked; };
    if (repair_count_ == repairs || !entities_ || std::ranges::none_of(holes_[outline], is_blocked)) return region;
    Region solid = region_of(loops_, outline, {}, inward);
    repair_count_ = repairs + 1;
    return area(filled(region)) < (1 - 1e-6) * area(solid) ? solid : region;
  }

  void add_outline(Part& part, size_t outline) {
    Region region = region_of_outline(outline);
    if (region.empty()) return;
    std::vector<Polyline> room;
    const std::vector<Mark>& all = reading_.marks.attached;
    for (const Mark& mark : std::span(std::ranges::lower_bound(all, outline, {}, &Mark::outline),
                                      std::ranges::upper_bound(all, outline, {}, &Mark::outline))) {
      const Pen& pen = drawing_.pen_of(mark.trace->stroke);
      const Curve& curve = drawing_.strokes[mark.trace->stroke].curve;
      if (mark.sticks_out && entities_ && !pen.is_plain) room.push_back(mark.trace->points());
      if (curve.is_text() || (mark.role == Role::aid && pen.purpose != Purpose::mark)) continue;
      Polyline& line = part.marks[{pen.layer(), entities_ && !pen.is_plain}].emplace_back(mark.trace->points());
      line.erase(std::unique(line.begin(), line.end()), line.end());
    }
    std::vector<Entity> entities = entities_ ? entities_->entities_of(outline, room) : std::vector<Entity>();
    if (part.entities.empty()) std::swap(part.entities, entities);
    std::ranges::move(entities, std::back_inserter(part.entities));
    for (const size_t hole : holes_[outline]) {
      if (!loops_[hole].is_blocked || !entities_) continue;
      part.in_blocked_holes.push_back(loops_[hole].trace.front());
      part.largest_blocked = std::max(part.largest_blocked, loops_[hole].area);
    }
    may_be_pinched_ = may_be_pinched_ || !room.empty();
    add_rings(part.region, room.empty() ? std::move(region) : with_room_for(region, room, reading_.fineness.error));
  }

  // Holes are blocked by size, so that larger ones that surely go through stay of use.
  void block_holes(Record& record, const Part& part, bool is_pinched) {
    if (part.in_blocked_holes.empty()) return;
    // A hole that touches the edge in two points is no ring.
    if (is_pinched) return void(record.set("fill", "yes"));
    double limit = 0;
    double largest = 0;
    for (const Ring& ring : record.region.rings) {
      const double size = -area(ring);
      largest = std::max(largest, size);
      if (size <= limit) continue;
      // Holes that overlap have become one, which is larger than each.
      const Box box = bounds(ring).grown(2 * reading_.fineness.error);
      const auto is_in_box = [&](Point point) {
        reading_.effort.spend();
        return box.meets({point, point});
      };
      if (size <= part.largest_blocked || std::ranges::any_of(part.in_blocked_holes, is_in_box)) limit = size;
    }
    if (limit > 0) limit < largest ? record.set("fill-up-to", brief(1.0001 * limit)) : record.set("fill", "yes");
  }

  std::string name_for(const Stroke& stroke, bool is_only_part) {
    const StrokeGroup& group = drawing_.groups[stroke.group];
    const auto element = drawing_.element_names.find(stroke.element);
    if (group.tie == Tie::record && group.head.kind == Kind::shape && group.head.name.empty()) return "";
    if (element != drawing_.element_names.end() && group.tie < Tie::panel && !group.is_rigid)
      return namer_.unique(element->second);
    if (!group.head.name.empty()) return namer_.unique(group.head.name);
    return namer_.unique(import_.stem() + (is_only_part ? "" : "-" + std::to_string(++unnamed_count_)));
  }

  void add_part(const Indices& outlines, bool is_only_part) {
    Part part;
    may_be_pinched_ = outlines.size() > 1;
    for (const size_t outline : outlines) add_outline(part, outline);
    if (part.region.empty()) return;
    if (outlines.size() > 1 && find_fault(part.region)) part.region = rounded(part.region);
    const Stroke& stroke = drawing_.strokes[loops_[outlines[0]].trace.stroke];
    const StrokeGroup& group = drawing_.groups[stroke.group];
    const std::string name = name_for(stroke, is_only_part);
    const Origin origin = import_.origin.at(stroke.line);

    std::vector<Record>& records = import_.document.records;
    const size_t first = records.size();
    Record& record = records.emplace_back(Record{group.head.kind, name, group.head.keys, {}, {}, origin});
    record.region = group.head.region.outside ? complement(std::move(part.region)) : std::move(part.region);
    const bool is_pinched = may_be_pinched_ && inspect(record.region).is_pinched;
    if (is_pinched) record.region = canonical(std::move(record.region));
    if (group.tie != Tie::record) {
      block_holes(record, part, is_pinched);
      if (const std::string layer = drawing_.pens[stroke.pen].layer(); !layer.empty() && layer != "0")
        record.set("layer", layer);
    }
    if (name.empty()) return;
    for (auto& [kind, lines] : part.marks) {
      Record& mark = records.emplace_back(Record{Kind::mark, name, {}, {}, std::move(lines), origin});
      if (!kind.first.empty()) mark.set("layer", kind.first);
      if (kind.second) mark.set("drawn", "yes");
    }
    for (Entity& entity : part.entities) records.emplace_back(to_record(std::move(entity), name)).origin = origin;
    if (group.mirrored_count > 0) add_mirror_image(first, group.mirrored_count);
    kRecordLimit.check(records.size());
  }

  // Of the part whose records are the last ones, from `first` on.
  void add_mirror_image(size_t first, size_t count) {
    std::vector<Record>& records = import_.document.records;
    std::vector<Record> image(records.begin() + std::ptrdiff_t(first), records.end());
    if (records[first].text("count") == "0") records.resize(first);
    const std::string name = namer_.unique(image[0].name + "-mirrored");
    image[0].set("count", std::to_string(count)).region = canonical(mirrored(image[0].region));
    // Without a grain line, the grain runs along x.
    image[0].set("grain", 180 - image[0].number("grain").value_or(0));
    limit_angles(image[0], either_way());
    for (Record& record : image) {
      record.name = name;
      for (Polyline& line : record.lines) {
        for (Point& point : line) point.x = 0 - point.x;
      }
      records.push_back(std::move(record));
    }
  }

  Reading& reading_;
  const Drawing& drawing_;
  const std::vector<Loop>& loops_;
  Import& import_;
  std::vector<Indices> holes_;
  std::optional<EntityFinder> entities_;
  Namer namer_;
  size_t unnamed_count_ = 0;
  std::optional<Point> first_repair_;
  size_t repair_count_ = 0;
  bool may_be_pinched_ = false;  // Of the part in hand. It saves most parts a second sweep.
};

}  // namespace

void add_records(Reading& reading, Import& import) {
  PartMaker maker(reading, import);
  maker.add_container();
  maker.add_parts();
}

}  // namespace snug::drawing
