#include "tools/contain/merge.h"

#include "tools/contain/pieces.h"

namespace snug {
namespace {

void complain(const std::vector<std::string>& names, size_t count, const std::string& what) {
  if (count == 0) return;
  std::string list;
  for (size_t i = 0; i < std::min(names.size(), Merger::kMostNamed); ++i) list += (i > 0 ? ", " : "") + names[i];
  if (count > Merger::kMostNamed) list += " and " + std::to_string(count - Merger::kMostNamed) + " more";
  note((count == 1 ? "piece " + list + " is " : "pieces " + list + " are ") + what + ", so there is no proof");
}

class Merge {
 public:
  Merge(const ProblemOptions& options, double accuracy) : options_(options), accuracy_(accuracy) {}

  Exit add(Document& document) {
    const Problem problem = options_.apply(document);
    const std::optional<PieceName> name = open_piece(document, Scene(problem));
    if (!name)
      document.origin.fail("this is no piece: only what --split wrote, and the answers to that, can be merged");
    if (!scene_) {
      merger_.emplace(scene_.emplace(problem), accuracy_);
      digest_ = name->problem;
    }
    if (name->problem != digest_) {
      document.origin.fail("piece " + name->id() + " is foreign: it belongs to another problem than the first piece");
    }
    const Result result = to_result(document, problem).value_or(Result{});
    const Origin& origin = answers_.emplace_back(std::move(document)).origin;
    if (const std::optional<LayoutFault> fault = merger_->add(name->steps, result))
      origin.fail("piece " + name->id() + " has an invalid layout: " + describe(*fault, problem, *result.layout));
    return Exit::yes;
  }

  Exit finish(bool open_only) {
    if (!scene_) throw InputError("there are no pieces to merge");
    const Result result = merger_->result();
    const Merger::Gaps gaps = merger_->gaps();
    std::vector<std::string> undecided;
    for (const Merger::Gaps::Undecided& piece : gaps.undecided) {
      undecided.push_back(piece.name);
      if (open_only) print_open(piece, result.layout);
    }
    if (!open_only) {
      Document& whole = answers_.front();
      whole.erase(Kind::piece);
      set_hypotheses(whole, {});
      set_result(whole, scene_->problem(), result);
      print(whole);
    }
    complain(gaps.missing, gaps.missing_count, "missing");
    complain(undecided, undecided.size(), "undecided");
    return merger_->is_complete() ? exit_for(result.status) : Exit::undecided;
  }

 private:
  void print_open(const Merger::Gaps::Undecided& piece, const std::optional<Layout>& best) {
    Result result{best ? Status::feasible : Status::unknown, best};
    if (scene_->container().shrinks()) result.bound = piece.bound;
    set_result(answers_[piece.answer], scene_->problem(), result);
    print(answers_[piece.answer]);
  }

  const ProblemOptions& options_;
  double accuracy_;
  std::optional<Scene> scene_;
  std::optional<Merger> merger_;
  std::string digest_;
  std::vector<Document> answers_;
};

}  // namespace

Exit merge(const Files& files, const ProblemOptions& options, double accuracy, bool open_only) {
  Merge merge(options, accuracy);
  const Exit reading = for_each_document(files, [&](Document& document) { return merge.add(document); });
  return std::max(reading, merge.finish(open_only));
}

}  // namespace snug
