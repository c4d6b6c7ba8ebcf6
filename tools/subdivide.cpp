#include "model/check.h"
#include "prove/ranges/evaluation.h"
#include "tools/support/steps.h"

namespace snug {
namespace {

Configuration configuration_for(const Document& document, const Scene& scene, const Hypothesis& hypothesis) {
  const std::optional<Layout> layout = to_layout(document, scene.problem());
  if (!layout) return guess_within(scene, hypothesis);
  const std::optional<LayoutFault> fault = check_layout(scene.problem(), *layout);
  if (fault && (fault->cause == LayoutFault::Cause::count || fault->cause == LayoutFault::Cause::number ||
                fault->cause == LayoutFault::Cause::flip)) {
    document.origin.fail(describe(*fault, scene.problem(), *layout));
  }
  return scene.configuration(*layout);
}

Exit subdivide_document(Document& document) {
  const Record* result = document.find(Kind::result);
  if (result != nullptr && result->name == "infeasible") return Exit::yes;
  if (result != nullptr && result->name != "unknown") {
    print(document);
    return Exit::yes;
  }
  make_parts(document);
  const Scene scene(to_problem(document));
  std::vector<Hypothesis> hypotheses = to_hypotheses(document, scene.problem());
  if (hypotheses.size() != 1) document.origin.fail("each document must have one hypothesis; restrict makes the first");
  Hypothesis& hypothesis = hypotheses[0];
  for (Turn& turn : hypothesis.turns) {
    if (!std::ranges::is_sorted(turn.angles.ranges, {}, &AngleRange::low)) turn.angles = turn.angles.merged();
  }
  if (scene.container().shrinks() && hypothesis.limit == kInfinity) {
    document.origin.fail("the hypothesis has no limit; restrict gives it one");
  }
  const Subdivision split =
      subdivide(scene, Precision(scene), hypothesis, configuration_for(document, scene, hypothesis));
  print_text(text_of_children(document, scene.problem(), split));
  if (!split.children.empty()) return Exit::yes;
  note(document.origin.say("this hypothesis is as fine as the tolerance, and cannot be subdivided"));
  return Exit::undecided;
}

}  // namespace
}  // namespace snug

int main(int argc, char** argv) {
  using namespace snug;
  Command command("subdivide", "split a hypothesis in two that hold all its solutions",
                  "Halves an angle range, or splits a region that the placements miss, and prints a document for each "
                  "half. A hypothesis that is infeasible has no halves. One that is feasible is passed on.");
  command.example("restrict job.snug | compact --separate | subdivide", "One step of the search");
  command.example("restrict job.snug | subdivide | restrict | subdivide", "Two levels, without evaluation");
  return command.run(argc, argv, [&] { return for_each_document(command.files(), subdivide_document); });
}
