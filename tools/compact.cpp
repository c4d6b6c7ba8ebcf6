#include "model/check.h"
#include "nest/polish.h"
#include "tools/compact/separate.h"
#include "tools/compact/sheets.h"
#include "tools/support/run_options.h"

namespace snug {
namespace {

Exit compact_document(Document& document, const Scene& scene, const RunOptions& run,
                      const std::function<bool()>& stop) {
  const Problem& problem = scene.problem();
  const Layout given = whole_layout(document, problem);
  ProgressLine line;
  Incumbent best(scene, stop,
                 [&](const Layout& layout) { line.show([&] { return "best " + brief(layout.size.value); }); });
  const bool was_valid = best.take(given);
  polish(best, scene.configuration(given), run.threads(), run.seed(), stop);
  if (run.has_time_limit()) rearrange(best, run.threads(), run.seed(), stop);
  line.clear();
  if (!was_valid) {
    note(document.origin.say(describe(*check_layout(problem, given), problem, given) +
                             (best.exists() ? "; repaired" : "; small moves could not repair that")));
  }

  Result result{Status::unknown, given};
  if (best.exists()) {
    // A bound that came with the layout still holds, unless it was about a hypothesis.
    if (was_valid && document.find(Kind::hypothesis) == nullptr) result = to_result(document, problem).value_or(result);
    if (result.status != Status::optimal) result.status = Status::feasible;
    result.layout = best.layout();
    if (result.bound) result.bound = std::min(*result.bound, best.value());
  }
  set_result(document, problem, result);
  print(document);
  return exit_for(result.status);
}

// The wider angles make another problem, so the layout keeps its size but loses its claims.
void tilt_parts(Document& document, Problem& problem, double degrees) {
  const std::optional<Layout> layout = to_layout(document, problem);
  for (Part& part : problem.parts) part.angles = part.angles.widened(degrees);
  set_angles(document, problem);
  if (layout) set_result(document, problem, {Status::feasible, layout});
}

}  // namespace
}  // namespace snug

int main(int argc, char** argv) {
  using namespace snug;
  Command command("compact", "move and turn the parts of a layout until its container is locally smallest",
                  "Never returns a worse layout. One with slight overlaps is repaired, with a notice; if that fails, "
                  "the result is unknown. With a time limit it also tries single parts in other places. It proves "
                  "nothing: contain does that.");
  const ProblemOptions problem_options(command);
  const RunOptions run(command);
  bool separating = false;
  double tilt = 0;
  command.flag("--separate", separating, "Only minimise overlap, within the hypothesis if there is one");
  command.option("--tilt", "D", tilt, parse_not_negative,
                 "Let each part turn D degrees past its angles, and write those");
  command.example("compact marker.snug", "Shorten a layout");
  command.example("compact --tilt 3 --time-limit 30 marker.snug", "Also tilt the parts a little");
  command.example("restrict job.snug | compact --separate", "Look for a layout within a hypothesis");
  return command.run(argc, argv, [&] {
    const std::atomic<bool>& interrupted = interrupt_flag();
    return for_each_document(command.files(), [&](Document& document) {
      const auto stop = [&, deadline = run.deadline()] {
        return interrupted || (deadline && RunOptions::Clock::now() >= *deadline);
      };
      problem_options.amend(document);
      if (const Record* result = document.find(Kind::result); result && result->name == "infeasible") {
        print(document);
        return Exit::no;
      }
      if (is_order(document)) {
        if (separating) document.origin.fail("--separate takes one container, and neither stock nor a partial job");
        return compact_sheets(document, tilt, {.threads = run.threads(), .seed = run.seed(), .interrupted = stop});
      }
      Problem problem = to_sound_problem(document);
      if (tilt > 0) tilt_parts(document, problem, tilt);
      const Scene scene(std::move(problem));
      if (separating) return separate_document(document, scene, {.seed = run.seed(), .stop = stop});
      return compact_document(document, scene, run, stop);
    });
  });
}
