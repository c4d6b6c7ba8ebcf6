// Four floats at once, which every processor can do. Most convex tiles have three to six corners, and few edges are
// near any one point, so wider vectors would gain the layout search nothing.
#pragma once

namespace snug {

using Four = float __attribute__((vector_size(16)));

inline Four least(Four a, Four b) { return a < b ? a : b; }
inline Four most(Four a, Four b) { return a > b ? a : b; }

// The greatest of the four, in each place.
inline Four all_greatest(Four v) {
  v = most(v, __builtin_shufflevector(v, v, 2, 3, 0, 1));
  return most(v, __builtin_shufflevector(v, v, 1, 0, 3, 2));
}
inline float greatest(Four v) { return all_greatest(v)[0]; }

}  // namespace snug
