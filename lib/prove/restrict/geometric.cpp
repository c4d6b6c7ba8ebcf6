#include "prove/restrict/geometric.h"

#include <deque>
#include <optional>

#include "geometry/minkowski.h"
#include "geometry/simplify.h"

namespace snug {
namespace {

// A smaller gain is not worth the vertices that it adds.
constexpr double kWorthwhileShare = 0.01;
// Operands of sums are simplified outward to this many times their bodies' error, or this share of their size.
constexpr double kOperandError = 4;
constexpr double kOperandErrorPerSize = 0.1;
constexpr size_t kFewVertices = 8;

class Propagator {
 public:
  Propagator(PairTable& table, const Hypothesis& hypothesis, const Precision& precision)
      : table_(table),
        hypothesis_(hypothesis),
        precision_(precision),
        operands_(table.pairs().size()),
        losses_(table.pairs().size()),
        queued_(table.pairs().size() * table.bodies()) {
    for (const PairRegion& pair : table.pairs()) {
      if (!pair.settled) queue_users_of(pair, table.end());
    }
  }

  bool run(const std::function<bool()>& stop, size_t& work) {
    while (!queues_[0].empty() || !queues_[1].empty()) {
      if (stop && stop()) return true;
      std::deque<Triple>& queue = queues_[queues_[0].empty() ? 1 : 0];
      const auto [index, via] = queue.front();
      queue.pop_front();
      queued_[index * table_.bodies() + via.number()] = false;
      PairRegion& pair = table_.pairs()[index];
      const double gone = restrict(pair, via, work);
      if (pair.region.empty()) return false;
      if (gone <= 0 || (losses_[index] += gone) < kNotableShare) continue;
      losses_[index] = 0;
      operands_[index].reset();
      queue_users_of(pair, via);
    }
    for (PairRegion& pair : table_.pairs()) pair.settled = true;
    return true;
  }

 private:
  struct Triple {
    size_t pair;
    Body via;
  };

  // What a triple took from one of its pairs is of no use to its other two. Sums through the container go first: they
  // bound the regions, and are the cheapest.
  void queue_users_of(const PairRegion& pair, Body cause) {
    for (const Body third : bodies_between(kContainer, table_.end())) {
      if (third == pair.first || third == pair.second || third == cause) continue;
      for (const auto& [end, via] : {std::pair(pair.first, pair.second), std::pair(pair.second, pair.first)}) {
        const size_t index = table_.index(end, third);
        if (queued_[index * table_.bodies() + via.number()]) continue;
        queued_[index * table_.bodies() + via.number()] = true;
        queues_[via == kContainer ? 0 : 1].push_back({index, via});
      }
    }
  }

  // The stored regions only ever shrink. It is their copies that are simplified.
  PairRegion operand(Body from, Body to) {
    std::optional<PairRegion>& coarse = operands_[table_.index(from, to)];
    if (!coarse) {
      coarse = table_.at(from, to);
      if (vertex_count(coarse->region) > kFewVertices) {
        const double error = std::max(precision_.error(hypothesis_, from), precision_.error(hypothesis_, to));
        Rounding rounding;
        coarse->region = simplified(
            coarse->region, std::min(kOperandError * error, kOperandErrorPerSize * bounds(coarse->region).diagonal()),
            Approximation::outer, rounding);
        coarse->slack -= rounding.moved;
      }
    }
    return {from, to, from < to ? coarse->region : scaled(coarse->region, -1), coarse->slack};
  }

  double restrict(PairRegion& pair, Body via, size_t& work) {
    if (table_.at(pair.first, via).region.outside || table_.at(via, pair.second).region.outside) return 0;
    const PairRegion first = operand(pair.first, via), second = operand(via, pair.second);
    if (first.slack <= 0 || second.slack <= 0) return 0;
    Rounding rounding;
    const Region sum = minkowski_sum(first.region, second.region, rounding);
    work += vertex_count(first.region) + vertex_count(second.region) + vertex_count(pair.region);
    return narrow(pair, sum, first.slack + second.slack - rounding.moved, kWorthwhileShare);
  }

  PairTable& table_;
  const Hypothesis& hypothesis_;
  const Precision& precision_;
  std::vector<std::optional<PairRegion>> operands_;
  std::vector<double> losses_;  // Of each pair, since its triples were last queued.
  std::vector<bool> queued_;
  std::array<std::deque<Triple>, 2> queues_;
};

}  // namespace

bool restrict_geometrically(PairTable& table, const Hypothesis& hypothesis, const Precision& precision,
                            const std::function<bool()>& stop, size_t& work) {
  return Propagator(table, hypothesis, precision).run(stop, work);
}

}  // namespace snug
