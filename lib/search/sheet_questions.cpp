#include "search/sheet_questions.h"

namespace snug {
namespace {

// A search does not tell its effort, so this is reckoned from its copies and nodes.
constexpr double kEffortPerNode = 20;
constexpr double kEffortPerCubedCopy = 1500;

}  // namespace

SheetQuestions::SheetQuestions(const Ledger& ledger, const BoxPacker& packer, Board& board, SearchOptions options)
    : ledger_(ledger), packer_(packer), board_(board), options_(std::move(options)) {}

void SheetQuestions::allow(std::uint64_t nodes, double effort) {
  options_.node_limit = nodes;
  most_effort_ = effort_ + effort;
  left_open_ = false;
}

bool SheetQuestions::is_seen_to_fit(size_t blank, const std::vector<size_t>& copies) const {
  std::vector<Supply> supply;
  supply.reserve(copies.size());
  for (const size_t part : copies) supply.push_back({part, 1});
  if (packer_.pack(blank, supply)->placements.size() == copies.size()) return true;
  return std::ranges::any_of(board_.shortest()->draft.sheets, [&](const SharedPattern& sheet) {
    return sheet->blank == blank && std::ranges::all_of(copies, [&](size_t part) {
             return std::ranges::count(sheet->placements, part, &Placement::part) >= std::ranges::count(copies, part);
           });
  });
}

// As a further sheet of the best draft, and as the only one.
void SheetQuestions::offer(const SharedPattern& found) {
  for (Draft draft : {board_.shortest()->draft, ledger_.empty_draft()}) {
    std::erase_if(draft.sheets,
                  [&](const SharedPattern& old) { return old->blank == found->blank && old->placements.empty(); });
    const auto take = [&](const Placement& placement) { return draft.left[placement.part]-- > 0; };
    if (ledger_.spare_blanks(draft)[found->blank] == 0 || !std::ranges::all_of(found->placements, take)) continue;
    draft.sheets.push_back(found);
    board_.offer(std::move(draft));
  }
}

Status SheetQuestions::ask(size_t blank, const std::vector<size_t>& copies) {
  std::vector<Placement> placements;
  placements.reserve(copies.size());
  for (const size_t part : copies) placements.push_back({part});
  const SheetProblem sheet(ledger_.order(), ledger_.sheet(blank, placements));
  Result result = search(Scene(sheet.problem), options_).result;
  effort_ += kEffortPerCubedCopy * std::pow(static_cast<double>(copies.size()), 3) +
             kEffortPerNode * static_cast<double>(result.nodes.value_or(0));
  if (result.layout) {
    std::erase_if(result.layout->placements, [](const Placement& placement) { return placement.pinned; });
    offer(ledger_.pattern(blank, sheet.placements_of(*result.layout)));
  }
  return result.status;
}

bool SheetQuestions::refutes(size_t blank, const std::vector<size_t>& copies) {
  if (options_.interrupted && options_.interrupted()) return false;
  const auto [entry, is_new] = answers_.try_emplace({blank, copies});
  Answer& answer = entry->second;
  if (is_new && is_seen_to_fit(blank, copies)) answer.status = Status::feasible;
  if (answer.status == Status::unknown && answer.nodes < options_.node_limit && effort_ < most_effort_)
    answer = {ask(blank, copies), *options_.node_limit};
  left_open_ |= answer.status == Status::unknown;
  return answer.status == Status::infeasible;
}

}  // namespace snug
