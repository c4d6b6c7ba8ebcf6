#include "search/layout/explorer.h"

#include <bit>

#include "search/knob.h"

namespace snug {
namespace {

const size_t kFewCopies = (size_t)knob("FEW", 8);
// How much of the container's area each attempt takes away. It falls at each failure.
constexpr double kFirstShrink = 0.05;
const double kLeastShrink = knob("SHRINK", 0.002);

const int kPatience = (int)knob("PATIENCE", 200);
const int kPatienceForFew = (int)knob("PATFEW", 2);
constexpr size_t kMostFailuresKept = 32;
const double kCompactingShare = knob("LPSHARE", 0.2);
const double kRestart = knob("RESTART", 0.4);
const double kFewShrink = knob("FEWSHRINK", 0.03);

}  // namespace

ExplorerGear::ExplorerGear(const Scene& scene) : shapes(scene) {
  // The tables take a while to make, which few parts would not repay.
  if (scene.copies() > kFewCopies && knob("NOFIT", 1) > 0) make_gauge = no_fit_gauges(shapes);
  if (!make_gauge) make_gauge = piece_gauges(shapes);
}

Explorer::Explorer(Incumbent& incumbent, const ExplorerGear& gear, std::uint64_t seed, std::function<bool()> stop)
    : incumbent_(incumbent),
      scene_(incumbent.scene()),
      stop_(std::move(stop)),
      random_(seed),
      untangler_(gear.shapes, gear.make_gauge(), random_),
      few_(scene_.copies() <= kFewCopies),
      shrink_(kFirstShrink) {}

Size Explorer::next_size() {
  if (!base_) return {};
  const double kept = 1 - (few_ ? kFewShrink * random_.fraction() : shrink_);
  const Point extent = scene_.extent(base_->size);
  if (scene_.kind() != ContainerKind::rectangle)
    return scene_.size(std::pow(kept, 1 / scene_.area_exponent()) * extent);
  return scene_.size(random_.chance(0.5) ? Point{kept * extent.x, extent.y} : Point{extent.x, kept * extent.y});
}

Configuration Explorer::scattered(const Size& size) {
  Configuration configuration{{}, size};
  if (scene_.kind() == ContainerKind::rectangle) {
    const double side = std::sqrt(size.value);
    const double stretch =
        std::exp(random_.between(-1, 1) * random_.fraction() * std::log(1.0 + static_cast<double>(scene_.copies())));
    configuration.size = scene_.size({side * stretch, side / stretch});
  }
  const Box box = bounds(container_region(scene_.container(), configuration.size));
  for (size_t copy = 0; copy < scene_.copies(); ++copy) {
    Pose& pose = configuration.poses.emplace_back(untangler_.random_turn(copy));
    pose.at = {random_.between(box.low.x, box.high.x), random_.between(box.low.y, box.high.y)};
  }
  return configuration;
}

// A small change is made at one cut, which leaves most of the layout as it is. A large one is spread over all.
Configuration Explorer::squeezed(Configuration configuration, const Size& size) {
  if (scene_.kind() == ContainerKind::fixed) return configuration;
  const Point from = scene_.extent(configuration.size);
  const Point to = scene_.extent(size);
  const Point cut{from.x * random_.fraction(), from.y * random_.fraction()};
  for (Pose& pose : configuration.poses) {
    if (scene_.kind() == ContainerKind::scaled) {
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

// Swaps two copies of different parts, the larger ones more likely: local search moves those least.
Configuration Explorer::disturbed(Configuration configuration) {
  const auto pick = [&] {
    const size_t a = random_.below(scene_.copies());
    const size_t b = random_.below(scene_.copies());
    return scene_.form(a).area > scene_.form(b).area ? a : b;
  };
  const size_t first = pick();
  size_t second = pick();
  for (int tries = 0; tries < 8 && scene_.part_of(first) == scene_.part_of(second); ++tries) second = pick();
  Pose turn = untangler_.random_turn(first);
  turn.at = configuration.poses[second].at;
  configuration.poses[second].at = configuration.poses[first].at;
  configuration.poses[first] = turn;
  return configuration;
}

Configuration Explorer::next_start() {
  if (incumbent_.value() < seen_best_) {
    Configuration best = incumbent_.configuration();
    seen_best_ = best.size.value;
    if (!base_ || best.size.value < base_->size.value) {
      base_ = std::move(best);
      base_is_offered_ = true;
      failures_.clear();
    }
  }
  if (few_) {
    if (!base_ || random_.chance(kRestart)) return scattered(next_size());
    return disturbed(squeezed(*base_, next_size()));
  }
  if (!failures_.empty()) {
    const double rank = random_.fraction() * random_.fraction() * random_.fraction();
    const Configuration& failure =
        failures_[static_cast<size_t>(rank * static_cast<double>(failures_.size()))].configuration;
    return random_.chance(knob("DISTURB", 1)) ? disturbed(failure) : failure;
  }
  // The very first layout is a stack of boxes, which is no better a start than none.
  return base_ && attempts_ > 0 ? squeezed(*base_, next_size()) : scattered(next_size());
}

bool Explorer::compacts(const Tangle& tangle) {
  const Incumbent::Offer offer = incumbent_.offer(tangle.configuration, random_.bits());
  compacting_ += offer.effort;
  return offer.is_best;
}

void Explorer::attempt() {
  const Configuration start = next_start();
  ++attempts_;

  // With few parts, most attempts are short, and now and then one is long.
  const int patience = few_ ? (kPatienceForFew * static_cast<int>(scene_.copies())) << std::countr_zero(attempts_) / 2
                       : shrink_ > kLeastShrink && base_ ? kPatience / 8
                                                         : kPatience;
  Tangle tangle = untangler_.untangle(start, patience, stop_);
  if (few_) {
    compacts(tangle);
    return;
  }
  const bool affordable = compacting_ < kCompactingShare * effort();
  if (tangle.loss == 0) {
    base_ = tangle.configuration;
    base_is_offered_ = false;
    failures_.clear();
  }
  if (!base_is_offered_ && (affordable || scene_.kind() == ContainerKind::fixed)) {
    base_is_offered_ = true;
    compacts({*base_});
  } else if (tangle.loss > 0 && affordable &&
             (failures_.empty() || tangle.loss < failures_[failures_.size() / 4].loss)) {
    compacts(tangle);
  }
  if (tangle.loss == 0) return;
  if (shrink_ > kLeastShrink && base_) {
    shrink_ = std::max(kLeastShrink, shrink_ / 2);
    return;
  }
  failures_.insert(std::ranges::upper_bound(failures_, tangle.loss, {}, &Tangle::loss), std::move(tangle));
  if (failures_.size() > kMostFailuresKept) failures_.pop_back();
}

}  // namespace snug
