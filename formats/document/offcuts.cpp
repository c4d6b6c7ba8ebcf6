#include "formats/document/edit.h"
#include "formats/document/namer.h"
#include "formats/document/plan.h"
#include "formats/document/rings.h"
#include "geometry/set_operations.h"
#include "geometry/validity.h"

namespace snug {
namespace {

// What is narrower than this share of its sheet's diagonal is scrap.
constexpr double kNarrowest = 0.005;

std::vector<Region> clean_rest(const Plan& plan, const Region& sheet, double border) {
  Box rest = bounds(sheet);
  const double narrowest = std::max(kNarrowest * rest.diagonal(), 2 * border);
  double edge = rest.low.x + (plan.sheet ? plan.sheet->used.value_or(0) : 0);
  for (const Figure& figure : plan.figures) {
    // `used` holds the border already, to within rounding.
    const double reach = bounds(figure.record.region).high.x + border;
    if (reach > edge + 1e-7 * rest.diagonal()) edge = reach;
  }
  if (edge >= rest.high.x) return {};
  rest = rest.grown(rest.diagonal());
  rest.low.x = edge;
  std::vector<Region> offcuts = polygons_of(intersection(sheet, box_region(rest)));
  std::erase_if(offcuts, [&](const Region& offcut) {
    return offcut.empty() || area(offcut) <= narrowest * bounds(offcut).diagonal();
  });
  for (Region& offcut : offcuts) {
    offcut = translated(offcut, -bounds(offcut).low);
    if (find_fault(offcut)) offcut = rounded(offcut);
  }
  return offcuts;
}

}  // namespace

Document offcuts_of(const Document& document) {
  std::vector<Plan> plans = plans_of(document, sheets_of(document));
  if (plans.empty()) plans.push_back(plan_of(document));
  const Record* container = document.find(Kind::container);
  if (!plans[0].is_layout || (!plans[0].sheet && (!container || container->name != "fixed"))) {
    document.origin.fail("only a layout on stock or in a fixed container has offcuts");
  }
  const Record* gap = document.find(Kind::gap);
  const double border = gap ? gap->number("border").value_or(0) : 0;

  Document offcuts{{}, document.origin};
  if (const Record* units = document.find(Kind::units)) offcuts.add(*units);
  Namer namer;
  for (const Plan& plan : plans) {
    if (plan.sheet && plan.sheet->first_alike != plan.sheet->number) continue;
    const Record& stock = plan.sheet ? *plan.sheet->stock : *container;
    for (Region& region : clean_rest(plan, stock.region, border)) {
      Record& offcut =
          offcuts.add({Kind::stock, namer.unique("offcut-" + std::to_string(plan.sheet ? plan.sheet->number : 1))});
      offcut.set("count", std::to_string(plan.sheet ? plan.sheet->times : 1));
      if (const std::optional<double> cost = stock.number("cost"))
        offcut.set("cost", *cost * area(region) / area(stock.region));
      offcut.region = std::move(region);
    }
  }
  return offcuts;
}

}  // namespace snug
