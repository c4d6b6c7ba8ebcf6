#include "prove/cores/convex.h"

#include <gtest/gtest.h>

namespace snug::cores {
namespace {

TEST(Convex, SeesTheGapBetweenParallelEdgesThatFaceInPart) {
  const Convex square({{0, 0}, {1, 0}, {1, 1}, {0, 1}}, {}, 1, false);
  for (const double slide : {-0.7, -0.2, 0.0, 0.2, 0.7}) {
    for (const double apart : {1e-12, 0.04}) {
      for (const Point at : {Point{slide, 1 + apart}, Point{1 + apart, slide}, Point{slide, -1 - apart}})
        EXPECT_NEAR(overlap(square, {}, square, {at}, 0.1, 0), 0.1 - apart, 1e-9) << at.x << " " << at.y;
    }
  }
}

}  // namespace
}  // namespace snug::cores
