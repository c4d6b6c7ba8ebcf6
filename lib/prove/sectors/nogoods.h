// Remembers small sets of decisions that together leave no layout, so that no proof is made twice.
//
// Most conditions are always split in the same way, so the same case comes up on many paths. Such a case has a number,
// its `choice`. What is remembered holds under one root, and while the cutoff does not rise.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <unordered_map>
#include <vector>

namespace snug {

inline constexpr size_t kMostDepth = 512;
// Some of the decisions on the path from the root.
using Depths = std::bitset<kMostDepth>;

class Nogoods {
 public:
  static constexpr int kNoChoice = -1;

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
  // These decisions, of which the last on the path is one, leave no layout. False if that is not worth keeping.
  bool learn(const Depths& needed, int tag = 0);
  void forget() { filed_ = decltype(filed_)(filed_.size()); }

 private:
  // A nogood is filed under one choice that is not taken, and holds the others. Unused places come last, and hold
  // kNoChoice. Longer ones cost more time than they save.
  struct Nogood : std::array<int, 5> {
    int tag;
  };

  struct Choice {
    int parent = kNoChoice;
    int first_case = kNoChoice;
  };

  int& depth_of(int choice) { return depths_[static_cast<size_t>(choice)]; }
  int add_choices(int parent, size_t count);
  bool implies(int narrow, int wide) const;
  void file(int choice, const Nogood& nogood);

  std::vector<Choice> choices_;
  std::vector<int> depths_;  // Where each choice is taken on the path, or -1.
  std::vector<std::vector<Nogood>> filed_;
  std::unordered_map<std::uint64_t, int> roots_;
  std::vector<int> path_;
  size_t learnt_ = 0;
  int tag_of_reason_ = 0;
};

}  // namespace snug
