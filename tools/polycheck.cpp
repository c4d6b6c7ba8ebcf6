#include "formats/bytes/words.h"
#include "model/check.h"
#include "tools/support/problem_options.h"

namespace snug {
namespace {

// The line of the record that the fault is about.
const Origin& origin_of(const LayoutFault& fault, const Document& document) {
  if (fault.cause <= LayoutFault::Cause::pin) return document.all(Kind::part)[fault.first]->origin;
  if (fault.cause != LayoutFault::Cause::size) return document.all(Kind::place)[fault.first]->origin;
  const Record* result = document.find(Kind::result);
  return result ? result->origin : document.origin;
}

Exit check(const Document& document, const Problem& problem, bool quiet) {
  const auto say = [&](const Origin& origin, const std::string& verdict, Exit status) {
    if (!quiet) print_text(origin.say(verdict) + "\n");
    return status;
  };
  const Record* result = document.find(Kind::result);
  const std::optional<Layout> layout = to_layout(document, problem);
  if (!layout) {
    if (!result) document.origin.fail("there is no layout to check: the document has no place records");
    if (result->name == "optimal" || result->name == "feasible") {
      return say(result->origin, "invalid: the result is " + result->name + ", but nothing is placed", Exit::no);
    }
    return say(result->origin, "no layout to check: the result is " + result->name, Exit::undecided);
  }
  if (const std::optional<LayoutFault> fault = check_layout(problem, *layout)) {
    return say(origin_of(*fault, document), "invalid: " + describe(*fault, problem, *layout), Exit::no);
  }
  if (result && !problem.container.is_fixed() && result->number("bound") > layout->size.value) {
    return say(result->origin, "invalid: the bound lies above this layout's own value", Exit::no);
  }
  double used = 0;
  for (const Part& part : problem.parts) used += double(part.count) * area(part.shape);
  const double density = 100 * used / area(container_region(problem.container, layout->size));
  return say(document.origin,
             "valid: " + counted(problem.copy_count(), "part") + ", density " + brief(density, 4) + "%", Exit::yes);
}

}  // namespace
}  // namespace snug

int main(int argc, char** argv) {
  using namespace snug;
  Command command("polycheck", "check layouts in exact arithmetic",
                  "Checks counts, angles, flips, overlaps, the container and gaps, with none of the search's code, and "
                  "prints a line for each document. An invalid layout gives status 1 and the place. An answer "
                  "without a layout, such as infeasible, gives status 3.");
  std::string problem_file;
  bool quiet = false;
  command.option("--problem", "FILE", problem_file, "Hold the placements against the problem in FILE, not their own");
  command.flag("--quiet", quiet, "Print nothing: the status tells");
  const ProblemOptions options(command);
  command.example("contain parts.snug | polycheck", "Check an answer");
  command.example("polycheck --gap 2 layout.snug", "Is there room for a blade 2 wide?");
  command.example("polycheck --problem order.snug layout.snug", "Does the layout answer this order?");
  return command.run(argc, argv, [&] {
    const std::vector<Document> given = problem_file.empty() ? std::vector<Document>() : read_documents({problem_file});
    return for_each_document(command.files(), [&](Document& document) {
      if (!given.empty()) {
        std::erase_if(document.records, [](const Record& record) { return record.kind < Kind::place; });
        std::ranges::copy_if(given[0].records, std::back_inserter(document.records),
                             [](const Record& record) { return record.kind < Kind::place; });
      }
      // A stricter option must not let the container grow past the size that the layout claims.
      const std::optional<Record> claim =
          document.find(Kind::result) ? std::optional(*document.find(Kind::result)) : std::nullopt;
      const Problem problem = options.apply(document);
      if (claim && !document.find(Kind::result)) document.add(*claim).erase("bound");
      return check(document, problem, quiet);
    });
  });
}
