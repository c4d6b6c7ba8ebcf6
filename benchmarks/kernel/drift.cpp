// How far rounding moves lines, on input built to make it creep. Measured on the lines themselves, beside the account.
#include <cstdio>

#include "benchmark.h"
#include "geometry/set_operations.h"
#include "model/random.h"

namespace snug {
namespace {

constexpr int kTrials = 40;
using Line = std::vector<Point>;

// Segment i of n. `step` is near the separation.
using Family = Line (*)(Random& random, int i, int n, double step);

Line scattered(Random& random, int, int, double) {
  return {{random.between(-1, 1), random.between(-1, 1)}, {random.between(-1, 1), random.between(-1, 1)}};
}

Line pencil(Random& random, int, int, double step) {
  const Point spoke = direction(random.between(0, 180)), miss{random.between(0, step), random.between(0, step)};
  return {miss - spoke, miss + spoke};
}

Line bundle(Random& random, int i, int, double step) {
  return {{random.between(-1, 0), i * step}, {random.between(0, 1), i * step}};
}

Line shallow(Random& random, int, int n, double step) {
  return {{random.between(-1, 0), random.between(0, n * step)}, {random.between(0, 1), random.between(0, n * step)}};
}

// The ends of short segments stand on a flat arch over a long one, each within reach once the last has bent it.
Line arch(Random&, int i, int n, double step) {
  if (i == 0) return {{-1, 0}, {1, 0}};
  const double x = 1 - std::pow(0.8, n - i);
  return {{x, i * step}, {x, 1}};
}

}  // namespace

bool show_drift() {
  std::printf("%-34s %8s %8s %14s\n", "rounding units moved", "median", "worst", "worst reported");
  bool account_holds = true;
  for (const auto& [name, family] :
       std::initializer_list<std::pair<const char*, Family>>{{"scattered", scattered},
                                                             {"through one point", pencil},
                                                             {"parallel", bundle},
                                                             {"crossing at a graze", shallow},
                                                             {"arch", arch}}) {
    for (const int count : {10, 100}) {
      Random random(1);
      std::vector<double> moves;
      double reported = 0;
      for (int trial = 0; trial < kTrials; ++trial) {
        const double step = kEpsilon * random.between(1, 100);
        Linework given;
        Box box;
        for (int i = 0; i < count; ++i) {
          for (Point& point : given.lines.emplace_back(family(random, i, count, step)))
            box.add(point = rotated(point, direction(trial)));
        }
        Rounding rounding;
        const std::vector<Line> lines = rounded_together({given}, rounding)[0].lines;
        double moved = 0;
        for (size_t i = 0; i < lines.size(); ++i) {
          const Line& old = given.lines[i];
          for (const Point point : lines[i])
            moved = std::max(moved, distance(point, nearest_on_segment(point, old[0], old[1])));
        }
        account_holds &= moved <= rounding.moved;
        moves.push_back(moved / (kEpsilon * rounding_size(box)));
        reported = std::max(reported, rounding.moved / (kEpsilon * rounding_size(box)));
      }
      std::ranges::sort(moves);
      std::printf("%3d lines, %-23s %8.1f %8.1f %14.1f\n", count, name, moves[kTrials / 2], moves.back(), reported);
    }
  }
  if (!account_holds) std::puts("a line moved farther than was reported");
  return account_holds;
}

}  // namespace snug
