// Shapes dealt from a grid, in which outlines touch themselves and each other at points all the time.
#pragma once

#include <cstddef>
#include <string>

#include "geometry/region.h"
#include "model/random.h"

namespace snug {

// Each cell is four triangles, and each triangle has an owner.
class Grid {
 public:
  // With `warp`, the lines are shifted by about that share of a cell, so that symmetries hold only nearly.
  Grid(size_t columns, size_t rows, double warp, Random& random);

  Point corner() const { return {xs_.back(), ys_.back()}; }
  // Gives the owner some cells, half cells or a diamond.
  void paint(int owner, Random& random);
  // Where the boundary touches itself, chance decides how the rings run, and whether a vertex lies on an edge there.
  Region trace(int least_owner, int most_owner, Random& random) const;

 private:
  int owner(ptrdiff_t column, ptrdiff_t row, size_t side) const;

  size_t columns_;
  size_t rows_;
  std::vector<double> xs_;  // Of the lines and the cells' middles.
  std::vector<double> ys_;
  std::vector<int> owners_;
};

// As people and programs write it: any winding and first point, closed or not, and with points repeated.
std::string sloppy_wkt(const Region& region, Random& random);

}  // namespace snug
