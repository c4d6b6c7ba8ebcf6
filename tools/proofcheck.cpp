#include "proof/checker.h"
#include "tools/support/problem_options.h"

namespace snug {
namespace {

std::string claim(double bound) { return bound == kInfinity ? "infeasible" : "bound=" + to_text(bound); }

Exit check(proof::Checker checker, const Files& paths, bool joining) {
  for (const std::string& path : paths) {
    const std::optional<proof::Failure> failure = checker.read(open_input(path));
    if (!failure) continue;
    const std::string rule = failure->rule.empty() ? "" : failure->rule + ": ";
    print_text(input_name(path) + ":" + std::to_string(failure->line) + ": refused: " + rule + failure->cause + "\n");
    return Exit::no;
  }
  const std::optional<double> bound = checker.bound();
  const std::optional<double> hoped = checker.bound_of_pieces();
  if (bound < hoped) {
    print_text("every step holds, but other pieces are needed for " + claim(*hoped) + "\n");
    return Exit::undecided;
  }
  print_text(bound ? (joining ? "joined " : "proved ") + claim(*bound) + "\n" : "the proof claims nothing\n");
  return bound ? Exit::yes : Exit::undecided;
}

Exit check(const Files& files, const ProblemOptions& options, bool joining) {
  const Files proofs = files.size() > 1 ? Files(files.begin() + 1, files.end()) : Files{"-"};
  if (std::ranges::count(proofs, "-") + (files[0] == "-" ? 1 : 0) > 1)
    throw InputError("name the problem and then the proof: only one can come from standard input");
  std::vector<Document> documents = read_documents({files[0]});
  if (documents.size() != 1) throw InputError(input_name(files[0]) + ": it must hold just one problem");
  Document& document = documents[0];
  options.amend(document);
  if (!is_order(document)) return check(proof::Checker(to_problem(document), joining), proofs, joining);
  const Order order = to_order(document);
  if (order.partial) document.origin.fail("there are no proof rules for a partial job");
  return check(proof::Checker(order), proofs, false);
}

}  // namespace
}  // namespace snug

int main(int argc, char** argv) {
  using namespace snug;
  Command command("proofcheck", "check a proof that parts do not fit",
                  "The first file is the problem. The others are what contain --proof wrote for it, or for its pieces. "
                  "Checks each step with none of the search's code, and prints what is proved. The first step that "
                  "fails gives status 1. Sound steps that prove nothing yet, as one piece's do, give status 3.");
  bool joining = false;
  command.flag("--join", joining, "Each piece has been checked: only see whether they cover all cases together");
  const ProblemOptions options(command);
  command.example("proofcheck job.snug job.proof", "Check what contain --proof job.proof job.snug wrote");
  command.example("zcat job.proof.gz | proofcheck job.snug", "Check a compressed proof");
  command.example("proofcheck --strip 700 parts.snug 1.proof 2.proof", "Check all pieces, and join them");
  return command.run(argc, argv, [&] { return check(command.files(), options, joining); });
}
