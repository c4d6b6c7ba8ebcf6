// The steps of polymap, in the order of its command line.
#pragma once

#include <functional>
#include <optional>

#include "formats/document/document.h"
#include "geometry/rounding.h"

namespace snug {

class ShapeMap {
 public:
  // These hold for all steps, wherever they are given.
  Approximation side = Approximation::outer;
  std::optional<double> arc_error;

  void rotate(double degrees);
  void scale(double factor);
  void move(Point by);
  void mirror();
  void hull();
  void offset(double distance);
  void simplify(double error);

  // Shapes and parts take every step, and marks and entities only the motions. False if the record is left as it is.
  bool apply(Record& record) const;
  // Whether a part's polygon may no longer hold the lines that were drawn.
  bool may_shrink() const { return has_inward_offset_ || (side == Approximation::inner && simplifies_); }
  bool offsets() const { return offsets_; }

 private:
  void add_motion(const std::function<Point(Point)>& motion, bool mirrors = false);
  void add_reshaping(const std::function<void(Record&)>& step);

  std::vector<std::function<void(Record&)>> steps_;
  bool offsets_ = false;
  bool has_inward_offset_ = false;
  bool simplifies_ = false;
};

}  // namespace snug
