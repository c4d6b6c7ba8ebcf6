// How far apart the pivots of two bodies must be, by the bearing from the first to the second and by their turns.
#pragma once

#include <array>
#include <map>

#include "proof/mould.h"
#include "proof/question.h"
#include "proof/slices.h"

namespace snug::proof {

// A body one way up, or the bearing, with a range of angles and the factors of their cosine and sine.
struct Dial {
  size_t body = 0;
  size_t flip = 0;
  Interval angles;
  Vector factors;
};

class Standoffs {
 public:
  explicit Standoffs(const Question& question) : question_(question) {}

  void take_slices(Line& line);
  // At most the sum of each dial's factors times its vector, in each layout within the ranges. The bearing's vector
  // leads from pivot to pivot.
  double least(size_t level, const Dial& first, const Dial& second, const Dial& bearing);
  // The same from each body's first core, in place of slices.
  double least_of_convex(size_t level, const Dial& first, const Dial& second, const Dial& bearing);

 private:
  // By scanline and then by view.
  using Slices = std::vector<Stretch>;

  // The standoffs in grains, for each view of the first body, at one twist.
  using LineAt = std::function<const int*(size_t twist)>;

  void charge(size_t stretches);
  const Slices& slices_of(const Dial& dial, size_t level) const;
  const Mould& mould_of(const Dial& dial, size_t level);
  const std::vector<int>& line_of(const Slices& first, const Slices& second, size_t steps, size_t twist);
  double least_on_grid(size_t steps, double grain, const LineAt& line_at, const Dial& first, const Dial& second,
                       const Dial& bearing);

  const Question& question_;
  double grain_ = 0;
  std::map<std::array<size_t, 3>, Slices> slices_;  // By first twin, flip and level.
  std::map<std::array<size_t, 3>, Mould> moulds_;
  size_t stretches_ = 0;
  // By the slices or moulds of both, and the twist.
  std::map<std::tuple<const void*, const void*, size_t>, std::vector<int>> lines_;
};

}  // namespace snug::proof
