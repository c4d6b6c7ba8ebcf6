#include "nest/ways/way.h"

#include "nest/ways/blocks.h"
#include "nest/ways/lattices.h"
#include "nest/ways/mix.h"
#include "nest/ways/stand_in.h"
#include "nest/ways/walks.h"

namespace snug {
namespace {

// With fewer copies, the walk alone finds the best layout.
constexpr size_t kFewestCopiesForWays = 13;
// Efforts, as multiples of the other way's.
constexpr double kWholeBesideBlocks = 0.03;
constexpr double kSquareBesideFree = 2;
constexpr double kTrueBesideCoarse = 0.3;
// Compaction with turning is slow, and would take all of a short time limit to mend a poor first layout.
constexpr double kDelayOfFreePerPair = 20;
constexpr double kLongestDelayOfFree = 1e5;

std::unique_ptr<Way> walking(Incumbent& incumbent, const Terms& terms) {
  const bool shrinks = incumbent.scene().container().shrinks();
  auto walks = std::make_unique<Walks>(incumbent, terms);
  auto mix = std::make_unique<Mix>(incumbent, terms);
  if (std::unique_ptr<Way> blocks = in_blocks(incumbent, terms)) {
    mix->add(std::move(blocks), 1);
    mix->add(std::move(walks), kWholeBesideBlocks);
  } else if (std::unique_ptr<Way> coarse = on_coarse_outlines(incumbent, terms)) {
    if (shrinks) return coarse;
    // Only the true outlines find an exact fit.
    mix->add(std::move(coarse), 1);
    mix->add(std::move(walks), kTrueBesideCoarse);
  } else if (std::unique_ptr<Way> square = at_square_angles(incumbent, terms)) {
    mix->add(std::move(square), kSquareBesideFree);
    const auto copies = static_cast<double>(incumbent.scene().copies());
    mix->add(std::move(walks), 1, std::min(kLongestDelayOfFree, kDelayOfFreePerPair * copies * copies));
  } else {
    return walks;
  }
  return mix;
}

}  // namespace

std::unique_ptr<Way> make_way(Incumbent& incumbent, const Terms& terms) {
  if (incumbent.scene().copies() < kFewestCopiesForWays) return std::make_unique<Walks>(incumbent, terms);
  return lattices_beside(walking(incumbent, terms), incumbent, terms);
}

}  // namespace snug
