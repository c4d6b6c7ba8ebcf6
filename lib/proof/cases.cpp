#include "proof/cases.h"

namespace snug::proof {

size_t Cases::add(std::span<const Premise> path) {
  Cases* node = this;
  size_t added = 0;
  for (const auto& [variable, range] : path) {
    const auto [branch, is_new] = node->branches_.try_emplace({variable, range.low, range.high});
    node = &branch->second;
    added += is_new ? 1 : 0;
  }
  node->is_closed_ = true;
  return added;
}

size_t Cases::absorb(const Cases& other) {
  size_t added = 0;
  is_closed_ = is_closed_ || other.is_closed_;
  for (const auto& [step, branch] : other.branches_) {
    const auto [own, is_new] = branches_.try_emplace(step);
    added += own->second.absorb(branch) + (is_new ? 1 : 0);
  }
  return added;
}

bool Cases::close(const Question& question, const Box& here) {
  std::map<Variable, std::vector<Interval>> closed;
  for (auto& [step, branch] : branches_) {
    const auto [variable, low, high] = step;
    Box inner = here;
    inner.narrow({variable, {low, high}});
    if (branch.close(question, inner)) closed[variable].emplace_back(low, high);
  }
  for (auto& [variable, ranges] : closed) {
    const std::optional<Interval> united = question.unite(variable, ranges);
    const Interval* wanted = here.find(variable);
    // Each branch was shown only within the wanted range, so a full turn elsewhere would say nothing.
    if (united && (wanted != nullptr ? united->holds(*wanted) : question.is_free({variable, *united})))
      is_closed_ = true;
  }
  if (is_closed_) branches_.clear();
  return is_closed_;
}

}  // namespace snug::proof
