#include "prove/sectors/moved_discs.h"

namespace snug {
namespace {

// The container's discs stand for all obstacles.
constexpr int kContainersShare = 4;

}  // namespace

MovedDiscs::MovedDiscs(const DiscModel& model) : model_(model), moved_(model.bodies()), counts_(model.bodies()) {
  using enum InstructionSet;
  move_discs_ = pick_kernel(move_discs<portable>, move_discs<avx2>, move_discs<avx512>);
  deepest_pair_ = pick_kernel(deepest_pair<portable>, deepest_pair<avx2>, deepest_pair<avx512>);
  moved_[kContainer] = model.cover(kContainer, false).array;
}

void MovedDiscs::move(const Conditions& conditions, const Relaxation& relaxation, int most_discs) {
  counts_[kContainer] = std::min(model_.cover(kContainer, false).count, kContainersShare * most_discs);
  for (const Body body : model_.scene().each_body()) {
    const DiscCover& cover = model_.cover(body, conditions.flip(body).flipped);
    const Point at = relaxation.position(body);
    const Point turn = relaxation.rotation(body);
    const float pose[4] = {static_cast<float>(at.x), static_cast<float>(at.y), static_cast<float>(turn.x),
                           static_cast<float>(turn.y)};
    counts_[body] = std::min(cover.count, most_discs);
    move_discs_(cover.array, counts_[body], pose, moved_[body]);
  }
}

}  // namespace snug
