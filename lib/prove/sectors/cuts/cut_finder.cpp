#include "prove/sectors/cuts/cut_finder.h"

namespace snug {
namespace {

constexpr size_t kCellsAtHand = 4096;
// Until so many cuts have been tried, the search may be too short to pay for any but the coarsest table.
constexpr std::uint64_t kAttemptsOnCoarsest = 100;

// In turns, from -1/2 to 1/2, and right to a quarter of a degree.
double rough_angle(Point vector) {
  const double x = std::abs(vector.x);
  const double y = std::abs(vector.y);
  const double slope = std::min(x, y) / (std::max(x, y) + 1e-30);
  const double octant = slope * (0.125 + 0.0435 * (1 - slope));
  const double quadrant = y > x ? 0.25 - octant : octant;
  return std::copysign(vector.x < 0 ? 0.5 - quadrant : quadrant, vector.y);
}

}  // namespace

CutFinder::CutFinder(Standoffs& standoffs, CutStore& store)
    : standoffs_(standoffs), store_(store), maker_(standoffs), at_hand_(kCellsAtHand) {
  using enum InstructionSet;
  most_broken_ = pick_kernel(most_broken_cut<portable>, most_broken_cut<avx2>, most_broken_cut<avx512>);
}

CellCuts& CutFinder::at_hand(const Cell& cell) {
  std::unique_ptr<CellCuts>& copy = at_hand_[cell.hash() % kCellsAtHand];
  if (!copy) copy = std::make_unique<CellCuts>();
  if (copy->cell != cell) {
    copy->cell = cell;
    copy->count = copy->tries = 0;
    store_.fetch(*copy);
  }
  return *copy;
}

std::optional<PairCut> CutFinder::known(const Cell& cell, const PairPose& pose, double above) {
  const CellCuts& copy = at_hand(cell);
  const float point[] = {static_cast<float>(pose.apart.x),  static_cast<float>(pose.apart.y),
                         static_cast<float>(pose.first.x),  static_cast<float>(pose.first.y),
                         static_cast<float>(pose.second.x), static_cast<float>(pose.second.y)};
  const int index = most_broken_(copy.cuts, copy.count, point, static_cast<float>(above));
  if (index < 0) return std::nullopt;
  return copy.at(index);
}

bool CutFinder::is_too_near(const Cell& cell, const PairPose& pose) {
  const int level = attempts() < kAttemptsOnCoarsest ? 0 : std::min(1, standoffs_.finest_level());
  return length(pose.apart) <= rough_standoff(cell, pose, level);
}

double CutFinder::rough_standoff(const Cell& cell, const PairPose& pose, int level) {
  const int steps = Standoffs::steps(level);
  const double past_zero = 1 + 0.5 / steps;  // So that cutting off decimals gives the nearest step.
  const auto step_of = [&](Point vector) {
    const auto step = static_cast<int>((rough_angle(unrotated(vector, pose.first)) + past_zero) * steps);
    return step >= steps ? step - steps : step;
  };
  const Entry* line = standoffs_.line(cell.first_form, cell.second_form, level, step_of(pose.second));
  return standoffs_.entry_unit() * line[step_of(pose.apart)];
}

bool CutFinder::is_worth_a_try(const Cell& cell, double free_tries) {
  const double worn = at_hand(cell).tries / free_tries;
  return random_.fraction() * worn * worn * worn <= 1;
}

std::optional<PairCut> CutFinder::fresh(const Cell& cell, const PairPose& pose, double above, Grain grain) {
  CellCuts& copy = at_hand(cell);
  const int tries = copy.tries;
  store_.fetch(copy, &supports_);
  if (copy.tries != tries) {
    if (const std::optional<PairCut> cut = known(cell, pose, above)) return cut;
  }
  const size_t old = supports_.size();
  const std::optional<PairCut> cut = maker_.make(cell, pose, above, supports_, grain);
  store_.record(copy, cut ? &*cut : nullptr, std::span(supports_).subspan(old));
  return cut;
}

}  // namespace snug
