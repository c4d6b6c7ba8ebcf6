#include "prove/sectors/cuts/convex_standoffs.h"

#include "prove/cores/growth.h"

// The pair comes free where its bearing crosses an edge of the no-fit polygon. That edge is parallel to an edge of one
// outline, and lies at a height H, which depends only on the twist. So the distance is H times K, the secant of the
// angle from that edge's normal to the bearing, which depends only on the bearing less that outline's angle.
//
// Rounding moves each such difference to one of the two steps around it, and keeps its mean. Both factors are lowered
// at the steps until the straight line between two steps stays below the true one. An entry is the least product over
// all edges, so it is at most that of the edge that the pair really has.

namespace snug {
namespace {

constexpr size_t kMostEdges = 256;
// Of the inradius about the pivot to the reach, and so of the cosine from a bearing to the edge that it crosses.
// Below it the error is no less than that of slices. It keeps all factors positive at the coarsest level.
constexpr double kLeastRoundness = 0.2;
// Lower corners are dropped, so that each normal is well defined.
constexpr double kFlatCorner = 1e-6;
constexpr double kTurn = 2 * std::numbers::pi;

double step_of(int level) { return kTurn / Standoffs::steps(level); }

}  // namespace

std::unique_ptr<ConvexOutline> ConvexOutline::of(const Ring& points) {
  const Ring hull = cores::clean_hull(points, kFlatCorner * bounds(points).diagonal());
  if (hull.empty() || hull.size() > kMostEdges) return nullptr;
  auto outline = std::make_unique<ConvexOutline>(hull);
  return outline->roundness() >= kLeastRoundness ? std::move(outline) : nullptr;
}

ConvexOutline::ConvexOutline(const Ring& hull) {
  using enum InstructionSet;
  lower_line_ = pick_kernel(lower_line<portable>, lower_line<avx2>, lower_line<avx512>);
  for_each_edge(Region{{hull}}, [&](Point from, Point to) {
    const Point normal = -left_normal(unit(to - from));
    edges_.push_back({std::atan2(normal.y, normal.x), normal, from, dot(normal, from), distance(from, to)});
    inradius_ = std::min(inradius_, edges_.back().height);
    reach_ = std::max(reach_, length(from));
  });
  std::ranges::sort(edges_, {}, &Edge::angle);
}

// The reach is concave in the angle, but for a kink of an edge's length where that edge is square to it. A chord over
// one step passes such a kink by at most what is taken off here.
double ConvexOutline::low_reach(double angle, Point along, double step) const {
  const auto first_from = [&](double from) {
    const auto found = std::ranges::lower_bound(edges_, std::remainder(from, kTurn), {}, &Edge::angle);
    return static_cast<size_t>(found - edges_.begin());
  };
  double reach = dot(along, edges_[first_from(angle) % edges_.size()].from);
  for (size_t index = first_from(angle - step);; ++index) {
    const Edge& edge = edges_[index % edges_.size()];
    const double off = std::abs(std::remainder(edge.angle - angle, kTurn));
    if (off > step * (1 + 1e-9)) return reach;
    reach -= edge.length * off * (1 - off / step);
  }
}

// A line for each edge, by the bearing less the outline's angle. A chord passes the secant by at most an eighth of the
// squared step times the second derivative.
const float* ConvexOutline::secants(int level) {
  made_[level].run([&] {
    const int steps = Standoffs::steps(level);
    const double step = step_of(level);
    const Point one_step = direction(360.0 / steps);
    const double least_cosine = std::cos(std::acos(kLeastRoundness) + 1.001 * step);
    AlignedVector<float>& lines = secants_[level];
    lines.resize(edges_.size() * static_cast<size_t>(steps + kWrap));
    for (int view = 0; view < steps + kWrap; ++view) {
      const Point bearing = direction(360.0 * (view % steps) / steps);
      float* entry = lines.data() + view;
      for (const Edge& edge : edges_) {
        const double cosine = dot(edge.normal, bearing);
        const double next = 1 / (cosine * one_step.x - std::abs(cross(edge.normal, bearing)) * one_step.y);
        const double bend = next * (2 * next * next - 1);
        *entry = cosine < least_cosine ? kFar : static_cast<float>(1 / cosine - bend * step * step / 8);
        entry += steps + kWrap;
      }
    }
  });
  return secants_[level].data();
}

void ConvexOutline::fill(ConvexOutline& second, int level, int first_twist, double entry_unit, Entry* lines) {
  const int steps = Standoffs::steps(level);
  const double step = step_of(level);
  std::vector<float> line(static_cast<size_t>(steps));
  // The other outline is turned by `twist` steps against its own. The views start at `start` in its secants.
  const auto lower_by = [&](ConvexOutline& own, const ConvexOutline& other, int twist, int start) {
    const Point back = -direction(-360.0 * twist / steps);
    const float* secants = own.secants(level);
    for (const Edge& edge : own.edges_) {
      const double reach = other.low_reach(edge.angle + kTurn / 2 - twist * step, rotated(edge.normal, back), step);
      lower_line_(line.data(), secants, static_cast<float>((edge.height + reach) / entry_unit), start % steps, steps);
      secants += steps + kWrap;
    }
  };
  for (int twist = first_twist; twist < first_twist + kTwistsPerBand; ++twist, lines += steps + kWrap) {
    std::ranges::fill(line, std::numeric_limits<Entry>::max());
    lower_by(*this, second, twist, 0);
    // The second's edge faces back along the bearing.
    lower_by(second, *this, -twist, steps / 2 + steps - twist);
    std::ranges::transform(line, lines, [](float standoff) { return static_cast<Entry>(standoff); });
  }
}

// H, K and the cosine are each at most a linear function of a rounding error, with no more than the true slope. Those
// errors are below a step, and have the mean 0 and a variance of at most a quarter of its square. So the mean of the
// product exceeds the true one by no more than that variance times the products of two slopes and the third factor.
double ConvexOutline::mean_error(const ConvexOutline& second, int level) const {
  const double step = step_of(level);
  const double reach = reach_ + second.reach_;
  const double cosine = std::min(1.0, (inradius_ + second.inradius_) / reach);
  const double steepest = std::acos(cosine) + step;
  const double slope_of_secant = std::tan(steepest) / std::cos(steepest);
  const double slope_of_height = std::max(reach_, second.reach_);
  return step * step / 4 *
         (reach * cosine * slope_of_secant + slope_of_height / cosine + slope_of_height * slope_of_secant * (1 + step));
}

}  // namespace snug
