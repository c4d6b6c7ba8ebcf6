#include "formats/bytes/words.h"
#include "formats/document/rings.h"
#include "formats/drawing/marks.h"
#include "geometry/set_operations.h"
#include "geometry/validity.h"

namespace snug::drawing {
namespace {

using Tie = StrokeGroup::Tie;

// The default for both the joining of ends and the error of curves: finer than blades cut, and finer still for a
// small drawing.
double default_fineness(const Drawing& drawing, const std::vector<Role>& roles, bool is_in_millimetres) {
  Box box;
  for (const Stroke& stroke : drawing.strokes) {
    if (roles[stroke.pen] == Role::skip) continue;
    for (const PathNode& node : stroke.path.nodes) box.add(node.at);
  }
  const double size = std::max(box.diagonal(), kMinCoordinate);
  return std::clamp(0.02, (is_in_millimetres ? 1e-9 : 1e-6) * size, 1e-4 * size);
}

class PartMaker {
 public:
  PartMaker(const Drawing& drawing, const Flattener& flattener, double join, Import& import)
      : drawing_(drawing), flattener_(flattener), join_(join), import_(import) {}

  void add_container(std::vector<Loop> loops) {
    Record container{Kind::container, "fixed"};
    const std::vector<std::vector<size_t>> holes = holes_by_outline(loops);
    for (size_t i = 0; i < loops.size(); ++i) {
      if (loops[i].use == Loop::Use::outline) add_rings(container.region, region_of(loops, i, holes[i], true));
    }
    if (find_fault(container.region)) container.region = rounded(container.region);
    if (!container.region.empty()) import_.document.put(std::move(container));
  }

  void add_parts(std::vector<Loop> loops, Marks marks) {
    const std::vector<std::vector<size_t>> holes = holes_by_outline(loops);
    std::vector<Entry> entries;
    std::map<size_t, size_t> entry_of_group;
    for (size_t i = 0; i < loops.size(); ++i) {
      if (loops[i].use != Loop::Use::outline) continue;
      Region region = region_of(loops, i, holes[i], import_.options.is_inward());
      if (region.empty()) continue;
      const Stroke& stroke = drawing_.strokes[loops[i].trace.stroke];
      const bool is_record = drawing_.groups[stroke.group].tie == Tie::record;
      const size_t index =
          is_record ? entry_of_group.try_emplace(stroke.group, entries.size()).first->second : entries.size();
      if (index == entries.size()) entries.push_back({&stroke});
      Entry& entry = entries[index];
      const bool is_first = entry.region.empty();
      add_rings(entry.region, std::move(region));
      entry.is_joined = !is_first;
      if (const auto own = marks.find(i); own != marks.end()) {
        for (auto& [layer, lines] : own->second) std::ranges::move(lines, std::back_inserter(entry.marks[layer]));
      }
    }
    loops = std::vector<Loop>();
    import_.document.records.reserve(import_.document.records.size() + entries.size());
    for (Entry& entry : entries) add_entry(entry, entries.size() == 1);
  }

  std::optional<Point> first_repair;
  size_t repair_count = 0;

 private:
  struct Entry {
    const Stroke* stroke;
    Region region = {};
    std::map<std::string, std::vector<Polyline>> marks = {};
    bool is_joined = false;
  };

  static void add_rings(Region& to, Region from) { std::ranges::move(from.rings, std::back_inserter(to.rings)); }

  static std::vector<std::vector<size_t>> holes_by_outline(const std::vector<Loop>& loops) {
    std::vector<std::vector<size_t>> holes(loops.size());
    for (size_t i = 0; i < loops.size(); ++i) {
      if (loops[i].use == Loop::Use::hole) holes[loops[i].parent.value_or(i)].push_back(i);
    }
    return holes;
  }

  // Uses up the loops' corners.
  Region region_of(std::vector<Loop>& loops, size_t outline, const std::vector<size_t>& holes, bool inward) {
    const auto take_ring = [&](size_t loop, bool is_hole) {
      const Trace trace{std::exchange(loops[loop].trace.corners, {})};
      return wound(flattener_.safe_ring(trace, is_hole == inward), is_hole);
    };
    Region region;
    region.rings.reserve(holes.size() + 1);
    region.rings.push_back(take_ring(outline, false));
    for (const size_t hole : holes) region.rings.push_back(take_ring(hole, true));
    std::erase_if(region.rings, [](const Ring& ring) { return ring.size() < 3; });
    const auto fault = find_fault(region);
    if (!fault) return region;
    if (repair_count++ == 0) first_repair = fault->at;
    Rounding rounding;
    Combination rest(SetOperation::difference, rounding);
    for (Ring& ring : region.rings) rest.add(rounded({{std::move(ring)}}, Fill::nonzero));
    region = {};
    for (Region& polygon : polygons_of(rest.take())) {
      if (area(polygon.rings[0]) <= join_ * join_) continue;
      std::erase_if(polygon.rings, [&](const Ring& ring) { return std::abs(area(ring)) <= join_ * join_; });
      add_rings(region, std::move(polygon));
    }
    return region;
  }

  std::string name_for(const Stroke& stroke, bool is_only_part) {
    const StrokeGroup& group = drawing_.groups[stroke.group];
    const auto element = drawing_.element_names.find(stroke.element);
    if (group.tie == Tie::record && group.head.kind == Kind::shape && group.head.name.empty()) return "";
    if (element != drawing_.element_names.end() && group.tie < Tie::panel) return namer_.unique(element->second);
    if (!group.head.name.empty()) return namer_.unique(group.head.name);
    return namer_.unique(import_.stem() + (is_only_part ? "" : "-" + std::to_string(++unnamed_count_)));
  }

  void add_entry(Entry& entry, bool is_only_part) {
    const StrokeGroup& group = drawing_.groups[entry.stroke->group];
    if (entry.is_joined && find_fault(entry.region)) entry.region = rounded(entry.region);
    Record record{group.head.kind, name_for(*entry.stroke, is_only_part), group.head.keys};
    record.origin = import_.origin.at(entry.stroke->line);
    record.region = group.head.region.outside ? complement(std::move(entry.region)) : std::move(entry.region);
    const std::string& layer = drawing_.pens[entry.stroke->pen].layer;
    if (group.tie != Tie::record && !layer.empty() && layer != "0") record.set("layer", layer);

    std::vector<Record> records;
    records.push_back(std::move(record));
    for (auto& [mark_layer, lines] : entry.marks) {
      if (records[0].name.empty()) break;
      records.push_back({Kind::mark, records[0].name, {}, {}, std::move(lines), records[0].origin});
      if (!mark_layer.empty()) records.back().set("layer", mark_layer);
    }
    std::vector<Record>& all = import_.document.records;
    const std::vector<Record> image =
        group.mirrored_count > 0 ? mirror_image(records, group.mirrored_count) : std::vector<Record>();
    if (records[0].text("count") != "0") std::ranges::move(records, std::back_inserter(all));
    all.insert(all.end(), image.begin(), image.end());
    kRecordLimit.check(all.size());
  }

  std::vector<Record> mirror_image(std::vector<Record> records, size_t count) {
    const std::string name = namer_.unique(records[0].name + "-mirrored");
    records[0].set("count", std::to_string(count)).region = mirrored(records[0].region);
    for (Record& record : records) {
      record.name = name;
      for (Polyline& line : record.lines) {
        for (Point& point : line) point.x = 0 - point.x;
      }
    }
    return records;
  }

  const Drawing& drawing_;
  const Flattener& flattener_;
  double join_;
  Import& import_;
  Namer namer_;
  size_t unnamed_count_ = 0;
};

void scale_drawing(Drawing& drawing, double scale) {
  for (Stroke& stroke : drawing.strokes) stroke.path.transform(Affine::scaling(scale, scale));
  for (StrokeGroup& group : drawing.groups) {
    if (group.fold) group.fold = {scale * group.fold->first, scale * group.fold->second};
  }
}

// Errors from deep within name no file.
template <class Step>
auto in_file(const Import& import, Step&& step) {
  try {
    return step();
  } catch (const InputError& error) {
    if (!error.names_file()) import.origin.fail(error.what());
    throw;
  } catch (const LimitError& error) {
    import.origin.fail(error.what());
  }
}

}  // namespace

void assemble(Drawing drawing, double scale, Import& import) {
  scale_drawing(drawing, scale);
  std::string ignored;
  for (const auto& [what, count] : drawing.ignored)
    ignored += (ignored.empty() ? "" : ", ") + std::to_string(count) + " " + what;
  if (!ignored.empty()) import.notes.push_back("not read: " + ignored);
  const std::vector<Role> roles = roles_of(drawing, import);
  const bool is_in_millimetres = import.document.find(Kind::units) != nullptr;
  const double fineness = default_fineness(drawing, roles, is_in_millimetres);
  const double error = import.options.curve_error.value_or(fineness);
  const double join = import.options.join.value_or(fineness);

  in_file(import, [&] {
    Effort effort;
    Flattener flattener(error);
    const Nearness for_chains{join, join + error};
    Sorted sorted = sort_strokes(drawing, roles, flattener, for_chains, effort, import);
    // A wide --join closes openings, but must not make a thin wall look like a doubled line.
    const Nearness for_loops{join, std::min(join, fineness) + (flattener.met_curves() ? error : 0)};
    Enclosure parts = find_enclosure(std::move(sorted.loops), drawing, for_loops, effort);
    PartMaker maker(drawing, flattener, std::min(join, fineness), import);
    maker.add_container(find_enclosure(std::move(sorted.container_loops), drawing, for_loops, effort).loops);
    Marks marks = attach_marks(sorted, parts.loops, drawing, for_loops, effort, import);
    maker.add_parts(std::move(parts.loops), std::move(marks));

    if (flattener.met_curves())
      import.unit_story += "; curves to within " + brief(error, 2) + (is_in_millimetres ? " mm" : "");
    if (parts.overlap)
      import.notes.push_back("outlines overlap near " + brief(*parts.overlap) + "; each is a part of its own");
    if (maker.first_repair) {
      import.notes.push_back("repaired " + counted(maker.repair_count, "outline") +
                             " with lines that cross or touch, the first at " + brief(*maker.first_repair));
    }
  });
}

}  // namespace snug::drawing
