#include "proof/mould.h"

#include <numbers>

namespace snug::proof {
namespace {

constexpr size_t kMostCorners = 64;
constexpr double kDegree = std::numbers::pi / 180;
// The angle whose cosine is a quarter, and some to spare.
constexpr double kSteepest = 76;
// Numbers are plain doubles here, and a normal is off by up to 2e-10 degrees. Heights are above a fifth of the radii
// and cosines above a tenth, so no result is off by a tenth of this share.
constexpr double kRounding = 1e-8;

double cosine_of(double angle) { return heading(angle).x.low; }
double off_zero(double angle) { return std::abs(std::remainder(angle, 360.0)); }

double reach_of(Point point, const Vector& along) { return point.x * along.x.low + point.y * along.y.low; }

}  // namespace

Mould::Mould(std::span<const Corner> core, bool flipped, size_t steps) : steps_(steps), step_(360 / double(steps)) {
  require(!core.empty() && core.size() <= kMostCorners, "the body has no first core of up to 64 points");
  double turning = 0;
  const Corner* before = &core.back();
  for (const Corner& corner : core) {
    turning += corner.normals.high - corner.normals.low;
    Edge& edge = edges_.emplace_back(Edge{{corner.at.x.low, corner.at.y.low}, corner.normals.low});
    edge.height = reach_of(edge.end, heading(edge.normal));
    edge.length = length(corner.at - std::exchange(before, &corner)->at).high;
    if (flipped) {
      edge.end.x = -edge.end.x;
      edge.normal = 180 - edge.normal;
    }
    for (size_t view = 0; view < steps; ++view) edge.secants.push_back(low_secant(double(view) * step_ - edge.normal));
    radius_ = std::max(radius_, length(corner.at).high);
    inradius_ = std::min(inradius_, edge.height);
  }
  require(turning < 540, "the core winds round more than once");
  require(inradius_ >= radius_ / 4, "an edge of the core is too near to the pivot");
}

double Mould::low_secant(double angle) const {
  const double off = off_zero(angle);
  if (off > kSteepest + step_) return kInfinity;
  const double next = 1 / cosine_of(off + step_);
  return 1 / cosine_of(off) - next * (2 * next * next - 1) * (step_ * kDegree) * (step_ * kDegree) / 8;
}

double Mould::low_reach(double angle) const {
  const Vector along = heading(angle);
  double reach = 0;
  double loss = 0;
  for (const Edge& edge : edges_) {
    const double off = off_zero(edge.normal - angle);
    reach = std::max(reach, reach_of(edge.end, along));
    loss += edge.length * off * kDegree * std::max(0.0, 1 - off / step_);
  }
  return reach - loss;
}

std::vector<int> Mould::standoffs(const Mould& second, size_t twist) const {
  std::vector<double> least(steps_, radius_ + second.radius_);
  // The other is turned by `turn` against its own, whose view is `start` where this mould's is 0.
  const auto lower_by = [&](const Mould& own, const Mould& other, double turn, size_t start) {
    for (const Edge& edge : own.edges_) {
      const double height = edge.height + other.low_reach(edge.normal + 180 - turn);
      for (size_t view = 0, seen = start % steps_; view < steps_; ++view, seen = seen + 1 == steps_ ? 0 : seen + 1)
        least[view] = std::min(least[view], height * edge.secants[seen]);
    }
  };
  lower_by(*this, second, double(twist) * step_, 0);
  lower_by(second, *this, -double(twist) * step_, steps_ / 2 + steps_ - twist);
  std::vector<int> line(steps_);
  std::ranges::transform(least, line.begin(), [&](double x) { return int(x * (1 - kRounding) / grain(second)); });
  return line;
}

double Mould::mean_error(const Mould& second) const {
  const double radii = radius_ + second.radius_;
  const double cosine = (inradius_ + second.inradius_) / radii;
  const Vector steepest = turned({cosine, std::sqrt(1 - cosine * cosine)}, heading(step_));
  const double slope = steepest.y.high / (steepest.x.low * steepest.x.low);
  const double step = step_ * kDegree;
  const double lever = std::max(radius_, second.radius_);
  return (1 + kRounding) * step * step / 4 * (radii * cosine * slope + lever / cosine + lever * slope * (1 + step));
}

}  // namespace snug::proof
