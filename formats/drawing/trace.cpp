#include "formats/drawing/trace.h"

#include "formats/bytes/limits.h"

namespace snug::drawing {
namespace {

constexpr int kDeepestSplit = 12;
constexpr double kMostParts = 16;
// A small curve still turns by no more than about 15 degrees an edge, until its error is this share of the allowed one.
constexpr double kSteepestTent = 0.068;
constexpr double kNegligibleShare = 1.0 / 16;

// A triangle over a chord that holds the control points on one side.
struct Tent {
  double height = 0;  // Infinite if a control point lies past an end of the chord.
  std::optional<Point> apex = {};
};

Tent tent_over(std::span<const PathNode> segment, double side, double noise) {
  const Point start = segment.front().at;
  const double span = distance(start, segment.back().at);
  const Point along = span > 0 ? (1 / span) * (segment.back().at - start) : Point{1, 0};
  double first_slope = 0;
  double last_slope = 0;
  for (const PathNode& node : segment.subspan(1, segment.size() - 2)) {
    const double reach = dot(along, node.at - start);
    const double height = side * cross(along, node.at - start);
    if (reach < -noise || reach > span + noise || (height > noise && (reach <= 0 || reach >= span))) return {kInfinity};
    if (height <= noise) continue;
    first_slope = std::max(first_slope, height / reach);
    last_slope = std::max(last_slope, height / (span - reach));
  }
  if (first_slope == 0) return {};
  const double reach = span * last_slope / (first_slope + last_slope);
  if (segment.size() == 3) return {reach * first_slope, segment[1].at};
  return {reach * first_slope, start + reach * along + (side * reach * first_slope) * left_normal(along)};
}

}  // namespace

Box Trace::bounds() const {
  Box box;
  for (const TraceCorner& corner : corners) box.add(corner.at);
  return box;
}

double Trace::length() const {
  double sum = 0;
  for (size_t i = 1; i < corners.size(); ++i) sum += distance(corners[i - 1].at, corners[i].at);
  return sum;
}

double Trace::area() const {
  double twice = 0;
  for (size_t i = 2; i < corners.size(); ++i) twice += cross(corners[i - 1].at - front(), corners[i].at - front());
  return twice / 2;
}

std::vector<Point> Trace::points() const {
  std::vector<Point> result(corners.size());
  std::ranges::transform(corners, result.begin(), &TraceCorner::at);
  return result;
}

void Trace::reverse() {
  std::ranges::reverse(corners);
  for (size_t i = 1; i < corners.size(); ++i) {
    corners[i - 1] = {corners[i - 1].at, {corners[i].bend.right, corners[i].bend.left}, corners[i].stroke};
  }
  corners.back().bend = {};
}

void Trace::append(const Trace& other) {
  if (corners.empty() || other.stroke < stroke) stroke = other.stroke;
  if (corners.empty()) pen = other.pen;
  if (!corners.empty()) corners.pop_back();
  corners.insert(corners.end(), other.corners.begin(), other.corners.end());
}

void Flattener::add_segment(Trace& trace, std::span<const PathNode> segment, int depth) {
  const Point end = segment.back().at;
  if (segment.size() > 2) {
    const double span = distance(segment.front().at, end);
    const double noise = 1e-15 * (std::abs(end.x) + std::abs(end.y) + span) + 1e-9 * error_;
    const Tent left = tent_over(segment, 1, noise);
    const Tent right = tent_over(segment, -1, noise);
    const double height = left.height + right.height;
    // A conic passes its tent at a known share of the height, near the middle.
    const double weight = segment[1].weight / std::sqrt(segment.front().weight * segment.back().weight);
    const double error = segment.size() == 3 ? height * std::max(weight, 1.0) / (1 + weight) : height;
    const double parts = std::max(std::sqrt(error / error_), std::min(height / (kSteepestTent * span),
                                                                      std::sqrt(error / (kNegligibleShare * error_))));
    if (parts > 1 && depth < kDeepestSplit) {
      std::vector<PathNode> rest(segment.begin(), segment.end());
      // The estimate is poor for a segment that turns far, so such a one is only halved.
      for (int count = height > span / 4 ? 2 : int(std::ceil(std::min(parts, kMostParts))); count > 1; --count) {
        add_segment(trace, take_front(rest, 1.0 / count), depth + 1);
      }
      return add_segment(trace, rest, depth + 1);
    }
    if (left.apex || right.apex) trace.corners.back().bend = {keep(left.apex), keep(right.apex)};
  }
  kPointLimit.check(++point_count_);
  if (end != trace.back()) trace.corners.push_back({end});
}

Trace Flattener::flatten(const Path& path) {
  Trace trace;
  trace.corners.reserve(path.nodes.size() + 1);
  trace.corners.push_back({path.nodes[0].at});
  path.for_each_segment([&](std::span<const PathNode> segment) { add_segment(trace, segment, 0); });
  return trace;
}

std::uint32_t Flattener::keep(std::optional<Point> apex) {
  if (!apex) return 0;
  apexes_.push_back(*apex);
  return std::uint32_t(apexes_.size() - 1);
}

Ring Flattener::safe_ring(const Trace& trace, bool curve_on_left) const {
  const size_t count = trace.edge_count();
  const auto apex_of = [&](size_t edge) {
    const std::uint32_t index = curve_on_left ? trace.corners[edge].bend.right : trace.corners[edge].bend.left;
    return index == 0 ? std::nullopt : std::optional(apexes_[index]);
  };
  Ring ring;
  ring.reserve(count);
  for (size_t edge = 0; edge < count; ++edge) {
    const Point corner = trace.corners[edge].at;
    const size_t last = (edge + count - 1) % count;
    const std::optional<Point> apex = apex_of(edge);
    const std::optional<Point> last_apex = apex_of(last);
    // Where the curve is smooth, the corner lies on the line between its neighbours.
    const Point before = last_apex.value_or(trace.corners[last].at);
    const Point after = apex.value_or(trace.corners[edge + 1].at);
    const bool is_smooth =
        (apex || last_apex) && distance(corner, nearest_on_segment(corner, before, after)) < 1e-8 * error_;
    if (!is_smooth) ring.push_back(corner);
    if (apex) ring.push_back(*apex);
  }
  return ring;
}

}  // namespace snug::drawing
