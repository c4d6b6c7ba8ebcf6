#include "tools/compact/sheets.h"

#include "model/check_batch.h"
#include "nest/polish.h"
#include "search/cut_order.h"
#include "tools/support/io.h"

namespace snug {
namespace {

// Returns whether small moves made the sheet valid.
bool repair(const Order& order, Sheet& sheet, const SearchOptions& options) {
  const SheetProblem alone(order, sheet);
  const auto is_turned_over = [&](const Placement& placement) {
    return placement.flip && !order.parts[placement.part].may_flip;
  };
  if (std::ranges::any_of(sheet.placements, is_turned_over)) return false;
  const Scene scene(alone.problem);
  Incumbent best(scene, options.interrupted);
  polish(best, scene.configuration(alone.layout), options.threads, options.seed, options.interrupted);
  if (best.exists()) sheet.placements = alone.placements_of(best.layout());
  return best.exists();
}

}  // namespace

Exit compact_sheets(Document& document, double tilt, const SearchOptions& options) {
  Order order = to_sound_order(document);
  if (!document.find(Kind::place))
    document.origin.fail("there is no layout: the document has no place records. contain makes one");
  if (tilt > 0) {
    for (Part& part : order.parts) part.angles = part.angles.widened(tilt);
    set_angles(document, {order.parts});
  }
  Batch batch = to_batch(document, order);
  bool was_valid = true;
  for (size_t index = 0; index < batch.sheets.size(); ++index) {
    const std::optional<BatchFault> fault = check_sheet(order, batch.sheets[index]);
    if (!fault) continue;
    was_valid = false;
    const bool repaired = repair(order, batch.sheets[index], options);
    note(document.origin.say("sheet " + std::to_string(index + 1) + ": " + fault->words +
                             (repaired ? "; repaired" : "; small moves could not repair that")));
    if (repaired) continue;
    set_result(document, order, {Status::unknown, batch});
    print(document);
    return Exit::undecided;
  }
  if (const std::optional<BatchFault> fault = check_batch(order, batch)) document.origin.fail(fault->words);

  OrderResult result{Status::feasible, shorten_sheets(order, batch, options)};
  // The bounds that came with it still hold for the same problem.
  if (const Record* old = document.find(Kind::result); old && was_valid && tilt == 0) {
    if (old->name == "optimal") result.status = Status::optimal;
    result.bound = old->number("bound").value_or(0);
    result.left_bound = old->number("left-bound").value_or(0);
  }
  set_result(document, order, result);
  print(document);
  return Exit::yes;
}

}  // namespace snug
