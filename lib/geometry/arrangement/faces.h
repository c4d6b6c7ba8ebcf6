// The faces of a rounded arrangement, and the region that some of them make up. All decisions are exact.
//
// Edge e has two sides: 2e runs with it and 2e + 1 against it. A side belongs to the face on its left.
#pragma once

#include "geometry/arrangement/graph.h"

namespace snug {

class Faces {
 public:
  // The graph must outlive this. No edges may cross, overlap or pass through a vertex.
  explicit Faces(const Graph& graph);

  // Face 0 is the unbounded one.
  size_t count() const { return entries_.size(); }
  Index face_of(Index side) const { return face_of_[side]; }
  Segment segment(Index side) const { return {graph_.points[origin(side)], graph_.points[origin(side ^ 1)]}; }

  // For each face, given those of face 0. The edges must form closed chains.
  std::vector<Winding> windings(Winding far_away) const;

  // The union of the faces for which `inside` is not 0, with each ring starting at its least point. Vertices in line
  // with their neighbours are dropped, unless `keep_collinear` or another ring touches there.
  Region region(const std::vector<char>& inside, bool keep_collinear = false) const;

 private:
  Index origin(Index side) const { return side % 2 == 0 ? graph_.edges[side / 2].from : graph_.edges[side / 2].to; }
  void link_sides();
  void label_components();
  void label_component(Index vertex, Index edge_below);
  Index edge_below(Point point) const;

  const Graph& graph_;
  std::vector<Index> next_;      // Around the face.
  std::vector<Index> last_out_;  // For each vertex: of the sides that leave it, the last counter-clockwise from down.
  std::vector<Index> face_of_;
  std::vector<Index> entries_;  // For each face, a side whose twin lies in an earlier face.
};

}  // namespace snug
