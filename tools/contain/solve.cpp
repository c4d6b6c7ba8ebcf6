#include "tools/contain/solve.h"

#include <mutex>

#include "nest/explorer.h"
#include "prove/widths.h"
#include "tools/contain/proof.h"

namespace snug {
namespace {

// A piece holds several hypotheses, which evens out the pieces' costs.
constexpr size_t kHypothesesPerPiece = 8;
// From here on, a search with no limit mostly takes hours, or far longer.
constexpr size_t kHopelessCopies = 7;
constexpr size_t kHopelessTiltingCopies = 9;
constexpr size_t kHopelessCopiesAtListedAngles = 13;
// In degrees, over all ranges of a part.
constexpr double kWidestTilt = 15;

std::string progress_text(const Progress& progress, const Scene& scene) {
  std::string text;
  if (scene.container().shrinks() && progress.value < kInfinity) {
    const double gap = 100 * (1 - std::pow(progress.bound / progress.value, scene.container().area_exponent()));
    text = "best " + brief(progress.value) + "  bound " + brief(progress.bound) + "  gap " + brief(gap, 3) + "%  ";
  }
  return text + "searched " + brief(100 * std::clamp(progress.share, 0.0, 1.0), 3) + "%";
}

void warn_if_rough(const Scene& scene) {
  if (scene.copies() <= kMostCopiesToExplore || scene.first_copies().size() == 1 ||
      scene.problem().container.kind == ContainerKind::strip) {
    return;
  }
  note("a mix of more than " + std::to_string(kMostCopiesToExplore) +
       " parts is laid out only by their boxes here. --strip and --sheet nest any number");
}

size_t hopeless_copies(const Part& part) {
  if (part.angles.is_listed()) return kHopelessCopiesAtListedAngles;
  double width = 0;
  for (const AngleRange range : part.angles.ranges) width += range.width();
  return width <= kWidestTilt ? kHopelessTiltingCopies : kHopelessCopies;
}

void warn_if_endless(const Scene& scene) {
  const auto allows_hope = [&](const Part& part) { return scene.copies() < hopeless_copies(part); };
  if (std::ranges::all_of(scene.problem().parts, allows_hope)) return;
  note("a proof for " + std::to_string(scene.copies()) + " parts is likely out of reach. " +
       (!scene.container().shrinks() ? "The search ends at the first layout" : "The layout will keep improving") +
       ": press Ctrl-C for the best answer so far, or give --time-limit");
}

std::optional<Layout> starting_layout(const Document& document, const Problem& problem) {
  std::optional<Layout> layout = to_layout(document, problem);
  if (!layout || layout->placements.size() == problem.pins.size()) return std::nullopt;
  std::vector<size_t> counts(problem.parts.size());
  for (const Placement& placement : layout->placements) ++counts[placement.part];
  for (size_t part = 0; part < counts.size(); ++part) {
    if (counts[part] == problem.parts[part].count) continue;
    note(document.origin.say("the placements are not used as a start: they do not place each copy of " +
                             problem.parts[part].name + " once"));
    return std::nullopt;
  }
  for (Placement& placement : layout->placements) placement.flip &= problem.parts[placement.part].may_flip;
  return layout;
}

SearchOptions within_limits(SearchOptions options, const RunOptions& run) {
  options.deadline = run.deadline();
  options.threads = options.tracer != nullptr ? 1 : run.threads();
  options.seed = run.seed();
  options.interrupted = [&flag = interrupt_flag()] { return flag.load(); };
  return options;
}

class Job {
 public:
  Job(Document& document, const Problem& problem, const Wishes& wishes, const RunOptions& run)
      : options_(within_limits(wishes.search, run)),
        document_(document),
        problem_(problem),
        wishes_(wishes),
        scene_(problem),
        piece_(open_piece(document, scene_)) {
    options_.start = starting_layout(document, problem);
    options_.hypotheses = to_hypotheses(document, problem);
    options_.resumable = !wishes.frontier.empty();
    options_.split = wishes.split * (wishes.split > 1 ? kHypothesesPerPiece : 1);
    // Only a piece's bound is taken on trust: its digest shows that it was proved for this very problem.
    const std::optional<Result> given = to_result(document, problem);
    if (piece_ && given && !problem.container.is_fixed()) options_.known_bound = given->bound.value_or(0);
    if (piece_ && !piece_->is_whole() && options_.hypotheses.empty()) {
      document.origin.fail("piece " + piece_->id() + " has lost its hypothesis records");
    }
    if (wishes.improving) options_.improved = [this](const Layout& layout) { print_layout(layout); };
    if (wishes.all) options_.each_solution = [this](const Layout& layout) { print_layout(layout); };
  }

  Exit run() {
    bound_ = plain_bound(scene_);
    if (scene_.copies() > kMostCopiesToProve && (wishes_.split > 0 || wishes_.all || !options_.hypotheses.empty())) {
      document_.origin.fail("--split, --all and hypotheses are for proofs, which take on at most " +
                            std::to_string(kMostCopiesToProve) + " parts");
    }
    warn_if_rough(scene_);
    if (!options_.deadline && !options_.node_limit && wishes_.split == 0 && !piece_) warn_if_endless(scene_);
    options_.progress = [&](const Progress& progress) {
      bound_ = progress.bound;
      line_.show([&] { return progress_text(progress, scene_); });
    };
    SearchResult found = wishes_.proof != nullptr ? wishes_.proof->search(document_, scene_, options_, piece_)
                                                  : search(scene_, options_);
    line_.clear();
    if (found.misfit) {
      const Origin& origin = document_.all(Kind::part)[*found.misfit]->origin;
      note(origin.say("part " + problem_.parts[*found.misfit].name + " does not fit in the container, even alone"));
    }
    // A container that can grow always has a layout, unless its numbers cannot be written finely enough.
    if (found.result.status == Status::unknown && scene_.container().shrinks()) {
      note(
          document_.origin.say("the coordinates are too large for the tolerance: move the parts nearer to the origin, "
                               "or raise --tolerance"));
    }
    set_result(document_, problem_, found.result);
    if (wishes_.split > 0) {
      for (const Document& piece : deal_pieces(document_, scene_, std::move(found.open), wishes_.split)) print(piece);
      return Exit::yes;
    }
    print_answer(found);
    if (!wishes_.frontier.empty()) save_frontier(found.open);
    if (found.listed_all) return exit_for(found.result.status);
    note("the list of solutions was cut short");
    return Exit::undecided;
  }

 private:
  void print_layout(const Layout& layout) {
    const std::scoped_lock lock(printing_);
    Result result{Status::feasible, layout};
    if (!problem_.container.is_fixed()) result.bound = std::min(bound_.load(), layout.size.value);
    Document copy = document_;
    set_result(copy, problem_, result);
    line_.clear();
    print(copy);
    ++printed_;
  }

  void print_answer(const SearchResult& found) {
    // The hypotheses of a piece stay, since they say what its result is about.
    if (piece_ && piece_->is_whole() && found.open.empty()) set_hypotheses(document_, {});
    // In a fixed container the list is the whole answer. Otherwise the best layout comes last, with the bound.
    const bool listed = (wishes_.all || wishes_.improving) && printed_ > 0 && problem_.container.is_fixed();
    if (!listed) print(document_);
  }

  void save_frontier(const std::vector<Hypothesis>& open) {
    Document frontier = document_;
    if (!open.empty()) set_hypotheses(frontier, open);
    // Hypotheses that the user gave are not the whole search, so their frontier must not pass for it.
    if (!piece_ && options_.hypotheses.empty()) frontier.put(PieceName{digest(scene_), {{"all"}}}.record());
    write_file(wishes_.frontier, to_text(frontier));
  }

  SearchOptions options_;
  Document& document_;
  const Problem& problem_;
  const Wishes& wishes_;
  const Scene scene_;  // It can take long to make, so the time limit starts before it.
  std::optional<PieceName> piece_;
  ProgressLine line_;
  std::atomic<double> bound_ = 0;
  std::mutex printing_;
  size_t printed_ = 0;
};

}  // namespace

Exit solve(Document& document, const Problem& problem, const Wishes& wishes, const RunOptions& run) {
  if (wishes.split > 0 && document.find(Kind::hypothesis) != nullptr && document.find(Kind::piece) == nullptr) {
    document.origin.fail("--split takes a problem or a piece: merged pieces of a hypothesis would pass for the whole");
  }
  return Job(document, problem, wishes, run).run();
}

}  // namespace snug
