#include "formats/document/convert.h"

#include <array>
#include <unordered_map>
#include <unordered_set>

#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/document/places.h"
#include "formats/document/rings.h"
#include "geometry/pinches.h"

namespace snug {
namespace {

// In the order of their enums.
constexpr std::array<std::string_view, 4> kContainerWords = {"fixed", "strip", "scaled", "rectangle"};
constexpr std::array<std::string_view, 4> kStatusWords = {"optimal", "feasible", "infeasible", "unknown"};

template <class Enum>
Enum enum_of(const std::array<std::string_view, 4>& words, const std::string& word) {
  return Enum(std::ranges::find(words, word) - words.begin());
}

Part to_part(const Record& record) {
  return {record.name, room_taken(record), parse_count(record.text("count", "1")),
          parse_angles(record.text("angles", "any")), record.yes("flip")};
}

Size size_to_reach(const Problem& problem, const Layout& layout) {
  const Container& container = problem.container;
  const double border = problem.gap.border;
  Point corner;
  double scale = 0;
  for (const Placement& placement : layout.placements) {
    for_each_edge(placed(problem.parts[placement.part].shape, placement), [&](Point point, Point) {
      corner = {std::max(corner.x, point.x + border), std::max(corner.y, point.y + border)};
      if (container.kind != ContainerKind::scaled) return;
      for_each_edge(container.region, [&](Point a, Point b) {
        if (cross(a, b) > 0) scale = std::max(scale, (cross(point, b - a) + border * distance(a, b)) / cross(a, b));
      });
    });
  }
  if (container.kind == ContainerKind::rectangle) return {corner.x * corner.y, corner.x, corner.y};
  return {container.kind == ContainerKind::strip ? corner.x : scale};
}

Size to_size(const Record* result, const Problem& problem, const Layout& layout) {
  const ContainerKind kind = problem.container.kind;
  if (kind == ContainerKind::fixed) return {};
  if (!result) return size_to_reach(problem, layout);
  const std::optional<double> value = result->number("value");
  if (kind != ContainerKind::rectangle) return value ? Size{*value} : size_to_reach(problem, layout);
  const std::optional<double> length = result->number("length");
  const std::optional<double> width = result->number("width");
  Size size = length && width ? Size{*length * *width, *length, *width} : size_to_reach(problem, layout);
  size.value = value.value_or(size.value);
  return size;
}

}  // namespace

void make_parts(Document& document) {
  std::unordered_set<std::string> taken;
  for (const Record* part : document.all(Kind::part)) taken.insert(part->name);
  std::unordered_map<std::string, size_t> last_number;
  for (Record& record : document.records) {
    if (!record.is_shape_or_part() || (record.kind == Kind::part && !record.name.empty())) continue;
    if (record.region.outside || record.region.empty()) {
      record.origin.fail(std::string(record.region.outside ? "a shape with outside=yes" : "a shape with no area") +
                         " cannot be a part");
    }
    record.kind = Kind::part;
    const std::string stem = record.name.empty() ? "part" : record.name + "-";
    while (record.name.empty() || !taken.insert(record.name).second) {
      size_t& number = last_number.try_emplace(stem, stem == "part" ? 0 : 1).first->second;
      record.name = stem + std::to_string(++number);
    }
  }
}

std::vector<Part> to_parts(const Document& document) {
  std::vector<Part> parts;
  std::unordered_map<std::string_view, size_t> lines;
  size_t copies = 0;
  for (const Record* record : document.all(Kind::part)) {
    if (const auto [first, is_new] = lines.emplace(record->name, record->origin.line); !is_new) {
      record->origin.fail("a second part named " + in_quotes(record->name) + "; the first is on line " +
                          std::to_string(first->second) + ", and count= asks for copies");
    }
    parts.push_back(to_part(*record));
    kCopyLimit.check(copies += parts.back().count, record->origin);
  }
  return parts;
}

Problem to_problem(const Document& document) {
  Problem problem{to_parts(document)};
  if (problem.parts.empty()) document.origin.fail("the document has no parts");
  const Record* container = document.find(Kind::container);
  if (const Record* stock = document.find(Kind::stock))
    stock->origin.fail("this step takes one container, and not stock; give it one with --into");
  if (!container) {
    document.origin.fail(
        "the document has no container; give a record such as 'container strip width=40', or to "
        "contain one of --strip, --scaled, --rectangle, --into, --sheet and --stock");
  }
  problem.container = {enum_of<ContainerKind>(kContainerWords, container->name), container->region,
                       container->number("width").value_or(0)};
  problem.gap = to_gap(document);
  problem.tolerance_factor = to_tolerance_factor(document);
  const ContainerKind kind = problem.container.kind;
  for (const auto& [record, pin] : to_pins(document, problem.parts)) {
    if (kind == ContainerKind::scaled || kind == ContainerKind::rectangle)
      record->origin.fail("a copy can be pinned only in a fixed container, a strip or a sheet");
    problem.pins.push_back(pin);
  }
  return problem;
}

Gap to_gap(const Document& document) {
  const Record* gap = document.find(Kind::gap);
  return gap ? Gap{gap->number("parts").value_or(0), gap->number("border").value_or(0)} : Gap{};
}

double to_tolerance_factor(const Document& document) {
  const Record* tolerance = document.find(Kind::tolerance);
  return tolerance ? tolerance->number("factor").value_or(kDefaultToleranceFactor) : kDefaultToleranceFactor;
}

std::optional<Layout> to_layout(const Document& document, const Problem& problem) {
  Layout layout;
  for (const auto& [record, placement] : to_places(document, problem.parts)) layout.placements.push_back(placement);
  if (layout.placements.empty()) return std::nullopt;
  layout.size = to_size(document.find(Kind::result), problem, layout);
  return layout;
}

Placement to_placement(const Record& place, size_t part) {
  const auto number = [&](std::string_view key) { return place.number(key).value_or(0); };
  return {part, {number("x"), number("y")}, number("angle"), place.yes("flip"), place.yes("pinned")};
}

std::optional<Result> to_result(const Document& document, const Problem& problem) {
  const Record* record = document.find(Kind::result);
  if (!record) return std::nullopt;
  Result result{enum_of<Status>(kStatusWords, record->name), to_layout(document, problem), record->number("bound")};
  // An answer with no layout still has its pins.
  if (result.layout && result.layout->placements.size() == problem.pins.size() &&
      problem.pins.size() < problem.copy_count())
    result.layout.reset();
  if (const std::string* nodes = record->find("nodes")) result.nodes = parse_count(*nodes);
  return result;
}

Document to_document(const Problem& problem) {
  Document document;
  if (problem.tolerance_factor != kDefaultToleranceFactor) {
    document.add({Kind::tolerance}).set("factor", problem.tolerance_factor);
  }
  const Container& container = problem.container;
  Record& outline = document.add({Kind::container, std::string(kContainerWords[size_t(container.kind)])});
  if (container.kind == ContainerKind::strip) outline.set("width", container.width);
  if (container.kind == ContainerKind::fixed || container.kind == ContainerKind::scaled)
    outline.region = container.region;
  if (problem.gap.parts > 0 || problem.gap.border > 0) {
    document.add({Kind::gap}).set("parts", problem.gap.parts).set("border", problem.gap.border);
  }
  for (const Part& part : problem.parts) {
    Record& record = document.add({Kind::part, part.name, {}, part.shape});
    if (part.count != 1) record.set("count", std::to_string(part.count));
    if (!part.angles.is_any()) record.set("angles", to_text(part.angles));
    if (part.may_flip) record.set("flip", "yes");
  }
  for (Record& record : place_records(document, problem.parts, problem.pins)) document.add(std::move(record));
  return document;
}

void set_angles(Document& document, const Problem& problem) {
  auto part = problem.parts.begin();
  for (Record& record : document.records) {
    if (record.kind != Kind::part || part == problem.parts.end()) continue;
    const std::string angles = to_text((part++)->angles);
    if (angles != record.text("angles", "any")) record.set("angles", angles);
  }
}

Record& set_result(Document& document, const Problem& problem, const Result& result) {
  Record record{Kind::result, to_text(result.status)};
  std::vector<Record> places;
  if (!result.layout) places = place_records(document, problem.parts, problem.pins);
  if (result.layout) {
    const Size& size = result.layout->size;
    if (problem.container.kind != ContainerKind::fixed) record.set("value", size.value);
    if (problem.container.kind == ContainerKind::rectangle) record.set("length", size.length).set("width", size.width);
    places = place_records(document, problem.parts, result.layout->placements);
  }
  if (result.bound && std::isfinite(*result.bound)) record.set("bound", *result.bound);
  if (result.nodes) record.set("nodes", std::to_string(*result.nodes));
  if (const Record* old = document.find(Kind::result)) copy_own_keys(*old, record);
  document.erase(Kind::place);
  document.erase(Kind::result);
  std::ranges::move(places, std::back_inserter(document.records));
  return document.records.emplace_back(std::move(record));
}

std::string to_text(Status status) { return std::string(kStatusWords[size_t(status)]); }

}  // namespace snug
