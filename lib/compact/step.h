// One step of a descent: the linear program over small moves and turns, with rotation linearised at each contact.
#pragma once

#include <optional>

#include "compact/compact.h"
#include "compact/contacts.h"
#include "compact/warm_start.h"
#include "lp/dense_simplex.h"

namespace snug {

// What a descent may change, and what it wants.
struct Freedom {
  std::vector<AngleRange> angles;  // For each copy, as numbers around its present angle.
  std::vector<bool> moves;         // For each copy.
  std::vector<Side> sides = {};
  bool shrinks = false;   // Minimise the container; otherwise only overlap.
  bool reshapes = false;  // A rectangle's sides are free, but for `sides`.
  double gravity = 0;     // What it is worth to move a copy towards the origin, against the extent.
};

class Stepper {
 public:
  struct Step {
    Configuration configuration;
    double promise = 0;  // The merit that the linear program expects, as a length.
    double moved = 0;    // The longest move, as a share of the reach.
  };

  Stepper(const Scene& scene, const Freedom& freedom, const DescentOptions& options);

  // Finds the contacts of a configuration that a step of at most `reach` can meet.
  const ContactFinder& look(const Configuration& configuration, double reach);
  // From the configuration last looked at. Nothing if the solver failed or was stopped.
  std::optional<Step> step(const Configuration& from, double reach);

  // How far the configuration is from meeting Freedom::sides.
  double stray(const Configuration& configuration) const;
  double effort() const { return effort_ + finder_.effort(); }

 private:
  struct Columns {
    int x = -1;  // And y after it.
    int turn = -1;
    int slack = -1;
  };

  void lay_out_variables(const Configuration& from, double reach);
  void add_contact(const Contact& contact, const Configuration& from, double reach);
  void add_side(const Side& side, const Configuration& from, double reach);
  double side_room(const Side& side, const Configuration& configuration) const;
  bool solve();
  Step read_step(const Configuration& from, double reach) const;

  const Scene& scene_;
  const Freedom& freedom_;
  const DescentOptions& options_;
  ContactFinder finder_;
  DenseSimplex simplex_;
  WarmStart warm_start_;
  std::vector<double> drift_;
  std::vector<double> reaches_;
  std::vector<Variable> variables_;
  std::vector<Columns> columns_;
  int extent_ = -1;  // And a rectangle's width after it.
  int side_slack_ = -1;
  std::vector<int> slacks_;
  double effort_ = 0;
};

}  // namespace snug
