#include "nest/untangler.h"

namespace snug {
namespace {

constexpr int kFarSamples = 48;
constexpr int kNearSamples = 16;
constexpr int kSamplesPerTurn = 6;
constexpr size_t kTrialsRefined = 3;
// Steps of the descent, as shares of the part's size.
constexpr double kFirstStep = 0.2;
constexpr double kRoughStep = 0.02;
constexpr double kFinestStep = 0.001;
// Against slanted walls a part can creep on for ever, each time gaining a little.
constexpr int kMostProbes = 100;
// A clash's weight grows by a factor between these, the deepest most. Without a clash it decays to 1.
constexpr double kLeastGrowth = 1.2;
constexpr double kMostGrowth = 2;
constexpr float kDecay = 0.95F;
constexpr float kHeaviest = 1e25F;

constexpr double kRealGain = 0.98;

}  // namespace

Untangler::Untangler(const RoughShapes& shapes, std::unique_ptr<Gauge> gauge, Random& random)
    : scene_(shapes.scene()), floor_(shapes, std::move(gauge)), random_(random) {
  for (const Part& part : scene_.problem().parts) angles_.push_back(part.angles.merged());
  for (const Copy copy : scene_.each_copy()) sizes_.push_back(std::sqrt(area(scene_.form(copy).hull)));
}

Pose Untangler::random_turn(Copy copy) {
  const std::vector<AngleRange>& ranges = angles_[scene_.part_of(copy)].ranges;
  const AngleRange range = ranges[random_.below(ranges.size())];
  return {{}, random_.between(range.low, range.high), scene_.part(copy).may_flip && random_.chance(0.5)};
}

// Keeps the best few trials that are not alike, the worst last.
void Untangler::sample(Copy copy, const Pose& turn, const Box* around, int count) {
  floor_.aim(copy, turn.angle, turn.flip);
  const Box box = around != nullptr ? *around : floor_.range().grown(sizes_[copy] / 8);
  for (int i = 0; i < count; ++i) {
    const Point at =
        floor_.within_walls({random_.between(box.low.x, box.high.x), random_.between(box.low.y, box.high.y)});
    const double cost = floor_.cost(at, weights_of(copy), trials_.back().cost);
    if (cost >= trials_.back().cost) continue;
    auto replaced = std::find_if(trials_.begin(), trials_.end() - 1, [&](const Trial& trial) {
      return trial.pose.angle == turn.angle && trial.pose.flip == turn.flip &&
             distance(trial.pose.at, at) < sizes_[copy] / 10;
    });
    if (cost >= replaced->cost) continue;
    *replaced = {{at, turn.angle, turn.flip}, cost};
    for (; replaced != trials_.begin() && cost < (replaced - 1)->cost; --replaced)
      std::iter_swap(replaced, replaced - 1);
  }
}

// Pattern search along the axes, the diagonals and the angle.
void Untangler::refine(Copy copy, Trial& trial, double step, double finest) {
  constexpr Point kAxes[] = {{1, 0}, {0, 1}, {0.7, 0.7}, {0.7, -0.7}};
  const AngleSet& allowed = angles_[scene_.part_of(copy)];
  const bool turns = !allowed.is_listed();
  const size_t axes = turns ? 6 : 4;
  const double shrink = turns ? 0.78 : 0.65;
  Pose& pose = trial.pose;
  double aimed = kInfinity;
  double sign = 1;
  size_t axis = random_.below(axes);
  for (int probes = 0; probes < kMostProbes && step > finest && trial.cost > 0; ++probes) {
    bool gained = false;
    for (int side = 0; side < 2 && !gained; ++side) {
      const double angle =
          axis < 4 ? pose.angle : allowed.nearest(pose.angle + degrees(sign * step / scene_.form(copy).radius));
      if (angle != aimed) floor_.aim(copy, aimed = angle, pose.flip);
      const Point at = floor_.within_walls(axis < 4 ? pose.at + (sign * step) * kAxes[axis] : pose.at);
      const double cost =
          at == pose.at && angle == pose.angle ? kInfinity : floor_.cost(at, weights_of(copy), trial.cost);
      gained = cost < trial.cost * (1 - 1e-6);
      if (gained) {
        trial = {{at, angle, pose.flip}, cost};
      } else {
        sign = -sign;
      }
    }
    step = std::min(sizes_[copy], step * (gained ? 1.15 : shrink));
    if (!gained) axis = (axis + 1 + random_.below(axes - 1)) % axes;
  }
}

void Untangler::move(Copy copy) {
  const Pose here = floor_.configuration().poses[copy];
  floor_.aim(copy, here.angle, here.flip);
  trials_.assign(kTrialsRefined, {});
  trials_[0] = {here, floor_.cost(here.at, weights_of(copy), kInfinity)};
  if (trials_[0].cost == 0) return;

  const double size = sizes_[copy];
  const Box around = Box{here.at, here.at}.grown(size / 2);
  for (int done = 0; done < kNearSamples; done += kSamplesPerTurn) {
    sample(copy, done == 0 ? here : random_turn(copy), &around, kSamplesPerTurn);
  }
  for (int done = 0; done < kFarSamples; done += kSamplesPerTurn)
    sample(copy, random_turn(copy), nullptr, kSamplesPerTurn);

  Trial* best = trials_.data();
  for (Trial& trial : trials_) {
    if (best->cost == 0 || trial.cost == kInfinity) break;
    refine(copy, trial, kFirstStep * size, kRoughStep * size);
    if (trial.cost < best->cost) best = &trial;
  }
  refine(copy, *best, kRoughStep * size, kFinestStep * size);
  floor_.aim(copy, best->pose.angle, best->pose.flip);
  floor_.put(best->pose.at);
}

// Lists the clashes of the copies in `clashing_`, which are all that can have any, and returns their total loss.
double Untangler::survey() {
  pairs_.clear();
  std::ranges::sort(clashing_);
  for (const Copy copy : clashing_) {
    const Pose pose = floor_.configuration().poses[copy];
    floor_.aim(copy, pose.angle, pose.flip);
    floor_.clashes(pose.at, clashes_);
    for (const Floor::Clash& clash : clashes_) {
      if (clash.other > copy || !std::ranges::binary_search(clashing_, Copy(clash.other))) {
        pairs_.push_back({copy, clash.other, clash.loss});
      }
    }
  }
  double total = 0;
  clashing_.clear();
  for (const Pair& pair : pairs_) {
    total += pair.loss;
    clashing_.push_back(pair.first);
    if (pair.second < scene_.copies()) clashing_.emplace_back(pair.second);
  }
  std::ranges::sort(clashing_);
  clashing_.erase(std::unique(clashing_.begin(), clashing_.end()), clashing_.end());
  return total;
}

void Untangler::reweigh() {
  for (float& weight : weights_) weight = std::max(1.0F, kDecay * weight);
  effort_ += 3e-4 * static_cast<double>(weights_.size());
  const double worst = std::ranges::max(pairs_, {}, &Pair::loss).loss;
  for (const Pair& pair : pairs_) {
    const auto growth = static_cast<float>(kLeastGrowth + (kMostGrowth - kLeastGrowth) * pair.loss / worst);
    float& weight = weights_of(pair.first)[pair.second];
    weight = std::min(kHeaviest, weight * growth / kDecay);
    if (pair.second < scene_.copies()) weights_of(Copy(pair.second))[pair.first] = weight;
  }
}

Tangle Untangler::untangle(const Configuration& start, int patience, const std::function<bool()>& stop) {
  floor_.load(start);
  weights_.assign(scene_.copies() * (scene_.copies() + 1), 1);
  clashing_.clear();
  for (const Copy copy : scene_.each_copy()) clashing_.push_back(copy);
  Tangle best{floor_.configuration(), survey()};
  for (int idle = 0; best.loss > 0 && idle < patience; ++idle) {
    random_.shuffle(clashing_);
    for (size_t i = 0; i < clashing_.size(); ++i) {
      if (i % 16 == 0 && stop()) return best;
      move(clashing_[i]);
    }
    const double loss = survey();
    if (loss < kRealGain * best.loss) idle = -1;
    if (loss < best.loss) best = {floor_.configuration(), loss};
    if (loss > 0) reweigh();
  }
  return best;
}

}  // namespace snug
