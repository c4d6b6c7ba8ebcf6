// Where the parts of a configuration touch, overlap or come near, as separating lines between convex tiles.
//
// If no contact that was found has negative room, nothing overlaps. If parts only move, each by at most its reach in
// x and in y, and no contact's room turns negative, nothing overlaps then either. Both fail if there are
// hundreds of thousands, since the rest are then left out. That does not affect the overlaps that are measured.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "model/random.h"
#include "model/scene.h"

namespace snug {

// A point of copy `second` must stay ahead of a line that is fixed to `first`, a copy or the container.
struct Contact {
  Body first = {};
  Body second = {};
  Point normal = {};  // Towards `second`.
  Point point = {};
  double room = 0;    // How far ahead the point is, less the gap.
  Point growth = {};  // Of a wall: how the room grows with the container's extent.
  bool is_wall = false;
};

class ContactFinder {
 public:
  // A search that gives up reports an endless overlap.
  ContactFinder(const Scene& scene, std::uint64_t seed, std::function<bool()> give_up = {});

  // Each copy may move by its `reach`, and the walls by `wall_reach`. Copies of no reach are only measured.
  void find(const Configuration& configuration, std::span<const double> reach, double wall_reach, bool turning);

  const std::vector<Contact>& contacts() const { return contacts_; }
  double deepest() const { return deepest_; }
  const std::vector<double>& overlaps() const { return overlaps_; }
  double effort() const { return effort_; }

 private:
  struct Placed {
    Body body = kContainer;
    const Form* form = nullptr;
    double reach = 0;
    Box box;
    std::vector<Tile> tiles;
    std::vector<Box> boxes;
  };
  // A line through an edge or a vertex of one tile, and how far the other tile lies beyond it.
  struct Line {
    Point normal;
    Point from;
    Point to;
    double separation = -kInfinity;
    bool of_first = true;
    double merit = -kInfinity;
  };

  static void place(Placed& placed, const Form& form, const Pose& pose);
  void against_walls(const Placed& placed, const Pose& pose, Point extent, double wall_reach);
  void between(const Placed& first, const Placed& second, double gap);
  double between_tiles(const Placed& first, const Tile& a, const Placed& second, const Tile& b, double gap);
  bool try_edges(const Tile& own, const Tile& other, bool of_first, double near, Line& any, Line& outer,
                 double& widest);
  void add_contacts(const Line& line, const Placed& owner, const Placed& other, const Ring& ring, double gap);
  void record(Body first, Body second, double depth);

  const Scene& scene_;
  Random random_;
  std::function<bool()> give_up_;
  bool turning_ = false;
  std::vector<Placed> copies_;
  std::vector<Placed> obstacles_;
  std::vector<size_t> order_;
  std::vector<size_t> near_;
  std::vector<Contact> contacts_;
  std::vector<double> overlaps_;
  double deepest_ = 0;
  double effort_ = 0;
};

}  // namespace snug
