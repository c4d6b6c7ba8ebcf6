// Writes one thread's steps. The checker keeps a stack of boxes for each thread, which these calls mirror.
#pragma once

#include <mutex>

#include "prove/written/node_program.h"

namespace snug::written {

class Scribe {
 public:
  // The lock guards the sink. With no sink, nothing is written.
  Scribe(const Cast& cast, Slicer& slicer, const Sink& sink, std::mutex& lock, size_t lane, size_t lanes);

  // Each of these pushes a box.
  void sum(const NodeProgram& program, const Conditions& conditions);
  void recall(int lemma);
  // So many boxes make one.
  void join(size_t count, Quantity quantity);
  // Drops so many boxes under the top one.
  void skip(size_t count);
  // Pops a box, which holds the path and then the last condition if there is one.
  void shown(const Path& path, const Condition* last = nullptr);

  // Lemmas are numbered from 0 to below this.
  int most_lemmas() const { return static_cast<int>(slots_); }
  void keep(int lemma);
  void flush();

 private:
  size_t slot_of(const Claim& claim, const Conditions& conditions);
  void write_stance(size_t actor, const Claim& claim, size_t side, const Conditions& conditions);
  void write_standoff(size_t slot, const Claim& claim, const Conditions& conditions);
  size_t in_lane(size_t number) const { return number * lanes_ + lane_; }

  const Cast& cast_;
  Slicer& slicer_;
  const Sink& sink_;
  std::mutex& lock_;
  size_t lane_;
  size_t lanes_;
  size_t slots_;
  Text text_;
  std::unordered_map<std::uint64_t, size_t> slots_by_key_;
  std::vector<std::pair<size_t, std::uint64_t>> terms_;
};

}  // namespace snug::written
