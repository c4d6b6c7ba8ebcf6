// Rows about where the points of bodies lie, and the decisions that each row rests on.
//
// A copy has the variables (x, y, c, s), where c + is is its rotation, so each of its points is linear in them.
#pragma once

#include <array>

#include "geometry/point.h"
#include "lp/dense_simplex.h"
#include "model/numbering.h"
#include "prove/sectors/nogoods.h"

namespace snug {

// Tried in turn, each from a fresh inverse, while the simplex gives verdicts that cannot be proved.
inline constexpr Tolerances kSimplexAttempts[] = {{},           {1e-7, 1e-10}, {1e-6, 1e-9}, {1e-10, 1e-8},
                                                  {1e-5, 1e-7}, {1e-8, 1e-6},  {1e-4, 1e-5}};

// The depths of the decisions without which a row need not hold. -1 is none.
struct Premises {
  int own = -1;
  std::array<int, 2> turns{-1, -1};
  std::array<int, 2> flips{-1, -1};
};

class LinearProgram {
 public:
  // dot(of_position, (x, y)) + dot(of_rotation, (c, s)).
  struct Term {
    Body body = {};
    Point of_position;
    Point of_rotation;
  };
  // dot(normal, where the body's point lies).
  static Term term(Body body, Point point, Point normal) { return {body, normal, unrotated(normal, point)}; }

  // A tight row that holds the objective up. One about a single body is about its rotation.
  struct Load {
    Body first = {};  // The lower, or the container.
    Body second = {};
    double force = 0;
    bool has_lever = false;  // It speaks of more than the pivots.
  };

  // The objective comes first, and then a rectangle's length and width if there are any.
  void start(std::span<const Variable> sizes);
  // `rotation` is given if the angle is fixed.
  void add_body(Variable x, Variable y, const Point* rotation);
  // After the last body.
  void finish();

  void add(const Row& row, Premises premises);
  // dot(growth, the container's extent) + the term >= floor.
  void add(Point growth, const Term& term, double floor, Premises premises);
  // The sum of both >= floor.
  void add(const Term& first, const Term& second, double floor, Premises premises);
  // Both terms are about positions alone. This row rests on no decision.
  void add(Point growth, const Term& first, const Term& second, double floor);
  // dot(normal, (c, s)) >= floor, unless the angle is fixed.
  void add_on_rotation(Body body, Point normal, double floor, Premises premises);

  DenseSimplex& simplex() { return simplex_; }
  const DenseSimplex& simplex() const { return simplex_; }
  // The decisions of the simplex's last proof.
  void add_premises(Depths& needed) const;
  void list_loads(std::vector<Load>& loads) const;

  // The simplex's solution, as of the last reading.
  void read_solution();
  Point position(Body body) const { return bodies_[body].position; }
  Point rotation(Body body) const { return bodies_[body].rotation; }
  Point extent() const { return extent_; }

 private:
  struct Unknowns {
    int x = -1;  // Its variable, with y after it.
    int c = -1;  // Likewise, with s. None if the angle is fixed.
    Point position = {};
    Point rotation{1, 0};
  };

  void put(const Term& term, Row& row, int& terms) const;

  DenseSimplex simplex_;
  std::vector<Variable> variables_;
  std::vector<Body> owners_;  // Of each variable.
  PerBody<Unknowns> bodies_;
  int length_ = 0;  // Its variable, with a rectangle's width after it.
  Point extent_;
  std::vector<Premises> premises_;
};

}  // namespace snug
