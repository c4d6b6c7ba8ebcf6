#include "nest/four.h"
#include "nest/gauge.h"

namespace snug {
namespace {

// Looking farther takes many more pairs of tiles.
constexpr float kShareOfReach = 0.2F;

// Four corners of a tile and the edges that leave them. A short last batch repeats its last corner.
struct Batch {
  Four x, y;
  Four normal_x, normal_y;
  Four offset;
};

struct Span {
  size_t first = 0;
  size_t last = 0;
  Four box = {};  // The high corner, then the low one negated.
};

// Lengths are in parts' sizes, so that single precision serves at any scale.
struct Shape {
  std::vector<Batch> batches;
  std::vector<Span> tiles;
  Four box = {};
  Point at;
};

Shape shape_of(const Form& form, double scale) {
  Shape shape;
  for (const Tile& tile : form.tiles) {
    const size_t first = shape.batches.size();
    for (size_t slot = 0; slot < (tile.ring.size() + 3) / 4 * 4; ++slot) {
      if (slot % 4 == 0) shape.batches.emplace_back();
      const size_t i = std::min(slot, tile.ring.size() - 1);
      Batch& batch = shape.batches.back();
      batch.x[slot % 4] = static_cast<float>(scale * tile.ring[i].x);
      batch.y[slot % 4] = static_cast<float>(scale * tile.ring[i].y);
      batch.normal_x[slot % 4] = static_cast<float>(tile.normals[i].x);
      batch.normal_y[slot % 4] = static_cast<float>(tile.normals[i].y);
      batch.offset[slot % 4] = static_cast<float>(scale * dot(tile.normals[i], tile.ring[i]));
    }
    shape.tiles.push_back({first, shape.batches.size()});
  }
  return shape;
}

void turn_shape(const Shape& from, Point turn, Shape& to) {
  const auto c = static_cast<float>(turn.x);
  const auto s = static_cast<float>(turn.y);
  to.batches.resize(from.batches.size());
  to.tiles = from.tiles;
  to.box = -1e30F - Four{};
  for (Span& tile : to.tiles) {
    Four reach[4] = {to.box - 1e30F, to.box - 1e30F, to.box - 1e30F, to.box - 1e30F};
    for (size_t i = tile.first; i < tile.last; ++i) {
      const Batch& old = from.batches[i];
      const Batch& now =
          to.batches[i] = {c * old.x - s * old.y, s * old.x + c * old.y, c * old.normal_x - s * old.normal_y,
                           s * old.normal_x + c * old.normal_y, old.offset};
      reach[0] = most(reach[0], now.x);
      reach[1] = most(reach[1], now.y);
      reach[2] = most(reach[2], -now.x);
      reach[3] = most(reach[3], -now.y);
    }
    tile.box = Four{greatest(reach[0]), greatest(reach[1]), greatest(reach[2]), greatest(reach[3])};
    to.box = most(to.box, tile.box);
  }
}

// `shift` is (x, y, -x, -y) of the move from the first to the second.
bool boxes_meet(Four first, Four second, Four shift) {
  const Four overlap = second + shift + __builtin_shufflevector(first, first, 2, 3, 0, 1);
  const Four halves = least(overlap, __builtin_shufflevector(overlap, overlap, 2, 3, 0, 1));
  return std::min(halves[0], halves[1]) > 0;
}

// How far tile `b`, moved by (x, y), lies beyond each of the edges.
Four separations(const Batch& edges, const Shape& other, const Span& b, float x, float y) {
  Four nearest = 1e30F - Four{};
  for (size_t j = b.first; j < b.last; ++j) {
    const Batch& corners = other.batches[j];
    const auto along = [&](int k) { return edges.normal_x * corners.x[k] + edges.normal_y * corners.y[k]; };
    nearest = least(nearest, least(least(along(0), along(1)), least(along(2), along(3))));
  }
  return nearest + edges.normal_x * x + edges.normal_y * y - edges.offset;
}

// How far it lies beyond the best edge of tile `a`.
float separation(const Shape& own, const Span& a, const Shape& other, const Span& b, float x, float y) {
  Four widest = -1e30F - Four{};
  for (size_t i = a.first; i < a.last; ++i) widest = most(widest, separations(own.batches[i], other, b, x, y));
  return greatest(widest);
}

// The same, with the normal of that edge.
Slope widest_gap(const Shape& own, const Span& a, const Shape& other, const Span& b, float x, float y) {
  Four widest = -1e30F - Four{}, normal_x = {}, normal_y = {};
  for (size_t i = a.first; i < a.last; ++i) {
    const Batch& edges = own.batches[i];
    const Four gaps = separations(edges, other, b, x, y);
    normal_x = gaps > widest ? edges.normal_x : normal_x;
    normal_y = gaps > widest ? edges.normal_y : normal_y;
    widest = most(widest, gaps);
  }
  const size_t low = widest[1] > widest[0] ? 1 : 0, high = widest[3] > widest[2] ? 3 : 2;
  const size_t lane = widest[high] > widest[low] ? high : low;
  return {widest[lane], normal_x[lane], normal_y[lane]};
}

class TileGauge final : public Gauge {
 public:
  explicit TileGauge(const RoughShapes& shapes)
      : shapes_(shapes),
        scene_(shapes.scene()),
        scale_(1 / scene_.part_size()),
        forms_(2 * scene_.problem().parts.size()) {}

  void set_slots(size_t count) override { standing_.resize(count); }

  void put_obstacle(size_t slot, size_t obstacle) override {
    turn_shape(shape_of(shapes_.obstacle(obstacle), scale_), {1, 0}, standing_[slot]);
    standing_[slot].at = {};
  }

  Box aim(size_t part, double angle, bool flip) override {
    Shape& form = forms_[2 * part + (flip ? 1 : 0)];
    if (form.tiles.empty()) form = shape_of(shapes_.form(part, flip), scale_);
    turn_shape(form, direction(angle), aimed_);
    spend(0.08 + 0.008 * static_cast<double>(form.batches.size()));
    const double size = scene_.part_size();
    return {size * Point{-aimed_.box[2], -aimed_.box[3]}, size * Point{aimed_.box[0], aimed_.box[1]}};
  }

  void put(size_t slot, Point at) override {
    aimed_.at = at;
    standing_[slot] = aimed_;
  }

  // The root of the sum of squares: a plain sum would count a part of many tiles many times.
  size_t depths(std::span<const std::uint32_t> others, Point at, float* found) override {
    const Shape& standing = standing_[others[0]];

    const auto x = static_cast<float>(scale_ * (at.x - standing.at.x));
    const auto y = static_cast<float>(scale_ * (at.y - standing.at.y));
    const Four shift = {x, y, -x, -y};
    float squares = 0;
    size_t work = 4 + standing.tiles.size();
    for (const Span& a : standing.tiles) {
      if (!boxes_meet(a.box, aimed_.box, shift)) continue;
      work += aimed_.tiles.size();
      for (const Span& b : aimed_.tiles) {
        if (!boxes_meet(a.box, b.box, shift)) continue;
        work += 5 + 3 * (a.last - a.first) * (b.last - b.first);
        const float one_way = separation(standing, a, aimed_, b, x, y);
        if (one_way >= 0) continue;
        const float depth = -std::max(one_way, separation(aimed_, b, standing, a, -x, -y));
        if (depth > 0) squares += depth * depth;
      }
    }
    spend(0.0015 * static_cast<double>(work));
    *found = std::sqrt(squares);
    return 1;
  }

  void slopes(std::span<const std::uint32_t> others, Point at, float reach, float* depths, Slope* found) override {
    for (const std::uint32_t other : others) *found++ = slope(standing_[other], at, kShareOfReach * reach, *depths++);
  }

 private:
  // Where tiles overlap, the half-plane lies where the depth would be zero if it fell as it does here.
  Slope slope(const Shape& standing, Point at, float reach, float& depth) {
    const auto x = static_cast<float>(scale_ * (at.x - standing.at.x));
    const auto y = static_cast<float>(scale_ * (at.y - standing.at.y));
    const Four shift = Four{x, y, -x, -y} + reach;
    Slope deepest{-1e9F, 1, 0};
    float squares = 0, sum_x = 0, sum_y = 0, near = reach;
    size_t work = 8 + standing.tiles.size();
    for (const Span& a : standing.tiles) {
      if (!boxes_meet(a.box, aimed_.box, shift)) continue;
      work += aimed_.tiles.size();
      for (const Span& b : aimed_.tiles) {
        if (!boxes_meet(a.box, b.box, shift)) continue;
        work += 8 + 3 * (a.last - a.first) * (b.last - b.first);
        const Slope one = widest_gap(standing, a, aimed_, b, x, y);
        if (one.depth >= near) continue;
        const Slope other = widest_gap(aimed_, b, standing, a, -x, -y);
        const Slope both =
            one.depth > other.depth ? Slope{-one.depth, -one.x, -one.y} : Slope{-other.depth, other.x, other.y};
        if (both.depth > deepest.depth) deepest = both, near = std::clamp(-both.depth, 0.0F, near);
        const float inside = std::max(0.0F, both.depth);
        squares += inside * inside, sum_x += inside * both.x, sum_y += inside * both.y;
      }
    }
    spend(0.0015 * static_cast<double>(work));
    depth = squares > 0 ? std::sqrt(squares) : std::min(0.0F, deepest.depth);
    const float pull = std::sqrt(sum_x * sum_x + sum_y * sum_y);
    return squares > 0 && pull > depth / 4 ? Slope{squares / pull, sum_x / pull, sum_y / pull} : deepest;
  }

  const RoughShapes& shapes_;
  const Scene& scene_;
  double scale_;
  std::vector<Shape> forms_;
  std::vector<Shape> standing_;
  Shape aimed_;
};

}  // namespace

GaugeMaker tile_gauges(const RoughShapes& shapes) {
  return [&shapes] { return std::make_unique<TileGauge>(shapes); };
}

}  // namespace snug
