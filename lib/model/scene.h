// A problem as the search sees it: one body for each copy, each turning about its own pivot.
//
// Real parts do not contain the origin, so each is moved until the centre of its largest inscribed disc lies there.
// Holes that are too small to hold anything are filled first.
// The container is moved too, but only if it is scaled and misses the origin, or is fixed and lies far from it.
// Saved hypotheses are in these terms, so a change to either choice is a change to the file format.
// Copies are numbered from 0, in the order of the parts. Lengths keep the user's unit.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "model/hypothesis.h"
#include "model/layout.h"

namespace snug {

// Flip, turn about the pivot by `angle` degrees, then bring the pivot to `at`.
struct Pose {
  Point at = {};
  double angle = 0;
  bool flip = false;
};

// The paper's configuration: a pose for each copy, in a container of some size. Parts may overlap.
struct Configuration {
  std::vector<Pose> poses;
  Size size = {};
};

// A convex piece of a form. `on_boundary[i]` is false where the edge from vertex i is a cut through the form.
struct Piece {
  Ring ring;
  std::vector<Point> normals;  // Outward, of unit length.
  std::vector<bool> on_boundary;
};

// A rigid shape with its pivot at the origin.
struct Form {
  Region outline;
  Ring hull;
  std::vector<Piece> pieces;
  double radius = 0;  // Of the farthest point.
  double area = 0;
};

Form make_form(const Region& outline);

// dot(normal, p) <= offset + dot(growth, extent) for each point p of the container. See Scene::extent.
struct Wall {
  Point normal;  // Of unit length.
  double offset = 0;
  Point growth = {};

  double at(Point extent) const { return offset + dot(growth, extent); }
};

class Scene {
 public:
  explicit Scene(Problem problem);

  const Problem& problem() const { return problem_; }
  // The problem's container, in the frame of the poses.
  const Container& container() const { return container_; }
  ContainerKind kind() const { return container_.kind; }
  const Gap& gap() const { return problem_.gap; }
  double part_size() const { return part_size_; }
  double tolerance() const { return problem_.tolerance_factor * part_size_; }

  size_t copies() const { return part_of_.size(); }
  size_t part_of(size_t copy) const { return part_of_[copy]; }
  const Part& part(size_t copy) const { return problem_.parts[part_of_[copy]]; }
  // `flip` is only for parts that may flip.
  const Form& form(size_t copy, bool flip = false) const { return forms_[part_of_[copy]][flip ? 1 : 0]; }
  Region placed(size_t copy, const Pose& pose) const;
  // The copies, by area.
  std::vector<size_t> largest_first() const;

  // The walls of the container's convex hull, with no border taken off.
  const std::vector<Wall>& walls() const { return walls_; }
  // For a fixed container that is not convex: a box around it, less the container. Its pieces are only those that
  // reach inside the walls.
  const std::optional<Form>& obstacle() const { return obstacle_; }

  // If some outline has very many vertices: this scene with fewer, whose forms lie within these. Poses mean the same in
  // both. Otherwise null.
  const Scene* coarser() const { return coarser_.get(); }
  // Of such a scene: how far its forms fall short of the finer ones.
  double coarseness() const { return coarseness_; }

  // The one or two lengths on which the walls depend linearly: a strip's length, a rectangle's sides, the radius of
  // a scaled shape, or how far the walls of a fixed container have moved outward, which is zero in a layout.
  Point extent(const Size& size) const;
  Size size(Point extent) const;
  // How Size::value enters the container's area: 2 for a scaled shape, otherwise 1.
  double area_exponent() const { return kind() == ContainerKind::scaled ? 2 : 1; }

  // Every allowed angle and flip, and nothing else.
  Turn allowed_turn(size_t copy) const;
  Hypothesis root() const;

  // Each angle is brought to the nearest allowed one.
  Layout layout(const Configuration& configuration) const;
  // The layout must place each copy once.
  Configuration configuration(const Layout& layout) const;

 private:
  void centre_container();
  void build_walls();
  void build_obstacle();
  void drop_pieces_beyond_walls();
  size_t most_vertices() const;
  void build_coarser();
  Point pivot_offset(size_t part, double angle, bool flip) const;
  Point container_offset(const Size& size) const;

  Problem problem_;
  Container container_;
  Point container_centre_;
  double container_radius_ = 1;
  double part_size_;
  std::vector<size_t> part_of_;
  std::vector<Point> pivots_;
  std::vector<std::array<Form, 2>> forms_;
  std::vector<Wall> walls_;
  std::optional<Form> obstacle_;
  std::shared_ptr<const Scene> coarser_;
  double coarseness_ = 0;
};

}  // namespace snug
