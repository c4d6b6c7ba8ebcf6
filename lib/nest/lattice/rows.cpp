#include "nest/lattice/rows.h"

#include <span>

#include "geometry/minkowski.h"
#include "geometry/offset.h"
#include "geometry/simplify.h"
#include "model/width.h"

namespace snug {
namespace {

constexpr size_t kMostVertices = 160;
constexpr double kFirstError = 2e-4;  // As a share of the part's radius.
constexpr size_t kEdgesTried = 12;
constexpr int kDegreesApart = 2;

// How high the top of a region is at each whole number of steps from the origin.
class Skyline {
 public:
  Skyline(const Region& region, double step, double noise)
      : reach_(static_cast<int>(std::max(-bounds(region).low.x, bounds(region).high.x) / step) + 2) {
    // Beside an upright wall a part may slide down, so the lower side counts.
    const std::vector<double> left = sampled(region, step, -noise), right = sampled(region, step, noise);
    for (size_t i = 0; i < left.size(); ++i) heights_.push_back(std::min(left[i], right[i]));
  }

  // Of the region repeated every `period` steps.
  std::vector<double> folded(int period) const {
    std::vector<double> heights(static_cast<size_t>(period), -kInfinity);
    auto slot = static_cast<size_t>((period - reach_ % period) % period);
    for (const double height : heights_) {
      heights[slot] = std::max(heights[slot], height);
      if (++slot == heights.size()) slot = 0;
    }
    return heights;
  }

 private:
  std::vector<double> sampled(const Region& region, double step, double shift) const {
    std::vector<double> heights(static_cast<size_t>(2 * reach_ + 1), -kInfinity);
    for_each_edge(region, [&](Point right, Point left) {
      if (right.x <= left.x) return;
      for (auto i = static_cast<int>(std::ceil((left.x - shift) / step)); i * step + shift <= right.x; ++i) {
        const int slot = i + reach_;
        double& height = heights[static_cast<size_t>(slot)];
        height = std::max(height,
                          std::lerp(left.y, right.y, std::clamp((i * step - left.x) / (right.x - left.x), 0.0, 1.0)));
      }
    });
    return heights;
  }

  int reach_;
  std::vector<double> heights_;
};

// Where the positive x axis last leaves the region.
double last_exit(const Region& region) {
  double farthest = 0;
  for_each_edge(region, [&](Point a, Point b) {
    if (a.y <= 0 && b.y > 0) farthest = std::max(farthest, a.x + (b.x - a.x) * -a.y / (b.y - a.y));
  });
  return farthest;
}

// How far a row must be raised above another, for each shift along it. `up` is for an opposed row on a plain one.
struct Rises {
  std::vector<double> alike, up, down;
};

// Shifts are in steps.
struct Stacking {
  size_t shift = 0;
  double rise = kInfinity;
  size_t opposed_shift = 0;
  double opposed_rise = 0;
};

// A row with gaps may let the next but one reach down to the row below.
double rise_clearing_all(const Rises& rises, const Stacking& stacking, double height) {
  const size_t period = rises.alike.size();
  double rise = std::max(stacking.rise, height / 64);
  for (size_t rows = 1; static_cast<double>(rows - 1) * rise < height; ++rows) {
    const size_t shift = rows * stacking.shift;
    double needed = rises.alike[shift % period];
    if (!rises.up.empty()) {
      needed = std::max({needed, rises.up[(shift + stacking.opposed_shift) % period] - stacking.opposed_rise,
                         rises.down[(shift + period - stacking.opposed_shift) % period] + stacking.opposed_rise});
    }
    rise = std::max(rise, needed / static_cast<double>(rows));
  }
  return rise;
}

std::optional<Stacking> stack_alike(const Rises& rises, double most_rise, double height) {
  std::optional<Stacking> best;
  for (size_t shift = 0; shift < rises.alike.size(); ++shift) {
    if (rises.alike[shift] >= most_rise) continue;
    const double rise = rise_clearing_all(rises, {shift, rises.alike[shift]}, height);
    if (rise < most_rise) best = {shift, most_rise = rise};
  }
  return best;
}

std::vector<size_t> lowest_first(const std::vector<double>& heights, double below) {
  std::vector<size_t> order;
  for (size_t i = 0; i < heights.size(); ++i) {
    if (heights[i] < below && heights[i] > -kInfinity) order.push_back(i);
  }
  std::ranges::stable_sort(order, {}, [&](size_t i) { return heights[i]; });
  return order;
}

std::optional<Stacking> stack_opposed(const Rises& rises, double most_rise, double height) {
  constexpr size_t kMostPairsTried = 4000;
  const std::vector<size_t> ups = lowest_first(rises.up, most_rise - std::ranges::min(rises.down));
  const std::vector<size_t> downs = lowest_first(rises.down, most_rise - std::ranges::min(rises.up));
  const double least = std::ranges::min(rises.alike);
  std::optional<Stacking> best;
  size_t tried = 0;
  for (const size_t up : ups) {
    for (const size_t down : downs) {
      const double both = rises.up[up] + rises.down[down];
      if (both >= most_rise) break;
      if (least >= most_rise || ++tried > kMostPairsTried) return best;
      const size_t shift = (up + down) % rises.up.size();
      Stacking next{shift, std::max(both, rises.alike[shift]), up, rises.up[up]};
      if (next.rise >= most_rise || (next.rise = rise_clearing_all(rises, next, height)) >= most_rise) continue;
      most_rise = next.rise;
      best = next;
    }
  }
  return best;
}

Region outline_for_rows(const Scene& scene, size_t part) {
  const Form& form = scene.part_form(part);
  Region solid = form.outline;
  std::erase_if(solid.rings, [](const Ring& ring) { return area(ring) < 0; });
  if (solid.rings.size() > 1) solid = {{form.hull}};
  double error = kFirstError * form.radius;
  if (scene.gap().parts > 0) solid = offset(solid, scene.gap().parts / 2, error, Approximation::outer);
  Region outline = solid;
  for (; vertex_count(outline) > kMostVertices; error *= 2) {
    if (error > form.radius) return box_region(bounds(solid));
    outline = simplified(solid, error, Approximation::outer);
  }
  return outline;
}

std::vector<double> long_edge_angles(const Ring& ring) {
  std::vector<Point> edges;
  for_each_edge(ring, [&](Point a, Point b) { edges.push_back(b - a); });
  std::ranges::stable_sort(edges, std::greater(), [](Point edge) { return length(edge); });
  std::vector<double> angles;
  for (size_t i = 0; i < std::min(edges.size(), kEdgesTried); ++i) angles.push_back(angle_of(edges[i]));
  return angles;
}

}  // namespace

RowMaker::RowMaker(const Scene& scene, size_t part)
    : angles_(scene.problem().parts[part].angles.merged()),
      outline_(outline_for_rows(scene, part)),
      no_fit_alike_(minkowski_sum(outline_, scaled(outline_, -1))),
      no_fit_opposed_(minkowski_sum(outline_, outline_)),
      noise_(scene.tolerance() / 16),
      effort_(30 * static_cast<double>(vertex_count(outline_))) {}

std::vector<Bearing> RowMaker::bearings() const {
  // Of the rows, as the part sees them.
  std::vector<double> slants{0, 90};
  for (const double edge : long_edge_angles(outline_.rings[0])) slants.insert(slants.end(), {edge, edge + 90});
  for (int slant = kDegreesApart; slant < 180; slant += kDegreesApart) slants.push_back(slant);
  std::vector<Bearing> bearings;
  const auto add = [&](double part, double rows) {
    const auto is_same = [&](Bearing other) {
      return std::abs(std::remainder(other.part - part, 180)) + std::abs(std::remainder(other.rows - rows, 180)) < 1e-9;
    };
    if (angles_.allows(part) && std::ranges::none_of(bearings, is_same)) bearings.push_back({part, rows});
  };
  const auto ends = std::span(angles_.ranges).first(angles_.is_any() ? 0 : std::min<size_t>(angles_.ranges.size(), 4));
  for (const double rows : {0, 90}) {
    for (const AngleRange range : ends) add(range.low, rows);
  }
  for (const double slant : slants) {
    for (const double rows : {0, 90, 180, 270}) add(rows - slant, rows);
    for (const AngleRange range : ends) add(range.low, range.low + slant);
  }
  return bearings;
}

std::vector<Lattice> RowMaker::lattices(Bearing bearing, int steps, double most_area) {
  const double slant = bearing.part - bearing.rows;
  const Box box = bounds(rotated(outline_, slant));
  const double step = box.width() / steps;
  const bool may_oppose = angles_.allows(bearing.part + 180);
  const Region alike = rotated(no_fit_alike_, slant);
  // Shifts count from where the two boxes meet, which is where the corners of a shape drawn on a grid do too.
  const Point meeting{2 * box.low.x, 0};
  const Region opposed = translated(rotated(no_fit_opposed_, slant), -meeting);
  const Skyline alike_line(alike, step, noise_), up_line(opposed, step, noise_),
      down_line(scaled(opposed, -1), step, noise_);
  effort_ += 0.1 * static_cast<double>(vertex_count(alike)) + 0.2 * steps;

  const Point turn = direction(bearing.rows);
  const auto vector = [&](size_t shift, double rise) {
    return rotated({static_cast<double>(shift) * step, rise}, turn);
  };
  std::vector<Lattice> found;
  const int least = std::max(1, static_cast<int>(std::ceil((last_exit(alike) - noise_) / step)));
  for (int period = least; period < 2 * steps; ++period) {
    const Point along = vector(static_cast<size_t>(period), 0);
    const double most_rise = most_area / (period * step);
    Rises rises{alike_line.folded(period), {}, {}};
    effort_ += 0.02 * steps;
    if (const std::optional<Stacking> plain = stack_alike(rises, most_rise, box.height()))
      found.push_back({{{{}, bearing.part}}, along, vector(plain->shift, plain->rise)});
    if (!may_oppose) continue;
    rises.up = up_line.folded(period);
    rises.down = down_line.folded(period);
    if (const std::optional<Stacking> pairs = stack_opposed(rises, 2 * most_rise, 2 * box.height())) {
      const Point partner = rotated(meeting, turn) + vector(pairs->opposed_shift, pairs->opposed_rise);
      found.push_back({{{{}, bearing.part}, {partner, bearing.part + 180}}, along, vector(pairs->shift, pairs->rise)});
    }
  }
  return found;
}

}  // namespace snug
