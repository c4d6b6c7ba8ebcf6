#include "nest/lattice/lattice_search.h"

namespace snug {
namespace {

// Many numbers divide these, so shapes drawn on a grid fit exactly.
constexpr int kCoarseSteps = 60;
constexpr int kFineSteps = 720;
// At the end, the winner's bearing is tried finely, turned by these degrees.
constexpr double kNudges[] = {0, -1, 1, -0.5, 0.5, -0.25, 0.25, -0.1, 0.1};
// Lattices this much looser than the densest are kept as starts for the walk.
constexpr double kLooser = 1.08;
constexpr double kLeastGain = 1e-5;
constexpr int kBisections = 48;
constexpr int kLayingsPerStart = 60;
constexpr int kOriginsPerLaying = 12;
constexpr double kMostOverhang = 0.12;  // As a share of the part's radius.

}  // namespace

LatticeSearch::LatticeSearch(const Scene& scene, size_t part, const Size& to_beat)
    : scene_(scene),
      part_(part),
      copies_(scene.copies_of(part)),
      maker_(scene, part),
      bearings_(maker_.bearings()),
      enclosure_(scene, to_beat) {}

Size LatticeSearch::shrunk(double share) const {
  const ContainerModel& container = scene_.container();
  return container.size(share * container.extent(enclosure_.size));
}

Enclosure LatticeSearch::least_enclosure(Laying& laying, Point origin) const {
  double low = 0.25, high = 1 - kLeastGain;
  for (int i = 0; i < kBisections; ++i) {
    const double middle = (low + high) / 2;
    (laying.count({scene_, shrunk(middle)}, origin) >= copies_ ? high : low) = middle;
  }
  return {scene_, shrunk(high)};
}

void LatticeSearch::try_bearing(Bearing bearing, int steps) {
  // A lattice cut off at the walls may hold a few more than its share of the area.
  const Box room = enclosure_.box.grown(scene_.gap().parts / 2);
  const auto copies = static_cast<double>(copies_);
  const double most_area =
      std::min((1 + 1 / std::sqrt(copies)) * room.width() * room.height() / copies, 2 * least_area_);
  std::vector<Lattice> lattices = maker_.lattices(bearing, steps, most_area);
  std::ranges::stable_sort(lattices, {}, &Lattice::area_per_copy);
  Enclosure smaller(scene_, shrunk(1 - kLeastGain));
  for (const Lattice& lattice : lattices) {
    least_area_ = std::min(least_area_, lattice.area_per_copy());
    if (steps == kCoarseSteps && lattice.area_per_copy() < kLooser * least_area_) dense_.push_back(lattice);
    Laying laying(scene_, part_, lattice);
    for (const Point origin : laying.cornered_origins()) {
      if (laying.count(smaller, origin) < copies_) continue;
      if (scene_.container().shrinks()) enclosure_ = least_enclosure(laying, origin);
      winner_ = {lattice, origin, bearing};
      smaller = {scene_, shrunk(1 - kLeastGain)};
    }
    effort_ += laying.effort();
  }
}

bool LatticeSearch::step() {
  const size_t index = steps_done_++;
  if (index < bearings_.size()) {
    try_bearing(bearings_[index], kCoarseSteps);
    return true;
  }
  std::erase_if(dense_, [&](const Lattice& lattice) { return lattice.area_per_copy() > kLooser * least_area_; });
  if (!winner_ || index - bearings_.size() >= std::size(kNudges)) return false;
  const Bearing nudged{winner_->bearing.part + kNudges[index - bearings_.size()], winner_->bearing.rows};
  if (scene_.problem().parts[part_].angles.allows(nudged.part)) try_bearing(nudged, kFineSteps);
  return true;
}

std::optional<Configuration> LatticeSearch::best() const {
  if (!winner_) return std::nullopt;
  std::vector<Pose> poses = Laying(scene_, part_, winner_->lattice).poses(enclosure_, winner_->origin);
  std::ranges::stable_sort(poses, {}, [&](const Pose& pose) { return scene_.container().remoteness(pose.at); });
  poses.resize(copies_);
  return Configuration{std::move(poses), enclosure_.size};
}

std::optional<Configuration> LatticeSearch::near_fit(const Size& size, Random& random, double& effort) const {
  if (dense_.empty()) return std::nullopt;
  const Enclosure enclosure(scene_, size, kMostOverhang * random.fraction() * scene_.part_form(part_).radius);
  std::vector<Pose> poses;
  for (int i = 0; i < kLayingsPerStart; ++i) {
    Laying laying(scene_, part_, dense_[random.below(dense_.size())]);
    for (int j = 0; j < kOriginsPerLaying; ++j) {
      const Point origin = random.fraction() * laying.lattice().along + random.fraction() * laying.lattice().across;
      if (laying.count(enclosure, origin) > poses.size()) poses = laying.poses(enclosure, origin);
    }
    effort += laying.effort();
  }
  if (poses.empty()) return std::nullopt;
  random.shuffle(poses);
  const Box& box = enclosure.box;
  while (poses.size() < copies_) {
    const Point at{random.between(box.low.x, box.high.x), random.between(box.low.y, box.high.y)};
    poses.push_back({at, poses[0].angle});
  }
  poses.resize(copies_);
  return Configuration{std::move(poses), size};
}

}  // namespace snug
