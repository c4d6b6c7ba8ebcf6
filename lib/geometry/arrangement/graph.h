// Weighted segments between shared vertices: what is rounded into an arrangement, and what it is afterwards.
#pragma once

#include <bit>
#include <span>
#include <vector>

#include "geometry/rounding.h"
#include "geometry/sweep.h"

namespace snug {

// How much the winding number of each of two operands rises from the right of an edge to its left.
struct Winding {
  int first = 0;
  int second = 0;

  friend Winding operator+(Winding a, Winding b) { return {a.first + b.first, a.second + b.second}; }
  friend Winding operator-(Winding a) { return {-a.first, -a.second}; }
  friend bool operator==(Winding, Winding) = default;
};

struct Edge {
  Index from = 0;
  Index to = 0;
  Winding weight = {};
  int uses = 1;     // How many segments of the input run along it, either way.
  float drift = 0;  // A bound on its distance from them, in units of Graph::drift_unit.
};

struct Graph {
  std::vector<Point> points;  // Some may be unused.
  std::vector<Edge> edges;
  // Walks along the edges, which rounding keeps up to date.
  std::vector<std::vector<Index>> paths = {};
  // The edges need not form closed chains, so every contact counts and edges of weight zero are kept.
  bool open = false;
  double drift_unit = 0;

  Segment segment(const Edge& edge) const { return {points[edge.from], points[edge.to]}; }
  std::vector<Segment> segments() const;

  Index add_point(Point point) {
    points.push_back(point);
    return static_cast<Index>(points.size() - 1);
  }
  // Returns the first of the new vertices, which follow the order of the points.
  Index add_chain(std::span<const Point> chain, bool closed, Winding weight);
  void add_region(const Region& region, Winding weight);

  // Makes one vertex of equal points.
  void merge_equal_points();
  // Makes one edge of those with the same ends. Drops loops and, unless `open`, edges of weight zero.
  void merge_equal_edges();
};

// Finds an entry of some array again by a hash of its key.
class IndexTable {
 public:
  explicit IndexTable(size_t entries)
      : shift_(std::countl_zero(std::uint64_t{2 * entries + 1})), slots_(size_t{1} << (64 - shift_), kNone) {}

  // The slot that holds an index for which `matches` is true, or else the empty slot (kNone) for it.
  template <class Matches>
  Index& slot(std::uint64_t hash, Matches&& matches) {
    constexpr std::uint64_t kGoldenRatio = 0x9e3779b97f4a7c15;
    hash *= kGoldenRatio;
    size_t place = ((hash ^ (hash >> 32)) * kGoldenRatio) >> shift_;
    while (slots_[place] != kNone && !matches(slots_[place])) place = (place + 1) & (slots_.size() - 1);
    return slots_[place];
  }

 private:
  int shift_;
  std::vector<Index> slots_;
};

// The same for an edge and its reverse.
inline std::uint64_t key_of(Index a, Index b) { return std::uint64_t{std::min(a, b)} << 32 | std::max(a, b); }

}  // namespace snug
