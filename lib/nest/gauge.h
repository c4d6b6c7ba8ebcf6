// Quick measures of how deep two rough shapes overlap, for the layout search. Whatever that search finds is compacted
// and checked on the true outlines, so nothing here has to be exact.
#pragma once

#include <functional>
#include <memory>
#include <span>

#include "nest/rough_shapes.h"

namespace snug {

// One copy is aimed, and tried at many places among the others, which stand still.
class Gauge {
 public:
  virtual ~Gauge() = default;

  // Returns the copy's box when its pivot is at the origin.
  virtual Box aim(Copy copy, double angle, bool flip) = 0;
  // The aimed copy now stands with its pivot there.
  virtual void put(Point at) = 0;
  // Of the aimed copy, were its pivot there, in parts' sizes. Each other is a copy, or the number of copies for the
  // obstacle. Measures the first few, at least one, and says how many: the caller may not need the rest.
  virtual size_t depths(std::span<const std::uint32_t> others, Point at, float* found) = 0;

  double effort() const { return effort_; }

 protected:
  void spend(double microseconds) { effort_ += microseconds; }

 private:
  double effort_ = 0;
};

// Makes a gauge for each thread. They may share what the maker holds, so it must outlive them.
using GaugeMaker = std::function<std::unique_ptr<Gauge>()>;

// For any angles: the overlaps of convex tiles, by separating edges.
GaugeMaker tile_gauges(const RoughShapes& shapes);
// Several times as fast: the depth within a no-fit polygon. Empty unless the parts have few enough listed angles.
GaugeMaker no_fit_gauges(const RoughShapes& shapes);

}  // namespace snug
