#include "prove/written/cast.h"

#include <map>
#include <numeric>

#include "geometry/discs.h"
#include "geometry/hull.h"
#include "geometry/simplify.h"
#include "prove/cores/growth.h"
#include "prove/symmetry.h"

namespace snug::written {
namespace {

using Role = Actor::Role;

constexpr size_t kMostActors = 256;
// Finer outlines are simplified first, or their cores would take too long to make and to check.
constexpr size_t kMostVertices = 2000;
// With fewer copies, slices would be most of the proof. With more, the checker would not take them all.
constexpr size_t kFewestSliced = 3;
constexpr size_t kMostSliced = 24;
// Only a plump convex part with few corners has chips. An edge must be this share of its distance from the middle.
constexpr size_t kMostChipped = 8;
constexpr double kLeastPlump = 0.1;
constexpr double kShortestChipped = 0.1;
constexpr int kChipsPerEdge = 32;
// Of the tolerance. The checker allows 1/5000.
constexpr double kSymmetrySlack = 1.0 / 8000;

// Of the boundary. Every symmetry keeps it.
Point centroid(const Region& region) {
  const Point origin = region.rings[0][0];
  Point sum;
  for_each_edge(region, [&](Point a, Point b) { sum = sum + distance(a, b) * ((a - origin) + (b - origin)); });
  return origin + (0.5 / perimeter(region)) * sum;
}

Point centre_of(const Container& container, double size) {
  if (container.kind == ContainerKind::strip) return {size / 2, container.width / 2};
  return container.kind == ContainerKind::rectangle ? Point{} : centroid(container.region);
}

// Each has a short stretch of an edge as its last side, which overlaps the next one's by half.
std::vector<Ring> chips_of(const Ring& core) {
  const Point inside = vertex_mean({{core}});
  std::vector<Ring> chips;
  for_each_edge(core, [&](Point a, Point b) {
    const auto at = [&](int step) { return a + step / (2.0 * kChipsPerEdge) * (b - a); };
    for (int step = 1; step < 2 * kChipsPerEdge && distance(a, b) > kShortestChipped * distance(a, inside); ++step)
      chips.push_back({at(step + 1), at(step) + 1.0 / kChipsPerEdge * (inside - at(step)), at(step - 1)});
  });
  return chips;
}

double radius_of(const Ring& ring, Point from) {
  return distance(from, std::ranges::max(ring, {}, [&](Point point) { return distance(from, point); }));
}

}  // namespace

double checker_margin(const Problem& problem) { return problem.tolerance() / 500 * (1 + 1e-9); }

void write_question(const Problem& problem, double size, Text& text) {
  switch (problem.container.kind) {
    case ContainerKind::fixed:
      return text.line("question fixed", centre_of(problem.container, size));
    case ContainerKind::scaled:
      return text.line("question scaled", size, centre_of(problem.container, size));
    case ContainerKind::strip:
      return text.line("question strip", size);
    case ContainerKind::rectangle:
      return text.line("question rectangle", size);
  }
}

Cast::Cast(const Problem& problem, const std::vector<size_t>& counts, double size)
    : problem_(problem),
      size_(problem.container.is_fixed() ? 1 : size),
      unit_(std::exp2(std::round(std::log2(problem.part_size())))),
      margin_(checker_margin(problem)),
      centre_(centre_of(problem.container, size)) {
  build_container();
  add_movers(counts);
  choose_symmetry();
  add_outside();
  add_pins();
  double radius = 0;
  for (size_t actor = 0; actor < movers_; ++actor) radius = std::max(radius, actors_[actor].figure->radius);
  far_ = (far_ + radius + 2 * margin_ / unit_) * (1 + 1e-9);
  for (Actor& actor : actors_) actor.noise += 0x1p-45 * far_;
}

void Cast::build_container() {
  const Container& container = problem_.container;
  if (is_rectangle()) {
    double side = 0;
    for (const Part& part : problem_.parts) side = std::max(side, area(part.shape) / bounds(part.shape).diagonal());
    // The checker's range is about half as wide.
    const double most = std::max(1.0, 2 * std::sqrt(size_) / side);
    aspects_ = {1 / most, most};
    far_ = 2 * half_sides(most).x;
    for (const double angle : {0, 90, 180, 270}) fences_.push_back({angle, direction(angle)});
    return;
  }
  const bool is_strip = container.kind == ContainerKind::strip;
  const Ring given = is_strip ? box_region({{}, {size_, container.width}}).rings[0] : convex_hull(container.region);
  const Ring hull = scaled(translated({{given}}, -centre_), (is_strip ? 1 : size_) / unit_).rings[0];
  far_ = radius_of(hull, {});
  for_each_edge(given, [&](Point a, Point b) {
    Fence& fence = fences_.emplace_back(Fence{angle_of(-left_normal(b - a)), {}});
    fence.normal = direction(fence.angle);
    for (const Point corner : hull) fence.offset = std::max(fence.offset, dot(fence.normal, corner));
    if (is_strip) fence.growth = std::abs(fence.normal.x);
    if (container.kind == ContainerKind::scaled) fence.growth = fence.offset / far_;
  });
}

std::vector<Ring> Cast::cores_of(const Region& region, const std::function<bool(Point)>& matters) const {
  const Box box = bounds(region);
  Region coarse = region;
  for (double error = 1e-7 * box.diagonal(); vertex_count(coarse) > kMostVertices; error *= 4)
    coarse = simplified(region, error, Approximation::inner);
  double inset = 2 * margin_ + 0x1p-44 * std::max(length(box.low), length(box.high));
  if (coarse != region) inset += 4 * least_separation(box);
  std::vector<Ring> cores;
  if (coarse.empty()) return cores;
  for (const Ring& core : cores::convex_cores(coarse, inset, matters)) {
    if (Ring clean = cores::clean_hull(core, inset / 16); !clean.empty()) cores.push_back(std::move(clean));
  }
  return cores;
}

std::shared_ptr<const Figure> Cast::figure_of(const Region& region, Point pivot, bool sliced) const {
  auto figure = std::make_shared<Figure>();
  const Ring hull = convex_hull(region);
  for (size_t i = 0; i < hull.size(); i += 1 + hull.size() / kMostVertices) figure->hull.push_back(hull[i]);
  figure->hull = cores::clean_hull(figure->hull, 0x1p-44 * radius_of(hull, pivot));
  figure->cores = cores_of(region, [](Point) { return true; });
  figure->radius = radius_of(hull, pivot) / unit_;
  figure->area = area(region);
  if (sliced && figure->cores.size() == 1 && figure->cores[0].size() <= kMostChipped &&
      figure->area > kLeastPlump * std::pow(bounds(region).diagonal(), 2)) {
    std::ranges::move(chips_of(figure->cores[0]), std::back_inserter(figure->cores));
    figure->chips = figure->cores.size() - 1;
  }
  for (const bool flip : {false, true}) {
    Side& side = figure->sides[flip ? 1 : 0];
    for (const Ring& core : figure->cores) side.cores.emplace_back(core, pivot, unit_, flip);
    const auto seen = [&](const Region& given) {
      const Region upright = scaled(translated(given, -pivot), 1 / unit_);
      return flip ? mirrored(upright) : upright;
    };
    if (sliced && vertex_count(region) <= kMostVertices) side.outline = seen(region);
    if (figure->hull.empty()) continue;
    side.hull = seen({{figure->hull}}).rings[0];
    side.rim = whole_rim(side.hull, figure->radius);
  }
  return figure;
}

void Cast::add_movers(const std::vector<size_t>& counts) {
  const double slack = kSymmetrySlack * problem_.tolerance();
  std::vector<size_t> parts(counts.size());
  std::iota(parts.begin(), parts.end(), 0);
  std::erase_if(parts, [&](size_t part) { return counts[part] == 0; });
  std::ranges::stable_sort(parts, std::greater(), [&](size_t part) { return area(problem_.parts[part].shape); });
  const auto centred = [](const Part& part) { return translated(part.shape, -centroid(part.shape)); };
  const size_t copies = std::accumulate(counts.begin(), counts.end(), size_t{0});
  const bool sliced = copies >= kFewestSliced && copies <= kMostSliced;
  while (!parts.empty()) {
    const Part& first = problem_.parts[parts[0]];
    const Region outline = centred(first);
    Actor actor{.turns = first.angles.merged()};
    actor.order = order_of(outline, slack, [&](double step) { return keeps(actor.turns, step, 1); });
    if (actor.turns.is_any()) {
      for (const double turn : mirror_turns(outline, slack)) actor.mirror = turn;
    }
    if (first.may_flip && !actor.mirror) actor.flips = {0, 1};
    // A symmetry needs the centroid. Bearings say most from deep within the part.
    const Point shift = actor.order > 1 || actor.mirror ? Point{} : largest_disc(outline).centre;
    actor.figure = figure_of(first.shape, centroid(first.shape) + shift, sliced);
    std::erase_if(parts, [&](size_t index) {
      const Part& part = problem_.parts[index];
      if (&part != &first && (part.angles != first.angles || part.may_flip != first.may_flip ||
                              !same_region(centred(part), outline, slack)))
        return false;
      actor.index = index;
      actor.pivot = centroid(part.shape) + shift;
      for (size_t copy = 0; copy < counts[index]; ++copy, actor.role = Role::twin) actors_.push_back(actor);
      return true;
    });
  }
  movers_ = actors_.size();
}

// It settles the first body's turn where that gains enough, since that halves the search at its root. Otherwise it
// settles the place of the first of its twins.
void Cast::choose_symmetry() {
  const auto all = [&](auto test) { return std::ranges::all_of(actors_, test); };
  if (problem_.pins.empty()) {
    const double slack = kSymmetrySlack * problem_.tolerance();
    const Container& container = problem_.container;
    // A piece's head must not depend on its size, so a scaled shape is held at one that no question passes.
    const double roomy = double(movers_) * (problem_.part_size() + problem_.gap.parts) + 2 * problem_.gap.border;
    Region shape = translated(container.region, -centre_);
    if (container.kind == ContainerKind::scaled) shape = scaled(shape, std::max(size_, roomy / depth(shape, {}) / 2));
    if (shape.empty())
      shape = box_region({{-unit_, is_rectangle() ? -unit_ : -unit_ / 2}, {unit_, is_rectangle() ? unit_ : unit_ / 2}});
    symmetry_.order = order_of(shape, slack, [&](double step) {
      return all([&](const Actor& actor) { return keeps(actor.turns, step, 1); });
    });
    for (const double turn : container.region.empty() ? std::vector{-180.0} : mirror_turns(shape, slack)) {
      if (all([&](const Actor& actor) {
            return actor.mirror || (problem_.parts[actor.index].may_flip && keeps(actor.turns, turn, -1));
          }))
        symmetry_ = {symmetry_.order, turn / 2 + 90, true};
    }
  }
  if (movers_ == 0) return;
  Actor& first = actors_[0];
  const bool has_twin = movers_ > 1 && actors_[1].role == Role::twin;
  const int gain = std::lcm(first.order, symmetry_.order) / first.order;
  symmetry_.by_turn = !has_twin && gain == symmetry_.order && (!symmetry_.mirror || first.flips.high == 1);
  if (symmetry_.by_turn && symmetry_.mirror) first.flips = {0, 0};
  for (Actor& actor : actors_) {
    const bool leads = symmetry_.by_turn && &actor == &first;
    actor.turns = first_period(actor.turns, leads ? std::lcm(actor.order, symmetry_.order) : actor.order);
  }
}

void Cast::add_outside() {
  const Region& room = problem_.container.region;
  if (!problem_.container.is_fixed() || (room.rings.size() == 1 && is_convex(room.rings[0]))) return;
  const Box box = bounds(room);
  Region frame = box_region(box.grown(problem_.part_size()));
  for (Ring& ring : complement(room).rings) frame.rings.push_back(std::move(ring));
  const auto is_within_fences = [&](Point point) {
    return std::ranges::all_of(fences_, [&](const Fence& fence) {
      return dot(fence.normal, point - centre_) < fence.offset * unit_ - margin_;
    });
  };
  auto figure = std::make_shared<Figure>();
  figure->cores = cores_of(frame, is_within_fences);
  figure->radius = kInfinity;
  figure->area = actors_.empty() ? 0 : actors_[0].figure->area;
  for (const Ring& core : figure->cores) figure->sides[0].cores.emplace_back(core, centre_, unit_, false);
  actors_.push_back({.role = Role::outside, .pivot = centre_, .figure = figure, .noise = 4e-12 * far_});
}

void Cast::add_pins() {
  std::map<size_t, std::shared_ptr<const Figure>> figures;
  std::vector<size_t> pins(problem_.pins.size());
  std::iota(pins.begin(), pins.end(), 0);
  // If there are too many, those at the open end of a strip matter most.
  std::ranges::stable_sort(pins, std::greater(), [&](size_t index) {
    const Placement& pin = problem_.pins[index];
    return bounds(placed(problem_.parts[pin.part].shape, pin)).high.x;
  });
  pins.resize(std::min(pins.size(), kMostActors - actors_.size()));
  for (const size_t index : pins) {
    const Placement& pin = problem_.pins[index];
    const Region& shape = problem_.parts[pin.part].shape;
    const Point pivot = centroid(shape);
    if (!figures[pin.part]) figures[pin.part] = figure_of(shape, pivot);
    const double flip = pin.flip ? 1 : 0;
    const Point place = pin.move - centre_ + rotated({pin.flip ? -pivot.x : pivot.x, pivot.y}, direction(pin.angle));
    actors_.push_back({Role::pinned,
                       index,
                       pivot,
                       figures[pin.part],
                       {{{pin.angle, pin.angle}}},
                       {flip, flip},
                       1,
                       std::nullopt,
                       (1 / unit_) * place,
                       0x1p-45 * (length(pivot) + length(pin.move) + length(centre_)) / unit_});
  }
}

// Parts at listed angles do better with normals, which then give their no-fit polygon.
bool Cast::has_bearing(size_t first, size_t second) const {
  const auto is_sliced = [&](size_t actor) { return !actors_[actor].figure->sides[0].outline.empty(); };
  return is_sliced(first) && is_sliced(second) &&
         !(actors_[first].turns.is_listed() && actors_[second].turns.is_listed());
}

double Cast::gap(size_t second) const {
  return (actors_[second].role == Role::outside ? problem_.gap.border : problem_.gap.parts) / unit_;
}

double Cast::leave(size_t actor) const {
  return ((actors_[actor].moves() ? 1 : kMarginsOfPins) * margin_ - problem_.gap.border) / unit_;
}

void Cast::write_head(Text& text) const {
  write_question(problem_, size_, text);
  if (problem_.pins.empty()) {
    text.line("symmetry", symmetry_.order, symmetry_.axis, symmetry_.mirror ? "mirror" : "plain",
              symmetry_.by_turn ? "turn" : "place");
  }
  for (const Actor& actor : actors_) {
    if (actor.role == Role::twin) {
      text.line("twin", actor.index, actor.pivot);
      continue;
    }
    if (actor.role == Role::free) {
      text.add("body", actor.index, actor.pivot, actor.order);
      if (actor.mirror) text.add("mirror", *actor.mirror);
      text.line(actor.turns.ranges);
    }
    if (actor.role == Role::pinned) text.line("pin", actor.index, actor.pivot);
    if (actor.role == Role::outside) text.line("outside");
    if (!actor.figure->hull.empty()) text.line("hull", actor.figure->hull);
    for (const Ring& core : actor.figure->cores) text.line("core", core);
  }
  text.line("begin");
}

Layout Cast::layout(const std::vector<Seat>& poses, const std::vector<bool>& flips, Point half_sides) const {
  const ContainerKind kind = problem_.container.kind;
  Layout layout{problem_.pins, {kind == ContainerKind::fixed ? 0 : size_}};
  Point centre = kind == ContainerKind::scaled ? size_ * centre_ : centre_;
  if (is_rectangle()) {
    centre = unit_ * half_sides;
    layout.size = {4 * centre.x * centre.y, 2 * centre.x, 2 * centre.y};
  }
  for (size_t index = 0; index < movers_; ++index) {
    const Actor& actor = actors_[index];
    const Point pivot{flips[index] ? -actor.pivot.x : actor.pivot.x, actor.pivot.y};
    const Seat& pose = poses[index];
    layout.placements.push_back(
        {actor.index, centre + unit_ * pose.at - rotated(pivot, pose.turn), pose.angle, flips[index]});
  }
  return layout;
}

}  // namespace snug::written
