#include "nest/sheets/tiling.h"

#include "geometry/offset.h"
#include "geometry/set_operations.h"
#include "model/check_batch.h"

namespace snug {
namespace {

constexpr size_t kMostCopies = 400;
constexpr size_t kMostVertices = 64;
// In degrees.
constexpr double kSameAngle = 1e-5;

// A convex corner. The inside lies counter-clockwise from `heading`, for `opening` degrees.
struct Corner {
  Point at;
  double heading = 0;
  double opening = 0;
};

std::vector<Corner> corners_of(const Region& region) {
  std::vector<Corner> corners;
  for (const Ring& ring : region.rings) {
    for (size_t i = 0; i < ring.size(); ++i) {
      const Point ahead = ring[(i + 1) % ring.size()] - ring[i];
      const double opening = angle_of(unrotated(ring[(i + ring.size() - 1) % ring.size()] - ring[i], ahead));
      if (opening > 0 && opening < 180 - kSameAngle) corners.push_back({ring[i], angle_of(ahead), opening});
    }
  }
  return corners;
}

Region room_of(const Order& order, size_t stock) {
  const Region& shape = order.stock[stock].shape;
  return order.gap.border > 0 ? offset(shape, -order.gap.border, order.gap.border / 16, Approximation::inner) : shape;
}

class Tiler {
 public:
  Tiler(const Ledger& ledger, size_t blank, size_t steps, Random& random, const std::function<bool()>& stop)
      : ledger_(ledger),
        order_(ledger.order()),
        blank_(blank),
        steps_(steps),
        stop_(stop),
        room_(room_of(order_, blank)),
        slack_(order_.tolerance() / 4),
        draft_(ledger.empty_draft()),
        best_(draft_) {
    for (size_t part = 0; part < order_.parts.size(); ++part) {
      const double rank = ledger.area(part) * random.between(0.3, 1);
      sides_.push_back({part, false, corners_of(order_.parts[part].shape), rank});
      if (order_.parts[part].may_flip)
        sides_.push_back({part, true, corners_of(mirrored(order_.parts[part].shape)), rank});
    }
    std::ranges::stable_sort(sides_, std::greater(), &Side::rank);
  }

  Draft run() {
    std::vector<Placement> placements;
    extend(room_, placements);
    return std::move(best_);
  }

 private:
  struct Side {
    size_t part;
    bool flip;
    std::vector<Corner> corners;
    double rank;
  };

  // Going by the part's vertices alone.
  bool seems_inside(const Placement& placement, const Region& free) const {
    const Point turn = direction(placement.angle);
    return std::ranges::all_of(order_.parts[placement.part].shape.rings[0], [&](Point point) {
      point = rotated({placement.flip ? -point.x : point.x, point.y}, turn) + placement.move;
      return contains(free, point) || depth(free, point) > -4 * slack_;
    });
  }

  // It stops at `most`.
  std::vector<Placement> fillers(const Corner& corner, const Region& free, size_t most) const {
    std::vector<Placement> found;
    for (const Side& side : sides_) {
      if (draft_.left[side.part] == 0) continue;
      const AngleSet& angles = order_.parts[side.part].angles;
      for (const Corner& own : side.corners) {
        const double wanted = std::fmod(corner.heading - own.heading + 720, 360);
        if (own.opening > corner.opening + kSameAngle || !angles.allows(wanted, kSameAngle)) continue;
        const double angle = angles.nearest(wanted) + 0.0;
        const Placement placement{side.part, corner.at - rotated(own.at, direction(angle)), angle, side.flip};
        if (seems_inside(placement, free)) found.push_back(placement);
        if (found.size() >= most) return found;
      }
    }
    return found;
  }

  // These two return whether the search is over.
  bool close_sheet(const std::vector<Placement>& placements) {
    if (check_sheet(order_, ledger_.sheet(blank_, placements))) return false;
    draft_.sheets.push_back(ledger_.pattern(blank_, placements));
    if (draft_.sheets.size() > best_.sheets.size()) best_ = draft_;
    std::vector<Placement> next;
    const bool over = std::ranges::max(draft_.left) == 0 || draft_.sheets.size() == ledger_.blanks()[blank_].count ||
                      extend(room_, next);
    draft_.sheets.pop_back();
    return over;
  }

  bool extend(const Region& free, std::vector<Placement>& placements) {
    if (area(free) < slack_ * perimeter(room_)) return close_sheet(placements);
    std::optional<std::vector<Placement>> fewest;
    for (const Corner& corner : corners_of(free)) {
      std::vector<Placement> some = fillers(corner, free, fewest ? fewest->size() : SIZE_MAX);
      if (some.empty()) return false;
      if (!fewest || some.size() < fewest->size()) fewest = std::move(some);
    }
    for (const Placement& placement : fewest.value_or(std::vector<Placement>())) {
      if (steps_ == 0 || stop_()) return true;
      --steps_;
      const Region part = placed(order_.parts[placement.part].shape, placement);
      Rounding rounding{slack_};
      const Region rest = combined(free, SetOperation::difference, part, rounding);
      if (area(rest) > area(free) - area(part) + 4 * slack_ * perimeter(part)) continue;
      placements.push_back(placement);
      --draft_.left[placement.part];
      if (extend(rest, placements)) return true;
      ++draft_.left[placement.part];
      placements.pop_back();
    }
    return false;
  }

  const Ledger& ledger_;
  const Order& order_;
  size_t blank_;
  size_t steps_;
  const std::function<bool()>& stop_;
  Region room_;
  double slack_;
  std::vector<Side> sides_;
  Draft draft_;
  Draft best_;
};

}  // namespace

bool may_tile(const Ledger& ledger, size_t blank) {
  const Order& order = ledger.order();
  if (order.gap.parts > 0 || !order.pinned.empty()) return false;
  double total = 0;
  size_t copies = 0;
  for (size_t part = 0; part < order.parts.size(); ++part) {
    if (vertex_count(order.parts[part].shape) > kMostVertices) return false;
    total += static_cast<double>(order.parts[part].count) * ledger.area(part);
    copies += order.parts[part].count;
  }
  const double sheets = total / area(room_of(order, blank));
  return copies <= kMostCopies && sheets > 0.5 && std::abs(sheets - std::round(sheets)) < 1e-7 * sheets;
}

Draft tile(const Ledger& ledger, size_t blank, size_t steps, Random& random, const std::function<bool()>& stop) {
  return Tiler(ledger, blank, steps, random, stop).run();
}

}  // namespace snug
