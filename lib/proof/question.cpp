#include "proof/question.h"

#include <numeric>
#include <set>

#include "proof/angle_cover.h"

namespace snug::proof {
namespace {

// A body goes through at most five approximate symmetries, which leaves half of the margin for the claim.
constexpr double kMarginsPerTolerance = 500;
constexpr double kSlacksPerMargin = 10;
constexpr size_t kHighestOrder = 360;
constexpr size_t kMostPoints = 2'000'000;
constexpr size_t kMostRanges = 100'000;

Point read_point(Line& line) { return {line.number(), line.number()}; }

size_t read_order(Line& line) {
  const size_t order = line.whole_below(kHighestOrder + 1);
  require(order > 0, "a symmetry has order 0");
  return order;
}

Interval step_of(size_t step, size_t order) { return Interval(360 * double(step)) / double(order); }

Region box_up_to(double length, double width) { return {{{{0, 0}, {length, 0}, {length, width}, {0, width}}}}; }

}  // namespace

double margin_of(const Problem& problem) {
  double margin = 0;
  for (const Part& part : problem.parts)
    margin = std::max(margin, (problem.tolerance_factor * box_diagonal(part.shape) / kMarginsPerTolerance).high);
  return margin;
}

Question::Question(const Problem& problem, Line& line)
    : problem_(problem), margin_(margin_of(problem)), slack_(below(margin_ / kSlacksPerMargin)) {
  for (const Part& part : problem.parts) copies_left_.push_back(part.count);
  for (const Placement& pin : problem.pins) --copies_left_[pin.part];
  using enum ContainerKind;
  const Container& container = problem.container;
  const ContainerKind kinds[] = {fixed, strip, scaled, rectangle};
  require(kinds[line.choice({"fixed", "strip", "scaled", "rectangle"})] == container.kind,
          "the problem has another kind of container");
  size_ = container.kind == fixed ? 1 : line.number();
  require(size_ >= 1 / kLargestNumber, "the size is not positive");
  if (container.kind == rectangle) {
    shape_rectangle();
    return;
  }
  centre_ = container.kind == strip ? Point{size_ / 2, container.width / 2} : read_point(line);
  container_ = container.kind == strip ? outline_of(box_up_to(size_, container.width), centre_)
                                       : outline_of(container.region, centre_, size_);
  container_radius_ = radius_of(container_);
}

// A part lies between two opposite walls and within its own diagonal along them, so its area bounds each side.
void Question::shape_rectangle() {
  double side = 0;
  for (const Part& part : problem_.parts)
    side = std::max(side, (shaved_area(part.shape, margin_) / box_diagonal(part.shape)).low);
  require(side >= 1 / kLargestNumber, "the parts are too thin to bound a rectangle's sides");
  const double most = std::max(1.0, (root(size_) / side).high);
  aspects_ = {{below(1 / most), most}};
  container_radius_ = (root(size_) * most).high;
}

Vector Question::half_sides(Interval aspect) const { return 0.5 * root(size_) * Vector{aspect, 1 / aspect}; }

// With a slot of its own for each copy behind the pins, a strip holds all that fit it alone.
double Question::bound() const {
  if (problem_.container.kind != ContainerKind::strip)
    return problem_.container.kind == ContainerKind::fixed ? kInfinity : size_;
  const Interval spacing = Interval(problem_.gap.parts) + problem_.gap.border + 2 * margin_;
  Interval roomy = 2 * spacing;
  for (const Part& part : problem_.parts) roomy = roomy + double(part.count) * (box_diagonal(part.shape) + spacing);
  double taken = 0;
  for (const Placement& pin : problem_.pins)
    taken = std::max(taken, above(pin.move.x + radius_of(outline_of(problem_.parts[pin.part].shape, {}))));
  return size_ >= (roomy + taken).high ? kInfinity : size_;
}

// Never negative, so that a wall also holds the same container at a smaller size.
double Question::wall(const Vector& direction) const {
  double farthest = 0;
  for (const std::vector<Vector>& ring : container_) {
    for (const Vector& vertex : ring) farthest = std::max(farthest, dot(direction, vertex).high);
  }
  return farthest;
}

bool Question::is_overfilled() const {
  const Container& container = problem_.container;
  const auto inner = [&](double side) { return Interval(std::max(0.0, above(side - 2 * problem_.gap.border))); };
  Interval room = size_;
  if (container.kind == ContainerKind::strip) room = inner(size_) * inner(container.width);
  if (!container.region.rings.empty()) room = room * size_ * area_of(container.region);
  const double margin = problem_.pins.empty() ? margin_ : margin_of_pins();
  for (const Part& part : problem_.parts) room = room - Interval(double(part.count)) * shaved_area(part.shape, margin);
  return room.high < 0;
}

void Question::take_symmetry(Line& line) {
  require(bodies_.empty() && problem_.pins.empty(), "the container's symmetry comes after a body, or there are pins");
  symmetry_ = {read_order(line), line.angle(), line.choice({"plain", "mirror"}) == 1,
               line.choice({"place", "turn"}) == 1};
  // A rectangle may trade its length for its width.
  bool holds = !is_rectangle() || (4 % symmetry_.order == 0 && std::fmod(symmetry_.axis, 45) == 0);
  for (size_t step = 0; step < symmetry_.order; ++step) {
    const Interval turn = step_of(step, symmetry_.order);
    holds = holds && maps_onto(container_, false, turn, container_, slack_) &&
            (!symmetry_.mirror || maps_onto(container_, true, turn + 2 * symmetry_.axis - 180, container_, slack_));
  }
  require(holds, "the container lacks this symmetry");
}

Body& Question::add_body() {
  require(bodies_.size() < kMostBodies, "there are more than 256 bodies");
  return bodies_.emplace_back(Body{.first_twin = bodies_.size()});
}

Body& Question::last_body() {
  require(!bodies_.empty(), "there is no body before this");
  return bodies_[bodies_.back().first_twin];
}

const Part& Question::draw_copy(Line& line) {
  const size_t part = line.whole_below(problem_.parts.size());
  require(copies_left_[part]-- > 0, "the problem has no more copies of this part");
  return problem_.parts[part];
}

void Question::take_body(Line& line) {
  Body& body = add_body();
  body.part = &draw_copy(line);
  body.region = &body.part->shape;
  body.pivot = read_point(line);
  const Outline outline = outline_of(*body.region, body.pivot);
  body.radius = radius_of(outline);
  const double far = (Interval(container_radius_) + body.radius + 2 * margin_).high;
  body.place = {{-far, far}, {-far, far}};

  const size_t order = read_order(line);
  bool holds = true;
  for (size_t step = 1; step < order; ++step)
    holds = holds && maps_onto(outline, false, step_of(step, order), outline, slack_);
  const bool is_own_image = line.takes("mirror");
  if (is_own_image) holds = holds && maps_onto(outline, true, line.angle(), outline, slack_);
  require(holds, "the part lacks this symmetry");
  require(!symmetry_.mirror || body.part->may_flip || is_own_image,
          "the mirror image of a layout would flip this part");
  const bool is_settled = symmetry_.mirror && symmetry_.by_turn && bodies_.size() == 1;
  if (body.part->may_flip && !is_own_image && !is_settled) body.flips = {0, 1};

  for (body.turns = {line.range()}; !line.is_over();) {
    const Interval range = line.range();
    require(range.low > body.turns.back().high && body.turns.size() < kMostRanges,
            "the ranges of angles do not rise, or are more than 100,000");
    body.turns.push_back(range);
  }
  require_all_angles(body, order, is_own_image);
}

void Question::require_all_angles(const Body& body, size_t order, bool is_own_image) const {
  AngleImages images{symmetry_.order, symmetry_.mirror, symmetry_.axis};
  if (symmetry_.by_turn && bodies_.size() == 1) order = std::lcm(order, std::exchange(images.steps, 1));
  // A turn by this many degrees moves no point farther than the slack.
  const double degrees = std::max(0.0, (57 * Interval(slack_) / body.radius).low);
  require(covers_angles(body.turns, order, degrees, is_own_image ? AngleSet{} : body.part->angles, images),
          "the body's angles leave out some that a layout may have");
}

void Question::take_twin(Line& line) {
  const Body& first = last_body();
  require(first.role == Body::Role::free && !(symmetry_.by_turn && bodies_.size() == 1),
          "the body before this may have no twin");
  const Part& part = draw_copy(line);
  const Outline outline = outline_of(part.shape, read_point(line));
  require(part.angles == first.part->angles && part.may_flip == first.part->may_flip &&
              maps_onto(outline, false, 0, outline_of(*first.region, first.pivot), slack_),
          "the twin differs in shape, angles or flip");
  Body twin = first;
  twin.hull = {};
  twin.cores = {};
  add_body() = std::move(twin);
}

void Question::take_pin(Line& line) {
  const Placement& pin = problem_.pins[line.whole_below(problem_.pins.size())];
  require(std::abs(pin.angle) <= kLargestAngle, "the pin's angle is too large");
  Body& body = add_body();
  body.role = Body::Role::pinned;
  body.region = &problem_.parts[pin.part].shape;
  body.pivot = read_point(line);
  const Vector pivot = exactly(body.pivot);
  body.place = exactly(pin.move) - exactly(centre_) + turned(pin.flip ? mirrored(pivot) : pivot, heading(pin.angle));
  body.turns = {pin.angle};
  body.flips = {pin.flip ? 1.0 : 0.0};
}

void Question::take_outside() {
  require(problem_.container.kind == ContainerKind::fixed, "only a fixed container has an outside");
  Body& body = add_body();
  body.role = Body::Role::outside;
  body.region = &problem_.container.region;
  body.pivot = centre_;
}

std::vector<Point> Question::read_points(Line& line) {
  std::vector<Point> points{read_point(line)};
  while (!line.is_over()) points.push_back(read_point(line));
  point_count_ += points.size();
  require(point_count_ <= kMostPoints, "the hulls and cores have more than 2,000,000 points");
  return points;
}

void Question::take_hull(Line& line) {
  Body& body = last_body();
  const std::vector<Point> points = read_points(line);
  std::set<Point> strangers(points.begin(), points.end());
  for (const Ring& ring : body.region->rings) {
    for (const Point vertex : ring) strangers.erase(vertex);
  }
  require(body.role != Body::Role::outside && strangers.empty(), "a point of the hull is no vertex of a part");
  body.hull = corners_of(points, body.pivot);
}

void Question::take_core(Line& line) {
  Body& body = last_body();
  const std::vector<Point> points = read_points(line);
  body.cores.push_back(corners_of(points, body.pivot));
  require(lies_clear(points, margin_, *body.region, body.role != Body::Role::outside),
          "the core does not lie within its body");
}

Variable Question::read_variable(Line& line) const {
  const auto quantity = Quantity(line.choice({"aspect", "turn", "flip", "normal", "bearing"}));
  if (quantity == Quantity::aspect) return Variable(quantity);
  const size_t body = line.whole_below(bodies_.size());
  if (quantity == Quantity::bearing) return Variable(quantity, body, 0, line.whole_below(bodies_.size()));
  if (quantity != Quantity::normal) return Variable(quantity, body);
  const size_t core = line.whole_below(first_twin(body).cores.size());
  const size_t other = line.whole_below(bodies_.size());
  return Variable(quantity, body, core, other, line.whole_below(first_twin(other).cores.size()));
}

const Domain* Question::domain(Variable variable) const {
  if (variable.quantity() >= Quantity::normal) return nullptr;
  if (variable.quantity() == Quantity::aspect) return &aspects_;
  const Body& body = bodies_[variable.body()];
  return variable.quantity() == Quantity::turn ? &body.turns : &body.flips;
}

bool Question::is_free(const Premise& premise) const {
  const Interval range = premise.range;
  if (const Domain* values = domain(premise.variable)) return range.holds({values->front().low, values->back().high});
  // At least one of the last two tests rounds nothing.
  return range.high - range.low > 360 || (range.high - 360 == range.low && range.low + 360 == range.high);
}

std::optional<Interval> Question::unite(Variable variable, std::vector<Interval>& ranges) const {
  const Domain* values = domain(variable);
  std::ranges::sort(ranges, {}, &Interval::low);
  Interval united = ranges[0];
  for (const Interval range : ranges) {
    if (range.low > united.high) {
      if (values == nullptr) return std::nullopt;
      const auto next = std::ranges::upper_bound(*values, united.high, {}, &Interval::high);
      if (next != values->end() && next->low < range.low) return std::nullopt;
    }
    united.high = std::max(united.high, range.high);
  }
  return united;
}

}  // namespace snug::proof
