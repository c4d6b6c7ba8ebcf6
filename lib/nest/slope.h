#pragma once

namespace snug {

// A depth, which is negative outside, and the unit vector along which it grows.
struct Slope {
  float depth = 0;
  float x = 0;
  float y = 0;
};

// Any depth costs the toll, and each unit of it the rate.
struct PricedSlope {
  Slope slope;
  float rate = 0;
  float toll = 0;
};

}  // namespace snug
