#include "prove/written/slicer.h"

namespace snug::written {
namespace {

// These three are the checker's.
constexpr size_t kMostConvexCorners = 64;
constexpr int kFinestLevel = 3;
constexpr double kGrainsBetweenScanlines = 1024;
// The checker wants a quarter.
constexpr double kLeastRoundness = 0.251;
// In grains. It is more than rounding can lose.
constexpr double kSpare = 0.125;

// Where an edge may come near to a scanline.
struct Block {
  double left = kInfinity;
  double right = -kInfinity;
  bool crosses = false;
};

// Of a form that is in use, or else 0.
std::vector<double> reaches_of(const Cast& cast) {
  std::vector<double> reaches(2 * cast.movers());
  for (size_t index = 0; index < cast.movers(); ++index) {
    const Actor& actor = cast.actors()[index];
    for (size_t flip = 0; double(flip) <= actor.flips.high && !actor.figure->sides[flip].outline.empty(); ++flip)
      reaches[2 * cast.first_twin(index) + flip] = actor.figure->radius + cast.gap(index) / 2;
  }
  return reaches;
}

// Of the only core. Null if the checker would not take it, or if there is a gap, which `convex` rows leave out.
std::unique_ptr<ConvexOutline> convex_outline(const Cast& cast, size_t actor, size_t flip) {
  const Figure& figure = *cast.actors()[actor].figure;
  if (cast.gap(actor) > 0 || figure.cores.size() != figure.chips + 1 || figure.cores[0].size() > kMostConvexCorners)
    return nullptr;
  auto outline = std::make_unique<ConvexOutline>(figure.sides[flip].cores[0].corners());
  return outline->roundness() >= kLeastRoundness ? std::move(outline) : nullptr;
}

std::vector<std::pair<Point, Point>> edges_cut_at_feet(const Region& outline) {
  std::vector<std::pair<Point, Point>> edges;
  for_each_edge(outline, [&](Point a, Point b) {
    const Point foot = nearest_on_segment({}, a, b);
    if (foot != a) edges.emplace_back(a, foot);
    if (foot != b) edges.emplace_back(foot, b);
  });
  return edges;
}

// Of all that lies between the edge's two places, and within `near` of the scanline.
Block block_of(const std::array<Point, 4>& corners, double y, double near) {
  Block block{.crosses = (corners[0].y <= y) != (corners[1].y <= y)};
  for (size_t first = 0; first < corners.size(); ++first) {
    for (size_t second = first + 1; second < corners.size(); ++second) {
      const auto [low, high] = std::ranges::minmax(corners[first], corners[second], {}, &Point::y);
      if (high.y < y - near || low.y > y + near) continue;
      const double slope = (high.x - low.x) / (high.y - low.y);
      const double from = low.y < y - near ? low.x + (y - near - low.y) * slope : low.x;
      const double to = high.y > y + near ? high.x + (y + near - high.y) * slope : high.x;
      block.left = std::min({block.left, from - near, to - near});
      block.right = std::max({block.right, from + near, to + near});
    }
  }
  return block;
}

// Between the blocks and within the outline. It runs backwards if there is none.
std::pair<int, int> longest_stretch(std::vector<Block>& blocks) {
  std::ranges::sort(blocks, {}, &Block::left);
  std::pair longest{1, 0};
  double blocked_to = -kInfinity;
  bool is_inside = false;
  for (const Block& block : blocks) {
    if (is_inside && block.left - blocked_to > std::max(4, longest.second - longest.first))
      longest = {int(std::ceil(blocked_to)), int(std::floor(block.left))};
    blocked_to = std::max(blocked_to, block.right);
    is_inside = is_inside != block.crosses;
  }
  return longest;
}

}  // namespace

Slicer::Slicer(const Cast& cast) : Standoffs(reaches_of(cast), kFinestLevel), cast_(cast), sliced_(2 * cast.movers()) {
  for (size_t form = 0; form < sliced_.size(); ++form)
    convex_.push_back(reach(form) > 0 ? convex_outline(cast, form / 2, form % 2) : nullptr);
}

double Slicer::mean_error(size_t first_form, size_t second_form, int level) const {
  return are_convex(first_form, second_form) ? convex_[first_form]->mean_error(*convex_[second_form], level) : 0;
}

void Slicer::fill(size_t first_form, size_t second_form, int level, int first_twist, Entry* lines) {
  if (!are_convex(first_form, second_form)) return Standoffs::fill(first_form, second_form, level, first_twist, lines);
  convex_[first_form]->fill(*convex_[second_form], level, first_twist, entry_unit(), lines);
}

// All in grains. Each edge blocks a little more here than it does in the checker.
void Slicer::slice(size_t form, int level, Sliced& sliced) const {
  const int views = steps(level);
  const double step = 360.0 / views;
  const double spacing = kGrainsBetweenScanlines / (1 << level);
  const int highest = static_cast<int>(reach(form) / grain() / spacing);
  const double sag = 1 - direction(step).x;
  const double margin = cast_.margin() / grain() + kSpare;
  const double half_gap = std::floor(cast_.gap(0) / grain() * (1 - 1e-9) / 2);
  const std::vector<std::pair<Point, Point>> edges =
      edges_cut_at_feet(scaled(cast_.actors()[form / 2].figure->sides[form % 2].outline, 1 / grain()));
  sliced.ends = {level, 2 * highest + 1};
  std::vector<std::vector<Block>> scanlines(size_t(2 * highest + 1));
  for (int view = 0; view < views; ++view) {
    const Point first = direction(-step * (view + 1));
    const Point last = direction(-step * (view - 1));
    for (const auto& [a, b] : edges) {
      const std::array corners{rotated(a, first), rotated(b, first), rotated(a, last), rotated(b, last)};
      const double near = margin + sag * std::max(length(a), length(b));
      const auto [bottom, top] = std::ranges::minmax(corners, {}, &Point::y);
      for (int height = std::max(-highest, int(std::ceil((bottom.y - near) / spacing)));
           height <= highest && height * spacing <= top.y + near; ++height)
        scanlines[scanline_at(height)].push_back(block_of(corners, height * spacing, near));
    }
    for (size_t scanline = 0; scanline < scanlines.size(); ++scanline) {
      const auto [left, right] = longest_stretch(scanlines[scanline]);
      scanlines[scanline].clear();
      sliced.stated.insert(sliced.stated.end(), {left, right});
      if (left <= right) sliced.ends.set(view, scanline, left - half_gap, right + half_gap);
    }
  }
}

Slices Slicer::slices(size_t form, int level) {
  Lazy<Sliced>& lazy = sliced_[form][size_t(level)];
  lazy.made.run([&] { slice(form, level, lazy.value); });
  return lazy.value.ends.slices();
}

void Slicer::write_once(size_t form, int level, const Sink& sink) {
  const int scanlines = slices(form, level).scanlines;
  Sliced& sliced = sliced_[form][size_t(level)].value;
  if (std::exchange(sliced.is_written, true)) return;
  Text text;
  text.line("slices", form / 2, form % 2, level, grain() * cast_.unit(), scanlines, std::exchange(sliced.stated, {}));
  sink(text.all());
}

}  // namespace snug::written
