// A workshop's job: parts, and a rack of stock to cut them from. Each sheet by itself is a problem with a fixed
// container.
#pragma once

#include <span>

#include "model/layout.h"

namespace snug {

inline constexpr size_t kUnlimited = SIZE_MAX;

// A kind of sheet.
struct Stock {
  std::string name;
  Region shape;  // Bounded and not empty.
  size_t count = kUnlimited;
  double cost = 1;
};

struct Sheet {
  size_t stock = 0;                        // An index into Order::stock.
  std::vector<Placement> placements = {};  // In the stock's coordinates, with the order's numbers for the parts.
  size_t number = 0;                       // From 1, if it has pins. Those stay on the sheet of their number.
};

// What a sheet can start as: some stock, or a sheet with its pins, which must be used.
struct Blank {
  Sheet sheet;
  size_t count = 1;
  double cost = 0;

  bool has_pins() const { return sheet.number > 0; }
};

struct Order {
  std::vector<Part> parts;
  std::vector<Stock> stock = {};
  Gap gap = {};
  double tolerance_factor = kDefaultToleranceFactor;
  // The sheets that have pins, with those alone, by rising number. Pins count towards Part::count.
  std::vector<Sheet> pinned = {};
  // Whether copies may be left out. Then `worths` has that of one copy of each part.
  bool partial = false;
  std::vector<double> worths = {};

  double tolerance() const { return tolerance_factor * part_size(parts); }
  // For each part, the copies that are not pinned.
  std::vector<size_t> free_counts() const;
  // One for each stock, with the count of its sheets that have no pins. Then one for each pinned sheet.
  std::vector<Blank> blanks() const;
  // Sheets are numbered with no gaps, so a pin on sheet 3 takes three sheets.
  size_t fewest_sheets() const { return pinned.empty() ? 0 : pinned.back().number; }
};

// The sheets that answer an order, in the order of their numbers.
struct Batch {
  std::vector<Sheet> sheets;
};

struct OrderResult {
  Status status = Status::unknown;
  std::optional<Batch> batch = {};
  double bound = 0;       // No batch costs less. In a partial job: none that leaves out no more than this one.
  double left_bound = 0;  // No batch leaves out less worth.
};

double cost(const Order& order, const Batch& batch);
// For each part, the copies that the batch does not place.
std::vector<size_t> left_out(const Order& order, const Batch& batch);
double worth(const Order& order, const std::vector<size_t>& counts);
// The share of the sheets' area that parts cover.
double density(const Order& order, std::span<const Sheet> sheets);
// How far the parts and their border reach from the sheet's low-x end.
double used_length(const Order& order, const Sheet& sheet);

// One sheet's parts and placements as a problem, with the order's tolerance as a length.
struct SheetProblem {
  // The problem has just the parts that the sheet places. It must place some.
  SheetProblem(const Order& order, const Sheet& sheet);
  // A layout of the problem, with the order's numbers for the parts.
  std::vector<Placement> placements_of(Layout found) const;

  Problem problem;
  Layout layout;
  std::vector<size_t> parts;  // For each part of the problem, its number in the order.
};

}  // namespace snug
