#include "nest/explorer.h"

#include <bit>

namespace snug {
namespace {

// Up to here, many short attempts beat a long walk.
constexpr size_t kFewCopies = 8;
constexpr double kFreshStarts = 0.5;
constexpr double kShrinkOfFew = 0.02;
constexpr int kPatiencePerCopy = 2;

// The walk's container loses much area after a success and regains a little after each failure. Overlap that cannot be
// removed keeps the parts moving, so the walk does not freeze in its first good layout.
constexpr double kShrink = 0.03;
constexpr double kGrowth = 0.004;
constexpr double kAboveBest = 0.01;
constexpr double kReturnsToBest = 0.02;
// More copies take longer to settle, so they are shaken less. Until the first failure, all are shaken more.
constexpr double kMostCopiesAtFullHeat = 45;
constexpr double kLeastHeat = 0.25;
constexpr double kFirstHeat = 2;
// Patience grows from failure to failure, so that the first layouts come soon.
constexpr double kMostPatience = 200;
constexpr double kFirstPatience = 16;
constexpr double kPatiencePerFailure = 8;
// A row of parts that is just too wide for a strip has little overlap, and no length relieves it. So where growth
// leaves this share of the loss, the next try forgets where it started.
constexpr double kLossOfJam = 0.8;
constexpr int kBlindRounds = 12;
constexpr double kCompactingShare = 0.2;
constexpr double kCompactingPerCubedCopy = 0.1;
// Long steps among many copies meet so many contacts that short ones arrive sooner.
constexpr double kLongestReachOfMany = 0.03;
// A brief descent only removes the allowance.
constexpr int kBriefSteps = 10;
constexpr double kBriefReach = 0.004;
// It may fail, which is not risked while the best layout is this much worse.
constexpr double kFarBehind = 0.03;
// Lifting one part is meant to leave the others much as they are.
constexpr double kShrinkAfterLift = 0.003;
constexpr int kPatienceAfterLift = 8;
constexpr int kPatienceOfStarts = 20;
// Lifts may go on from a layout that is this much worse than the best.
constexpr double kDetour = 5e-4;
constexpr double kWorthwhileGain = 2e-5;
constexpr size_t kFruitlessLiftsPerCopy = 100;
constexpr double kFruitlessLifting = 1e7;
// With more copies, each lift takes too long and changes too little.
constexpr size_t kMostCopiesToLift = 120;
constexpr size_t kFailuresBeforeLifting = 20;
constexpr double kLiftingShare = 0.25;

}  // namespace

bool suits_lifting(const Incumbent& incumbent) {
  const Scene& scene = incumbent.scene();
  return incumbent.exists() && scene.container().shrinks() && scene.copies() > 0 && scene.copies() <= kMostCopiesToLift;
}

std::unique_ptr<Gear> explorer_gear(const Scene& scene, bool is_coarse, bool is_brief) {
  Roughness roughness = scene.copies() <= kMostCopiesToCompact ? kSlightlySmall : kCovering;
  roughness.simplifies = !is_coarse;
  return std::make_unique<Gear>(scene, roughness, scene.copies() > kFewCopies && !is_brief);
}

Explorer::Explorer(Incumbent& incumbent, const Gear& gear, std::uint64_t seed, std::function<bool()> stop)
    : incumbent_(incumbent),
      scene_(incumbent.scene()),
      shapes_(gear.shapes),
      stop_(std::move(stop)),
      random_(seed),
      untangler_(gear, random_),
      longest_reach_(scene_.copies() > kFewCopies ? kLongestReachOfMany : DescentOptions{}.longest_reach) {}

Explorer::Walker Explorer::untangle(Configuration start, int patience, int blind_rounds) {
  std::vector<Item> items;
  for (const Copy copy : scene_.each_copy()) items.push_back({scene_.part_of(copy), 0, start.poses[copy]});
  const Tangle tangle = untangler_.untangle({shapes_.bay(0, start.size)}, items, patience, stop_, blind_rounds);
  for (const Copy copy : scene_.each_copy()) start.poses[copy] = tangle.items[copy].pose;
  return {std::move(start), tangle.loss};
}

Size Explorer::resized(const Size& size, double area_factor) {
  const Point extent = scene_.container().extent(size);
  if (!scene_.container().has_far_corner())
    return scene_.container().size(std::pow(area_factor, 1 / scene_.container().area_exponent()) * extent);
  return scene_.container().size(random_.chance(0.5) ? Point{area_factor * extent.x, extent.y}
                                                     : Point{extent.x, area_factor * extent.y});
}

Configuration Explorer::scattered(const Size& size) {
  Configuration configuration{{}, size};
  if (scene_.container().has_far_corner()) {
    const double side = std::sqrt(size.value);
    const double stretch =
        std::exp(random_.between(-1, 1) * random_.fraction() * std::log(1.0 + static_cast<double>(scene_.copies())));
    configuration.size = scene_.container().size({side * stretch, side / stretch});
  }
  const Box box = scene_.container().box(configuration.size);
  for (const Copy copy : scene_.each_copy()) {
    Pose& pose = configuration.poses.emplace_back(untangler_.random_turn(scene_.part_of(copy)));
    pose.at = {random_.between(box.low.x, box.high.x), random_.between(box.low.y, box.high.y)};
  }
  return configuration;
}

// A small change is made at one cut, which leaves most of the layout as it is. A large one is spread over all.
Configuration Explorer::squeezed(Configuration configuration, const Size& size) {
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

// Swaps two copies of different parts, the larger ones more likely: local search moves those least.
Configuration Explorer::disturbed(Configuration configuration) {
  const auto pick = [&] {
    const Copy a(random_.below(scene_.copies()));
    const Copy b(random_.below(scene_.copies()));
    return scene_.form(a).area > scene_.form(b).area ? a : b;
  };
  const Copy first = pick();
  Copy second = pick();
  for (int tries = 0; tries < 8 && scene_.part_of(first) == scene_.part_of(second); ++tries) second = pick();
  Pose turn = untangler_.random_turn(scene_.part_of(first));
  turn.at = configuration.poses[second].at;
  configuration.poses[second].at = configuration.poses[first].at;
  configuration.poses[first] = turn;
  return configuration;
}

void Explorer::compact(const Configuration& configuration, bool in_full) {
  DescentOptions options = in_full ? DescentOptions{} : DescentOptions{kBriefSteps, kBriefReach};
  options.seed = random_.bits();
  options.longest_reach = longest_reach_;
  compacting_ += incumbent_.offer(configuration, std::move(options)).effort;
}

void Explorer::start_afresh() {
  const std::optional<Configuration> best =
      incumbent_.exists() ? std::optional(incumbent_.configuration()) : std::nullopt;
  const Size size = best ? resized(best->size, 1 - kShrinkOfFew * random_.fraction()) : Size{};
  const Configuration start =
      !best || random_.chance(kFreshStarts) ? scattered(size) : disturbed(squeezed(*best, size));
  // Most attempts are short, and now and then one is long.
  const int patience = (kPatiencePerCopy * static_cast<int>(scene_.copies())) << std::countr_zero(attempts_) / 2;
  compact(untangle(start, patience).configuration, true);
}

void Explorer::start_from(const std::vector<Layout>& starts) {
  std::optional<Walker> best;
  for (const Layout& start : starts) {
    Configuration configuration = scene_.configuration(start);
    for (const Copy copy : scene_.each_copy())
      configuration.poses[copy].angle = scene_.part(copy).angles.nearest(configuration.poses[copy].angle);
    Walker next = untangle(std::move(configuration), kPatienceOfStarts);
    if (!best || next.loss < best->loss) best = std::move(next);
  }
  if (!best) return;
  walker_ = std::move(best);
  compact(walker_->configuration, true);
}

void Explorer::walk_on() {
  if (incumbent_.exists() && (!walker_ || random_.chance(kReturnsToBest))) walker_ = {incumbent_.configuration()};
  Configuration start = walker_ ? std::move(walker_->configuration) : scattered({});
  const double heat = std::clamp(kMostCopiesAtFullHeat / static_cast<double>(scene_.copies()), kLeastHeat, 1.0);
  double loss_before_growth = kInfinity;
  if (!scene_.container().shrinks()) {
    start = disturbed(std::move(start));
  } else {
    const bool shrinks = walker_->loss == 0 || start.size.value > incumbent_.value() * (1 + heat * kAboveBest);
    if (!shrinks) loss_before_growth = walker_->loss;
    const double shrink = kShrink * (failures_ == 0 ? kFirstHeat : heat);
    start = squeezed(start, resized(start.size, shrinks ? 1 - shrink : 1 + std::sqrt(heat) * kGrowth));
  }
  const auto failures = static_cast<double>(failures_);
  double patience = std::min(heat * kMostPatience, kFirstPatience + kPatiencePerFailure * failures);
  // Where compaction does not mend near misses, the walk must see them through.
  if (shapes_.allowance() <= 0) patience = std::max(patience, std::min(kMostPatience, failures));
  walker_ = untangle(std::move(start), static_cast<int>(patience), walker_ && walker_->is_jammed ? kBlindRounds : 0);
  walker_->is_jammed = walker_->loss > kLossOfJam * loss_before_growth;
  if (walker_->loss > 0) ++failures_;

  const double cost = kCompactingPerCubedCopy * std::pow(static_cast<double>(scene_.copies()), 3);
  const bool affordable = compacting_ + cost < kCompactingShare * effort();
  const bool is_better = walker_->loss == 0 && walker_->configuration.size.value < incumbent_.value();
  if (shapes_.allowance() > 0) {
    const bool is_far_ahead = (1 + kFarBehind) * walker_->configuration.size.value < incumbent_.value();
    if (affordable || is_better) compact(walker_->configuration, affordable || is_far_ahead);
  } else if (is_better) {
    if (!incumbent_.take(walker_->configuration)) compact(walker_->configuration, false);
  } else if (affordable) {
    // With so many copies only the best layout is worth it.
    const bool is_new = incumbent_.value() < last_compacted_;
    compact(is_new ? incumbent_.configuration() : walker_->configuration, true);
    last_compacted_ = incumbent_.value();
  }
}

bool Explorer::lift_one() {
  if (!suits_lifting(incumbent_)) return false;
  const double best = incumbent_.value();
  if (best < lifts_.best * (1 - kWorthwhileGain)) lifts_ = {best, lifting_, 0, incumbent_.configuration()};
  if (lifts_.count >= kFruitlessLiftsPerCopy * scene_.copies() || lifting_ - lifts_.effort_before > kFruitlessLifting)
    return false;
  ++lifts_.count;

  Configuration start =
      squeezed(lifts_.from, resized(lifts_.from.size, 1 - kShrinkAfterLift * random_.between(0.3, 1)));
  const Copy a(random_.below(scene_.copies()));
  const Copy b(random_.below(scene_.copies()));
  const Copy lifted = scene_.form(a).area < scene_.form(b).area ? a : b;
  Pose pose = untangler_.random_turn(scene_.part_of(lifted));
  pose.at = start.poses[random_.chance(0.5) ? size_t{lifted} : random_.below(scene_.copies())].at;
  start.poses[lifted] = pose;
  const Walker tangle = untangle(std::move(start), kPatienceAfterLift);
  Incumbent::Offer offer =
      incumbent_.offer(tangle.configuration, {.longest_reach = longest_reach_, .seed = random_.bits()});
  lifting_ += offer.effort;
  if (offer.compacted && offer.compacted->size.value <= best * (1 + kDetour)) lifts_.from = std::move(*offer.compacted);
  return true;
}

void Explorer::attempt() {
  // While the walk still gains at each step, a lift would be lost on the next.
  const bool has_slowed = failures_ >= kFailuresBeforeLifting;
  if (scene_.copies() > kFewCopies && has_slowed && lifting_ < kLiftingShare * effort() && lift_one()) return;
  ++attempts_;
  scene_.copies() <= kFewCopies ? start_afresh() : walk_on();
}

}  // namespace snug
