#include "formats/document/edit.h"

#include <unordered_map>

#include "formats/document/namer.h"
#include "formats/document/plan.h"
#include "formats/document/schema.h"
#include "geometry/set_operations.h"
#include "geometry/validity.h"

namespace snug {
namespace {

void scale_keys(Record& record, std::initializer_list<const char*> keys, double factor) {
  for (const char* key : keys) {
    if (const std::optional<double> value = record.number(key)) record.set(key, *value * factor);
  }
}

bool has_parts(const Document& document) { return std::ranges::any_of(document.records, &Record::is_shape_or_part); }

void drop_answer(Document& document) {
  std::erase_if(document.records, [](const Record& record) { return record.kind >= Kind::piece; });
}

void require_same_units(const Document& document, const Document& more) {
  const Record* own = document.find(Kind::units);
  const Record* other = more.find(Kind::units);
  if (!own == !other) return;
  const Origin& unknown = own ? more.origin : document.origin;
  const Record& known = own ? *own : *other;
  unknown.fail("the units disagree: none is stated here, but " + known.origin.at(0).say("units " + known.name) +
               "; say which with --assume, such as --assume mm");
}

}  // namespace

void scale_document(Document& document, double factor) {
  if (factor == 1) return;
  const Record* container = document.find(Kind::container);
  const std::string kind = container ? container->name : "";
  for (Record& record : document.records) {
    if (record.kind >= Kind::piece && record.kind <= Kind::sector)
      record.origin.fail("a hypothesis cannot change its units");
    record.origin.blame([&] {
      const auto scale = [&](Point& point) {
        point = {checked_coordinate(factor * point.x), checked_coordinate(factor * point.y)};
      };
      for (Ring& ring : record.region.rings) std::ranges::for_each(ring, scale);
      for (Polyline& line : record.lines) std::ranges::for_each(line, scale);
    });
    // Rounding can push a corner that touched an edge across it.
    if (!record.region.outside && find_fault(record.region)) record.region = rounded(record.region);
    scale_keys(record, {"width", "length", "parts", "border", "x", "y", "overlap"}, factor);
    scale_keys(record, {"value", "bound", "limit"},
               kind == "rectangle" ? factor * factor
               : kind == "strip"   ? factor
                                   : 1);
  }
}

void convert_units(Document& document, const Unit& unit) {
  const std::optional<Unit> own = unit_of(document);
  if (!own) return;
  scale_document(document, own->millimetres / unit.millimetres);
  document.find(Kind::units)->name = unit.name;
}

void merge_into(Document& document, Document more) {
  if (document.records.empty()) {
    document = std::move(more);
    return;
  }
  require_same_units(document, more);
  if (has_parts(more)) drop_answer(document);
  if (has_parts(document)) drop_answer(more);
  Namer namer;
  for (const Record& record : document.records) {
    if (record.is_shape_or_part()) namer.unique(record.name);
  }
  std::unordered_map<std::string, std::string> new_names;
  for (Record& record : more.records) {
    if (!record.is_shape_or_part() || record.name.empty()) continue;
    const std::string name = namer.unique(record.name);
    new_names.emplace(std::exchange(record.name, name), name);
  }
  for (Record& record : more.records) {
    if (record.kind == Kind::mark && new_names.contains(record.name)) record.name = new_names[record.name];
    const Record* same = is_single(record.kind) ? document.find(record.kind) : nullptr;
    if (record.kind == Kind::units) {
      adopt_units(document, record);
    } else if (same && (same->name != record.name || same->keys != record.keys || same->region != record.region)) {
      record.origin.fail("this " + std::string(keyword_of(record.kind)) + " differs from that of " +
                         same->origin.say("one document cannot hold both"));
    } else if (!same && is_single(record.kind)) {
      document.add(std::move(record));
    } else if (!same) {
      document.records.push_back(std::move(record));
    }
  }
}

Document as_shapes(const Document& document) {
  Plan plan = plan_of(document);
  Document shapes{{}, document.origin};
  if (const Record* units = document.find(Kind::units)) shapes.add(*units);
  Namer namer;
  if (plan.container) shapes.add({Kind::shape, namer.unique("container"), {}, std::move(*plan.container)});
  for (Figure& figure : plan.figures) {
    Record& shape = figure.record;
    shape.kind = Kind::shape;
    if (!shape.name.empty()) shape.name = namer.unique(shape.name);
    for (const char* key : {"count", "angles", "flip", "fill"}) shape.erase(key);
    for (Record& mark : figure.marks) mark.name = shape.name;
    shapes.records.push_back(std::move(shape));
    std::ranges::move(figure.marks, std::back_inserter(shapes.records));
  }
  return shapes;
}

Record as_container(const Document& document) {
  const Record* container = document.find(Kind::container);
  if (container && !container->region.empty()) return *container;
  Record all{.kind = Kind::container, .name = "fixed", .origin = document.origin};
  for (const Record& record : document.records) {
    if (!record.is_shape_or_part()) continue;
    if (record.region.outside) record.origin.fail("a shape with outside=yes cannot be a container");
    all.region.rings.insert(all.region.rings.end(), record.region.rings.begin(), record.region.rings.end());
  }
  if (find_fault(all.region)) all.region = rounded(all.region);
  if (all.region.empty()) document.origin.fail("there is no container or shape here to put parts into");
  return all;
}

}  // namespace snug
