// Overlap minimisation and compaction with rotation, by sequential linear programming.
//
// Both keep each part's flip, and keep its angle within the allowed range that is nearest at the start. Both are
// local: they find a nearby optimum and prove nothing. Both are deterministic, and safe to call from several threads.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "model/scene.h"

namespace snug {

struct DescentOptions {
  int most_steps = 60;
  // The first step's reach, as a share of the largest part.
  double first_reach = 0.03;
  double longest_reach = 0.2;
  // Steps that gain less than this share of the largest part count as no gain.
  double least_gain = 1e-9;
  // A step that gains less than this share of its reach has stalled, and the reach shrinks.
  double least_slope = 0.004;
  std::uint64_t seed = 1;
  std::function<bool()> stop = {};  // Asked often. Empty means never.
  // Once stopped, it does not even measure. The result is then no layout, unless it has seen one.
  bool gives_up = false;

  bool is_stopped() const { return stop && stop(); }
};

struct Descent {
  Configuration configuration;
  // The deepest overlap, or shortfall of a gap. Up to a quarter of the tolerance, the configuration is a layout.
  double overlap = 0;
  // For each copy, the sum of its deepest overlaps with each other copy and with the container.
  std::vector<double> overlaps = {};
  double effort = 0;  // Roughly microseconds, computed and not measured.

  bool is_layout(const Scene& scene) const { return overlap <= scene.tolerance() / 4; }
};

// Measures a configuration as it stands.
Descent measure_overlap(const Scene& scene, Configuration configuration);

// Minimises overlap in the container of `start.size`. With a hypothesis, it keeps to its turns, to its sides and to
// the convex hull of each of its bounded regions, as far as they allow each other. If the hypothesis has regions for
// the far corner of a rectangle, then length and width vary too.
Descent separate(const Scene& scene, Configuration start, const Hypothesis* within = nullptr,
                 const DescentOptions& options = {});

// Minimises the container's size. The start may overlap, and the container then grows as needed. If the start is a
// layout, so is the result, and it is no larger. For a fixed container this is `separate`.
Descent compact(const Scene& scene, Configuration start, const DescentOptions& options = {});

}  // namespace snug
