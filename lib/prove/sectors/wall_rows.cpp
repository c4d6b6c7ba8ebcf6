#include "prove/sectors/wall_rows.h"

namespace snug {
namespace {

constexpr unsigned kRimHashBits = 10;
// Otherwise a rim of its own costs a turn more than it gains.
constexpr double kNarrowestSector = 1;  // Degrees.
constexpr size_t kMostSectorVertices = 256;

}  // namespace

WallRows::WallRows(const DiscModel& model)
    : model_(model), walls_(model.scene().container().walls()), rims_(1U << kRimHashBits) {
  using enum InstructionSet;
  farthest_disc_ = pick_kernel(farthest_disc<portable>, farthest_disc<avx2>, farthest_disc<avx512>);
  for (Wall& wall : walls_) wall.offset = wall.offset / model.unit() - model.gap(kContainer) + model.margin();
}

const Rim& WallRows::sector_rim(const DiscCover& cover, size_t wall, const Condition& turn) {
  const std::uint64_t key = ((wall * 256 + turn.second.number()) * 2048 + turn.steps.width) * 2048 + turn.steps.low;
  std::unique_ptr<SectorRim>& slot = rims_[key * 0x9E3779B97F4A7C15U >> (64 - kRimHashBits)];
  if (!slot) slot = std::make_unique<SectorRim>();
  SectorRim& kept = *slot;
  if (kept.cover != &cover || kept.wall != wall || kept.range != turn.range) {
    kept.cover = &cover;
    kept.wall = wall;
    kept.range = turn.range;
    const Point normal = walls_[wall].normal;
    make_sector_rim(cover.hull, cover.radius, unrotated(normal, turn.high), unrotated(normal, turn.low), kept.rim);
  }
  return kept.rim;
}

void WallRows::add_broken(Body body, const Conditions& conditions, double leeway, LinearProgram& program) {
  const Condition& flip = conditions.flip(body);
  const Condition& turn = conditions.turn(body);
  const DiscCover& cover = model_.cover(body, flip.flipped);
  const bool by_sector =
      turn.has_cone && turn.range.width() >= kNarrowestSector && cover.hull.size() <= kMostSectorVertices;
  const double reach = cover.radius * std::max(1.0, length(program.rotation(body)));
  for (size_t index = 0; index < walls_.size(); ++index) {
    const Wall& wall = walls_[index];
    const double room = wall.at(program.extent()) - dot(wall.normal, program.position(body)) + leeway;
    if (room > reach) continue;
    const auto add = [&](const Disc& disc, Premises premises) {
      program.add(wall.growth, LinearProgram::term(body, disc.centre, -wall.normal), disc.radius - wall.offset,
                  premises);
    };
    if (!flip.has_cone) {
      // Only the disc on the pivot is the same either way up.
      if (cover.discs[0].radius > room) add(cover.discs[0], {});
      continue;
    }
    const Point normal = unrotated(wall.normal, program.rotation(body));
    const Rim& rim = by_sector ? sector_rim(cover, index, turn) : cover.rim;
    const int farthest = farthest_disc_(rim.blocks(), rim.count(), normal.x, normal.y, room);
    if (farthest < 0) continue;
    const Disc disc = rim[farthest];
    // A vertex belongs to the part at any angle.
    add(disc, {by_sector && disc.radius > 0 ? turn.depth : -1, {-1, -1}, {flip.depth, -1}});
  }
}

}  // namespace snug
