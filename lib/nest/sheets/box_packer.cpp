#include "nest/sheets/box_packer.h"

#include "geometry/box_tree.h"
#include "geometry/hull.h"
#include "model/check_batch.h"
#include "nest/square_angles.h"

namespace snug {
namespace {

constexpr size_t kMostFreeBoxes = 160;
// A slanted edge of the stock is followed in steps of this share of its size.
constexpr double kStair = 0.02;
// With more copies on a sheet, one rule must do.
constexpr size_t kMostCopiesForAllRules = 2000;

bool holds(const Box& outer, const Box& inner) {
  return outer.low.x <= inner.low.x && outer.low.y <= inner.low.y && inner.high.x <= outer.high.x &&
         inner.high.y <= outer.high.y;
}

// Boxes that are narrower than `least` are dropped.
void take_out(std::vector<Box>& free, const Box& taken, double least) {
  std::vector<Box> pieces;
  std::erase_if(free, [&](const Box& box) {
    if (taken.low.x >= box.high.x || taken.high.x <= box.low.x || taken.low.y >= box.high.y ||
        taken.high.y <= box.low.y)
      return false;
    for (const Box& piece : {Box{box.low, {taken.low.x, box.high.y}}, Box{{taken.high.x, box.low.y}, box.high},
                             Box{box.low, {box.high.x, taken.low.y}}, Box{{box.low.x, taken.high.y}, box.high}}) {
      if (std::min(piece.width(), piece.height()) >= least) pieces.push_back(piece);
    }
    return true;
  });
  const auto by_area = [](const Box& box) { return box.width() * box.height(); };
  std::ranges::stable_sort(pieces, std::greater(), by_area);
  for (const Box& piece : pieces) {
    if (std::ranges::none_of(free, [&](const Box& box) { return holds(box, piece); })) free.push_back(piece);
  }
  if (free.size() <= kMostFreeBoxes) return;
  std::ranges::stable_sort(free, std::greater(), by_area);
  free.resize(kMostFreeBoxes * 3 / 4);
}

}  // namespace

BoxPacker::BoxPacker(const Ledger& ledger) : ledger_(ledger), slack_(ledger.order().tolerance() / 8) {
  for (const Part& part : ledger.order().parts) {
    const Region hull{{convex_hull(part.shape)}};
    std::vector<Stance>& stances = stances_.emplace_back();
    for (const AngleRange range : square_angles(part).ranges) {
      const Box box = bounds(rotated(hull, range.low)).grown(ledger.order().gap.parts / 2);
      const auto is_no_larger = [&](const Stance& stance) {
        return stance.box.width() <= box.width() + slack_ && stance.box.height() <= box.height() + slack_;
      };
      if (std::ranges::none_of(stances, is_no_larger)) stances.push_back({range.low, box});
      least_side_ = std::min({least_side_, box.width() - slack_, box.height() - slack_});
    }
  }
  least_side_ = std::max(least_side_, slack_);
  for (const Blank& blank : ledger.blanks()) free_.push_back(free_boxes(blank));
}

// What is left of the stock's box when its edges and the pins are taken out lies wholly inside it, or wholly outside.
std::vector<Box> BoxPacker::free_boxes(const Blank& blank) const {
  const Order& order = ledger_.order();
  const Region& shape = order.stock[blank.sheet.stock].shape;
  const double half_gap = order.gap.parts / 2;
  std::vector<Box> free{bounds(shape)};
  const double stair = kStair * free[0].diagonal();
  const double least = std::max(slack_, least_side_ - order.gap.parts);
  for_each_edge(shape, [&](Point a, Point b) {
    const int steps = 1 + static_cast<int>(std::min(std::abs(b.x - a.x), std::abs(b.y - a.y)) / stair);
    const auto at = [&](int step) { return step == steps ? b : a + (static_cast<double>(step) / steps) * (b - a); };
    for (int step = 0; step < steps; ++step)
      take_out(free, box_of(at(step), at(step + 1)).grown(order.gap.border), least);
  });
  std::erase_if(free, [&](const Box& box) { return !contains(shape, box.centre()); });
  for (Box& box : free) box = box.grown(half_gap);
  for (const Placement& pin : blank.sheet.placements)
    take_out(free, bounds(placed(order.parts[pin.part].shape, pin)).grown(half_gap), least_side_);
  return free;
}

std::vector<Placement> BoxPacker::pack_by(Rule rule, size_t blank, const std::vector<Supply>& supply) const {
  std::vector<Box> free = free_[blank];
  std::vector<Placement> placements;
  for (const auto [part, count] : supply) {
    for (size_t copy = 0; copy < count; ++copy) {
      std::array<double, 3> best{kInfinity};
      const Stance* chosen = nullptr;
      Point corner;
      for (const Stance& stance : stances_[part]) {
        const Point size = stance.box.high - stance.box.low;
        for (const Box& box : free) {
          const double spare = std::min(box.width() - size.x, box.height() - size.y);
          if (spare < -slack_) continue;
          const double first = rule == Rule::snuggest  ? spare
                               : rule == Rule::flat    ? size.y
                               : rule == Rule::upright ? size.x
                                                       : 0;
          const std::array score{first, box.low.x + size.x, box.low.y};
          if (score < best) std::tie(best, chosen, corner) = std::tuple(score, &stance, box.low);
        }
      }
      if (chosen == nullptr) break;
      placements.push_back({part, corner - chosen->box.low, chosen->angle});
      take_out(free, {corner, corner + (chosen->box.high - chosen->box.low)}, least_side_);
    }
  }
  return placements;
}

SharedPattern BoxPacker::pack(size_t blank, const std::vector<Supply>& supply) const {
  SharedPattern best = ledger_.pattern(blank, {});
  for (const Rule rule : {Rule::leftmost, Rule::snuggest, Rule::flat, Rule::upright}) {
    const SharedPattern next = ledger_.pattern(blank, pack_by(rule, blank, supply));
    if (std::pair(next->worth, -next->used) > std::pair(best->worth, -best->used)) best = next;
    if (best->placements.size() > kMostCopiesForAllRules) break;
  }
  return check_sheet(ledger_.order(), ledger_.sheet(blank, best->placements)) ? ledger_.pattern(blank, {}) : best;
}

}  // namespace snug
