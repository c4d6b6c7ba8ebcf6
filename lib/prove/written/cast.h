// The bodies of one question, its container and its symmetry: all that the head of its proof states.
//
// Lengths are in a unit of about one part's size, and places are seen from the container's centre. What goes into the
// file as it is stays in the user's coordinates, and says so.
#pragma once

#include <array>
#include <memory>
#include <optional>

#include "model/layout.h"
#include "prove/cores/convex.h"
#include "prove/sectors/rim.h"
#include "prove/written/text.h"

namespace snug::written {

using cores::Cone;
using cores::Convex;
using cores::Seat;

// A figure one way up.
struct Side {
  Ring hull;
  Rim rim;
  std::vector<Convex> cores;
  Region outline;  // Only if it is to be sliced.
};

struct Figure {
  Ring hull;                // The user's.
  std::vector<Ring> cores;  // The user's.
  size_t chips = 0;         // So many of the last cores are small triangles along the first one's edges.
  std::array<Side, 2> sides;
  double radius = 0;
  double area = 0;
};

struct Actor {
  enum class Role { free, twin, pinned, outside };

  Role role = Role::free;
  size_t index = 0;  // Of its part, or its pin.
  Point pivot = {};  // The user's.
  std::shared_ptr<const Figure> figure = {};
  AngleSet turns = {{{0, 0}}};
  AngleRange flips = {0, 0};
  int order = 1;                      // Of its own symmetry.
  std::optional<double> mirror = {};  // The turn that takes its mirror image onto it.
  Point place = {};                   // If it stands still.
  double noise = 0;                   // What rounding can do to a row about it.

  bool moves() const { return role == Role::free || role == Role::twin; }
};

struct Symmetry {
  int order = 1;
  double axis = 0;
  bool mirror = false;
  bool by_turn = false;
};

// dot(normal, p) <= offset + growth * excess for each point of a part. A rectangle adds its half sides.
struct Fence {
  double angle = 0;
  Point normal;
  double offset = 0;
  double growth = 1;
};

class Cast {
 public:
  // With so many free copies of each part, and all pins. `size` is the container's Size::value.
  Cast(const Problem& problem, const std::vector<size_t>& counts, double size);

  // Those that move come first, and the largest of them mostly before the others.
  const std::vector<Actor>& actors() const { return actors_; }
  size_t movers() const { return movers_; }
  size_t first_twin(size_t actor) const {
    while (actors_[actor].role == Actor::Role::twin) --actor;
    return actor;
  }
  // Whether the search may branch on the direction from pivot to pivot.
  bool has_bearing(size_t first, size_t second) const;
  const Symmetry& symmetry() const { return symmetry_; }
  const std::vector<Fence>& fences() const { return fences_; }
  double unit() const { return unit_; }
  double margin() const { return margin_ / unit_; }
  // No pivot lies farther out.
  double far() const { return far_; }
  double gap(size_t second) const;
  // How far it may reach past a fence.
  double leave(size_t actor) const;

  bool is_rectangle() const { return problem_.container.kind == ContainerKind::rectangle; }
  AngleRange aspects() const { return aspects_; }
  Point half_sides(double aspect) const { return std::sqrt(size_) / (2 * unit_) * Point{aspect, 1 / aspect}; }

  void write_head(Text& text) const;
  // From the movers. They may overlap.
  Layout layout(const std::vector<Seat>& poses, const std::vector<bool>& flips, Point half_sides) const;

 private:
  void build_container();
  void add_movers(const std::vector<size_t>& counts);
  void choose_symmetry();
  void add_pins();
  void add_outside();
  std::shared_ptr<const Figure> figure_of(const Region& region, Point pivot, bool sliced = false) const;
  std::vector<Ring> cores_of(const Region& region, const std::function<bool(Point)>& matters) const;

  const Problem& problem_;
  double size_;
  double unit_;
  double margin_;  // The checker's, in the user's unit.
  Point centre_;   // The user's, at a scale of 1.
  double far_ = 0;
  AngleRange aspects_ = {1, 1};
  std::vector<Fence> fences_;
  std::vector<Actor> actors_;
  size_t movers_ = 0;
  Symmetry symmetry_;
};

// A pinned part may reach this many margins past a wall.
inline constexpr double kMarginsOfPins = 1500;

// The line that opens a question.
void write_question(const Problem& problem, double size, Text& text);
// By how much the checker shaves each part.
double checker_margin(const Problem& problem);

}  // namespace snug::written
