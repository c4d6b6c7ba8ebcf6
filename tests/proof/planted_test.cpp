// The search that writes proofs, and the checker, on problems that come with a layout.
#include <gtest/gtest.h>

#include <sstream>

#include "proof/checker.h"
#include "prove/written/refutation.h"
#include "search/written_proof.h"
#include "support/planted.h"

namespace snug {
namespace {

using Outcome = written::Finding::Outcome;

struct Judgement {
  std::string refusal;
  std::optional<double> bound;
};

Judgement judged(const Problem& problem, std::string_view text) {
  proof::Checker checker(problem);
  const std::optional<proof::Failure> failure = checker.read([&](char* buffer, size_t size) {
    size = text.copy(buffer, size);
    text.remove_prefix(size);
    return size;
  });
  if (failure) return {std::to_string(failure->line) + " " + failure->rule + ": " + failure->cause, std::nullopt};
  return {"", checker.bound()};
}

// With no search for layouts, which would hide a bad bound.
Outcome ask(const Problem& problem, double size, std::uint64_t nodes, std::string& text) {
  text = "snug-proof 1\n";
  const written::Inquiry inquiry{.counts = problem.free_counts(), .size = size, .visit = [&](std::uint64_t more) {
                                   return (nodes -= std::min(nodes, more)) > 0;
                                 }};
  const Outcome outcome = written::refute(problem, inquiry, [&](std::string_view lines) { text += lines; }).outcome;
  text += "end\n";
  return outcome;
}

TEST(WrittenSearch, NeverRefutesAPlantedLayoutAndTakesOnlySoundSteps) {
  for (std::uint64_t seed = 0; seed < planted_count(120); ++seed) {
    const Jigsaw planted = make_planted(seed, 3);
    std::string text;
    ASSERT_NE(ask(planted.problem, planted.layout.size.value, 2000, text), Outcome::refuted) << "seed " << seed;
    const Judgement judgement = judged(planted.problem, text);
    ASSERT_EQ(judgement.refusal, "") << "seed " << seed;
    ASSERT_FALSE(judgement.bound) << "seed " << seed;
  }
}

TEST(WrittenSearch, ProvesJustWhatItsResultClaims) {
  size_t optimal = 0;
  const std::uint64_t count = planted_count(40);
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    const Jigsaw planted = make_planted(2 * seed + 1, 2 + seed % 4 / 3);
    const Scene scene(planted.problem);
    const SearchOptions options{.threads = 1 + seed % 3 / 2, .seed = seed, .node_limit = 6000};
    std::string text;
    const Result result = prove_in_writing(scene, options, search(scene, leaving_time_to_write(options, 2)), {},
                                           [&](std::string_view lines) { text += lines; });
    const Judgement judgement = judged(planted.problem, text);
    ASSERT_EQ(judgement.refusal, "") << "seed " << seed;
    ASSERT_EQ(judgement.bound, result.bound) << "seed " << seed;
    ASSERT_LE(result.bound.value_or(0), planted.layout.size.value) << "seed " << seed;
    optimal += result.status == Status::optimal ? 1 : 0;
  }
  EXPECT_GT(optimal, count / 3);
}

// Corners meet the edges of the middle square, whose angle matters only to second order. Without chips, that takes
// millions of nodes.
TEST(WrittenSearch, ProvesFiveSquaresToAMillionth) {
  const Region square = box_region({{}, {1, 1}});
  const Problem problem{{{"a", square, 5}}, {ContainerKind::scaled, square}};
  const double size = (2 + std::sqrt(0.5)) * (1 - 5e-7);
  std::string text;
  ASSERT_EQ(ask(problem, size, 600'000, text), Outcome::refuted);
  EXPECT_EQ(judged(problem, text).bound, size);
}

using Words = std::vector<std::vector<std::string>>;

Words words_of(const std::string& text) {
  Words lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) {
    std::istringstream words(line);
    lines.emplace_back(std::istream_iterator<std::string>(words), std::istream_iterator<std::string>());
  }
  return lines;
}

// Drops or repeats a line, or changes one of its numbers: a weight, a point, a range, a slot.
void mutate(Words& lines, size_t at, Random& random) {
  const auto line = lines.begin() + ptrdiff_t(at);
  std::string& word = (*line)[random.below(line->size())];
  const size_t way = random.below(6);
  if (way == 0 || std::isalpha(word[0]) != 0) {
    random.chance(0.7) ? lines.erase(line) : lines.insert(line, lines[random.below(lines.size())]);
    return;
  }
  const double old = std::stod(word);
  const double changes[] = {0, old + 1, old - 1, -old, std::round(old * random.between(0, 2)), old * 1.01};
  written::Text text;
  text.add(changes[way]);
  word = text.all().substr(0, text.all().size() - 1);
}

// Each forgery starts as a sound proof with its size raised to one that has a layout. The forger then changes the
// step that is refused, or one just before, and keeps what gets further.
TEST(Checker, PassesNoForgeryOfAFalseBound) {
  size_t forged = 0;
  size_t advances = 0;
  for (std::uint64_t seed = 0; seed < planted_count(24); ++seed) {
    const Problem problem = make_planted(2 * seed + 1, 2).problem;
    if (problem.container.is_fixed()) continue;
    const double value = search(Scene(problem), {.node_limit = 2000}).result.layout->size.value;
    std::string text;
    if (ask(problem, 0.995 * value, 1500, text) != Outcome::refuted) continue;
    ASSERT_EQ(judged(problem, text).bound, 0.995 * value) << "seed " << seed;
    ++forged;
    Problem shrunk = problem;
    shrunk.parts[0].shape =
        offset(problem.parts[0].shape, -problem.tolerance(), problem.tolerance(), Approximation::inner);
    ASSERT_NE(judged(shrunk, text).refusal, "") << "seed " << seed;

    Words best = words_of(text);
    written::Text size;
    size.add(value * (1 + 1e-6));
    best[1][2] = words_of(size.all())[0][0];
    Random random(seed);
    size_t left = best.size();
    Words tried = best;
    for (size_t round = 0; round < 150; ++round) {
      written::Text forgery;
      for (const std::vector<std::string>& line : tried) forgery.line(line);
      const Judgement judgement = judged(problem, forgery.all());
      ASSERT_FALSE(judgement.bound) << "seed " << seed << ", round " << round;
      const size_t refused = judgement.refusal.empty() ? 0 : std::stoul(judgement.refusal);
      if (refused > 2 && refused < tried.size() && tried.size() - refused <= left) {
        advances += tried.size() - refused < left && round > 0 ? 1U : 0U;
        left = tried.size() - refused;
        best = tried;
      }
      tried = best;
      const size_t last = best.size() - left - 1;
      mutate(tried, last - random.below(std::min<size_t>(last - 1, 8)), random);
    }
  }
  EXPECT_GT(forged, 5);
  EXPECT_GT(advances, forged);
}

}  // namespace
}  // namespace snug
