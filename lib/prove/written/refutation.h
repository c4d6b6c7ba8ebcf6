// A search that writes down why there is no layout, as one question of a proof file (docs/proof-format.md).
//
// It branches on turns, and on the direction in which two convex cores lie apart. Nothing rests on its being right:
// if it is wrong, the checker refuses what it wrote.
#pragma once

#include "prove/written/case_pool.h"

namespace snug::written {

struct Inquiry {
  std::vector<size_t> counts;      // The free copies of each part that are asked about.
  double size = 0;                 // The container's Size::value.
  std::vector<Share> shares = {};  // For a piece.
  size_t threads = 1;
  // These two are called from any thread.
  std::function<bool(std::uint64_t nodes)> visit = {};  // False means: stop.
  // Gets the pins and those copies, with little overlap. True if that led to a layout within the size.
  std::function<bool(const Layout&)> offer = {};
};

struct Finding {
  enum class Outcome { refuted, fits, stopped, stuck };

  Outcome outcome = Outcome::refuted;
  std::uint64_t nodes = 0;
};

// A question that is not refuted is dropped, so the file stays sound. With no sink, nothing is written.
Finding refute(const Problem& problem, const Inquiry& inquiry, const Sink& sink);

}  // namespace snug::written
