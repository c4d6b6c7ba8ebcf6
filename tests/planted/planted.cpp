// planted COUNT [FIRST] tries so many grid jigsaws, and ends with status 1 if any answer contradicts a layout.
// planted COUNT FIRST print only prints them, each with its layout's value, for another build's contain to try.
#include <iostream>

#include "formats/document/convert_order.h"
#include "formats/text/text.h"
#include "model/check.h"
#include "planted/puzzle.h"
#include "prove/symmetry.h"
#include "prove/widths.h"
#include "search/merger.h"
#include "search/search.h"
#include "support/doubter.h"

namespace snug {
namespace {

// Each search makes its own tables, which is most of the time, so only some jigsaws get all of them.
constexpr std::uint64_t kSeedsPerFullTrial = 6;
constexpr std::uint64_t kNodes = 300;
constexpr std::uint64_t kNodesAlone = 3000;
constexpr std::uint64_t kNodesByRanges = 6;

void require(bool holds, const std::string& claim) {
  if (!holds) throw std::runtime_error("it is not true that " + claim);
}

// As the reader takes it from text.
Jigsaw reread(Jigsaw jigsaw, Random& random) {
  jigsaw.problem = to_sound_problem(read_text(sloppy_text(jigsaw.problem, random))[0]);
  require(!check_layout(jigsaw.problem, jigsaw.layout), "the planted layout is valid");
  return jigsaw;
}

std::vector<Hypothesis> through_a_file(const Problem& problem, const std::vector<Hypothesis>& open) {
  Document document = to_document(problem);
  set_hypotheses(document, open);
  return to_hypotheses(read_text(to_text(document))[0], problem);
}

Result split_and_merged(const Scene& scene, SearchOptions options) {
  options.split = 3;
  const SearchResult split = search(scene, options);
  if (split.open.empty()) return split.result;
  Merger merger(scene, options.accuracy);
  options.split = 0;
  options.start = split.result.layout;
  size_t id = 0;
  for (Hypothesis& piece : through_a_file(scene.problem(), split.open)) {
    options.hypotheses = {std::move(piece)};
    require(!merger.add({{"split", ++id, split.open.size()}}, search(scene, options).result),
            "a piece's layout is valid");
  }
  return merger.result();
}

Result resumed(const Scene& scene, SearchOptions options) {
  options.resumable = true;
  SearchOptions briefly = options;
  briefly.node_limit = 3;
  const SearchResult first = search(scene, briefly);
  if (first.open.empty()) return first.result;
  options.hypotheses = through_a_file(scene.problem(), first.open);
  options.start = first.result.layout;
  options.known_bound = first.result.bound.value_or(0);
  return search(scene, options).result;
}

// With no search for layouts, which would hide a bad bound, and the planted size as the cutoff.
void try_prover_alone(const Jigsaw& jigsaw, MethodChoice choice, Random& random) {
  const Scene scene(jigsaw.problem);
  const double size = jigsaw.layout.size.value;
  require(!find_misfit(scene) && !overfills(scene) && plain_bound(scene) <= size, "widths and areas allow the layout");
  if (scene.copies() == 0) return;
  const MethodMaker maker = method_maker(scene, choice);
  const std::unique_ptr<Method> method = maker();
  if (choice == MethodChoice::sectors && random.chance(0.3))
    return require(keeps_layout(*method, scene, scene.configuration(jigsaw.layout), 12, random),
                   "some hypothesis keeps the layout");
  Seeker seeker(scene, size, choice == MethodChoice::ranges ? kNodesByRanges : kNodesAlone);
  for (seeker.open = {reduced_root(scene)}; !seeker.open.empty() && !seeker.stopping();) {
    Hypothesis next = std::move(seeker.open.back());
    seeker.open.pop_back();
    method->explore(std::move(next), seeker);
  }
  require(seeker.found || !seeker.open.empty() || !seeker.stuck.empty(), "the prover alone leaves room for the layout");
}

void try_seed(std::uint64_t seed) {
  Random random(seed);
  const Jigsaw dealt = deal_jigsaw(random);
  double factor = 1;
  const Jigsaw forms[] = {reread(dealt, random), reread(restated(dealt, random, factor), random)};
  const bool by_ranges = random.chance(0.08);
  try_prover_alone(forms[random.below(2)], by_ranges ? MethodChoice::ranges : MethodChoice::sectors, random);
  if (seed % kSeedsPerFullTrial != 0) return;

  // In the terms of the first form.
  double bound = 0;
  double value = dealt.layout.size.value;
  for (size_t form = 0; form < 2; ++form) {
    const Scene scene(forms[form].problem);
    const SearchOptions options{.method = by_ranges ? MethodChoice::ranges : MethodChoice::automatic,
                                .seed = seed,
                                .node_limit = by_ranges ? kNodesByRanges : kNodes,
                                .first_exploring = random.chance(0.9) ? 0 : 0.1};
    const size_t way = form == 0 ? 0 : random.below(3);
    const Result result = way == 0   ? search(scene, options).result
                          : way == 1 ? split_and_merged(scene, options)
                                     : resumed(scene, options);
    require(result.status != Status::infeasible, "the search allows a layout");
    const double unit = form == 0 ? 1 : factor;
    bound = std::max(bound, result.bound.value_or(0) / unit);
    if (!result.layout) continue;
    require(!check_layout(scene.problem(), *result.layout), "the layout found is valid");
    // It may use the tolerance, which a bound need not allow for.
    value = std::min(value, result.layout->size.value / unit * (1 + 1e-6));
  }
  require(bound <= value * (1 + 1e-14), "each bound is below each layout");
}

void print(std::uint64_t seed) {
  Random random(seed);
  Jigsaw jigsaw = deal_jigsaw(random);
  jigsaw.problem.pins.clear();
  std::cout << "snug 1\n"
            << sloppy_text(jigsaw.problem, random) << "result unknown x-seed=" << seed
            << " x-planted=" << to_text(jigsaw.layout.size.value) << "\nend\n";
}

}  // namespace
}  // namespace snug

int main(int argc, char** argv) {
  const std::uint64_t count = argc > 1 ? std::strtoull(argv[1], nullptr, 10) : 100;
  const std::uint64_t first = argc > 2 ? std::strtoull(argv[2], nullptr, 10) : 0;
  std::uint64_t failures = 0;
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    try {
      argc > 3 ? snug::print(seed) : snug::try_seed(seed);
    } catch (const std::exception& error) {
      ++failures;
      std::cerr << "seed " << seed << ": " << error.what() << "\n";
    }
  }
  std::cerr << count << " jigsaws from seed " << first << ", " << failures << " failed\n";
  return failures == 0 && count > 0 ? 0 : 1;
}
