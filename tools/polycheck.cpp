#include <map>

#include "formats/bytes/words.h"
#include "model/check.h"
#include "model/check_batch.h"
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

struct Verdict {
  Origin origin;
  std::string words;
  Exit status = Exit::yes;
};

Verdict check(const Document& document, const Problem& problem) {
  const Record* result = document.find(Kind::result);
  const std::optional<Layout> layout = to_layout(document, problem);
  const bool only_pins =
      layout && layout->placements.size() == problem.pins.size() && problem.pins.size() < problem.copy_count();
  if (!layout || only_pins) {
    if (!result) document.origin.fail("there is no layout to check: the document has no place records");
    if (result->name == "optimal" || result->name == "feasible") {
      return {result->origin, "invalid: the result is " + result->name + ", but nothing is placed", Exit::no};
    }
    return {result->origin, "no layout to check: the result is " + result->name, Exit::undecided};
  }
  if (const std::optional<LayoutFault> fault = check_layout(problem, *layout)) {
    return {origin_of(*fault, document), "invalid: " + describe(*fault, problem, *layout), Exit::no};
  }
  if (result && !problem.container.is_fixed() && result->number("bound") > layout->size.value) {
    return {result->origin, "invalid: the bound lies above this layout's own value", Exit::no};
  }
  double used = 0;
  for (const Part& part : problem.parts) used += double(part.count) * area(part.shape);
  const double density = 100 * used / area(container_region(problem.container, layout->size));
  return {document.origin, "valid: " + counted(problem.copy_count(), "part") + ", density " + brief(density, 4) + "%",
          Exit::yes};
}

// What the records claim about a valid batch, if that is not so.
std::optional<std::pair<Origin, std::string>> false_claim(const Document& document, const Order& order,
                                                          const Batch& batch) {
  std::map<std::string, size_t> listed;
  for (const Record* left : document.all(Kind::left)) listed[left->name] += parse_count(left->text("count", "1"));
  const std::vector<size_t> left = left_out(order, batch);
  for (size_t part = 0; part < left.size(); ++part) {
    const std::string& name = order.parts[part].name;
    if (listed[name] != left[part])
      return {{document.origin, "of " + name + ", " + std::to_string(left[part]) + " are left, but " +
                                    std::to_string(listed[name]) + " are listed so"}};
  }
  if (listed.size() > left.size()) return {{document.origin, "a left record names no part"}};
  for (const Record* sheet : document.all(Kind::sheet)) {
    const double used = used_length(order, batch.sheets[parse_count(sheet->name) - 1]);
    if (sheet->number("used").value_or(used) < used - 4 * order.tolerance())
      return {{sheet->origin, "the parts and their border reach " + to_text(used) + ", which is past used="}};
  }
  const Record* result = document.find(Kind::result);
  const std::tuple<const char*, const char*, double> sums[] = {{"value", "bound", cost(order, batch)},
                                                               {"left", "left-bound", worth(order, left)},
                                                               {"sheets", "sheets", double(batch.sheets.size())}};
  for (const auto& [key, bound, sum] : sums) {
    if (result && std::abs(result->number(key).value_or(sum) - sum) > 1e-9 * sum)
      return {{result->origin, std::string(key) + " should be " + to_text(sum)}};
    if (result && result->number(bound) > sum * (1 + 1e-9))
      return {{result->origin, std::string(bound) + " lies above this layout's own " + key}};
  }
  return std::nullopt;
}

Verdict check(const Document& document, const Order& order) {
  const Record* result = document.find(Kind::result);
  if (result && (result->name == "infeasible" || result->name == "unknown"))
    return {result->origin, "no layout to check: the result is " + result->name, Exit::undecided};
  if (!result && !document.find(Kind::place))
    document.origin.fail("there is no layout to check: the document has no place records");
  const Batch batch = to_batch(document, order);
  if (const std::optional<BatchFault> fault = check_batch(order, batch)) {
    const Origin& origin =
        fault->placement ? place_record(document, *fault->sheet, *fault->placement).origin : document.origin;
    return {origin, "invalid: " + fault->words, Exit::no};
  }
  if (const auto claim = false_claim(document, order, batch))
    return {claim->first, "invalid: " + claim->second, Exit::no};
  size_t copies = 0;
  for (const Sheet& sheet : batch.sheets) copies += sheet.placements.size();
  return {document.origin,
          "valid: " + counted(copies, "part") + " on " + counted(batch.sheets.size(), "sheet") + ", density " +
              brief(100 * density(order, batch.sheets), 4) + "%",
          Exit::yes};
}

// With the records of the given problem in place of its own, if there is one. The pins are that problem's too.
Verdict check(Document document, const Document* given, const ProblemOptions& options) {
  const auto states_problem = [](const Record& record) { return record.kind < Kind::sheet; };
  if (given != nullptr) {
    std::erase_if(document.records, states_problem);
    std::ranges::copy_if(given->records, std::back_inserter(document.records), states_problem);
  }
  // A stricter option must not let the container grow past the size that the layout claims.
  const std::optional<Record> claim =
      document.find(Kind::result) ? std::optional(*document.find(Kind::result)) : std::nullopt;
  options.amend(document);
  if (claim && !document.find(Kind::result)) document.add(*claim).erase("bound");
  Document problem = given != nullptr ? *given : Document{};
  if (given != nullptr) options.amend(problem);
  const Document& source = given != nullptr ? problem : document;
  return is_order(source) ? check(document, to_order(source)) : check(document, to_problem(source));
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
      const Verdict verdict = check(std::move(document), given.empty() ? nullptr : given.data(), options);
      if (!quiet) print_text(verdict.origin.say(verdict.words) + "\n");
      return verdict.status;
    });
  });
}
