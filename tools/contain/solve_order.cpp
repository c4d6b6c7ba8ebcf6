#include "tools/contain/solve_order.h"

#include "formats/bytes/words.h"
#include "tools/contain/proof.h"
#include "tools/support/io.h"

namespace snug {
namespace {

constexpr size_t kMostLines = 24;
constexpr size_t kMostNamed = 8;

std::string parts_text(const Order& order, const std::vector<size_t>& counts) {
  std::string text;
  size_t named = 0;
  for (size_t part = 0; part < counts.size(); ++part) {
    if (counts[part] > 0 && ++named <= kMostNamed)
      text += (named > 1 ? ", " : "") + std::to_string(counts[part]) + " of " + order.parts[part].name;
  }
  return named > kMostNamed ? text + ", and " + std::to_string(named - kMostNamed) + " more kinds" : text;
}

std::string percent(double share) { return brief(100 * share, 3) + "%"; }

// With one kind of stock, the cost is told in sheets.
std::string headline(const Order& order, const OrderResult& result) {
  if (!result.batch) return "no answer yet";
  const size_t sheets = result.batch->sheets.size();
  const bool in_sheets = order.stock.size() == 1 && order.stock[0].cost > 0;
  std::string text = counted(sheets, "sheet") +
                     (in_sheets ? "" : " at a cost of " + brief(cost(order, *result.batch))) + ", " +
                     percent(density(order, result.batch->sheets)) + " used";
  if (result.bound >= cost(order, *result.batch))
    return text + (sheets < 2 && in_sheets ? ""
                   : in_sheets             ? "; " + std::to_string(sheets - 1) + " cannot do"
                                           : "; nothing cheaper can do");
  return text + "; it takes at least " + brief(in_sheets ? result.bound / order.stock[0].cost : result.bound);
}

void tell_sheets(const Order& order, const std::vector<Sheet>& sheets, const std::string& unit) {
  size_t lines = 0;
  for (size_t first = 0, end = 0; first < sheets.size(); first = end) {
    const Sheet& sheet = sheets[first];
    while (end < sheets.size() && sheets[end].stock == sheet.stock && sheets[end].placements == sheet.placements) ++end;
    if (++lines == kMostLines && end < sheets.size()) note("  ...");
    if (lines >= kMostLines && end < sheets.size()) continue;
    const Box box = bounds(order.stock[sheet.stock].shape);
    std::string text = end - first == 1 ? "  sheet " + std::to_string(end)
                                        : "  sheets " + std::to_string(first + 1) + " to " + std::to_string(end);
    text += " of " + order.stock[sheet.stock].name + ": " + counted(sheet.placements.size(), "part") + ", " +
            percent(density(order, {&sheet, 1})) + " used";
    if (end - first > 1) text += ", cut " + std::to_string(end - first) + " times";
    if (const double rest = box.width() - used_length(order, sheet); rest > box.width() / 50)
      text += ", offcut " + brief(rest, 4) + " x " + brief(box.height(), 4) + unit;
    if (sheet.placements.empty()) text += "; it is there only because a later sheet has pins";
    note(text);
  }
}

void summarise(const Document& document, const Order& order, const OrderOutcome& outcome) {
  const OrderResult& result = outcome.result;
  const bool has_stock = document.find(Kind::stock) != nullptr;
  for (const size_t part : outcome.misfits) {
    note(document.all(Kind::part)[part]->origin.say(
        "part " + order.parts[part].name + (has_stock ? " fits on no stock" : " does not fit in the container") +
        ", even alone"));
  }
  const std::string advice = "; add stock, or give --partial to place what fits";
  if (result.status == Status::infeasible && outcome.misfits.empty())
    note(document.origin.say("the stock cannot hold all the parts" + advice));
  if (result.status == Status::unknown)
    note(document.origin.say("no room was found for " + parts_text(order, outcome.unplaced) +
                             ", though there may be some" + advice));
  if (!result.batch) return;
  if (has_stock) {
    const Record* units = document.find(Kind::units);
    note(headline(order, result));
    tell_sheets(order, result.batch->sheets, units ? " " + units->name : "");
  }
  const std::vector<size_t> left = left_out(order, *result.batch);
  if (std::ranges::max(left) > 0)
    note("left out: " + parts_text(order, left) +
         (result.left_bound >= worth(order, left) ? "; no layout leaves less" : ""));
}

}  // namespace

Exit solve_order(Document& document, const Wishes& wishes, const RunOptions& run) {
  if (wishes.split > 0 || wishes.all || !wishes.frontier.empty() || document.find(Kind::hypothesis) ||
      document.find(Kind::piece)) {
    document.origin.fail(
        "a job on stock, or a partial one, cannot be split, listed or saved as a frontier. Run contain "
        "on it whole; its answer is the start for a further run");
  }
  OrderOptions options{wishes.search};
  options.search.deadline = run.deadline();
  options.search.threads = run.threads();
  options.search.seed = run.seed();
  options.search.interrupted = [&flag = interrupt_flag()] { return flag.load(); };
  const Order order = to_sound_order(document);
  options.start = starting_batch(document, order);
  ProgressLine line;
  options.progress = [&](const std::function<OrderResult()>& result) {
    line.show([&] { return headline(order, result()); });
  };
  if (wishes.improving) {
    options.improved = [&](const OrderResult& result) {
      Document copy = document;
      set_result(copy, order, result);
      line.clear();
      print(copy);
    };
  }
  const OrderOutcome outcome =
      wishes.proof != nullptr ? wishes.proof->cut_order(document, order, options) : cut_order(order, options);
  line.clear();
  summarise(document, order, outcome);
  set_result(document, order, outcome.result);
  print(document);
  return exit_for(outcome.result.status);
}

}  // namespace snug
