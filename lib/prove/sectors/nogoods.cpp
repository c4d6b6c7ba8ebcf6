#include "prove/sectors/nogoods.h"

#include <algorithm>
#include <utility>

namespace snug {
namespace {

// Each nogood slows the steps a little, so after this many new ones, those that have not served lately go.
constexpr size_t kBetweenThinnings = 5000;
// In thinnings. A nogood outlives one for each node that its proof took, or more if it is short.
constexpr int kLifeAfterUse = 8;
constexpr std::uint64_t kLongestLife = 4096;
constexpr size_t kShort = 7;
// After so many, all are forgotten. This bounds the memory.
constexpr size_t kMostNogoods = 1'000'000;
constexpr size_t kMostKeys = 1'000'000;

}  // namespace

int Nogoods::add_choices(int parent, size_t count) {
  const size_t first = choices_.size();
  choices_.resize(first + count, {.parent = parent});
  ruled_out_.resize(first + count);
  watches_.resize(first + count);
  return static_cast<int>(first);
}

int Nogoods::choice_for(std::uint64_t key) {
  if (roots_.size() >= kMostKeys && !roots_.contains(key)) return kNoChoice;
  const auto [found, is_new] = roots_.try_emplace(key);
  if (is_new) found->second = add_choices(kNoChoice, 1);
  return found->second;
}

int Nogoods::first_case(int choice, size_t count) {
  if (at(choice).first_case == kNoChoice) {
    const int first = add_choices(choice, count);
    at(choice).first_case = first;
    at(choice).cases = static_cast<int>(count);
  }
  return at(choice).first_case;
}

// A case has a higher number than the one that it narrows.
bool Nogoods::implies(int narrow, int wide) const {
  while (narrow > wide) narrow = choices_[static_cast<size_t>(narrow)].parent;
  return narrow == wide;
}

// The nogood's other choices are among the first so many steps.
void Nogoods::ban(int choice, int nogood, size_t steps) {
  if (at(choice).reason >= 0) return;
  at(choice).reason = nogood;
  ++ruled_out_[static_cast<size_t>(choice)];
  if (at(choice).parent != kNoChoice) ++at(at(choice).parent).banned;
  steps_[steps].bans.push_back(choice);
}

void Nogoods::lift_bans(Step& step) {
  for (const int choice : step.bans) {
    at(choice).reason = -1;
    --ruled_out_[static_cast<size_t>(choice)];
    if (at(choice).parent != kNoChoice) --at(at(choice).parent).banned;
  }
  step.bans.clear();
}

void Nogoods::rule_out_siblings(int choice, int change) {
  if (at(choice).parent == kNoChoice) return;
  const Choice& parent = at(at(choice).parent);
  for (int sibling = parent.first_case; sibling < parent.first_case + parent.cases; ++sibling) {
    std::uint8_t& count = ruled_out_[static_cast<size_t>(sibling)];
    count = static_cast<std::uint8_t>(count + (sibling == choice ? 0 : change));
  }
}

// Of a choice that is neither watched nor taken, or 0. The last are nearest to the root, and so change least often.
size_t Nogoods::open_place(const Nogood& nogood) const {
  size_t open = 0;
  for (size_t place = 2; place < nogood.choices.size() && nogood.choices[place] != kNoChoice; ++place) {
    const auto choice = static_cast<size_t>(nogood.choices[place]);
    if (choices_[choice].depth < 0) open = place;
  }
  return open;
}

// Each nogood that watches the choice turns to one that is not taken, or else bans the other that it watches. Returns
// one whose choices are all taken, or -1.
int Nogoods::follow_watches(int choice) {
  std::vector<Watch>& watches = watches_[static_cast<size_t>(choice)];
  int broken = -1;
  size_t kept = 0;
  for (const Watch one : watches) {
    watches[kept++] = one;
    if (ruled_out_[static_cast<size_t>(one.other)] > 0) continue;
    auto& choices = nogoods_[static_cast<size_t>(one.nogood)].choices;
    if (choices[0] == choice) std::swap(choices[0], choices[1]);
    if (const size_t open = open_place(nogoods_[static_cast<size_t>(one.nogood)]); open > 0) {
      std::swap(choices[1], choices[open]);
      watch(choices[1], {one.nogood, choices[0]});
      --kept;
    } else if (at(choices[0]).depth < 0) {
      ban(choices[0], one.nogood, length_);
      watches[kept - 1].other = choices[0];
    } else {
      broken = one.nogood;
    }
  }
  watches.resize(kept);
  return broken;
}

bool Nogoods::enter(int choice, Depths& needed) {
  const bool is_new = choice != kNoChoice && at(choice).depth < 0;
  if (++length_ == steps_.size()) steps_.emplace_back();
  steps_[length_].choice = is_new ? choice : kNoChoice;
  if (!is_new) return true;
  at(choice).depth = static_cast<int>(length_) - 1;
  rule_out_siblings(choice, 1);
  const int broken = at(choice).reason >= 0 ? at(choice).reason : follow_watches(choice);
  if (broken < 0) return true;
  Nogood& reason = nogoods_[static_cast<size_t>(broken)];
  for (const int other : reason.choices) {
    if (other != kNoChoice) needed[static_cast<size_t>(at(other).depth)] = true;
  }
  reason.lives = std::max(reason.lives, kLifeAfterUse);
  tag_of_reason_ = reason.tag;
  return false;
}

void Nogoods::leave() {
  Step& step = steps_[length_--];
  lift_bans(step);
  if (step.choice == kNoChoice) return;
  at(step.choice).depth = -1;
  rule_out_siblings(step.choice, -1);
}

void Nogoods::forget() {
  for (Step& step : steps_) lift_bans(step);
  nogoods_.clear();
  for (std::vector<Watch>& watches : watches_) watches.clear();
  thin_at_ = 0;
}

void Nogoods::thin_out() {
  if (nogoods_.size() > kMostNogoods) forget();
  for (std::vector<Watch>& watches : watches_) watches.clear();
  int kept = 0;
  for (int index = 0; index < static_cast<int>(nogoods_.size()); ++index) {
    Nogood nogood = nogoods_[static_cast<size_t>(index)];
    const auto [first, second] = std::pair(nogood.choices[0], nogood.choices[1]);
    bool is_reason = false;
    for (const int choice : {first, second}) {
      if (choice == kNoChoice || at(choice).reason != index) continue;
      at(choice).reason = kept;
      is_reason = true;
    }
    if (--nogood.lives < 0 && !is_reason) continue;
    if (second != kNoChoice) {
      watch(first, {kept, second});
      watch(second, {kept, first});
    }
    nogoods_[static_cast<size_t>(kept++)] = nogood;
  }
  nogoods_.resize(static_cast<size_t>(kept));
  thin_at_ = nogoods_.size() + kBetweenThinnings;
}

bool Nogoods::learn(const Depths& needed, std::uint64_t nodes, int tag) {
  if (steps_[length_].choice == kNoChoice) return false;
  Nogood nogood{.choices = {}, .tag = tag};
  nogood.choices.fill(kNoChoice);
  size_t count = 0;
  for (size_t depth = length_; depth-- > 0;) {
    if (!needed[depth] && count > 0) continue;
    const int choice = steps_[depth + 1].choice;
    if (choice == kNoChoice) return false;
    const auto narrows = [&](int later) { return implies(later, choice); };
    if (std::any_of(nogood.choices.begin(), nogood.choices.begin() + count, narrows)) continue;
    if (count == longest_) return false;
    nogood.choices[count++] = choice;
  }
  if (nogoods_.size() >= thin_at_) thin_out();
  const std::uint64_t for_length = std::uint64_t{1} << 2 * (kShort - std::min(kShort, count));
  nogood.lives = static_cast<int>(std::min(kLongestLife, std::max(nodes, for_length)));
  const auto [last, before] = std::pair(nogood.choices[0], nogood.choices[1]);
  const auto index = static_cast<int>(nogoods_.size());
  nogoods_.push_back(nogood);
  ban(last, index, before == kNoChoice ? 0 : static_cast<size_t>(at(before).depth) + 1);
  if (before == kNoChoice) return true;
  watch(last, {index, before});
  watch(before, {index, last});
  return true;
}

}  // namespace snug
