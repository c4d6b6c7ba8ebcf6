#include "search/merger.h"

#include "prove/widths.h"
#include "search/verdict.h"

namespace snug {

double Merger::Node::Split::bound() const {
  double least = pieces.size() < count ? 0 : kInfinity;
  for (const auto& [id, piece] : pieces) least = std::min(least, piece.bound());
  return least;
}

double Merger::Node::bound() const {
  double most = own_bound;
  for (const auto& [name, split] : splits) most = std::max(most, split.bound());
  return most;
}

std::uint64_t Merger::Node::all_nodes() const {
  std::uint64_t sum = nodes;
  for (const auto& [name, split] : splits) {
    for (const auto& [id, piece] : split.pieces) sum += piece.all_nodes();
  }
  return sum;
}

std::optional<LayoutFault> Merger::take(const Layout& layout) {
  if (best_ && layout.size.value > best_->size.value) return std::nullopt;
  if (const std::optional<LayoutFault> fault = check_layout(scene_.problem(), layout)) return fault;
  // Of equals, the same one wins whatever the order of the pieces.
  const auto before = [](const Placement& a, const Placement& b) {
    return std::pair(a.move, a.angle) < std::pair(b.move, b.angle);
  };
  if (!best_ || layout.size.value < best_->size.value ||
      std::ranges::lexicographical_compare(layout.placements, best_->placements, before)) {
    best_ = layout;
  }
  return std::nullopt;
}

std::optional<LayoutFault> Merger::add(const std::vector<PieceStep>& path, const Result& answer) {
  const size_t number = answers_++;
  if (const std::optional<LayoutFault> fault = answer.layout ? take(*answer.layout) : std::nullopt) return fault;
  Node* node = &root_;
  for (const PieceStep& step : path) {
    Node::Split& split = node->splits[step.split + "/" + std::to_string(step.of)];
    split.count = step.of;
    node = &split.pieces[step.id];
  }
  const double claimed = scene_.container().shrinks() ? answer.bound.value_or(0) : 0;
  const std::pair merit{answer.status == Status::infeasible ? kInfinity : claimed, answer.nodes.value_or(0)};
  if (!node->answer || merit > std::pair(node->own_bound, node->nodes)) {
    std::tie(node->own_bound, node->nodes) = merit;
    node->answer = number;
  }
  return std::nullopt;
}

double Merger::bound() const { return std::max(root_.bound(), plain_bound(scene_)); }

double Merger::needed() const { return best_ ? bound_needed(scene_, best_->size.value, accuracy_) : kInfinity; }

Result Merger::result() const {
  Result result = verdict(scene_, best_, bound(), accuracy_);
  result.nodes = root_.all_nodes();
  return result;
}

Merger::Gaps Merger::gaps() const {
  Gaps gaps;
  if (!is_complete()) find_gaps(root_, "", gaps);
  return gaps;
}

void Merger::find_gaps(const Node& node, const std::string& name, Gaps& gaps) const {
  if (node.bound() >= needed()) return;
  if (node.splits.empty()) {
    if (node.answer) gaps.undecided.push_back({name, *node.answer, node.own_bound});
    return;
  }
  // The split that proves most, or else has most of its pieces.
  const auto merit = [](const auto& entry) { return std::pair(entry.second.bound(), entry.second.pieces.size()); };
  const Node::Split& split = std::ranges::max_element(node.splits, {}, merit)->second;
  const auto name_of = [&](size_t id) { return name + (name.empty() ? "" : ".") + std::to_string(id); };
  gaps.missing_count += split.count - split.pieces.size();
  for (size_t id = 1; id <= split.count && gaps.missing.size() < kMostNamed; ++id) {
    if (!split.pieces.contains(id)) gaps.missing.push_back(name_of(id));
  }
  for (const auto& [id, piece] : split.pieces) find_gaps(piece, name_of(id), gaps);
}

}  // namespace snug
