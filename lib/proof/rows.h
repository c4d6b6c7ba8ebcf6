// Rows: inequalities that are linear in the bodies' places and rotations, and their sums.
// docs/proof-format.md has the argument for each.
#pragma once

#include <array>
#include <deque>

#include "proof/standoffs.h"

namespace snug::proof {

inline constexpr size_t kMostRows = 1 << 19;

// Of the pivot's x and y, and of the cosine and the sine of the turn.
using Factors = std::array<double, 4>;

// In every layout of the box, the sum of each factor times its quantity is at least the floor.
struct Row {
  std::array<std::uint8_t, 2> bodies = {};
  std::uint8_t body_count = 0;
  std::array<Factors, 2> factors = {};
  std::array<double, 2> of_half_sides = {};  // Of a rectangle. Never negative.
  double floor = 0;
  double magnitude = -1;  // At least the sum of the sizes of all its terms. Negative if the row is not yet made.
  Box box;
};

// Makes the row that the rest of the line states, in the slot that it names. False if `rule` is no kind of row.
bool make_row(std::string_view rule, Line& line, const Question& question, Standoffs& standoffs, std::deque<Row>& rows);

// Adds rows up, each with a weight, to show that no layout meets them all.
class Sum {
 public:
  void add(const Row& row, double weight);
  // Gives the box that holds no layout, and starts the next sum.
  void conclude(const Question& question, Box& box);

 private:
  double most_of_sides(const Question& question) const;

  std::array<Factors, kMostBodies> factors_ = {};
  std::array<bool, kMostBodies> is_used_ = {};
  std::vector<size_t> used_;
  std::array<double, 2> of_half_sides_ = {};
  double floor_ = 0;
  double magnitude_ = 0;
  double count_ = 0;
  Box box_;
};

}  // namespace snug::proof
