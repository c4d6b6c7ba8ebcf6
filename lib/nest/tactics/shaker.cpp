#include "nest/tactics/shaker.h"

namespace snug {
namespace {

constexpr double kCompactingShare = 0.15;
constexpr double kCompactingPerCubedCopy = 0.1;
// Long steps meet so many contacts that short ones arrive sooner.
constexpr double kLongestReachOfFew = 0.05;
constexpr double kLongestReachOfMany = 0.03;
constexpr int kBriefSteps = 10;
constexpr double kBriefReach = 0.004;

}  // namespace

Shaker::Shaker(Incumbent& incumbent, const Gear& gear, std::uint64_t seed, std::function<bool()> stop)
    : incumbent_(incumbent),
      scene_(incumbent.scene()),
      shapes_(gear.shapes),
      stop_(std::move(stop)),
      random_(seed),
      untangler_(gear, random_) {}

Size Shaker::resized(const Size& size, double area_factor) {
  const Point extent = scene_.container().extent(size);
  if (!scene_.container().has_far_corner())
    return scene_.container().size(std::pow(area_factor, 1 / scene_.container().area_exponent()) * extent);
  return scene_.container().size(random_.chance(0.5) ? Point{area_factor * extent.x, extent.y}
                                                     : Point{extent.x, area_factor * extent.y});
}

Configuration Shaker::scattered(const Size& size) {
  Configuration configuration{{}, size};
  if (scene_.container().has_far_corner()) {
    const double side = std::sqrt(size.value);
    const double stretch =
        std::exp(random_.between(-1, 1) * random_.fraction() * std::log(1.0 + static_cast<double>(scene_.copies())));
    configuration.size = scene_.container().size({side * stretch, side / stretch});
  }
  const Box box = scene_.container().box(configuration.size);
  for (const Copy copy : scene_.each_copy()) {
    Pose& pose = configuration.poses.emplace_back(random_turn(copy));
    pose.at = {random_.between(box.low.x, box.high.x), random_.between(box.low.y, box.high.y)};
  }
  return configuration;
}

// A small change is made at one cut, which leaves most of the layout as it is. A large one is spread over all.
Configuration Shaker::squeezed(Configuration configuration, const Size& size) {
  if (!scene_.container().shrinks()) return configuration;
  const Point from = scene_.container().extent(configuration.size);
  const Point to = scene_.container().extent(size);
  const Point cut{from.x * random_.fraction(), from.y * random_.fraction()};
  for (Pose& pose : configuration.poses) {
    if (!scene_.container().is_box()) {
      pose.at = (to.x / from.x) * pose.at;
    } else if (distance(from, to) > scene_.part_size() / 10) {
      pose.at = {pose.at.x * to.x / from.x, from.y > 0 ? pose.at.y * to.y / from.y : pose.at.y};
    } else {
      pose.at = pose.at + Point{pose.at.x > cut.x ? to.x - from.x : 0, pose.at.y > cut.y ? to.y - from.y : 0};
    }
  }
  configuration.size = size;
  return configuration;
}

Configuration Shaker::disturbed(Configuration configuration) {
  const auto pick = [&] {
    const Copy a(random_.below(scene_.copies()));
    const Copy b(random_.below(scene_.copies()));
    return scene_.form(a).area > scene_.form(b).area ? a : b;
  };
  const Copy first = pick();
  Copy second = pick();
  for (int tries = 0; tries < 8 && scene_.part_of(first) == scene_.part_of(second); ++tries) second = pick();
  Pose turn = random_turn(first);
  turn.at = configuration.poses[second].at;
  configuration.poses[second].at = configuration.poses[first].at;
  configuration.poses[first] = turn;
  return configuration;
}

Outcome Shaker::untangle(Configuration start, int patience, int blind_rounds, double narrowing) {
  Bay bay = shapes_.bay(0, start.size);
  bay.box.high.y *= 1 - narrowing;
  std::vector<Item> items;
  for (const Copy copy : scene_.each_copy()) {
    items.push_back({scene_.part_of(copy), 0, start.poses[copy]});
    items.back().pose.at.y *= 1 - narrowing;
  }
  const Tangle tangle = untangler_.untangle({std::move(bay)}, items, patience, stop_, blind_rounds);
  for (const Copy copy : scene_.each_copy()) {
    start.poses[copy] = tangle.items[copy].pose;
    start.poses[copy].at.y /= 1 - narrowing;
  }
  return {std::move(start), tangle.loss};
}

bool Shaker::affords_compaction() const {
  const double cost = kCompactingPerCubedCopy * std::pow(static_cast<double>(scene_.copies()), 3);
  return compacting_ + cost < kCompactingShare * effort();
}

std::optional<Configuration> Shaker::compact(const Configuration& configuration, bool in_full) {
  const double before = descending_;
  std::optional<Configuration> compacted =
      descend(configuration, in_full ? DescentOptions{} : DescentOptions{kBriefSteps, kBriefReach});
  compacting_ += descending_ - before;
  return compacted;
}

std::optional<Configuration> Shaker::descend(const Configuration& configuration, DescentOptions options) {
  options.seed = random_.bits();
  options.longest_reach = scene_.copies() <= kFewCopies ? kLongestReachOfFew : kLongestReachOfMany;
  Incumbent::Offer offer = incumbent_.offer(configuration, std::move(options));
  descending_ += offer.effort;
  return std::move(offer.compacted);
}

}  // namespace snug
