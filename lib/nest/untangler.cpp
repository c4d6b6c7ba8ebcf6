#include "nest/untangler.h"

#include <numeric>

namespace snug {
namespace {

constexpr int kFarSamples = 48;
constexpr int kNearSamples = 16;
constexpr int kSamplesPerTurn = 6;
constexpr int kEchoes = 16;
// Up to so many of the far samples go to vacancies with room for this share of the part's girth.
constexpr size_t kMostVacancySamples = 24;
constexpr double kLeastRoom = 0.5;
constexpr size_t kFewestItemsForVacancies = 13;
constexpr double kSurveyingShare = 0.06;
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

constexpr double kRealGain = 0.98;

}  // namespace

Untangler::Untangler(const Gear& gear, Random& random)
    : scene_(gear.shapes.scene()), floor_(gear.shapes, gear.make_gauge()), vacancies_(gear.shapes), random_(random) {
  for (const Part& part : scene_.problem().parts) {
    sizes_.push_back(std::sqrt(area(scene_.part_form(angles_.size()).hull)));
    girths_.push_back(depth(scene_.part_form(angles_.size()).outline, {}));
    angles_.push_back(part.angles.merged());
  }
}

Pose Untangler::random_turn(size_t part) {
  const std::vector<AngleRange>& ranges = angles_[part].ranges;
  const AngleRange range = ranges[random_.below(ranges.size())];
  return {{}, random_.between(range.low, range.high), scene_.problem().parts[part].may_flip && random_.chance(0.5)};
}

// The floor is aimed at it. Keeps the best few trials that are not alike, the worst last.
void Untangler::consider(const Item& item) {
  const Point at = floor_.within_walls(item.pose.at);
  const double cost = floor_.cost(at, row_.data(), trials_.back().cost);
  if (cost >= trials_.back().cost) return;
  auto replaced = std::find_if(trials_.begin(), trials_.end() - 1, [&](const Trial& trial) {
    return trial.item.pose.angle == item.pose.angle && trial.item.pose.flip == item.pose.flip &&
           trial.item.bay == item.bay && distance(trial.item.pose.at, at) < sizes_[item.part] / 10;
  });
  if (cost >= replaced->cost) return;
  *replaced = {item, cost};
  replaced->item.pose.at = at;
  for (; replaced != trials_.begin() && cost < (replaced - 1)->cost; --replaced) std::iter_swap(replaced, replaced - 1);
}

void Untangler::sample(size_t index, Item turn, const Box* around, int count) {
  floor_.aim(index, turn);
  const Box box = around != nullptr ? *around : floor_.range().grown(sizes_[turn.part] / 8);
  for (int i = 0; i < count; ++i) {
    turn.pose.at = {random_.between(box.low.x, box.high.x), random_.between(box.low.y, box.high.y)};
    consider(turn);
  }
}

// Returns how many places it tried.
int Untangler::sample_vacancies(size_t index) {
  const size_t part = floor_.items()[index].part;
  const size_t roomy = vacancies_.count(kLeastRoom * girths_[part]);
  const int samples = static_cast<int>(std::min<size_t>(2 * roomy, kMostVacancySamples));
  Item item{part};
  for (int done = 0; done < samples; ++done) {
    const Vacancies::Place place = vacancies_.draw(roomy, random_);
    if (done % 3 == 0) item.pose = random_turn(part);
    if (done % 3 == 0 || place.bay != item.bay) floor_.aim(index, {part, place.bay, item.pose});
    item.bay = place.bay;
    item.pose.at = place.at;
    consider(item);
  }
  return samples;
}

// Where a twin lies against some neighbour, the item may lie just so against a twin of that neighbour. Snug pairs
// then spread through the layout, where chance would seldom make them again.
std::optional<Item> Untangler::echo(size_t index) {
  const std::vector<Item>& items = floor_.items();
  const auto pick = [&](const auto& list) { return size_t{list[random_.below(list.size())]}; };
  const size_t part = items[index].part;
  const size_t twin = pick(twins_[part]);
  const std::span<const std::uint32_t> beside = floor_.beside(twin);
  if (beside.empty()) return std::nullopt;
  const size_t neighbour = pick(beside);
  const size_t host = pick(twins_[items[neighbour].part]);
  if (host == neighbour || host == index) return std::nullopt;
  Pose from = items[neighbour].pose;
  Pose pose = items[twin].pose;
  const Pose& to = items[host].pose;
  if (from.flip != to.flip) {
    if (!scene_.problem().parts[part].may_flip) return std::nullopt;
    for (Pose* each : {&from, &pose}) *each = {{-each->at.x, each->at.y}, -each->angle, !each->flip};
  }
  const double turn = to.angle - from.angle;
  if (!angles_[part].allows(pose.angle + turn, 1e-9)) return std::nullopt;
  effort_ += 0.05;
  return Item{
      part,
      items[host].bay,
      {to.at + rotated(pose.at - from.at, direction(turn)), angles_[part].nearest(pose.angle + turn), pose.flip}};
}

// Pattern search along the axes, the diagonals and the angle.
void Untangler::refine(size_t index, Trial& trial, double step, double finest) {
  constexpr Point kAxes[] = {{1, 0}, {0, 1}, {0.7, 0.7}, {0.7, -0.7}};
  const size_t part = trial.item.part;
  const AngleSet& allowed = angles_[part];
  const bool turns = !allowed.is_listed();
  const size_t axes = turns ? 6 : 4;
  const double shrink = turns ? 0.78 : 0.65;
  Pose& pose = trial.item.pose;
  double aimed = kInfinity;
  double sign = 1;
  size_t axis = random_.below(axes);
  for (int probes = 0; probes < kMostProbes && step > finest && trial.cost > 0; ++probes) {
    bool gained = false;
    for (int side = 0; side < 2 && !gained; ++side) {
      const double angle =
          axis < 4 ? pose.angle : allowed.nearest(pose.angle + degrees(sign * step / scene_.part_form(part).radius));
      if (angle != aimed) floor_.aim(index, {part, trial.item.bay, {{}, aimed = angle, pose.flip}});
      const Point at = floor_.within_walls(axis < 4 ? pose.at + (sign * step) * kAxes[axis] : pose.at);
      const double cost = at == pose.at && angle == pose.angle ? kInfinity : floor_.cost(at, row_.data(), trial.cost);
      gained = cost < trial.cost * (1 - 1e-6);
      if (gained) {
        pose = {at, angle, pose.flip};
        trial.cost = cost;
      } else {
        sign = -sign;
      }
    }
    step = std::min(sizes_[part], step * (gained ? 1.15 : shrink));
    if (!gained) axis = (axis + 1 + random_.below(axes - 1)) % axes;
  }
}

void Untangler::find_best_place(size_t index) {
  const Item here = floor_.items()[index];
  floor_.aim(index, here);
  trials_.assign(kTrialsRefined, {});
  trials_[0] = {here, floor_.cost(here.pose.at, row_.data(), kInfinity)};
  if (trials_[0].cost == 0) return;

  const double size = sizes_[here.part];
  const Box around = Box{here.pose.at, here.pose.at}.grown(size / 2);
  for (int done = 0; done < kNearSamples; done += kSamplesPerTurn)
    sample(index, done == 0 ? here : Item{here.part, here.bay, random_turn(here.part)}, &around, kSamplesPerTurn);
  for (int done = sample_vacancies(index); done < kFarSamples; done += kSamplesPerTurn) {
    const size_t bay = floor_.bays() > 1 ? random_.below(floor_.bays()) : 0;
    sample(index, {here.part, bay, random_turn(here.part)}, nullptr, kSamplesPerTurn);
  }
  for (int done = 0; done < kEchoes && twins_[here.part].size() > 1; ++done) {
    if (const std::optional<Item> item = echo(index)) {
      floor_.aim(index, *item);
      consider(*item);
    }
  }

  Trial* best = trials_.data();
  for (Trial& trial : trials_) {
    if (best->cost == 0 || trial.cost == kInfinity) break;
    refine(index, trial, kFirstStep * size, kRoughStep * size);
    if (trial.cost < best->cost) best = &trial;
  }
  refine(index, *best, kRoughStep * size, kFinestStep * size);
  floor_.aim(index, best->item);
  floor_.put(best->item.pose.at);
}

void Untangler::move(size_t index) {
  weights_.with_row(index, row_, [&] { find_best_place(index); });
}

// Lists the clashes of the items in `clashing_`, which are all that can have any, and returns their total loss.
double Untangler::survey() {
  pairs_.clear();
  std::ranges::sort(clashing_);
  for (const size_t index : clashing_) {
    const Item item = floor_.items()[index];
    floor_.aim(index, item);
    floor_.clashes(item.pose.at, clashes_);
    for (const Floor::Clash& clash : clashes_) {
      if (clash.other > index || !std::ranges::binary_search(clashing_, clash.other))
        pairs_.push_back({index, clash.other, clash.loss});
    }
  }
  double total = 0;
  clashing_.clear();
  for (const Pair& pair : pairs_) {
    total += pair.loss;
    clashing_.push_back(pair.first);
    if (pair.second < floor_.items().size()) clashing_.push_back(pair.second);
  }
  std::ranges::sort(clashing_);
  clashing_.erase(std::unique(clashing_.begin(), clashing_.end()), clashing_.end());
  return total;
}

void Untangler::reweigh() {
  effort_ += 2e-3 * static_cast<double>(weights_.decay(kDecay));
  const double worst = std::ranges::max(pairs_, {}, &Pair::loss).loss;
  for (const Pair& pair : pairs_) {
    const auto growth = static_cast<float>(kLeastGrowth + (kMostGrowth - kLeastGrowth) * pair.loss / worst);
    weights_.raise(pair.first, pair.second, growth / kDecay);
  }
}

void Untangler::keep(Tangle& tangle, double loss) const {
  tangle.items = floor_.items();
  tangle.loss = loss;
  tangle.losses.assign(tangle.items.size(), 0);
  for (const Pair& pair : pairs_) {
    tangle.losses[pair.first] += pair.loss;
    if (pair.second < tangle.items.size()) tangle.losses[pair.second] += pair.loss;
  }
}

Tangle Untangler::untangle(std::vector<Bay> bays, const std::vector<Item>& start, int patience,
                           const std::function<bool()>& stop) {
  row_.assign(start.size() + bays.size(), 1);
  floor_.load(std::move(bays), start);
  vacancies_.clear();
  vacancies_due_ = 0;
  twins_.assign(angles_.size(), {});
  for (size_t index = 0; index < start.size(); ++index) twins_[start[index].part].push_back(index);
  weights_.reset(start.size());
  clashing_.resize(start.size());
  std::iota(clashing_.begin(), clashing_.end(), 0);
  Tangle best;
  keep(best, survey());
  for (int idle = 0; best.loss > 0 && idle < patience; ++idle) {
    if (start.size() >= kFewestItemsForVacancies && effort() >= vacancies_due_) {
      const double spent = vacancies_.survey(floor_);
      effort_ += spent;
      vacancies_due_ = effort() + spent / kSurveyingShare;
    }
    random_.shuffle(clashing_);
    for (size_t i = 0; i < clashing_.size(); ++i) {
      if (i % 16 == 0 && stop()) return best;
      move(clashing_[i]);
    }
    const double loss = survey();
    if (loss < kRealGain * best.loss) idle = -1;
    if (loss < best.loss) keep(best, loss);
    if (loss > 0) reweigh();
  }
  return best;
}

}  // namespace snug
