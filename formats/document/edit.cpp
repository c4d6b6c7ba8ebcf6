#include "formats/document/edit.h"

#include <unordered_map>
#include <unordered_set>

#include "formats/document/entity.h"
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

// Gives the records of `more` that pass the test names that no such record has yet. Returns them by their old names.
template <class Test>
std::unordered_map<std::string, std::string> rename(const Document& document, Document& more, Test test) {
  Namer namer;
  for (const Record& record : document.records) {
    if (test(record)) namer.unique(record.name);
  }
  std::unordered_map<std::string, std::string> new_names;
  for (Record& record : more.records) {
    if (!test(record) || record.name.empty()) continue;
    const std::string name = namer.unique(record.name);
    new_names.emplace(std::exchange(record.name, name), name);
  }
  return new_names;
}

void rename_all(const Document& document, Document& more) {
  auto parts = rename(document, more, [](const Record& record) { return record.is_shape_or_part(); });
  auto stock = rename(document, more, [](const Record& record) { return record.kind == Kind::stock; });
  for (Record& record : more.records) {
    const bool names_part = record.travels_with_part() || record.kind == Kind::place || record.kind == Kind::left;
    if (names_part && parts.contains(record.name)) record.name = parts[record.name];
    if (record.kind == Kind::sheet && stock.contains(record.text("stock"))) {
      record.set("stock", stock[record.text("stock")]);
    }
  }
}

void require_one_place_for_parts(const Document& document, const Document& more) {
  for (const auto& [one, other] : {std::pair(&document, &more), std::pair(&more, &document)}) {
    const Record* stock = one->find(Kind::stock);
    const Record* container = stock ? other->find(Kind::container) : nullptr;
    if (container) stock->origin.fail("stock takes the place of a container, but see " + container->origin.say("one"));
  }
  if (const Record* sheet = more.find(Kind::sheet); sheet && document.find(Kind::sheet)) {
    sheet->origin.fail("both documents have parts on sheets, so one document cannot hold both");
  }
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
    if (record.kind == Kind::entity) {
      record.origin.blame([&] { scale_entity_keys(record.keys, factor); });
      continue;
    }
    scale_keys(record, {"width", "length", "parts", "border", "x", "y", "overlap", "used"}, factor);
    // A part's worth is its area unless it says otherwise, so both must grow alike.
    scale_keys(record, {"fill-up-to", "worth", "left", "left-bound"}, factor * factor);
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

void drop_answer(Document& document) {
  std::unordered_set<std::string> pinned_sheets;
  for (const Record* place : document.all(Kind::place)) {
    if (place->yes("pinned")) pinned_sheets.insert(place->text("sheet"));
  }
  std::erase_if(document.records, [&](const Record& record) {
    return record.kind >= Kind::piece && !record.yes("pinned") &&
           (record.kind != Kind::sheet || !pinned_sheets.contains(record.name));
  });
  for (Record& record : document.records) {
    if (record.kind == Kind::sheet) record.erase("used");
  }
}

void merge_into(Document& document, Document more) {
  if (document.records.empty()) {
    document = std::move(more);
    return;
  }
  require_same_units(document, more);
  if (has_parts(more)) drop_answer(document);
  if (has_parts(document)) drop_answer(more);
  require_one_place_for_parts(document, more);
  rename_all(document, more);
  for (Record& record : more.records) {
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
    for (const char* key : {"count", "angles", "flip", "fill", "fill-up-to", "grain", "worth"}) shape.erase(key);
    for (Record& mark : figure.marks) {
      mark.name = shape.name;
      mark.erase("drawn");
    }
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

std::vector<Record> as_stock(const Document& document, const std::string& name) {
  std::vector<Record> stock;
  for (const Record* record : document.all(Kind::stock)) stock.push_back(*record);
  if (!stock.empty()) return stock;
  const Record* container = document.find(Kind::container);
  if (container && !container->region.empty())
    return {{Kind::stock, name, {}, container->region, {}, container->origin}};
  Namer namer;
  for (const Record& record : document.records) {
    if (!record.is_shape_or_part() || record.region.empty()) continue;
    if (record.region.outside) record.origin.fail("a shape with outside=yes cannot be stock");
    stock.push_back(
        {Kind::stock, namer.unique(record.name.empty() ? name : record.name), {}, record.region, {}, record.origin});
    if (record.find("count")) stock.back().set("count", record.text("count"));
  }
  if (stock.empty()) document.origin.fail("there is no container or shape here to take for stock");
  return stock;
}

}  // namespace snug
