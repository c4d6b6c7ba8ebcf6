#include "prove/restrict/root.h"

namespace snug {
namespace {

constexpr double kMostChords = 512;

}  // namespace

double RootRule::apply(const Hypothesis& hypothesis, PairRegion& pair) {
  if (!precision_.is_copy(pair.second)) {
    return pair.first == kContainer ? under_hyperbola(hypothesis, pair) : below_far_corner(hypothesis, pair);
  }
  if (pair.first != kContainer) return clear_of(silhouettes_.no_fit(hypothesis, pair.first, pair.second), pair);
  double gone = within_walls(hypothesis, pair);
  for (size_t obstacle = 0; obstacle < scene_.obstacles().size() && !pair.region.empty(); ++obstacle)
    gone = std::max(gone, clear_of(silhouettes_.no_fit_of_obstacle(hypothesis, obstacle, pair.second), pair));
  return gone;
}

double RootRule::apply_sides(const Hypothesis& hypothesis, PairRegion& pair) const {
  std::vector<HalfPlane> half_planes;
  for (const Side& side : hypothesis.sides) {
    const double size = length(side.normal);
    if (std::minmax(side.first, side.second) != std::minmax(pair.first, pair.second) || size == 0) continue;
    half_planes.push_back({(side.first == pair.first ? -1 / size : 1 / size) * side.normal, -side.offset / size});
  }
  return half_planes.empty() ? 0 : narrow(pair, std::move(half_planes), precision_.slack());
}

double RootRule::clear_of(RoundedRegion no_fit, PairRegion& pair) const {
  return narrow(pair, complement(std::move(no_fit.region)), precision_.slack() - no_fit.moved);
}

double RootRule::clearance(const Hypothesis& hypothesis, Body body, Point normal) const {
  const double spoil = precision_.margin() - precision_.slack();
  const double rounding = 16 * kEpsilon * scene_.form(body.copy()).radius;
  return silhouettes_.least_reach(hypothesis, body, normal) + scene_.gap().border - spoil - rounding;
}

double RootRule::within_box(PairRegion& pair, const Box& box) const {
  const double slack = precision_.slack();
  if (!pair.region.outside) {
    return narrow(pair, {{{-1, 0}, -box.low.x}, {{0, -1}, -box.low.y}, {{1, 0}, box.high.x}, {{0, 1}, box.high.y}},
                  slack);
  }
  const double by = slack + 8 * least_separation(box);
  const Box grown = box.grown(by);
  return narrow(pair, grown.width() > 0 && grown.height() > 0 ? box_region(grown) : Region{},
                by - least_separation(box));
}

double RootRule::within_walls(const Hypothesis& hypothesis, PairRegion& pair) const {
  Size size{hypothesis.limit};
  if (scene_.container().has_far_corner()) {
    const Point most = corner_range(hypothesis).high;
    size = {hypothesis.limit, most.x, most.y};
  }
  const Box box = scene_.container().box(size);
  const double gone = pair.region.outside ? within_box(pair, box) : 0;
  // Of the many walls of a round container, those that turn less than this from the last one add less than the error.
  const double least_turn = std::sqrt(precision_.error(hypothesis, pair.second) / box.diagonal());
  std::vector<HalfPlane> half_planes;
  const std::vector<Wall>& walls = scene_.container().walls();
  for (size_t i = 0; i < walls.size(); ++i) {
    const Point next = walls[(i + 1) % walls.size()].normal;
    if (i > 0 && distance(half_planes.back().normal, next) < std::min(least_turn, 0.5)) continue;
    const double offset = walls[i].at(scene_.container().extent(size)) + least_separation(box);
    half_planes.push_back({walls[i].normal, offset - clearance(hypothesis, pair.second, walls[i].normal)});
  }
  return std::max(gone, narrow(pair, std::move(half_planes), precision_.slack()));
}

Box RootRule::corner_range(const Hypothesis& hypothesis) const {
  Point least{precision_.margin(), precision_.margin()};
  for (const Body body : scene_.each_body()) {
    const auto across = [&](Point axis) {
      return clearance(hypothesis, body, axis) + clearance(hypothesis, body, -axis);
    };
    least = {std::max(least.x, across({1, 0})), std::max(least.y, across({0, 1}))};
  }
  return {least, {hypothesis.limit / least.y, hypothesis.limit / least.x}};
}

double RootRule::below_far_corner(const Hypothesis& hypothesis, PairRegion& pair) const {
  const Point least{clearance(hypothesis, pair.first, {1, 0}), clearance(hypothesis, pair.first, {0, 1})};
  return within_box(pair, {least, corner_range(hypothesis).high});
}

// The chords of xy = limit lie above it, so the polygon under them holds the true region.
double RootRule::under_hyperbola(const Hypothesis& hypothesis, PairRegion& pair) const {
  const double slack = precision_.slack();
  double gone = within_box(pair, corner_range(hypothesis));
  const Point first = direction(hypothesis.diagonal.low), last = direction(hypothesis.diagonal.high);
  if (hypothesis.diagonal.width() <= 180) narrow(pair, {{-left_normal(first), 0}, {left_normal(last), 0}}, slack);
  if (pair.region.empty() || pair.region.outside) return gone;

  double error = kInfinity;
  for (const Body body : scene_.each_body()) error = std::min(error, precision_.error(hypothesis, body));
  // A chord from x to x e^step stands step^2 / 4 of the area above the hyperbola.
  const Box box = bounds(pair.region);
  const double left = std::max(box.low.x, corner_range(hypothesis).low.x), right = std::max(left, box.high.x);
  const double step = 2 * std::sqrt(error / std::sqrt(hypothesis.limit));
  const int chords = static_cast<int>(std::clamp(std::ceil(std::log(right / left) / step), 1.0, kMostChords));
  const double by = slack + 8 * least_separation(box);
  Ring ring{{left - by, -by}, {right + by, -by}};
  for (int i = chords; i >= 0; --i) {
    const double x = i == chords ? right : left * std::pow(right / left, 1.0 * i / chords);
    ring.push_back(Point{x, hypothesis.limit / x} + Point{by, by});
  }
  ring.push_back({left - by, ring.back().y});
  gone = std::max(gone, narrow(pair, {{ring}}, by - least_separation(bounds(ring))));
  return gone;
}

}  // namespace snug
