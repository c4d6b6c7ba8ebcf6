#include "formats/data/solution.h"

#include <map>

#include "formats/bytes/words.h"
#include "formats/document/convert.h"
#include "formats/document/plan.h"
#include "model/check.h"

namespace snug {
namespace {

std::optional<std::string> fault_in_container(const Document& document) {
  const Problem problem = to_problem(document);
  const Layout layout = to_layout(document, problem).value_or(Layout{});
  const std::optional<LayoutFault> fault = check_layout(problem, layout);
  return fault ? std::optional(describe(*fault, problem, layout)) : std::nullopt;
}

}  // namespace

std::optional<std::string> fault_of_layout(const Document& document) {
  if (!document.find(Kind::stock)) return fault_in_container(document);
  std::map<std::string_view, size_t> placed;
  for (const Record* place : document.all(Kind::place)) ++placed[place->name];
  for (const Record* part : document.all(Kind::part)) {
    if (placed[part->name] == parse_count(part->text("count", "1"))) continue;
    return part->name + " is placed " + counted(placed[part->name], "time") + " and not " + part->text("count", "1");
  }
  std::map<const Record*, size_t> used;
  for (const SheetLayout& sheet : sheets_of(document)) {
    if (sheet.stock->find("count") && ++used[sheet.stock] > parse_count(sheet.stock->text("count"))) {
      return "it takes more of " + sheet.stock->name + " than there is";
    }
    if (sheet.places.empty() || sheet.first_alike != sheet.number) continue;
    if (const auto fault = fault_in_container(sheet_alone(document, sheet))) {
      return "on sheet " + std::to_string(sheet.number) + ", " + *fault;
    }
  }
  return std::nullopt;
}

std::vector<double> costs_of_stock(const Document& document) {
  double largest = 0;
  for (const Record* stock : document.all(Kind::stock)) largest = std::max(largest, area(stock->region));
  std::vector<double> costs;
  for (const Record* stock : document.all(Kind::stock)) {
    costs.push_back(stock->number("cost").value_or(area(stock->region) / largest));
  }
  return costs;
}

Record feasible_result(const Document& document, std::optional<double> length) {
  Record result{Kind::result, "feasible"};
  if (const std::vector<SheetLayout> sheets = sheets_of(document); !sheets.empty()) {
    const std::vector<const Record*> stock = document.all(Kind::stock);
    const std::vector<double> costs = costs_of_stock(document);
    double cost = 0;
    for (const SheetLayout& sheet : sheets)
      cost += costs[size_t(std::ranges::find(stock, sheet.stock) - stock.begin())];
    result.set("value", cost).set("sheets", std::to_string(sheets.size()));
  } else if (const Problem problem = to_problem(document); problem.container.kind == ContainerKind::strip) {
    result.set("value", length.value_or(to_layout(document, problem).value_or(Layout{}).size.value));
  }
  return result;
}

}  // namespace snug
