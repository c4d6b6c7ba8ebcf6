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

  bool was_loose(size_t node) const { return was_loose_[node]; }

  std::vector<Link> links;
  std::vector<Point> nodes;

 private:
  void join_equal_ends();
  void join_loose_ends(double reach);
  void move_nodes(const std::vector<size_t>& target);
  void find_doubles();
  std::vector<Touch> touches_on(const Link& link, const BoxIndex& index, const std::vector<size_t>& cutters,
                                std::vector<size_t>& target);

  Nearness nearness_;
  Effort& effort_;
  std::vector<bool> is_settled_;  // Of nodes: it met the end of a link that it touched, and moves no more.
  std::vector<bool> was_loose_;   // Of nodes: at some time it was not the end of just two links.
};

}  // namespace snug::drawing
