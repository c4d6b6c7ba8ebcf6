#include "fitting.h"

#include <bit>
#include <numeric>

#include "model/random.h"

namespace snug {
namespace {

constexpr int kUnits = Network::kUnits;
constexpr int kPasses = 25;
constexpr size_t kLessonsPerStep = 128;
constexpr float kFirstRate = 0.004F;
constexpr float kDecay = 0.1F;
// A proof that needs fewer of the decisions above it lets more be skipped, and makes a better nogood.
constexpr double kCostPerReason = 0.1;
// The loss is the expected cost of a choice by the scores. That is flat where they are sure and wrong, so a little
// of the cross entropy against the cheapest splits is added.
constexpr double kImitation = 0.075;
constexpr double kSharpness = 8;

using Numbers = std::array<float, sizeof(Networks) / sizeof(float)>;

// Traits are fitted with a mean of 0 and a deviation of 1.
struct Scale {
  float means[kTraits] = {};
  float factors[kTraits] = {};
};
using Scales = std::array<Scale, kSplitKinds>;

struct Option {
  size_t kind = 0;
  Traits traits = {};
  double cost = 0;   // Against the geometric mean of its lesson.
  double merit = 0;  // They sum to 1 in a lesson.
};

struct Example {
  std::vector<Option> options;
  double weight = 0;
};

Scales scales_of(std::span<const Lesson> lessons) {
  struct Moments {
    double count = 1e-9;
    double sum = 0;
    double squares = 0;
  } moments[kSplitKinds][kTraits];
  for (const Lesson& lesson : lessons) {
    for (const auto& [split, rehearsal] : lesson) {
      for (int trait = 0; trait < kTraits; ++trait) {
        Moments& of = moments[static_cast<int>(split.kind)][trait];
        const double value = split.traits[trait];
        of = {of.count + 1, of.sum + value, of.squares + value * value};
      }
    }
  }
  Scales scales;
  for (size_t kind = 0; kind < kSplitKinds; ++kind) {
    for (int trait = 0; trait < kTraits; ++trait) {
      const auto [count, sum, squares] = moments[kind][trait];
      const double variance = squares / count - sum * sum / count / count;
      scales[kind].means[trait] = static_cast<float>(sum / count);
      scales[kind].factors[trait] = variance > 1e-4 ? static_cast<float>(1 / std::sqrt(variance)) : 0;
    }
  }
  return scales;
}

Example example_of(const Lesson& lesson, const Scales& scales) {
  Example example;
  double mean_logarithm = 0;
  double mean_work = 0;
  for (const auto& [split, rehearsal] : lesson) {
    Option& option = example.options.emplace_back(Option{static_cast<size_t>(split.kind)});
    const Scale& scale = scales[option.kind];
    for (int trait = 0; trait < kTraits; ++trait)
      option.traits[trait] = (split.traits[trait] - scale.means[trait]) * scale.factors[trait];
    const size_t reasons = (rehearsal.is_complete ? rehearsal : lesson[0].rehearsal).reasons;
    option.cost = std::log(rehearsal.work + 1) + kCostPerReason * static_cast<double>(reasons);
    mean_logarithm += option.cost / static_cast<double>(lesson.size());
    mean_work += rehearsal.work / static_cast<double>(lesson.size());
  }
  double merits = 0;
  for (Option& option : example.options) {
    option.cost = std::exp(option.cost - mean_logarithm);
    merits += option.merit = std::pow(option.cost, -kSharpness);
  }
  for (Option& option : example.options) option.merit /= merits;
  // Each level of a tree matters about as much, but lessons near the root are few and noisy.
  example.weight = std::sqrt(mean_work);
  return example;
}

void add_slopes(const Networks& networks, const Example& example, Networks& slopes) {
  struct Scored {
    float units[kUnits];
    double odds;
  };
  std::vector<Scored> scored(example.options.size());
  double all_odds = 0;
  double expected_cost = 0;
  for (size_t place = 0; place < scored.size(); ++place) {
    const Option& option = example.options[place];
    const Network& network = networks.of_kind[option.kind];
    float units[kUnits];
    std::ranges::copy(network.biases, units);
    for (int trait = 0; trait < kTraits; ++trait) {
      for (int unit = 0; unit < kUnits; ++unit) units[unit] += option.traits[trait] * network.inputs[trait][unit];
    }
    double score = network.base;
    for (int unit = 0; unit < kUnits; ++unit)
      score += (scored[place].units[unit] = std::max(units[unit], 0.0F)) * network.outputs[unit];
    all_odds += scored[place].odds = std::exp(score);
    expected_cost += scored[place].odds * option.cost;
  }
  for (size_t place = 0; place < scored.size(); ++place) {
    const Option& option = example.options[place];
    const double chance = scored[place].odds / all_odds;
    const auto slope = static_cast<float>(
        example.weight * (chance * (option.cost - expected_cost / all_odds) + kImitation * (chance - option.merit)));
    Network& sum = slopes.of_kind[option.kind];
    sum.base += slope;
    float by_unit[kUnits];
    for (int unit = 0; unit < kUnits; ++unit) {
      sum.outputs[unit] += slope * scored[place].units[unit];
      by_unit[unit] = scored[place].units[unit] > 0 ? slope * networks.of_kind[option.kind].outputs[unit] : 0;
      sum.biases[unit] += by_unit[unit];
    }
    for (int trait = 0; trait < kTraits; ++trait) {
      const float value = option.traits[trait];
      for (int unit = 0; unit < kUnits; ++unit) sum.inputs[trait][unit] += value * by_unit[unit];
    }
  }
}

// Adam, with weight decay.
class Descender {
 public:
  Networks step(const Networks& networks, const Networks& of_slopes, float rate) {
    auto numbers = std::bit_cast<Numbers>(networks);
    const auto slopes = std::bit_cast<Numbers>(of_slopes);
    seen_ += 0.01F * (1 - seen_);
    for (size_t i = 0; i < numbers.size(); ++i) {
      means_[i] += 0.1F * (slopes[i] - means_[i]);
      squares_[i] += 0.01F * (slopes[i] * slopes[i] - squares_[i]);
      numbers[i] -= rate * (means_[i] / (std::sqrt(squares_[i] / seen_) + 1e-6F) + kDecay * numbers[i]);
    }
    return std::bit_cast<Networks>(numbers);
  }

 private:
  Numbers means_ = {};
  Numbers squares_ = {};
  float seen_ = 0;
};

// For the traits as they come, and with short numbers.
Networks unscaled(Networks networks, const Scales& scales) {
  for (size_t kind = 0; kind < kSplitKinds; ++kind) {
    Network& network = networks.of_kind[kind];
    for (int trait = 0; trait < kTraits; ++trait) {
      for (int unit = 0; unit < kUnits; ++unit) {
        float& input = network.inputs[trait][unit];
        input = std::round(1000 * input * scales[kind].factors[trait]) / 1000;
        network.biases[unit] -= input * scales[kind].means[trait];
      }
    }
  }
  auto numbers = std::bit_cast<Numbers>(networks);
  for (float& number : numbers) number = std::round(1000 * number) / 1000 + 0.0F;
  return std::bit_cast<Networks>(numbers);
}

}  // namespace

Networks fitted_to(std::span<const Lesson> lessons, std::uint64_t seed) {
  Random random(seed);
  const Scales scales = scales_of(lessons);
  std::vector<Example> examples;
  for (const Lesson& lesson : lessons) examples.push_back(example_of(lesson, scales));

  Numbers start;
  for (float& number : start) number = static_cast<float>(random.between(-0.2, 0.2));
  auto networks = std::bit_cast<Networks>(start);
  Descender descender;
  Networks slopes{};
  size_t left = static_cast<size_t>(kPasses) * examples.size();
  const auto all = static_cast<float>(left);
  for (int pass = 0; pass < kPasses; ++pass) {
    random.shuffle(examples);
    for (const Example& example : examples) {
      add_slopes(networks, example, slopes);
      if (--left % kLessonsPerStep != 0) continue;
      networks = descender.step(networks, std::exchange(slopes, {}), kFirstRate * static_cast<float>(left) / all);
    }
  }
  return unscaled(networks, scales);
}

}  // namespace snug
