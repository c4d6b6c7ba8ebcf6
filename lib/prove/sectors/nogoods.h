// Remembers small sets of decisions that together leave no layout, so that no proof is made twice.
//
// Most conditions are always split in the same way, so the same case comes up on many paths. Such a case has a number,
// its `choice`. What is remembered holds under one root, and while the cutoff does not rise. As in a SAT
// solver, each nogood watches two of its choices, and bans the last one once all others are taken.
#pragma once

#include <algorithm>
#include <array>
#include <bitset>
#include <cstdint>
#include <unordered_map>
#include <utility>
#include <vector>

namespace snug {

inline constexpr size_t kMostDepth = 512;
// Some of the decisions on the path from the root.
using Depths = std::bitset<kMostDepth>;

class Nogoods {
 public:
  static constexpr int kNoChoice = -1;
  static constexpr size_t kLongest = 14;

  // It keeps none of more decisions.
  explicit Nogoods(size_t longest = kLongest) : longest_(std::min(longest, kLongest)) {}

  // Of a condition that no decision has narrowed yet. The same key gives the same number.
  int root_for(const void* key) { return choice_for(reinterpret_cast<std::uintptr_t>(key)); }
  // None if there are too many choices already.
  int choice_for(std::uint64_t key);
  // The number of the first of its `count` cases. The others follow it.
  int first_case(int choice, size_t count);

  // The path goes on with this case, which may be kNoChoice. False if that is known to leave no layout: then `needed`
  // gains the reasons. Either way it must be left again.
  bool enter(int choice, Depths& needed);
  // The tag of the nogood for which `enter` last said false.
  int tag_of_reason() const { return tag_of_reason_; }
  void leave();
  // These decisions, of which the last on the path is one, leave no layout, as so many nodes have shown. False if that
  // is not worth keeping.
  bool learn(const Depths& needed, std::uint64_t nodes = 1, int tag = 0);
  void forget();
  // How many of the choice's cases `enter` would refuse, and how many it has. Both are 0 until it is first split.
  std::pair<int, int> bans_within(int choice) const {
    if (choice == kNoChoice) return {};
    return {choices_[static_cast<size_t>(choice)].banned, choices_[static_cast<size_t>(choice)].cases};
  }

 private:
  // The first two choices are watched. Unused places come last, and hold kNoChoice.
  struct Nogood {
    std::array<int, kLongest> choices;
    int tag = 0;
    int lives = 0;  // How many more thinnings it will outlive.
  };
  // While `other`, one more of its choices, is ruled out, the nogood needs no look.
  struct Watch {
    int nogood;
    int other;
  };
  struct Choice {
    int parent = kNoChoice;
    int first_case = kNoChoice;
    int cases = 0;
    int banned = 0;   // Of its cases.
    int depth = -1;   // Where it is taken on the path.
    int reason = -1;  // The nogood whose other choices are all taken.
  };
  struct Step {
    int choice = kNoChoice;
    std::vector<int> bans;  // Those that hold as long as this step does.
  };

  Choice& at(int choice) { return choices_[static_cast<size_t>(choice)]; }
  int add_choices(int parent, size_t count);
  bool implies(int narrow, int wide) const;
  void watch(int choice, Watch watch) { watches_[static_cast<size_t>(choice)].push_back(watch); }
  void ban(int choice, int nogood, size_t steps);
  void lift_bans(Step& step);
  void rule_out_siblings(int choice, int change);
  size_t open_place(const Nogood& nogood) const;
  int follow_watches(int choice);
  void thin_out();

  size_t longest_;
  std::vector<Choice> choices_;
  std::vector<std::uint8_t> ruled_out_;  // By a ban, or by a sibling on the path.
  std::vector<std::vector<Watch>> watches_;
  std::vector<Nogood> nogoods_;
  std::unordered_map<std::uint64_t, int> roots_;
  std::vector<Step> steps_ = std::vector<Step>(1);  // The root, then the path, then spare ones.
  size_t length_ = 0;                               // Of the path.
  size_t thin_at_ = 0;
  int tag_of_reason_ = 0;
};

}  // namespace snug
