// The steps that answer one question. Each box on a stack or kept as a lemma has been shown to hold no layout.
#pragma once

#include "proof/cases.h"
#include "proof/rows.h"

namespace snug::proof {

class Steps {
 public:
  explicit Steps(const Question& question) : question_(question), standoffs_(question) {}

  // Takes the rest of the line. False if `rule` is no step.
  bool take(std::string_view rule, Line& line);
  // With `on_trust`, the case is taken as shown without a box.
  void take_shown(Line& line, bool on_trust);
  Cases& cases() { return cases_; }

 private:
  void take_sum(Line& line);
  void take_join(Line& line);
  void take_skip(Line& line);
  void take_keep(Line& line);
  void take_recall(Line& line);
  void take_area(Line& line);
  void take_lane(Line& line);
  void take_slices(Line& line) { standoffs_.take_slices(line); }

  void push(const Box& box);
  void pop(size_t count);
  // The boxes on top, of which there must be so many.
  std::span<Box> top(size_t count);
  void charge(size_t more, size_t less);

  const Question& question_;
  Standoffs standoffs_;
  std::deque<Row> rows_;
  std::vector<std::optional<Box>> lemmas_;
  std::vector<std::vector<Box>> stacks_{1};
  size_t lane_ = 0;
  Cases cases_;
  size_t load_ = 0;  // What all the boxes and cases take, counted in premises.
  Sum sum_;
  Box made_;
  std::vector<Interval> ranges_;
};

}  // namespace snug::proof
