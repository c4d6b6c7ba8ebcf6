#include "prove/sectors/ranking/network.h"

#include "lp/lanes.h"

namespace snug {

using namespace lanes;

template <>
float score_of<kThisSet>(const Network& network, const Traits& traits) {
  constexpr long kVectors = Network::kUnits / kFloats;
  Floats units[kVectors];
#pragma GCC unroll 8
  for (long k = 0; k < kVectors; ++k) units[k] = load(network.biases + k * kFloats);
  for (int trait = 0; trait < kTraits; ++trait) {
#pragma GCC unroll 8
    for (long k = 0; k < kVectors; ++k) units[k] += traits[trait] * load(network.inputs[trait] + k * kFloats);
  }
#pragma GCC unroll 8
  for (long k = 0; k < kVectors; ++k) units[k] = most(units[k], Floats{}) * load(network.outputs + k * kFloats);
  // Summing by halves adds in the same order at any width.
  for (long half = kVectors / 2; half > 0; half /= 2) {
    for (long k = 0; k < half; ++k) units[k] += units[k + half];
  }
  return network.base + fold(units[0], [](auto a, auto b) { return a + b; });
}

}  // namespace snug
