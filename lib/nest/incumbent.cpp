#include "nest/incumbent.h"

#include "model/check.h"

namespace snug {
namespace {

// A layout must be smaller by this share to count as better, or rounding noise would pass for progress.
constexpr double kLeastGain = 1e-8;

// To a number of decimals that moves it by less than `error`. Dividing by a power of ten gives the nearest double.
double rounded(double number, double error) {
  const double decimals = std::ceil(-std::log10(error));
  if (std::abs(decimals) > 22 || std::abs(number) > 1e15 * error) return number;
  const double power = std::pow(10, std::abs(decimals));
  return (decimals > 0 ? std::round(number * power) / power : std::round(number / power) * power) + 0.0;
}

Layout with_round_numbers(const Scene& scene, Configuration configuration) {
  const double error = scene.tolerance() / 20;
  for (const Copy copy : scene.each_copy()) {
    double& angle = configuration.poses[copy].angle;
    if (scene.part(copy).angles.is_any()) angle -= 360 * std::floor(angle / 360 + 1e-9);
    angle = rounded(angle, degrees(error / scene.part_size()));
  }
  Size& size = configuration.size;
  if (scene.container().has_far_corner()) {
    size = scene.container().size({rounded(size.length, error), rounded(size.width, error)});
  } else if (scene.container().shrinks()) {
    size.value = rounded(size.value, scene.container().size({error, 0}).value);
  }
  Layout layout = scene.layout(configuration);
  for (Placement& placement : layout.placements) {
    if (!placement.pinned) placement.move = {rounded(placement.move.x, error), rounded(placement.move.y, error)};
  }
  return layout;
}

}  // namespace

std::optional<Layout> checked_layout(const Scene& scene, const Configuration& configuration) {
  Layout layout = with_round_numbers(scene, configuration);
  if (!check_layout(scene.problem(), layout)) return layout;
  layout = scene.layout(configuration);
  if (!check_layout(scene.problem(), layout)) return layout;
  return std::nullopt;
}

Incumbent::Incumbent(const Scene& scene, std::function<bool()> stop, std::function<void(const Layout&)> improved)
    : scene_(scene), stop_(std::move(stop)), improved_(std::move(improved)) {}

Layout Incumbent::layout() const {
  const std::scoped_lock lock(mutex_);
  return layout_;
}

Configuration Incumbent::configuration() const { return scene_.configuration(layout()); }

bool Incumbent::keep(const Layout& checked) {
  const std::scoped_lock lock(mutex_);
  if (checked.size.value >= value_) return false;
  layout_ = checked;
  value_ = checked.size.value;
  if (improved_) improved_(layout_);
  return true;
}

bool Incumbent::take(const Layout& layout) { return !check_layout(scene_.problem(), layout) && keep(layout); }

bool Incumbent::take(const Configuration& configuration) {
  if (configuration.size.value >= value_ * (1 - kLeastGain)) return false;
  const std::optional<Layout> layout = checked_layout(scene_, configuration);
  return layout && keep(*layout);
}

Incumbent::Offer Incumbent::offer(const Configuration& configuration, DescentOptions options) {
  if (!options.stop) options.stop = stop_;
  options.gives_up = exists();
  Descent descent = compact(scene_, configuration, options);
  Offer offer{.effort = descent.effort};
  if (!descent.is_layout(scene_)) return offer;
  offer.is_best = take(descent.configuration);
  offer.compacted = std::move(descent.configuration);
  return offer;
}

}  // namespace snug
