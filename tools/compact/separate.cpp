#include "tools/compact/separate.h"

#include "model/check.h"
#include "search/incumbent.h"

namespace snug {
namespace {

// Each body in the middle of its region, at the middle of its first range.
Configuration middle_of(const Scene& scene, const Hypothesis& hypothesis) {
  Configuration middle{{}, {hypothesis.limit, std::sqrt(hypothesis.limit), std::sqrt(hypothesis.limit)}};
  if (scene.kind() == ContainerKind::fixed) middle.size = {};
  const Point centre = bounds(container_region(scene.container(), middle.size)).centre();
  for (const Turn& turn : hypothesis.turns) middle.poses.push_back({centre, turn.angles.ranges[0].middle()});
  for (const PairRegion& pair : hypothesis.regions) {
    if (pair.first != 0 || pair.region.outside || pair.region.empty()) continue;
    const Point at = bounds(pair.region).centre();
    if (pair.second <= scene.copies()) {
      middle.poses[pair.second - 1].at = at;
    } else {
      middle.size = scene.size(at);
    }
  }
  return middle;
}

}  // namespace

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
  const std::vector<Hypothesis> hypotheses = to_hypotheses(document, problem);
  if (hypotheses.size() > 1) document.origin.fail("--separate takes one hypothesis for each document");
  const Hypothesis* within = hypotheses.empty() ? nullptr : hypotheses.data();
  const bool has_size = within != nullptr && (scene.kind() == ContainerKind::fixed || within->limit < kInfinity);
  Configuration start = has_size && document.find(Kind::place) == nullptr
                            ? middle_of(scene, *within)
                            : scene.configuration(whole_layout(document, problem));
  if (has_size && scene.kind() != ContainerKind::fixed && start.size.value > within->limit) {
    const double ratio = within->limit / start.size.value;
    start.size =
        scene.size((scene.kind() == ContainerKind::rectangle ? std::sqrt(ratio) : ratio) * scene.extent(start.size));
  }

  const Descent descent = separate(scene, std::move(start), within, options);
  const std::optional<Layout> layout = checked_layout(scene, descent.configuration);
  const Result result{layout ? Status::feasible : Status::unknown,
                      layout ? *layout : scene.layout(descent.configuration)};
  Record& record = set_result(document, problem, result);
  if (!layout) record.set("overlap", descent.overlap);
  print(document);
  return exit_for(result.status);
}

}  // namespace snug
