#include "tools/contain/trace.h"

#include <filesystem>

namespace snug {
namespace {

Document document_of(const Scene& scene, const Hypothesis& hypothesis) {
  Document document = to_document(scene.problem());
  set_hypothesis(document, hypothesis);
  return document;
}

std::string describe(Cut cut) {
  switch (cut) {
    case Cut::angles:
      return "angles halved";
    case Cut::components:
      return "components parted";
    case Cut::tangent:
      return "region cut";
    case Cut::detail:
      return "polygons refined";
    case Cut::none:
      break;
  }
  return "given up";
}

}  // namespace

Trace::Trace(Command& command) {
  command.option("--trace", "DIR", folder_,
                 "Save each step of --method ranges in DIR, with the command that replays it");
  command.option("--trace-limit", "N", most_, parse_count, "Trace only the first N nodes (default 1000)");
  command.option("--trace-node", "N", only_, parse_count, "Trace only node N");
}

void Trace::attach(SearchOptions& options) {
  if (folder_.empty()) {
    if (most_ || only_) throw InputError("--trace-limit and --trace-node go with --trace");
    return;
  }
  if (options.method == MethodChoice::sectors) throw InputError("--trace follows --method ranges, not sectors");
  std::error_code error;
  std::filesystem::create_directories(folder_, error);
  if (error) throw InputError("--trace: " + folder_ + ": " + error.message());
  // Files of another run would pass for this one's.
  if (!std::filesystem::is_empty(folder_, error)) throw InputError("--trace: " + folder_ + " is not empty");
  index_.open(folder_ + "/index.tsv");
  add_to_index("node\tparent\tstep\toutcome\toutput\tcommand");
  options.method = MethodChoice::ranges;
  options.tracer = this;
}

Tracer::Node Trace::open(Node parent) {
  parent_ = parent;
  if (++count_ == kDefaultMost + 1 && !most_ && !only_) {
    note("the trace ends after " + std::to_string(kDefaultMost) + " nodes; see --trace-limit and --trace-node");
  }
  return count_;
}

void Trace::restricted(Node node, const Scene& scene, const Hypothesis& before, Rules rules, const Hypothesis& after,
                       bool possible) {
  if (!wanted(node)) return;
  Document document = document_of(scene, before);
  const std::string input = to_text(document);
  write_restriction(document, scene.problem(), {&after, 1}, possible);
  save(node, "restrict", "restrict --rules " + to_text(rules), input, to_text(document),
       possible ? "open" : "infeasible: " + why_refuted(after));
}

void Trace::evaluated(Node node, const Scene& scene, const Hypothesis& hypothesis, const Descent& found) {
  if (!wanted(node)) return;
  Document document = document_of(scene, hypothesis);
  const std::string input = to_text(document);
  const bool solved = write_evaluation(document, scene, found) == Exit::yes;
  save(node, "evaluate", "compact --separate", input, to_text(document),
       solved ? "feasible" : "overlap " + brief(found.overlap, 3));
}

void Trace::subdivided(Node node, const Scene& scene, const Hypothesis& hypothesis, const Layout& at,
                       const Subdivision& subdivision) {
  if (!wanted(node)) return;
  Document document = document_of(scene, hypothesis);
  set_result(document, scene.problem(), {Status::unknown, at});
  save(node, "subdivide", "subdivide", to_text(document), text_of_children(document, scene.problem(), subdivision),
       describe(subdivision.cut));
}

void Trace::save(Node node, const std::string& step, const std::string& command, const std::string& input,
                 const std::string& output, const std::string& outcome) {
  const std::string stem = std::to_string(node) + "-" + step;
  write_file(folder_ + "/" + stem + ".in", input);
  write_file(folder_ + "/" + stem + ".out", output);
  add_to_index(std::to_string(node) + "\t" + std::to_string(parent_) + "\t" + step + "\t" + outcome + "\t" + stem +
               ".out\t" + command + " " + stem + ".in");
}

void Trace::add_to_index(const std::string& line) {
  if (!(index_ << line << '\n' << std::flush)) throw InputError("--trace: cannot write " + folder_ + "/index.tsv");
}

}  // namespace snug
