#include "prove/restrict/linear.h"

#include "geometry/hull.h"
#include "lp/lp_solve_program.h"
#include "prove/restrict/geometric.h"

namespace snug {
namespace {

// Every row may be broken by one excess at this price, so that the program always has an optimum, with multipliers.
constexpr double kExcessPrice = 100;
constexpr double kMostExcess = 16;

using Term = LpSolveProgram::Term;

// Variable 0 is the excess. Body i has 2i - 1 and 2i.
std::vector<Term> terms_along(const PairRegion& pair, Point normal, double excess) {
  std::vector<Term> terms{{0, excess}};
  const auto add = [&](Body body, Point factor) {
    terms.insert(terms.end(), {{2 * body.number() - 1, factor.x}, {2 * body.number(), factor.y}});
  };
  if (pair.first != kContainer) add(pair.first, -normal);
  add(pair.second, normal);
  return terms;
}

// The variables count from the middle of each U_0i, in a unit that is a power of two near the size of the largest.
struct Frame {
  PerBody<Point> middles{1};
  std::vector<LpSolveProgram::Range> ranges{{0, kMostExcess}};
  double unit = 0;
  double noise = 0;  // Covers the rounding of one change of frame.

  explicit Frame(PairTable& table) {
    for (const Body body : bodies_between(kFirstCopy, table.end())) {
      const Box box = bounds(table.at(kContainer, body).region);
      middles.push_back(box.centre());
      unit = std::max(unit, std::ldexp(1.0, std::ilogb(box.diagonal())));
      noise = std::max(noise, 2 * least_separation(box));
    }
    for (const Body body : bodies_between(kFirstCopy, table.end())) {
      const Box box = bounds(table.at(kContainer, body).region);
      for (const double side : {box.width(), box.height()})
        ranges.push_back({-(side / 2 + noise) / unit, (side / 2 + noise) / unit});
    }
  }

  double middle(const PairRegion& pair, Point normal) const {
    return dot(normal, middles[pair.second] - middles[pair.first]);
  }
};

}  // namespace

bool restrict_linearly(PairTable& table, const Precision& precision, const std::function<bool()>& stop,
                       size_t& solves) {
  for (const Body body : bodies_between(kFirstCopy, table.end())) {
    if (table.at(kContainer, body).region.outside) return true;
  }
  const Frame frame(table);
  LpSolveProgram program(frame.ranges);
  for (const PairRegion& pair : table.pairs()) {
    if (pair.region.outside) continue;
    const Ring hull = convex_hull(pair.region);
    for_each_edge(hull, [&](Point a, Point b) {
      const Point normal = -left_normal(unit(b - a));
      const double bound = support(hull, normal) - frame.middle(pair, normal) + frame.noise;
      program.add_row(terms_along(pair, normal, -1), bound / frame.unit);
    });
  }
  ++solves;
  if (program.upper_bound(std::vector<Term>{{0, -1}}) < 0) return false;
  for (PairRegion& pair : table.pairs()) {
    if (stop && stop()) break;
    std::vector<HalfPlane> half_planes;
    for (const Point normal : {Point{1, 0}, Point{0, 1}, Point{-1, 0}, Point{0, -1}}) {
      const double most = program.upper_bound(terms_along(pair, normal, -kExcessPrice));
      half_planes.push_back({normal, most * frame.unit + frame.middle(pair, normal) + frame.noise});
      ++solves;
    }
    if (narrow(pair, std::move(half_planes), precision.slack()) >= kNotableShare) pair.settled = false;
    if (pair.region.empty()) return false;
  }
  return true;
}

}  // namespace snug
