#include "formats/drawing/recurve.h"

namespace snug::drawing {
namespace {

using Segment = std::vector<PathNode>;

Point point_at(Segment segment, double share) { return take_front(segment, share).back().at; }

// The cubic with the same ends and derivatives there, in halves until it is near enough.
void add_cubics(Curve& curve, Segment segment, double error, int depth) {
  constexpr int kDeepest = 8;
  const size_t degree = segment.size() - 1;
  const auto control = [&](const PathNode& end, const PathNode& next) {
    return PathNode{end.at + (double(degree) / 3 * next.weight / end.weight) * (next.at - end.at)};
  };
  const Segment cubic = {{segment[0].at},
                         control(segment[0], segment[1]),
                         control(segment[degree], segment[degree - 1]),
                         {segment[degree].at}};
  const auto is_near = [&](double share) {
    return distance(point_at(cubic, share), point_at(segment, share)) <= error;
  };
  if (depth == kDeepest || (is_near(0.25) && is_near(0.5) && is_near(0.75))) {
    return curve.step(kCubicStep, {cubic[1].at, cubic[2].at, cubic[3].at});
  }
  add_cubics(curve, take_front(segment, 0.5), error, depth + 1);
  add_cubics(curve, segment, error, depth + 1);
}

// False for a hyperbola, and for an ellipse so flat that its centre is out of reach.
bool add_conic(Curve& curve, std::span<const PathNode> segment) {
  const Point start = segment[0].at;
  const Point apex = segment[1].at;
  const Point end = segment[2].at;
  const Point middle = 0.5 * (start + end);
  const double weight = segment[1].weight / std::sqrt(segment[0].weight * segment[2].weight);
  const double leg = distance(start, apex);
  const double noise = 1e-10 * leg + 1e-14 * length(apex);
  if (std::abs(weight - 1) < 1e-14) {
    curve.step(kQuadraticStep, {apex, end});
  } else if (std::abs(leg - distance(end, apex)) <= noise &&
             std::abs(weight * leg - distance(start, middle)) <= noise) {
    curve.step(kArcStep, {(1 / (1 + weight)) * (middle + weight * apex), end});
  } else if (weight < 1 - 1e-4) {
    const Point centre = middle + (weight * weight / (1 - weight * weight)) * (middle - apex);
    const Point turn = direction(2 * degrees(std::acos(weight)));
    curve.step(kEllipseStep, {centre, centre + (1 / turn.y) * (end - centre - turn.x * (start - centre)), end});
  } else {
    return false;
  }
  return true;
}

// The number of the segment, and the share of it as the fraction.
double place_nearest(const std::vector<Segment>& segments, Point point) {
  constexpr int kSamples = 8;
  std::pair best(kInfinity, 0.0);
  for (size_t i = 0; i < segments.size(); ++i) {
    Box box;
    for (const PathNode& node : segments[i]) box.add(node.at);
    if (!box.grown(std::min(best.first, 1e100)).meets({point, point})) continue;
    const auto away = [&](double share) { return std::pair(distance(point, point_at(segments[i], share)), share); };
    std::pair nearest = away(0);
    for (int sample = 1; sample <= kSamples; ++sample) nearest = std::min(nearest, away(double(sample) / kSamples));
    for (int halving = 1; halving <= 40; ++halving) {
      const double step = std::ldexp(1.0 / kSamples, -halving);
      nearest =
          std::min({nearest, away(std::max(0.0, nearest.second - step)), away(std::min(1.0, nearest.second + step))});
    }
    best = std::min(best, {nearest.first, double(i) + nearest.second});
  }
  return best.second;
}

void add_piece(Path& path, const std::vector<Segment>& segments, double from, double to) {
  for (auto i = size_t(from); double(i) < to; ++i) {
    const double low = std::max(0.0, from - double(i));
    const double high = std::min(1.0, to - double(i));
    if (high - low < 1e-9) continue;
    Segment segment = segments[i];
    segment = take_front(segment, high);
    take_front(segment, low / high);
    // Segments share their end node, and so its weight.
    const double scale = path.nodes.empty() ? 1 : path.nodes.back().weight / segment[0].weight;
    for (size_t k = path.nodes.empty() ? 0 : 1; k < segment.size(); ++k) {
      path.nodes.push_back({segment[k].at, scale * segment[k].weight, k == 0 || k + 1 == segment.size()});
    }
  }
}

}  // namespace

Curve curve_of(const Path& path) {
  Curve curve;
  if (path.nodes.empty()) return curve;
  curve.line_to(path.nodes[0].at);
  path.for_each_segment([&](std::span<const PathNode> segment) {
    if (segment.size() == 2) return curve.line_to(segment[1].at);
    if (segment.size() == 3 && add_conic(curve, segment)) return;
    Box box;
    for (const PathNode& node : segment) box.add(node.at);
    add_cubics(curve, {segment.begin(), segment.end()}, 1e-8 * box.diagonal() + 1e-14 * length(box.low), 0);
  });
  return curve;
}

Path piece_of(const Path& path, Point from, Point via, Point to) {
  std::vector<Segment> segments;
  path.for_each_segment(
      [&](std::span<const PathNode> segment) { segments.emplace_back(segment.begin(), segment.end()); });
  const auto [low, high] = std::minmax({place_nearest(segments, from), place_nearest(segments, to)});
  const double passed = place_nearest(segments, via);
  Path piece;
  if (low <= passed && passed <= high) {
    add_piece(piece, segments, low, high);
  } else {
    add_piece(piece, segments, high, double(segments.size()));
    add_piece(piece, segments, 0, low);
  }
  return piece;
}

}  // namespace snug::drawing
