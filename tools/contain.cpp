#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

#include "tools/contain/merge.h"
#include "tools/contain/proof.h"
#include "tools/contain/solve_order.h"
#include "tools/contain/trace.h"

namespace snug {
namespace {

constexpr std::uint64_t kMostPieces = 16384;

double parse_accuracy(std::string_view text) {
  const double accuracy = parse_positive(text);
  if (accuracy < 1e-7 || accuracy >= 1) throw InputError("it must be at least 1e-7, and below 1");
  return accuracy;
}

size_t parse_pieces(std::string_view text) {
  const std::uint64_t pieces = parse_count(text);
  if (pieces < 1 || pieces > kMostPieces) throw InputError("there must be 1 to " + std::to_string(kMostPieces));
  return pieces;
}

// A short run would spend a twentieth of its time on growing and trimming the heap in small steps.
void grow_heap_in_strides() {
#ifdef M_TOP_PAD
  constexpr int kStride = 4 << 20;
  mallopt(M_TOP_PAD, kStride);
  mallopt(M_MMAP_THRESHOLD, kStride);
  mallopt(M_TRIM_THRESHOLD, 2 * kStride);
#endif
}

}  // namespace
}  // namespace snug

int main(int argc, char** argv) {
  using namespace snug;
  grow_heap_in_strides();
  Command command("contain", "fit parts on sheets or in a container, or find the smallest container",
                  "Prints each problem again with its answer: a layout, and a bound below which there is none. "
                  "Status 1 is a proof that nothing fits. Placements in the input are a starting layout. A limit or "
                  "an interrupt gives the best answer so far, which is still true.");
  const ProblemOptions problem_options(command);
  const RunOptions run_options(command);
  Wishes wishes;
  std::string method = "auto";
  bool merging = false;
  bool open_only = false;
  command.option("--node-limit", "N", wishes.search.node_limit, parse_count,
                 "Give the best answer so far after N nodes");
  command.option("--accuracy", "E", wishes.search.accuracy, parse_accuracy,
                 "Call a layout optimal if no container with 1-E of its area will do (default 2^-11)");
  command.choice("--method", method, {"auto", "ranges", "sectors"}, "How to bound: ranges is the paper's method");
  command.flag("--all", wishes.all, "Print a layout for each solution hypothesis");
  command.flag("--improving", wishes.improving, "Print each better layout as it is found");
  command.option("--split", "N", wishes.split, parse_pieces, "Print the search as N pieces, for any contain to solve");
  command.flag("--merge", merging, "Join the answers to pieces into one answer");
  command.flag("--open", open_only, "With --merge: print the undecided pieces, each with the best layout of all");
  command.option("--frontier", "FILE", wishes.frontier, "Save the open work in FILE; contain FILE resumes it");
  std::optional<ProofFile> proof;
  command.option(
      "--proof", "FILE", [&](const std::string& path) { wishes.proof = &proof.emplace(path); },
      "Write why the bound or the infeasible is true, for proofcheck");
  Trace trace(command);
  command.example("contain --sheet 2500x1250 --gap 3 --border 10 order.snug", "The fewest sheets of that size");
  command.example("contain --strip 1500 parts.snug", "The shortest strip of width 1500");
  command.example("contain --into offcut.snug --gap 2 parts.snug", "Do they fit in this offcut, 2 apart?");
  command.example("contain --time-limit 60 marker.snug | polyconv --to svg > marker.svg",
                  "A good layout of many parts");
  command.example("contain --split 16 job.snug | contain | contain --merge", "The same search in pieces");

  return command.run(argc, argv, [&] {
    const int modes =
        int{merging} + int{wishes.split > 0} + int{wishes.all} + int{wishes.improving || !wishes.frontier.empty()};
    if (modes > 1)
      throw InputError("--merge, --split and --all go neither together, nor with --improving or --frontier");
    if (proof && (merging || wishes.split > 0 || wishes.all || !wishes.frontier.empty()))
      throw InputError("--proof does not go with --merge, --split, --all or --frontier");
    if (open_only && !merging) throw InputError("--open goes with --merge");
    if (merging) return merge(command.files(), problem_options, wishes.search.accuracy, open_only);

    if (method != "auto") wishes.search.method = method == "ranges" ? MethodChoice::ranges : MethodChoice::sectors;
    trace.attach(wishes.search);
    size_t documents = 0;
    return for_each_document(command.files(), [&](Document& document) {
      if (++documents > 1 && !wishes.frontier.empty()) document.origin.fail("--frontier can save only one problem");
      problem_options.amend(document);
      if (is_order(document)) return solve_order(document, wishes, run_options);
      return solve(document, to_sound_problem(document), wishes, run_options);
    });
  });
}
