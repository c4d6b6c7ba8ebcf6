#include "prove/sectors/nogoods.h"

#include <algorithm>
#include <utility>

namespace snug {
namespace {

// Under one choice. This bounds the time that entering it takes.
constexpr size_t kMostFiled = 1024;
// After so many, all are forgotten. This bounds the memory.
constexpr size_t kMostLearnt = 2'000'000;
constexpr size_t kMostKeys = 1'000'000;

}  // namespace

int Nogoods::add_choices(int parent, size_t count) {
  const size_t first = choices_.size();
  choices_.resize(first + count, {.parent = parent});
  depths_.resize(first + count, -1);
  filed_.resize(first + count);
  return static_cast<int>(first);
}

int Nogoods::choice_for(std::uint64_t key) {
  if (roots_.size() >= kMostKeys && !roots_.contains(key)) return kNoChoice;
  const auto [found, is_new] = roots_.try_emplace(key);
  if (is_new) found->second = add_choices(kNoChoice, 1);
  return found->second;
}

int Nogoods::first_case(int choice, size_t count) {
  const auto at = static_cast<size_t>(choice);
  if (choices_[at].first_case == kNoChoice) {
    const int first = add_choices(choice, count);
    choices_[at].first_case = first;
  }
  return choices_[at].first_case;
}

// A case has a higher number than the one that it narrows.
bool Nogoods::implies(int narrow, int wide) const {
  while (narrow > wide) narrow = choices_[static_cast<size_t>(narrow)].parent;
  return narrow == wide;
}

void Nogoods::file(int choice, const Nogood& nogood) {
  std::vector<Nogood>& filed = filed_[static_cast<size_t>(choice)];
  if (filed.size() >= kMostFiled) filed.erase(filed.begin(), filed.begin() + kMostFiled / 2);
  filed.push_back(nogood);
}

bool Nogoods::enter(int choice, Depths& needed) {
  const bool is_new = choice != kNoChoice && depth_of(choice) < 0;
  path_.push_back(is_new ? choice : kNoChoice);
  if (!is_new) return true;
  depth_of(choice) = static_cast<int>(path_.size()) - 1;
  std::vector<Nogood>& filed = filed_[static_cast<size_t>(choice)];
  for (; !filed.empty(); filed.pop_back()) {
    Nogood& nogood = filed.back();
    auto* open = std::ranges::find_if(nogood, [&](int other) { return other == kNoChoice || depth_of(other) < 0; });
    if (open == nogood.end() || *open == kNoChoice) {
      needed[path_.size() - 1] = true;
      std::for_each(nogood.begin(), open, [&](int other) { needed[static_cast<size_t>(depth_of(other))] = true; });
      tag_of_reason_ = nogood.tag;
      return false;
    }
    const int untaken = std::exchange(*open, choice);
    file(untaken, nogood);
  }
  return true;
}

void Nogoods::leave() {
  if (path_.back() != kNoChoice) depth_of(path_.back()) = -1;
  path_.pop_back();
}

bool Nogoods::learn(const Depths& needed, int tag) {
  const int last = path_.back();
  if (last == kNoChoice) return false;
  Nogood nogood;
  nogood.fill(kNoChoice);
  nogood.tag = tag;
  size_t count = 0;
  for (size_t depth = path_.size() - 1; depth-- > 0;) {
    if (!needed[depth]) continue;
    const int choice = path_[depth];
    if (choice == kNoChoice) return false;
    const auto narrows = [&](int later) { return implies(later, choice); };
    if (narrows(last) || std::ranges::any_of(nogood, narrows)) continue;
    if (count == nogood.size()) return false;
    nogood[count++] = choice;
  }
  if (++learnt_ % kMostLearnt == 0) forget();
  file(last, nogood);
  return true;
}

}  // namespace snug
