#include "prove/restrict/restrict.h"

#include "model/audit.h"
#include "prove/restrict/geometric.h"
#include "prove/restrict/linear.h"

namespace snug {
namespace {

constexpr double kEffortPerVertex = 0.6;
constexpr double kEffortPerSolve = 60;

bool has_empty_region(PairTable& table) {
  return std::ranges::any_of(table.pairs(), [](const PairRegion& pair) { return pair.region.empty(); });
}

}  // namespace

bool Restrictor::restrict(Hypothesis& hypothesis, Rules rules, const std::function<bool()>& stop) {
  for (Turn& turn : hypothesis.turns) {
    if (turn.angles.ranges.empty()) return false;
    if (turn.angles.ranges.size() > 1 || turn.angles.ranges[0].width() > 360) turn.angles = turn.angles.merged();
  }
  audit("a hypothesis to restrict has a finite limit, unless its container is fixed",
        [&] { return std::isfinite(hypothesis.limit) || !precision_.scene().container().shrinks(); });
  PairTable table(std::move(hypothesis.regions), precision_);
  const bool possible = !has_empty_region(table) && apply(hypothesis, table, rules, stop);
  // A pair that the root rule has not seen must not look as if it had.
  for (PairRegion& pair : table.pairs()) pair.settled = pair.settled && rules.root;
  hypothesis.regions = table.take_regions();
  return possible;
}

bool Restrictor::apply(const Hypothesis& hypothesis, PairTable& table, Rules rules, const std::function<bool()>& stop) {
  // The walls first, since they cost least.
  for (const bool of_container : {true, false}) {
    for (PairRegion& pair : table.pairs()) {
      if (!rules.root || pair.settled || (pair.first == kContainer) != of_container) continue;
      if (stop && stop()) return true;
      vertices_ += vertex_count(pair.region) + 4;
      root_.apply(hypothesis, pair);
      root_.apply_sides(hypothesis, pair);
      if (pair.region.empty()) return false;
    }
  }
  if (rules.geometric && !apply_triples(hypothesis, table, stop)) return false;
  if (!rules.linear) return true;
  return restrict_linearly(table, precision_, stop, solves_) &&
         (!rules.geometric || apply_triples(hypothesis, table, stop));
}

// The first triples bound the regions, which the sides can then cut.
bool Restrictor::apply_triples(const Hypothesis& hypothesis, PairTable& table, const std::function<bool()>& stop) {
  const bool unbounded = std::ranges::any_of(table.pairs(), [](const PairRegion& pair) { return pair.region.outside; });
  if (!restrict_geometrically(table, hypothesis, precision_, stop, vertices_)) return false;
  if (!unbounded) return true;
  for (PairRegion& pair : table.pairs()) {
    if (root_.apply_sides(hypothesis, pair) > 0) pair.settled = false;
  }
  return !has_empty_region(table) && restrict_geometrically(table, hypothesis, precision_, stop, vertices_);
}

double Restrictor::take_effort() {
  return kEffortPerVertex * static_cast<double>(std::exchange(vertices_, 0) + root_.take_work()) +
         kEffortPerSolve * static_cast<double>(std::exchange(solves_, 0));
}

}  // namespace snug
