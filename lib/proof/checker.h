// Checks proof files against a problem. docs/proof-format.md defines the file, and this room follows it rule by rule.
//
// 1. If it gives a bound, no layout has a container of that size or less, even with each part shaved by a thousandth
//    of the tolerance. An infinite bound means that there is no layout at all.
// 2. It takes nothing from the file on faith. It uses the problem's plain records, and no other code of Snug's.
// 3. Its memory is bounded whatever the file holds.
//
// The problem's regions must be valid, as the readers leave them.
#pragma once

#include <memory>

#include "proof/rack.h"
#include "proof/steps.h"

namespace snug::proof {

struct Failure {
  size_t line = 0;
  std::string rule;
  std::string cause;
};

class Checker {
 public:
  // With `steps_on_trust`, the files must each have passed a check before. Then only their cases are joined.
  explicit Checker(const Problem& problem, bool steps_on_trust = false)
      : problem_(&problem), steps_on_trust_(steps_on_trust) {}
  // The order must not be partial. Its bound is one on the cost: no batch costs less.
  explicit Checker(const Order& order) : rack_(order) {}

  // Reads one file, or several laid end to end. After a failure the checker is of no more use.
  std::optional<Failure> read(Source source);

  // The best that all files so far prove together.
  std::optional<double> bound();
  // What the pieces among them would prove if none were missing.
  std::optional<double> bound_of_pieces() const;

 private:
  void take(std::string_view rule, Line& line);
  void take_between_questions(std::string_view rule, Line& line);
  bool take_head(std::string_view rule, Line& line);
  void finish_question(std::string_view rule);
  void finish_file();

  // The last question that a file has answered for its own share of the cases.
  struct Piece {
    std::unique_ptr<Question> question;
    std::string head;
    Cases cases;
  };

  std::optional<Rack> rack_;
  const Problem* problem_ = nullptr;  // For an order, only from a `sheet` line to the end of its question.
  bool steps_on_trust_ = false;
  bool in_file_ = false;
  std::unique_ptr<Question> question_;
  std::string head_;  // The question's lines before `begin`, but for the size.
  std::unique_ptr<Steps> steps_;
  std::optional<double> bound_;
  Piece piece_;
  Piece joined_;
  size_t joined_branches_ = 0;
};

}  // namespace snug::proof
