// A problem as the search sees it: each copy turns about its own pivot.
//
// Real parts do not contain the origin, so each is moved until the centre of its largest inscribed disc lies there.
// Holes that can hold nothing are filled first. The container may be moved too: see container_model.h.
// Saved hypotheses are in these terms, so a change to either choice is a change to the file format.
// Lengths keep the user's unit.
#pragma once

#include <array>
#include <memory>
#include <span>
#include <vector>

#include "model/container_model.h"
#include "model/form.h"
#include "model/hypothesis.h"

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

// What stands still within the container's walls. Its tiles are only those that reach inside them.
struct Obstacle {
  Form form;
  double gap = 0;           // That parts must keep from it.
  bool is_outside = false;  // It stands for all that is not the container, and ends at a frame.
};

class Scene {
 public:
  // Each region of the problem must be valid, and each part must have some area and some angle.
  explicit Scene(Problem problem);
  // The problem's parts are these parts of `catalogue`, whose forms are then not made again. For the layout search
  // alone: a hole may be filled that the problem would keep.
  Scene(Problem problem, const Scene& catalogue, std::span<const size_t> parts);

  const Problem& problem() const { return problem_; }
  const ContainerModel& container() const { return *container_; }
  const std::vector<Obstacle>& obstacles() const { return obstacles_; }
  const Gap& gap() const { return problem_.gap; }
  double part_size() const { return part_size_; }
  double tolerance() const { return problem_.tolerance_factor * part_size_; }

  // Those that are not pinned. The pins are an obstacle.
  size_t copies() const { return part_of_.size(); }
  Numbered<Copy> each_copy() const { return {0, copies()}; }
  // The same, as bodies.
  Numbered<Body> each_body() const { return {1, copies() + 1}; }
  // The body after the last copy, if the container has one.
  Body far_corner() const { return Body(copies() + 1); }
  // The first copy of each part that has one.
  const std::vector<Copy>& first_copies() const { return first_copies_; }
  size_t copies_of(size_t part) const { return free_counts_[part]; }
  // The copies, by area.
  std::vector<Copy> largest_first() const;

  size_t part_of(Copy copy) const { return part_of_[copy]; }
  const Part& part(Copy copy) const { return problem_.parts[part_of_[copy]]; }
  // `flip` is only for parts that may flip.
  const Form& form(Copy copy, bool flip = false) const { return forms_[part_of_[copy]][flip ? 1 : 0]; }
  const Form& part_form(size_t part, bool flip = false) const { return forms_[part][flip ? 1 : 0]; }
  // From a part's own origin to its pivot.
  Point pivot_offset(size_t part, double angle, bool flip) const;
  Region placed(Copy copy, const Pose& pose) const;

  // If some outline has very many vertices: this scene with fewer, whose forms lie within these. Poses mean the same in
  // both. Otherwise null.
  const Scene* coarser() const { return coarser_.get(); }
  // Of such a scene: how far its forms fall short of the finer ones.
  double coarseness() const { return coarseness_; }

  // Every allowed angle and flip, and nothing else.
  Turn allowed_turn(Copy copy) const;
  Hypothesis root() const;

  // The least Size::value that holds the pins.
  double pinned_value() const { return pinned_value_; }

  // Each angle is brought to the nearest allowed one. The pins come first, and the container grows to hold them.
  Layout layout(const Configuration& configuration) const;
  // The layout must place each copy once, and say which are pinned.
  Configuration configuration(const Layout& layout) const;

 private:
  struct Formless {};

  Scene(Problem problem, Formless);
  void add_outside(const Region& room);
  void add_pins();
  void drop_tiles_beyond_walls();
  size_t most_vertices() const;
  void build_coarser();
  void borrow_forms(const Scene& catalogue, std::span<const size_t> parts);

  Problem problem_;
  std::shared_ptr<const ContainerModel> container_;
  double part_size_;
  double pinned_value_ = 0;
  std::vector<size_t> free_counts_;
  std::vector<size_t> part_of_;
  std::vector<Copy> first_copies_;
  std::vector<Point> pivots_;
  std::vector<std::array<Form, 2>> forms_;
  std::vector<Obstacle> obstacles_;
  std::shared_ptr<const Scene> coarser_;
  double coarseness_ = 0;
};

}  // namespace snug
