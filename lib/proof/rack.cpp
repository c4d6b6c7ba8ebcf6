#include "proof/rack.h"

#include "proof/question.h"

namespace snug::proof {
namespace {

constexpr size_t kMostWork = 50'000'000;
constexpr size_t kMostConflictSizes = 500'000;
constexpr size_t kWeightsEnd = size_t{1} << 53;
constexpr double kRootOfPi = 1.7724538;  // Rounded down.

// No set gains less by growing than a disc of its area does (Brunn and Minkowski).
double grown_area(double area, double by) {
  const Interval side = root(area) + Interval(by) * kRootOfPi;
  return area > 0 ? std::max(area, (side * side).low) : 0;
}

// Of all that grown parts can cover: the sheet grown as a box, or with a strip on each edge and a disc for each ring.
double room_of(const Region& sheet, const Gap& gap) {
  const Interval growth = 0.5 * Interval(gap.parts) - gap.border;
  const Vector sides = box_sides(sheet) + Vector{2 * growth, 2 * growth};
  const Interval outward = std::max(0.0, growth.high);
  const Interval by_edges = area_of(sheet) + outward * (perimeter_of(sheet) + 4 * double(sheet.rings.size()) * outward);
  return std::min(by_edges.high, (Interval(std::max(0.0, sides.x.high)) * std::max(0.0, sides.y.high)).high);
}

}  // namespace

Rack::Rack(const Order& order)
    : order_(order),
      problem_{order.parts, {ContainerKind::fixed}, order.gap, order.tolerance_factor},
      work_(kMostWork) {
  const double margin = (order.pinned.empty() ? 1 : kMarginsOfPins) * margin_of(problem_);
  for (const Part& part : order.parts) {
    free_counts_.push_back(part.count);
    areas_.push_back(grown_area(shaved_area(part.shape, margin), order.gap.parts / 2));
  }
  for (const Stock& stock : order.stock)
    starts_.push_back({starts_.size(), stock.count, {}, room_of(stock.shape, order.gap)});
  for (const Sheet& sheet : order.pinned) {
    --starts_[sheet.stock].count;
    Interval room = starts_[sheet.stock].room;
    for (const Placement& pin : sheet.placements) {
      --free_counts_[pin.part];
      room = room - areas_[pin.part];
    }
    starts_.push_back({sheet.stock, 1, sheet.placements, std::max(0.0, room.high)});
  }
}

const Problem& Rack::take_sheet(Line& line) {
  start_ = line.whole_below(starts_.size());
  problem_.container.region = order_.stock[starts_[start_].stock].shape;
  problem_.pins = starts_[start_].pins;
  for (Part& part : problem_.parts) part.count = 0;
  for (const Placement& pin : problem_.pins) ++problem_.parts[pin.part].count;
  for (asked_.clear(); asked_.empty() || !line.is_over();) {
    const size_t part = line.whole_below(problem_.parts.size());
    ++problem_.parts[part].count;
    ++asked_[part];
  }
  return problem_;
}

void Rack::note_conflict() {
  conflict_sizes_ += asked_.size();
  require(conflict_sizes_ <= kMostConflictSizes, "there are too many conflicts");
  starts_[start_].conflicts.push_back(asked_);
}

double Rack::take_measure(Line& line) {
  const double bound = line.takes("infeasible") ? kInfinity : line.number();
  require(bound >= 0, "the bound is negative");
  std::vector<Item> copies;
  Whole demand = 0;
  for (size_t part = 0; part < areas_.size(); ++part) {
    copies.push_back({part, in_least_steps(areas_[part]), line.whole_below(kWeightsEnd), free_counts_[part]});
    demand += copies.back().weight * free_counts_[part];
  }
  // Sheets must cost less than the bound. If it is infinite, all count as free.
  const auto price = [&](double cost) { return bound < kInfinity ? in_least_steps(cost) : 0; };
  Whole budget = bound < kInfinity ? price(bound) - 1 : 0;
  std::vector<Item> sheets;
  for (const Start& start : starts_) {
    const Whole capacity = line.whole_below(kWeightsEnd);
    require(start.count == 0 || !can_reach(copies, in_least_steps(start.room), capacity + 1, start.conflicts, work_),
            "a sheet may hold more than its capacity");
    const Whole cost = price(order_.stock[start.stock].cost);
    if (start.pins.empty()) {
      // No batch needs more sheets than a count can hold.
      sheets.push_back({sheets.size(), cost, capacity, std::min(start.count, kWeightsEnd)});
    } else {
      budget -= cost;
      demand -= capacity;
    }
  }
  require(!can_reach(sheets, budget, demand, {}, work_), "cheaper sheets have the capacity for all parts");
  return bound;
}

}  // namespace snug::proof
