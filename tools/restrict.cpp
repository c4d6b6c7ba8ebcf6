#include "model/check.h"
#include "nest/shelves.h"
#include "prove/symmetry.h"
#include "search/search.h"
#include "tools/support/steps.h"

namespace snug {
namespace {

// The value of some layout, or for a strip a length that holds one if any does.
double first_limit(const Document& document, const Scene& scene) {
  const std::optional<Layout> given = to_layout(document, scene.problem());
  if (given && !check_layout(scene.problem(), *given)) return given->size.value;
  if (const std::optional<Configuration> shelves = shelve(scene)) return shelves->size.value;
  return static_cast<double>(scene.copies()) * (scene.part_size() + scene.gap().parts) + 2 * scene.gap().border +
         scene.pinned_value();
}

Exit restrict_document(Document& document, const Scene& scene, Rules rules, double limit, bool symmetry) {
  const bool fixed = !scene.container().shrinks();
  if (fixed && limit < kInfinity) document.origin.fail("--limit is for a container that can shrink");
  if (scene.copies() == 0) document.origin.fail("every copy is pinned, so there is nothing to restrict");
  if (scene.copies() > kMostCopiesToProve) {
    document.origin.fail("past the limit of " + std::to_string(kMostCopiesToProve) + " parts in a hypothesis");
  }
  std::vector<Hypothesis> given = to_hypotheses(document, scene.problem());
  if (given.empty()) given.push_back(symmetry ? reduced_root(scene) : scene.root());
  Restrictor restrictor(scene);
  std::vector<Hypothesis> left;
  for (Hypothesis& hypothesis : given) {
    lower_limit(hypothesis, limit);
    if (!fixed && hypothesis.limit == kInfinity) lower_limit(hypothesis, first_limit(document, scene));
    if (restrictor.restrict(hypothesis, rules)) left.push_back(hypothesis);
  }
  // Other hypotheses, or a lower limit, are no longer the piece that they came as.
  document.erase(Kind::piece);
  const Exit status = write_restriction(document, scene.problem(), left.empty() ? given : left, !left.empty());
  print(document);
  return status;
}

}  // namespace
}  // namespace snug

int main(int argc, char** argv) {
  using namespace snug;
  Command command("restrict", "narrow a hypothesis without losing a solution",
                  "Takes a problem, of which it makes the root hypothesis, or hypotheses. Prints them with a region "
                  "for each pair of bodies, or with `result infeasible` and status 1 if they hold no layout.");
  const ProblemOptions options(command);
  Rules rules;
  double limit = kInfinity;
  bool symmetry = false;
  command.option("--rules", "LIST", rules, parse_rules, "Some of root,geometric,lp (default all)");
  command.option("--limit", "V", limit, parse_positive,
                 "Only layouts up to this value (default that of a first layout)");
  command.flag("--symmetry", symmetry, "In a new root, keep only one of the layouts that are images of each other");
  command.example("restrict --strip 40 --limit 95 --angles 0 parts.snug", "Can they be shorter than 95?");
  command.example("restrict --rules root job.snug | polyconv --to svg > root.svg", "Draw the root hypothesis");
  command.example("restrict job.snug | compact --separate | subdivide", "One step of the search");
  return command.run(argc, argv, [&] {
    return for_each_document(command.files(), [&](Document& document) {
      const Scene scene(options.apply(document));
      return restrict_document(document, scene, rules, limit, symmetry);
    });
  });
}
