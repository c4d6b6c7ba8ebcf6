// The paper's search (Milenkovic 1999, section 2.1): restrict, evaluate and subdivide, depth first.
#pragma once

#include <memory>

#include "compact/compact.h"
#include "prove/method.h"
#include "prove/ranges/subdivision.h"
#include "prove/restrict/restrict.h"

namespace snug {

// Sees each step of the search, from the thread that takes it.
class Tracer {
 public:
  using Node = std::uint64_t;
  virtual ~Tracer() = default;

  // Names a new node. A root has the parent 0.
  virtual Node open(Node parent) = 0;
  virtual void restricted(Node node, const Scene& scene, const Hypothesis& before, Rules rules, const Hypothesis& after,
                          bool possible) = 0;
  virtual void evaluated(Node node, const Scene& scene, const Hypothesis& hypothesis, const Descent& found) = 0;
  virtual void subdivided(Node node, const Scene& scene, const Hypothesis& hypothesis, const Layout& at,
                          const Subdivision& subdivision) = 0;
};

// The scene and the tracer must outlive it.
std::unique_ptr<Method> make_range_method(const Scene& scene, Tracer* tracer = nullptr);

}  // namespace snug
