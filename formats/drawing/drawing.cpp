#include "formats/drawing/drawing.h"

#include "formats/bytes/limits.h"

namespace snug::drawing {

size_t Drawing::pen_index(const Pen& pen) {
  const auto [entry, is_new] = pen_indices_.try_emplace(pen, pens.size());
  if (is_new) pens.push_back(pen);
  return entry->second;
}

void Drawing::add(Stroke stroke) {
  if (stroke.path.nodes.empty()) return;
  const Origin origin = origin_.at(stroke.line);
  kPointLimit.check(node_count_ += stroke.path.nodes.size(), origin);
  kRecordLimit.check(groups.size(), origin);
  count_element(stroke.line);
  for (PathNode& node : stroke.path.nodes) {
    node.at = origin.blame([&] { return Point{checked_coordinate(node.at.x), checked_coordinate(node.at.y)}; });
    if (!(node.weight > 1e-12 && node.weight < 1e12)) origin.fail("a curve's weight is out of range");
  }
  strokes.push_back(std::move(stroke));
}

void Drawing::count_element(size_t line) {
  if (++element_count_ > kElementLimit.most) origin_.at(line).fail(kElementLimit.message());
}

}  // namespace snug::drawing
