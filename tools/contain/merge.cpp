#include "tools/contain/merge.h"

#include <map>

#include "model/check.h"
#include "search/pass.h"
#include "search/widths.h"
#include "tools/contain/pieces.h"

namespace snug {
namespace {

constexpr size_t kMostNamed = 20;

// A piece, and the ways in which it was split again. Each bound holds for the piece alone, and is infinite if the
// piece holds no layout at all.
struct Node {
  struct Split {
    size_t count = 0;
    std::map<size_t, Node> pieces;
  };

  std::optional<Document> answer;
  double own_bound = 0;
  std::uint64_t nodes = 0;
  std::map<std::string, Split> splits;

  static double bound(const Split& split) {
    double least = split.pieces.size() < split.count ? 0 : kInfinity;
    for (const auto& [id, piece] : split.pieces) least = std::min(least, piece.bound());
    return least;
  }
  // The split that proves most, or else has most of its pieces.
  const Split* best_split() const {
    const auto merit = [](const auto& entry) { return std::pair(bound(entry.second), entry.second.pieces.size()); };
    return splits.empty() ? nullptr : &std::ranges::max_element(splits, {}, merit)->second;
  }
  double bound() const {
    double most = own_bound;
    for (const auto& [name, split] : splits) most = std::max(most, bound(split));
    return most;
  }
};

class Merger {
 public:
  Merger(const ProblemOptions& options, double accuracy) : options_(options), accuracy_(accuracy) {}

  Exit add(Document& document) {
    const Problem problem = options_.apply(document);
    const std::optional<PieceName> name = piece_name(document, problem);
    if (!name)
      document.origin.fail("this is no piece: only what --split wrote, and the answers to that, can be merged");
    if (!scene_) {
      scene_.emplace(problem);
      first_ = document;
      digest_ = name->problem;
    }
    if (name->problem != digest_) {
      document.origin.fail("piece " + name->id() + " is foreign: it belongs to another problem than the first piece");
    }
    const Result result = to_result(document, problem).value_or(Result{});
    if (result.layout) take_layout(*result.layout, document, *name);

    Node* node = &root_;
    for (const PieceName::Step& step : name->steps) {
      Node::Split& split = node->splits[step.split + "/" + std::to_string(step.of)];
      split.count = step.of;
      node = &split.pieces[step.id];
    }
    const bool fixed = problem.container.kind == ContainerKind::fixed;
    const double bound = result.status == Status::infeasible ? kInfinity : fixed ? 0 : result.bound.value_or(0);
    const std::uint64_t nodes = result.nodes.value_or(0);
    if (node->answer && std::pair(bound, nodes) <= std::pair(node->own_bound, node->nodes)) return Exit::yes;
    node->own_bound = bound;
    node->nodes = nodes;
    node->answer = std::move(document);
    return Exit::yes;
  }

  Exit finish(bool open_only) {
    if (!scene_) throw InputError("there are no pieces to merge");
    const bool fixed = scene_->kind() == ContainerKind::fixed;
    needed_ = best_ ? bound_needed(*scene_, best_->size.value, accuracy_) : kInfinity;
    const double bound = std::max(root_.bound(), plain_bound(*scene_));
    Result result{Status::unknown, best_, {}, count_nodes(root_)};
    if (best_) {
      result.status = !fixed && bound >= needed_ ? Status::optimal : Status::feasible;
    } else if (bound == kInfinity) {
      result.status = Status::infeasible;
    }
    if (!fixed && result.status != Status::infeasible)
      result.bound = best_ ? std::min(bound, best_->size.value) : bound;

    if (bound < needed_) find_gaps(root_, "");
    if (open_only) {
      for (const Node* node : undecided_) print_open(*node);
    } else {
      first_.erase(Kind::piece);
      set_hypotheses(first_, {});
      set_result(first_, scene_->problem(), result);
      print(first_);
    }
    complain(missing_, missing_count_, "missing");
    complain(undecided_ids_, undecided_.size(), "undecided");
    return bound < needed_ ? Exit::undecided : exit_for(result.status);
  }

 private:
  void take_layout(const Layout& layout, const Document& document, const PieceName& name) {
    if (best_ && layout.size.value > best_->size.value) return;
    if (const std::optional<LayoutFault> fault = check_layout(scene_->problem(), layout)) {
      document.origin.fail("piece " + name.id() +
                           " has an invalid layout: " + describe(*fault, scene_->problem(), layout));
    }
    // Of equals, the same one wins whatever the order of the pieces.
    const auto before = [](const Placement& a, const Placement& b) {
      return std::pair(a.move, a.angle) < std::pair(b.move, b.angle);
    };
    if (!best_ || layout.size.value < best_->size.value ||
        std::ranges::lexicographical_compare(layout.placements, best_->placements, before)) {
      best_ = layout;
    }
  }

  static std::uint64_t count_nodes(const Node& node) {
    std::uint64_t sum = node.nodes;
    for (const auto& [name, split] : node.splits) {
      for (const auto& [id, piece] : split.pieces) sum += count_nodes(piece);
    }
    return sum;
  }

  void find_gaps(const Node& node, const std::string& id) {
    if (node.bound() >= needed_) return;
    const Node::Split* split = node.best_split();
    if (split == nullptr) {
      undecided_.push_back(&node);
      undecided_ids_.push_back(id);
      return;
    }
    const auto id_of = [&](size_t number) { return id + (id.empty() ? "" : ".") + std::to_string(number); };
    missing_count_ += split->count - split->pieces.size();
    for (size_t number = 1; number <= split->count && missing_.size() < kMostNamed; ++number) {
      if (!split->pieces.contains(number)) missing_.push_back(id_of(number));
    }
    for (const auto& [number, piece] : split->pieces) find_gaps(piece, id_of(number));
  }

  void print_open(const Node& node) const {
    Document piece = *node.answer;
    Result result{best_ ? Status::feasible : Status::unknown, best_};
    if (scene_->kind() != ContainerKind::fixed) result.bound = node.own_bound;
    set_result(piece, scene_->problem(), result);
    print(piece);
  }

  static void complain(const std::vector<std::string>& ids, size_t count, const std::string& what) {
    if (count == 0) return;
    std::string list;
    for (size_t i = 0; i < std::min(ids.size(), kMostNamed); ++i) list += (i > 0 ? ", " : "") + ids[i];
    if (count > kMostNamed) list += " and " + std::to_string(count - kMostNamed) + " more";
    note((count == 1 ? "piece " + list + " is " : "pieces " + list + " are ") + what + ", so there is no proof");
  }

  const ProblemOptions& options_;
  double accuracy_;
  std::optional<Scene> scene_;
  Document first_;
  std::string digest_;
  Node root_;
  std::optional<Layout> best_;
  double needed_ = kInfinity;
  std::vector<const Node*> undecided_;
  std::vector<std::string> undecided_ids_;
  std::vector<std::string> missing_;
  size_t missing_count_ = 0;
};

}  // namespace

Exit merge(const Files& files, const ProblemOptions& options, double accuracy, bool open_only) {
  Merger merger(options, accuracy);
  const Exit reading = for_each_document(files, [&](Document& document) { return merger.add(document); });
  return std::max(reading, merger.finish(open_only));
}

}  // namespace snug
