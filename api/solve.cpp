#include "api/solve.h"

#include <thread>

#include "formats/document/convert_order.h"
#include "model/check.h"
#include "search/cut_order.h"

namespace snug {
namespace {

SearchOptions options_for(const Limits& limits) {
  SearchOptions options;
  options.threads = limits.threads > 0 ? limits.threads : std::max(1U, std::thread::hardware_concurrency());
  options.node_limit = limits.nodes;
  options.interrupted = limits.stop;
  if (limits.seconds) {
    const std::chrono::duration<double> span(std::clamp(*limits.seconds, 0.0, 1e9));
    options.deadline = std::chrono::steady_clock::now() + std::chrono::duration_cast<std::chrono::nanoseconds>(span);
  }
  return options;
}

void add_copies(const std::vector<Part>& parts, const std::vector<Placement>& placements,
                std::vector<PlacedCopy>& copies) {
  for (const Placement& placement : placements)
    copies.push_back({parts[placement.part].name, placement.move.x, placement.move.y, placement.angle, placement.flip});
}

static_assert(int(Answer::Status::infeasible) == int(Status::infeasible) &&
              int(Answer::Status::optimal) == int(Status::optimal));

Answer solve_order(Document& document, const SearchOptions& limits) {
  const Order order = to_sound_order(document);
  const OrderResult result = cut_order(order, {limits, starting_batch(document, order)}).result;
  set_result(document, order, result);
  const Record& record = *document.find(Kind::result);
  Answer answer{Answer::Status(result.status), {}, record.number("value"), record.number("bound")};
  if (!result.batch) return answer;
  for (const Sheet& sheet : result.batch->sheets) add_copies(order.parts, sheet.placements, answer.layout);
  return answer;
}

Answer solve_problem(Document& document, SearchOptions options) {
  const Problem problem = to_sound_problem(document);
  // A start may overlap, but must place the right copies.
  const std::optional<Layout> start = to_layout(document, problem);
  const std::optional<LayoutFault> fault = start ? check_layout(problem, *start) : std::nullopt;
  if (!fault || fault->cause >= LayoutFault::Cause::overlap) options.start = start;
  const Result result = search(Scene(problem), options).result;
  set_result(document, problem, result);
  Answer answer{Answer::Status(result.status), {}, {}, result.bound};
  if (result.layout && !problem.container.is_fixed()) answer.value = result.layout->size.value;
  if (result.layout) add_copies(problem.parts, result.layout->placements, answer.layout);
  return answer;
}

}  // namespace

Answer solve_document(Document& document, const Limits& limits) {
  return is_order(document) ? solve_order(document, options_for(limits)) : solve_problem(document, options_for(limits));
}

std::vector<CutSheet> cut_sheets(const Document& document) {
  std::vector<CutSheet> sheets;
  const Record* result = document.find(Kind::result);
  if (!result || !result->find("sheets")) return sheets;
  const Order order = to_order(document);
  for (const Sheet& sheet : to_batch(document, order).sheets) {
    sheets.push_back({order.stock[sheet.stock].name, used_length(order, sheet), {}});
    add_copies(order.parts, sheet.placements, sheets.back().layout);
  }
  return sheets;
}

}  // namespace snug
