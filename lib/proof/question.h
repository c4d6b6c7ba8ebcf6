// One question of a proof: a container of one size, some of the problem's copies as bodies, and the values that their
// quantities can take once symmetry is out. It is built from the proof's lines, and each is held against the problem.
//
// Places are measured from the container's centre, and a body's points from its pivot.
#pragma once

#include "model/problem.h"
#include "proof/box.h"
#include "proof/shapes.h"

namespace snug::proof {

inline constexpr double kMarginsOfPins = 1500;

// A five-hundredth of the tolerance.
double margin_of(const Problem& problem);

// Ranges in rising order.
using Domain = std::vector<Interval>;

// A convex polygon.
using Corners = std::vector<Corner>;

struct Body {
  enum class Role { free, pinned, outside };

  Role role = Role::free;
  size_t first_twin = 0;  // Itself, unless it is a twin.
  const Part* part = nullptr;
  const Region* region = nullptr;
  Point pivot = {};
  double radius = 0;
  Vector place = {};  // Holds the pivot in every layout.
  Domain turns = {0};
  Domain flips = {0};
  // These two are kept with the first of its twins.
  Corners hull = {};                // Of some of its vertices.
  std::vector<Corners> cores = {};  // Each lies within it, with the margin to spare.
};

struct Symmetry {
  size_t order = 1;
  double axis = 0;
  bool mirror = false;
  bool by_turn = false;  // It settles the first body's turn and flip, and not its place.
};

class Question {
 public:
  // Each of these takes the line of its name, after the first word.
  Question(const Problem& problem, Line& line);
  void take_symmetry(Line& line);
  void take_body(Line& line);
  void take_twin(Line& line);
  void take_pin(Line& line);
  void take_outside();
  void take_hull(Line& line);
  void take_core(Line& line);

  const Problem& problem() const { return problem_; }
  // The container's size. It is infinite if "no" here means that there is no layout at all.
  double bound() const;
  // By how much each part is shaved, and may reach past a wall.
  double margin() const { return margin_; }
  // The same for a pinned part. Pins come from layouts, which may overlap within the tolerance.
  double margin_of_pins() const { return kMarginsOfPins * margin_; }
  const Symmetry& symmetry() const { return symmetry_; }
  const std::vector<Body>& bodies() const { return bodies_; }
  const Body& first_twin(size_t body) const { return bodies_[bodies_[body].first_twin]; }
  bool is_rectangle() const { return problem_.container.kind == ContainerKind::rectangle; }
  // Half of a rectangle's length and width.
  Vector half_sides(Interval aspect) const;
  // At least how far the container reaches along a unit vector. For a rectangle, that is left to half_sides.
  double wall(const Vector& direction) const;
  bool is_overfilled() const;

  Variable read_variable(Line& line) const;
  // Null for a normal or a bearing, which has every direction.
  const Domain* domain(Variable variable) const;
  // Whether the range leaves out nothing that the variable can be.
  bool is_free(const Premise& premise) const;
  // From the lowest to the highest of these, if they leave out no value of the variable in between.
  std::optional<Interval> unite(Variable variable, std::vector<Interval>& ranges) const;

 private:
  void shape_rectangle();
  Body& add_body();
  Body& last_body();
  const Part& draw_copy(Line& line);
  void require_all_angles(const Body& body, size_t order, bool is_own_image) const;
  std::vector<Point> read_points(Line& line);

  const Problem& problem_;
  double size_ = 0;
  double margin_ = 0;
  double slack_ = 0;  // By how much a symmetry may be off.
  Point centre_ = {};
  Outline container_;
  double container_radius_ = 0;
  Domain aspects_ = {1};
  Symmetry symmetry_;
  std::vector<size_t> copies_left_;
  std::vector<Body> bodies_;
  size_t point_count_ = 0;
};

}  // namespace snug::proof
