// What Snug answers, in the user's own coordinates.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/problem.h"

namespace snug {

// Which container of its class: a strip's length, a scale factor, or a rectangle's area with its two sides.
// All zero for a fixed container.
struct Size {
  double value = 0;
  double length = 0;
  double width = 0;
};

struct Layout {
  std::vector<Placement> placements;
  Size size = {};
};

enum class Status { optimal, feasible, infeasible, unknown };

struct Result {
  Status status = Status::unknown;
  std::optional<Layout> layout = {};
  std::optional<double> bound = {};  // No layout has a smaller Size::value.
  std::optional<std::uint64_t> nodes = {};
};

Region placed(const Region& shape, const Placement& placement);
Region container_region(const Container& container, const Size& size);

}  // namespace snug
