#include "prove/restrict/precision.h"

#include "geometry/rounding.h"

namespace snug {
namespace {

constexpr double kMarginPerTolerance = 1.0 / 200;
constexpr double kSpoilPerTolerance = 1.0 / 1000;
// Where the tolerance is too small for the coordinates, the margin is this many separations instead.
constexpr double kLeastSeparations = 256;

constexpr double kFirstGrain = 1.0 / 512;
constexpr double kGrainStep = 1.0 / 8;
constexpr double kErrorPerSway = 0.1;
// A part that turns freely is little more than the disc about its pivot.
constexpr double kErrorPerCore = 0.06;

// Holds any container that a search is likely to try.
Box likely_extent(const Scene& scene) {
  const double row = static_cast<double>(scene.copies()) * (scene.part_size() + scene.gap().parts) + scene.gap().border;
  Box box = scene.container().box({});
  box.add({});
  box.add({row, row});
  return box;
}

}  // namespace

Precision::Precision(const Scene& scene)
    : scene_(scene),
      margin_(std::max(kMarginPerTolerance * scene.tolerance(),
                       kLeastSeparations * least_separation(likely_extent(scene)))),
      slack_(margin_ - kSpoilPerTolerance * scene.tolerance()) {
  for (const Copy copy : scene.each_copy()) core_radii_.push_back(depth(scene.form(copy).outline, {}));
}

double Precision::sway(const Hypothesis& hypothesis, Body body) const {
  if (!is_copy(body)) return 0;
  const Turn& turn = hypothesis.turns[body.copy()];
  const double width = turn.flip == Flip::either ? 360 + span_of(turn.angles).width() : span_of(turn.angles).width();
  return scene_.form(body.copy()).radius * radians(width) / 2;
}

double Precision::grain(const Hypothesis& hypothesis) const {
  return std::max(margin_, kFirstGrain * scene_.part_size() * std::pow(kGrainStep, hypothesis.detail));
}

double Precision::error(const Hypothesis& hypothesis, Body body) const {
  double error = grain(hypothesis);
  if (is_copy(body)) {
    error = std::max(error, std::min(kErrorPerSway * sway(hypothesis, body), kErrorPerCore * core_radii_[body.copy()]));
  }
  return std::ldexp(1.0, std::ilogb(error));
}

}  // namespace snug
