#include "formats/document/convert_order.h"

#include <map>
#include <unordered_map>

#include "formats/bytes/words.h"
#include "formats/document/places.h"
#include "model/check.h"
#include "model/check_batch.h"

namespace snug {
namespace {

size_t sheet_number(const Record& place) { return parse_count(place.text("sheet", "1")); }

std::vector<Stock> to_stock(const Document& document) {
  const Record* container = document.find(Kind::container);
  const std::vector<const Record*> records = document.all(Kind::stock);
  if (container && !records.empty())
    records[0]->origin.fail("stock takes the place of a container, but there is one on line " +
                            std::to_string(container->origin.line));
  if (records.empty() && (!container || container->name != "fixed")) {
    document.find(Kind::partial)
        ->origin.fail("a partial job needs a fixed container or stock: give --into, --sheet or --stock");
  }
  if (container) return {{"the container", container->region, 1, 0}};

  double largest = 0;
  for (const Record* record : records) largest = std::max(largest, area(record->region));
  std::vector<Stock> stock;
  std::unordered_map<std::string_view, size_t> lines;
  for (const Record* record : records) {
    if (const auto [first, is_new] = lines.emplace(record->name, record->origin.line); !is_new) {
      record->origin.fail("a second stock named " + in_quotes(record->name) + "; the first is on line " +
                          std::to_string(first->second));
    }
    if (record->region.outside || !(area(record->region) > 0))
      record->origin.fail("stock " + record->name + " has no area");
    const std::string* count = record->find("count");
    stock.push_back({record->name, record->region, count ? parse_count(*count) : kUnlimited,
                     record->number("cost").value_or(area(record->region) / largest)});
  }
  return stock;
}

std::map<size_t, const Record*> sheet_records(const Document& document) {
  std::map<size_t, const Record*> records;
  for (const Record* record : document.all(Kind::sheet)) {
    if (!records.emplace(parse_count(record->name), record).second)
      record->origin.fail("a second sheet " + record->name);
  }
  return records;
}

size_t stock_of(const Record& sheet, const Order& order) {
  const auto stock = std::ranges::find(order.stock, sheet.text("stock"), &Stock::name);
  if (stock == order.stock.end()) sheet.origin.fail("there is no stock named " + in_quotes(sheet.text("stock")));
  return static_cast<size_t>(stock - order.stock.begin());
}

// With one kind of stock, a sheet needs no record.
std::map<size_t, Sheet> sheets_of(const std::vector<Place>& places, const Document& document, const Order& order) {
  const std::map<size_t, const Record*> records = sheet_records(document);
  std::map<size_t, Sheet> sheets;
  for (const auto& [place, placement] : places) {
    const size_t number = sheet_number(*place);
    const auto [entry, is_new] = sheets.try_emplace(number);
    if (const auto record = records.find(number); is_new && record != records.end()) {
      entry->second.stock = stock_of(*record->second, order);
    } else if (is_new && order.stock.size() > 1) {
      place->origin.fail("no record says what sheet " + std::to_string(number) + " is cut from; add 'sheet " +
                         std::to_string(number) + " stock=NAME'");
    }
    entry->second.placements.push_back(placement);
    if (placement.pinned) entry->second.number = number;
  }
  return sheets;
}

const Record& pin_record(const Document& document, size_t number, size_t index) {
  std::vector<const Record*> places = document.all(Kind::place);
  std::erase_if(places, [&](const Record* place) {
    return !place->yes("pinned") || (number > 0 && sheet_number(*place) != number);
  });
  return *places[index];
}

std::vector<Record> batch_records(const Document& document, const Order& order, const Batch& batch, bool is_answer) {
  const bool has_sheets = document.find(Kind::stock) != nullptr;
  const std::map<size_t, const Record*> old = sheet_records(document);
  std::vector<Record> records;
  std::vector<Placement> placements;
  std::vector<size_t> numbers;
  for (const Sheet& sheet : batch.sheets) {
    placements.insert(placements.end(), sheet.placements.begin(), sheet.placements.end());
    if (!has_sheets) continue;
    const size_t number = is_answer ? records.size() + 1 : sheet.number;
    numbers.resize(placements.size(), number);
    Record& record = records.emplace_back(Record{Kind::sheet, std::to_string(number)});
    record.set("stock", order.stock[sheet.stock].name);
    if (is_answer) record.set("used", used_length(order, sheet));
    if (sheet.number > 0 && old.contains(number)) copy_own_keys(*old.at(number), record);
  }
  std::ranges::move(place_records(document, order.parts, placements, numbers), std::back_inserter(records));
  const std::vector<size_t> left = is_answer ? left_out(order, batch) : std::vector<size_t>();
  for (size_t part = 0; part < left.size(); ++part) {
    if (left[part] > 0) records.push_back({Kind::left, order.parts[part].name});
    if (left[part] > 1) records.back().set("count", std::to_string(left[part]));
  }
  return records;
}

}  // namespace

bool is_order(const Document& document) { return document.find(Kind::stock) || document.find(Kind::partial); }

Order to_order(const Document& document) {
  Order order{to_parts(document), to_stock(document), to_gap(document), to_tolerance_factor(document)};
  if (order.parts.empty()) document.origin.fail("the document has no parts");
  order.partial = document.find(Kind::partial) != nullptr;
  for (const Record* part : order.partial ? document.all(Kind::part) : std::vector<const Record*>())
    order.worths.push_back(part->number("worth").value_or(area(part->region)));
  for (auto& [number, sheet] : sheets_of(to_pins(document, order.parts), document, order))
    order.pinned.push_back(std::move(sheet));
  return order;
}

Order to_sound_order(const Document& document) {
  Order order = to_order(document);
  std::vector<size_t> used(order.stock.size());
  size_t all = 0;
  for (const Stock& stock : order.stock) all += std::min(stock.count, order.fewest_sheets());
  for (const Sheet& sheet : order.pinned) {
    const Stock& stock = order.stock[sheet.stock];
    if (++used[sheet.stock] > stock.count || sheet.number > all) {
      pin_record(document, sheet.number, 0)
          .origin.fail("this pin is on sheet " + std::to_string(sheet.number) + ", but there are not so many sheets");
    }
    if (const std::optional<BatchFault> fault = check_sheet(order, sheet))
      pin_record(document, sheet.number, *fault->placement).origin.fail("this pin cannot stay: " + fault->words);
  }
  return order;
}

Problem to_sound_problem(const Document& document) {
  if (const Record* partial = document.find(Kind::partial); partial && !document.find(Kind::stock))
    partial->origin.fail("this step places every copy, so it takes no partial job");
  Problem problem = to_problem(document);
  if (problem.pins.empty()) return problem;
  const Problem pinned = problem.with_counts(std::vector<size_t>(problem.parts.size()));
  Layout layout{pinned.pins, {problem.part_size()}};
  for (const Placement& pin : pinned.pins) {
    const double reach = bounds(placed(pinned.parts[pin.part].shape, pin)).high.x + problem.gap.border;
    layout.size.value = std::max(layout.size.value, reach);
  }
  if (const std::optional<LayoutFault> fault = check_layout(pinned, layout))
    pin_record(document, 0, fault->first).origin.fail("this pin cannot stay: " + describe(*fault, pinned, layout));
  return problem;
}

Batch to_batch(const Document& document, const Order& order) {
  const std::vector<Place> places = to_places(document, order.parts);
  std::map<size_t, Sheet> sheets = sheets_of(places, document, order);
  for (const auto& [number, record] : sheet_records(document)) sheets[number].stock = stock_of(*record, order);
  Batch batch;
  for (auto& [number, sheet] : sheets) {
    if (number != batch.sheets.size() + 1) {
      document.origin.fail("there is a sheet " + std::to_string(number) + ", but no sheet " +
                           std::to_string(batch.sheets.size() + 1));
    }
    batch.sheets.push_back(std::move(sheet));
  }
  return batch;
}

std::optional<Batch> starting_batch(const Document& document, const Order& order) {
  if (std::ranges::all_of(document.all(Kind::place), [](const Record* place) { return place->yes("pinned"); }))
    return std::nullopt;
  try {
    return to_batch(document, order);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

const Record& place_record(const Document& document, size_t sheet, size_t placement) {
  std::vector<const Record*> places = document.all(Kind::place);
  std::erase_if(places, [&](const Record* place) { return sheet_number(*place) != sheet + 1; });
  return *places[placement];
}

void set_result(Document& document, const Order& order, const OrderResult& result) {
  std::vector<Record> records =
      batch_records(document, order, result.batch.value_or(Batch{order.pinned}), result.batch.has_value());
  Record& record = records.emplace_back(Record{Kind::result, to_text(result.status)});
  if (document.find(Kind::stock)) {
    if (result.batch) record.set("value", cost(order, *result.batch));
    if (result.status != Status::infeasible) record.set("bound", result.bound);
    if (result.batch) record.set("sheets", std::to_string(result.batch->sheets.size()));
  }
  if (order.partial && result.batch) record.set("left", worth(order, left_out(order, *result.batch)));
  if (order.partial) record.set("left-bound", result.left_bound);
  if (const Record* old = document.find(Kind::result)) copy_own_keys(*old, record);
  std::erase_if(document.records, [](const Record& old) { return old.kind >= Kind::sheet; });
  std::ranges::move(records, std::back_inserter(document.records));
}

}  // namespace snug
