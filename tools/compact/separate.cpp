#include "tools/compact/separate.h"

#include "model/check.h"
#include "prove/ranges/evaluation.h"
#include "tools/support/steps.h"

namespace snug {

Layout whole_layout(const Document& document, const Problem& problem) {
  const std::optional<Layout> layout = to_layout(document, problem);
  if (!layout) document.origin.fail("there is no layout: the document has no place records. contain makes one");
  using enum LayoutFault::Cause;
  const std::optional<LayoutFault> fault = check_layout(problem, *layout);
  if (fault && (fault->cause == count || fault->cause == number))
    document.origin.fail(describe(*fault, problem, *layout));
  for (size_t i = 0; i < layout->placements.size(); ++i) {
    const Part& part = problem.parts[layout->placements[i].part];
    if (layout->placements[i].flip && !part.may_flip) {
      document.all(Kind::place)[i]->origin.fail(part.name + " is flipped, but its part does not have flip=yes");
    }
  }
  return *layout;
}

Exit separate_document(Document& document, const Scene& scene, const DescentOptions& options) {
  const Problem& problem = scene.problem();
  if (scene.copies() == 0) document.origin.fail("every copy is pinned, so there is nothing to separate");
  const std::vector<Hypothesis> hypotheses = to_hypotheses(document, problem);
  if (hypotheses.size() > 1) document.origin.fail("--separate takes one hypothesis for each document");
  const Hypothesis* within = hypotheses.empty() ? nullptr : hypotheses.data();
  const bool has_size = within != nullptr && (!scene.container().shrinks() || within->limit < kInfinity);
  if (has_size && document.find(Kind::place) == nullptr) {
    const Descent found = evaluate(scene, *within, guess_within(scene, *within), options.stop);
    const Exit status = write_evaluation(document, scene, found);
    print(document);
    return status;
  }
  Configuration start = scene.configuration(whole_layout(document, problem));
  if (has_size && scene.container().shrinks() && start.size.value > within->limit) {
    const double ratio = within->limit / start.size.value;
    start.size = scene.container().size((scene.container().has_far_corner() ? std::sqrt(ratio) : ratio) *
                                        scene.container().extent(start.size));
  }

  const Exit status = write_evaluation(document, scene, separate(scene, std::move(start), within, options));
  print(document);
  return status;
}

}  // namespace snug
