#include "prove/sectors/disc_model.h"

#include "model/audit.h"
#include "model/threads.h"

namespace snug {
namespace {

constexpr size_t kDiscs = 48;

void fill_array(DiscCover& cover) {
  cover.count = static_cast<int>(cover.discs.size());
  std::ranges::fill(cover.array.radius, DiscArray::kUnused);
  for (size_t i = 0; i < cover.discs.size(); ++i) {
    cover.array.x[i] = static_cast<float>(cover.discs[i].centre.x);
    cover.array.y[i] = static_cast<float>(cover.discs[i].centre.y);
    cover.array.radius[i] = static_cast<float>(cover.discs[i].radius);
  }
}

DiscCover cover_of(const Form& form, double unit) {
  DiscCover cover;
  cover.radius = form.radius / unit;
  const Region outline = scaled(form.outline, 1 / unit);
  const Disc on_pivot{{}, std::max(0.0, cover.outlines.emplace_back(outline).depth({}))};
  cover.discs = covering_discs(outline, kDiscs, cover.radius, false, &on_pivot);
  fill_array(cover);

  cover.hull = scaled({{form.hull}}, 1 / unit).rings[0];
  cover.rim = whole_rim(cover.hull, cover.radius);
  return cover;
}

}  // namespace

DiscModel::DiscModel(const Scene& scene, size_t threads)
    : scene_(scene),
      unit_(std::exp2(std::round(std::log2(scene.part_size())))),
      covers_(2 * scene.problem().parts.size()) {
  double farthest = scene.part_size() * static_cast<double>(scene.copies());
  for (const Wall& wall : scene.container().walls()) farthest = std::max(farthest, std::abs(wall.offset));
  margin_ = (scene.tolerance() / 200 + 0x1p-47 * farthest) / unit_;

  for_each_index(scene.first_copies().size(), threads, [&](size_t index) {
    const Copy copy = scene.first_copies()[index];
    const size_t part = scene.part_of(copy);
    covers_[2 * part] = cover_of(scene.form(copy), unit_);
    audit("each disc lies within its part", [&] {
      return std::ranges::all_of(covers_[2 * part].discs, [&](const Disc& disc) {
        return depth(scene.form(copy).outline, unit_ * disc.centre) >= unit_ * (disc.radius - margin_ / 2);
      });
    });
    if (scene.part(copy).may_flip) covers_[2 * part + 1] = cover_of(scene.form(copy, true), unit_);
  });
  cover_obstacles();
}

// They take turns, since the first few discs must stand for all.
void DiscModel::cover_obstacles() {
  std::vector<std::pair<size_t, Disc>> ranked;
  for (const Obstacle& obstacle : scene_.obstacles()) {
    const Region outline = scaled(obstacle.form.outline, 1 / unit_);
    obstacle_.outlines.emplace_back(outline);
    size_t rank = 0;
    for (const Disc& disc :
         covering_discs(outline, DiscArray::kMost / scene_.obstacles().size(), 2, obstacle.is_outside))
      ranked.emplace_back(rank++, as_containers(disc, obstacle));
  }
  if (scene_.obstacles().empty()) return;
  std::ranges::stable_sort(ranked, {}, &std::pair<size_t, Disc>::first);
  for (const auto& [rank, disc] : ranked) obstacle_.discs.push_back(disc);
  obstacle_.radius = kInfinity;
  fill_array(obstacle_);
}

}  // namespace snug
