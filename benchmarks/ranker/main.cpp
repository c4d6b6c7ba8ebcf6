// fit_ranker [PROBLEMS]: prints lib/prove/sectors/ranking/fitted.cpp anew. See docs/prover.md.
#include <cstdio>
#include <thread>

#include "fitting.h"
#include "model/threads.h"

namespace snug {
namespace {

constexpr size_t kProblemsPerRound = 130;
// Each round learns from the choices of the one before, whose mistakes it has not seen yet.
constexpr size_t kRounds = 4;
constexpr double kEffortPerProblem = 2.5e5;
// Lessons miss what a split means for later nogoods. So equal fits differ in use, and whole proofs choose among them.
constexpr size_t kFits = 4;
constexpr size_t kProblemsPerExam = 4;
constexpr double kEffortPerExam = 6e5;

class School {
 public:
  explicit School(size_t problems) : problems_(problems) {}

  Networks best_networks() {
    Networks networks{};
    for (size_t round = 0; round < kRounds; ++round) {
      if (round > 0) networks = fitted_to(lessons_, round);
      take_lessons(networks);
      std::fprintf(stderr, "round %zu: %zu lessons\n", round + 1, lessons_.size());
    }
    std::vector<Networks> fits(kFits);
    for_each_index(kFits, threads_, [&](size_t fit) { fits[fit] = fitted_to(lessons_, fit); });
    return best_of(fits);
  }

 private:
  void take_lessons(const Networks& networks) {
    std::vector<std::vector<Lesson>> of_problem(problems_);
    for_each_index(problems_, threads_, [&](size_t problem) {
      of_problem[problem] = lessons_from(exercise_of(seed_ + problem), networks, kEffortPerProblem);
    });
    seed_ += problems_;
    for (std::vector<Lesson>& some : of_problem) std::ranges::move(some, std::back_inserter(lessons_));
  }

  Networks best_of(const std::vector<Networks>& fits) const {
    std::vector<std::vector<double>> efforts(1 + problems_ / kProblemsPerExam);
    for_each_index(efforts.size(), threads_, [&](size_t exam) {
      const Exercise exercise = exercise_of(seed_ + exam);
      for (const Networks& fit : fits) efforts[exam].push_back(effort_of(exercise, fit, kEffortPerExam));
    });
    std::vector<double> marks(fits.size());
    for (size_t fit = 0; fit < fits.size(); ++fit) {
      for (const std::vector<double>& exam : efforts) marks[fit] += std::log(exam[fit]);
      std::fprintf(stderr, "fit %zu: effort %.0f\n", fit + 1,
                   std::exp(marks[fit] / static_cast<double>(efforts.size())));
    }
    return fits[static_cast<size_t>(std::ranges::min_element(marks) - marks.begin())];
  }

  size_t problems_;
  size_t threads_ = std::max(1U, std::thread::hardware_concurrency());
  std::uint64_t seed_ = 0;
  std::vector<Lesson> lessons_;
};

void print_line(std::span<const float> numbers) {
  std::printf("{");
  for (const float& number : numbers) std::printf("%s%.3fF", &number == numbers.data() ? "" : ", ", double{number});
  std::printf("},\n");
}

void print(const Networks& networks) {
  std::printf(
      "// Written by `make ranker`.\n#include \"prove/sectors/ranking/network.h\"\n\nnamespace snug {\n\n"
      "// clang-format off\nconst Networks kFittedNetworks = {{\n");
  for (const Network& network : networks.of_kind) {
    std::printf("{%.3fF,\n", double{network.base});
    print_line(network.biases);
    print_line(network.outputs);
    std::printf("{\n");
    for (const auto& line : network.inputs) print_line(line);
    std::printf("}},\n");
  }
  std::printf("}};\n// clang-format on\n\n}  // namespace snug\n");
}

}  // namespace
}  // namespace snug

int main(int count, char** arguments) {
  const size_t problems = count > 1 ? std::strtoul(arguments[1], nullptr, 10) : snug::kProblemsPerRound;
  if (count > 2 || problems == 0) {
    std::fprintf(stderr, "usage: fit_ranker [PROBLEMS]\n");
    return 2;
  }
  snug::print(snug::School(problems).best_networks());
}
