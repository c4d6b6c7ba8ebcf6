// Subdivision (Milenkovic 1999, section 2.5): hypotheses that together hold all the solutions of one.
#pragma once

#include "prove/restrict/precision.h"

namespace snug {

enum class Cut {
  angles,      // One copy's flips, list of angles or range is halved.
  components,  // The nearest component of one region, and the rest.
  tangent,     // One region is cut along a line. The halves overlap by the slack.
  detail,      // No split: the one child has finer polygons.
  none,        // All is as fine as the tolerance, and there is no child.
};

struct Subdivision {
  Cut cut = Cut::none;
  std::vector<Hypothesis> children = {};  // The one nearer to the configuration comes first.
};

// `at` is what evaluation found. If it lies clearly outside a region, the farthest such region is split. Otherwise the
// copy whose angles most likely cause the overlap is.
Subdivision subdivide(const Scene& scene, const Precision& precision, const Hypothesis& hypothesis,
                      const Configuration& at);

}  // namespace snug
