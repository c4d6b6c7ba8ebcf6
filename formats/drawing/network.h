// Open traces as the links of a graph whose nodes are their ends.
#pragma once

#include <array>
#include <vector>

#include "formats/drawing/chain.h"

namespace snug::drawing {

struct Link {
  Trace trace;
  std::array<size_t, 2> nodes = {};  // At the front and at the back.
  bool doubled = false;              // Another link stands for it.
  bool used = false;                 // It is in a loop already, or too short to matter.

  bool is_live() const { return !doubled && !used; }
};

// A node that lies on a link.
struct Touch {
  size_t node;
  size_t edge;
  double along;  // The distance from the edge's start.
  double away;
};

struct Network {
  // Joins near ends and finds doubled links.
  Network(std::vector<Trace> traces, Nearness nearness, Effort& effort);

  // Cuts links where a node of an open or branching chain lies on them. Plain loops that touch stay apart.
  void split_at_touches();

  // How many live links end at each node.
  std::vector<size_t> degrees() const;
  // For each node, one node that stands for all that live links connect it to.
  std::vector<size_t> components() const;

  std::vector<Link> links;
  std::vector<Point> nodes;

 private:
  void join_equal_ends();
  void join_loose_ends(double reach);
  void move_nodes(const std::vector<size_t>& target);
  void find_doubles();
  std::vector<Touch> touches_on(const Link& link, const BoxIndex& index, const std::vector<size_t>& cutters,
                                const std::vector<size_t>& degree, std::vector<size_t>& target);

  Nearness nearness_;
  Effort& effort_;
};

}  // namespace snug::drawing
