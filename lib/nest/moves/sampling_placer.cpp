#include "nest/moves/echoes.h"
#include "nest/moves/placer.h"
#include "nest/moves/settler.h"
#include "nest/moves/vacancies.h"

namespace snug {
namespace {

// Most moves are short, and the samples cost as much as several of those.
constexpr double kChanceOfSamples = 0.4;
constexpr int kFarSamples = 36;
constexpr int kNearSamples = 12;
constexpr int kSamplesPerTurn = 6;
constexpr int kEchoes = 16;
// Up to so many of the far samples go to vacancies with room for this share of the part's girth.
constexpr size_t kMostVacancySamples = 24;
constexpr double kLeastRoom = 0.5;
constexpr size_t kFewestItemsForVacancies = 13;
constexpr double kSurveyingShare = 0.06;
constexpr size_t kTrialsSettled = 2;
// A place is worth turning the part in if it costs less than this many times the best.
constexpr double kLeeway = 3;
// As shares of the part's size. A twist is measured by how far it carries the farthest point.
constexpr double kReach = 0.2;
constexpr double kLongestTwist = 0.1;
constexpr double kShortestTwist = 0.005;
constexpr int kMostTwists = 12;
constexpr int kMostMisses = 3;

class SamplingPlacer final : public Placer {
 public:
  SamplingPlacer(Floor& floor, const Turns& turns, Random& random)
      : floor_(floor),
        scene_(floor.shapes().scene()),
        turns_(turns),
        random_(random),
        echoes_(floor, turns),
        vacancies_(floor.shapes()) {
    for (size_t part = 0; part < turns.parts(); ++part) {
      sizes_.push_back(std::sqrt(area(scene_.part_form(part).hull)));
      girths_.push_back(depth(scene_.part_form(part).outline, {}));
    }
  }

  void start() override {
    echoes_.start();
    vacancies_.clear();
    vacancies_due_ = 0;
  }

  void start_round(double effort) override {
    if (floor_.items().size() < kFewestItemsForVacancies || effort < vacancies_due_) return;
    const double spent = vacancies_.survey(floor_);
    surveying_ += spent;
    vacancies_due_ = effort + spent + spent / kSurveyingShare;
  }

  Item best_place(size_t index, const float* weights) override;
  double effort() const override { return settler_.effort() + surveying_ + echoes_.effort(); }

 private:
  struct Trial {
    Item item;
    double cost = kInfinity;
  };

  void consider(const Item& item);
  void sample(size_t index, Item turn, const Box* around, int count);
  void settle(size_t index, Trial& trial, double reach, double enough);
  void twist(size_t index, Trial& trial);
  int sample_vacancies(size_t index);
  void sample_all_over(size_t index);

  Floor& floor_;
  const Scene& scene_;
  const Turns& turns_;
  Random& random_;
  Echoes echoes_;
  Settler settler_{floor_};
  Vacancies vacancies_;
  double vacancies_due_ = 0;  // The effort at which the vacancies are due to be found anew.
  double surveying_ = 0;
  std::vector<double> sizes_;   // For each part.
  std::vector<double> girths_;  // For each part: the radius of the disc about its pivot.
  const float* weights_ = nullptr;
  std::vector<Trial> trials_;
};

// The floor is aimed at it. Keeps the best few trials that are not alike, the worst last.
void SamplingPlacer::consider(const Item& item) {
  const Point at = floor_.within_walls(item.pose.at);
  const double cost = floor_.cost(at, weights_, trials_.back().cost);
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

void SamplingPlacer::sample(size_t index, Item turn, const Box* around, int count) {
  floor_.aim(index, turn);
  const Box box = around != nullptr ? *around : floor_.range().grown(sizes_[turn.part] / 8);
  for (int i = 0; i < count; ++i) {
    turn.pose.at = {random_.between(box.low.x, box.high.x), random_.between(box.low.y, box.high.y)};
    consider(turn);
  }
}

// Returns how many places it tried.
int SamplingPlacer::sample_vacancies(size_t index) {
  const size_t part = floor_.items()[index].part;
  const size_t roomy = vacancies_.count(kLeastRoom * girths_[part]);
  const int samples = static_cast<int>(std::min<size_t>(2 * roomy, kMostVacancySamples));
  Item item{part};
  for (int done = 0; done < samples; ++done) {
    const Vacancies::Place place = vacancies_.draw(roomy, random_);
    if (done % 3 == 0) item.pose = turns_.draw(part, random_);
    if (done % 3 == 0 || place.bay != item.bay) floor_.aim(index, {part, place.bay, item.pose});
    item.bay = place.bay;
    item.pose.at = place.at;
    consider(item);
  }
  return samples;
}

void SamplingPlacer::settle(size_t index, Trial& trial, double reach, double enough) {
  floor_.aim(index, trial.item);
  trial.cost = settler_.settle(trial.item.pose.at, weights_, reach, enough);
}

// Tries other angles nearby, and lets the part settle at each.
void SamplingPlacer::twist(size_t index, Trial& trial) {
  const size_t part = trial.item.part;
  const AngleSet& allowed = turns_.angles(part);
  if (allowed.is_listed()) return;
  double step = sizes_[part] * kLongestTwist * std::pow(kShortestTwist / kLongestTwist, random_.fraction());
  if (random_.chance(0.5)) step = -step;
  for (int misses = 0, twists = 0; misses < kMostMisses && twists < kMostTwists && trial.cost > 0; ++twists) {
    Trial next = trial;
    next.item.pose.angle = allowed.nearest(trial.item.pose.angle + degrees(step / scene_.part_form(part).radius));
    if (next.item.pose.angle != trial.item.pose.angle) settle(index, next, 2 * std::abs(step), trial.cost);
    if (next.cost < trial.cost) {
      trial = next;
      step *= 1.5;
    } else {
      ++misses;
      step *= twists == 0 ? -1 : -0.4;
    }
  }
}

void SamplingPlacer::sample_all_over(size_t index) {
  const Item here = floor_.items()[index];
  trials_.assign(kTrialsSettled, {});
  const Box around = Box{here.pose.at, here.pose.at}.grown(sizes_[here.part] / 2);
  for (int done = 0; done < kNearSamples; done += kSamplesPerTurn)
    sample(index, {here.part, here.bay, turns_.draw(here.part, random_)}, &around, kSamplesPerTurn);
  for (int done = sample_vacancies(index); done < kFarSamples; done += kSamplesPerTurn)
    sample(index, {here.part, random_.below(floor_.bays()), turns_.draw(here.part, random_)}, nullptr, kSamplesPerTurn);
  for (int done = 0; done < kEchoes; ++done) {
    if (const std::optional<Item> item = echoes_.draw(index, random_)) {
      floor_.aim(index, *item);
      consider(*item);
    }
  }
}

Item SamplingPlacer::best_place(size_t index, const float* weights) {
  weights_ = weights;
  Trial best{floor_.items()[index]};
  const double reach = kReach * sizes_[best.item.part];
  settle(index, best, reach, kInfinity);
  twist(index, best);
  if (best.cost == 0 || !random_.chance(kChanceOfSamples)) return best.item;
  sample_all_over(index);
  for (Trial& trial : trials_) {
    if (best.cost == 0 || trial.cost == kInfinity) break;
    settle(index, trial, reach, kLeeway * best.cost);
    if (trial.cost < kLeeway * best.cost) twist(index, trial);
    if (trial.cost < best.cost) best = trial;
  }
  return best.item;
}

}  // namespace

std::unique_ptr<Placer> sampling_placer(Floor& floor, const Turns& turns, Random& random) {
  return std::make_unique<SamplingPlacer>(floor, turns, random);
}

}  // namespace snug
