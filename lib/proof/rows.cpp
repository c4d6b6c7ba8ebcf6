#include "proof/rows.h"

namespace snug::proof {
namespace {

Interval span_of(const Domain& domain) { return {domain.front().low, domain.back().high}; }

// One body's share of a row.
struct Stance {
  size_t body = 0;
  bool flipped = false;
  Interval turns;
  Vector point;  // That the row speaks of. It is already mirrored.
};

// At most the least of dot(push, corner - point), in the plane, over all turns of the stance and all corners that then
// lie farthest out along the normal.
double least_reach(const Corners& corners, const Stance& stance, const Vector& push, Interval normal) {
  double least = kInfinity;
  for (const Corner& corner : corners) {
    const Interval turns = normal - (stance.flipped ? 180 - corner.normals : corner.normals);
    // Every lap of these turns that can meet the stance's. The first is one to spare.
    for (double lap = std::floor((stance.turns.low - turns.high) / 360); turns.low + 360 * lap < stance.turns.high + 1;
         ++lap) {
      const Interval shifted = turns + 360 * lap;
      const Interval both{std::max(shifted.low, stance.turns.low), std::min(shifted.high, stance.turns.high)};
      if (both.low > both.high) continue;
      const Vector arm = (stance.flipped ? mirrored(corner.at) : corner.at) - stance.point;
      least = std::min(least, least_on_arc({dot(push, arm), cross(arm, push)}, both));
    }
  }
  return least;
}

class RowMaker {
 public:
  RowMaker(const Question& question, Standoffs& standoffs, Line& line, Row& row)
      : question_(question), standoffs_(standoffs), line_(line), row_(row) {
    row.body_count = 0;
    row.of_half_sides = {};
    row.box.clear();
  }

  void make_range() {
    const Variable variable = question_.read_variable(line_);
    assume({variable, line_.range(kLargestNumber)});
  }

  void make_wall() {
    const Stance stance = read_stance(read_body());
    const double angle = line_.angle();
    const Vector outward = heading(angle);
    const Corners& hull = question_.first_twin(stance.body).hull;
    require(!hull.empty(), "the body has no hull");
    add_term(stance.body, -outward, stance.point);
    const double margin = body(stance.body).role == Body::Role::free ? question_.margin() : question_.margin_of_pins();
    floor_ = floor_ + least_reach(hull, stance, outward, angle) + question_.problem().gap.border - margin -
             question_.wall(outward);
    if (!question_.is_rectangle()) return;
    row_.of_half_sides = {outward.x.magnitude(), outward.y.magnitude()};
    const Vector most = question_.half_sides(question_.domain(Variable(Quantity::aspect))->front());
    magnitude_ = magnitude_ + 2 * (most.x + most.y);
  }

  void make_apart() {
    const Side first = read_side();
    const Side second = read_side();
    const Interval normals = line_.range();
    const Vector push = read_push(normals);
    const Body& a = body(first.stance.body);
    const Body& b = body(second.stance.body);
    require(&a != &b && (a.role == Body::Role::free || b.role == Body::Role::free),
            "the two bodies are the same, or neither is free");
    assume({Variable(Quantity::normal, first.stance.body, first.number, second.stance.body, second.number), normals});
    add_term(first.stance.body, -push, first.stance.point);
    add_term(second.stance.body, push, second.stance.point);

    const Gap& gaps = question_.problem().gap;
    const double gap = a.role == Body::Role::outside || b.role == Body::Role::outside ? gaps.border : gaps.parts;
    const auto least_at = [&](Interval normal) {
      const Interval reach = Interval(least_reach(*first.core, first.stance, push, normal)) +
                             least_reach(*second.core, second.stance, -push, normal + 180);
      return (gap == 0 ? reach : reach + gap * dot(push, heading(normal.low))).low;
    };
    floor_ = floor_ + std::min(least_at(normals.low), least_at(normals.high));
  }

  void make_side() {
    const size_t first = read_body();
    const size_t second = read_body();
    const Vector push = read_push(read_bearing(first, second));
    add_term(first, -push, {});
    add_term(second, push, {});
  }

  template <auto kLeast>
  void make_standoff() {
    const size_t level = line_.whole_below(kLevels);
    const auto read_dial = [&] {
      const Stance stance = read_stance(read_body());
      return Dial{stance.body, stance.flipped ? 1U : 0U, stance.turns, stance.point};
    };
    const Dial first = read_dial();
    const Dial second = read_dial();
    require(first.body != second.body, "a body has no standoff from itself");
    const Dial bearing{.angles = read_bearing(first.body, second.body),
                       .factors = {line_.number(1e6), line_.number(1e6)}};
    add_factors(first.body, -bearing.factors, first.factors);
    add_factors(second.body, bearing.factors, second.factors);
    floor_ = floor_ + (standoffs_.*kLeast)(level, first, second, bearing);
  }

  void make_order() {
    const size_t later = read_body();
    require(body(later).first_twin != later, "the body is no twin");
    const Vector axis = heading(question_.symmetry().axis);
    add_term(later - 1, axis, {});
    add_term(later, -axis, {});
  }

  void make_lead() {
    const Symmetry& symmetry = question_.symmetry();
    const size_t other = read_body();
    const auto step = double(line_.whole_below(symmetry.order));
    require(!symmetry.by_turn && body(other).first_twin == 0, "the first body does not lead this one");
    add_term(0, heading(symmetry.axis), {});
    add_term(other, -heading(symmetry.axis + Interval(360 * step) / double(symmetry.order)), {});
  }

  void make_left() {
    const Symmetry& symmetry = question_.symmetry();
    require(symmetry.mirror && !symmetry.by_turn && !question_.bodies().empty(), "no mirror settles a body's place");
    add_term(0, heading(symmetry.axis + Interval(90)), {});
  }

  void finish() {
    row_.floor = floor_.low;
    row_.magnitude = (magnitude_ + std::abs(row_.floor)).high;
  }

 private:
  struct Side {
    Stance stance;
    size_t number = 0;
    const Corners* core = nullptr;
  };

  const Body& body(size_t index) const { return question_.bodies()[index]; }
  size_t read_body() { return line_.whole_below(question_.bodies().size()); }

  void assume(const Premise& premise) {
    if (!question_.is_free(premise)) row_.box.narrow(premise);
  }

  Interval read_bearing(size_t first, size_t second) {
    const Interval range = line_.range();
    assume({Variable(Quantity::bearing, first, 0, second), range});
    return range;
  }

  Vector read_push(Interval directions) {
    const double angle = line_.angle();
    require((directions - angle).magnitude() <= 90, "the push is more than a right angle from a direction");
    return heading(angle);
  }

  Stance read_stance(size_t index) {
    const size_t flip = line_.whole_below(2);
    const Stance stance{index, flip == 1, line_.range(), {line_.number(), line_.number()}};
    require(stance.turns.high - stance.turns.low <= 720, "a range of turns is wider than 720 degrees");
    assume({Variable(Quantity::flip, index), double(flip)});
    assume({Variable(Quantity::turn, index), stance.turns});
    return stance;
  }

  Side read_side() {
    const size_t index = read_body();
    const std::vector<Corners>& cores = question_.first_twin(index).cores;
    const size_t number = line_.whole_below(cores.size());
    return {read_stance(index), number, &cores[number]};
  }

  // dot(direction, where the body's point lies).
  void add_term(size_t index, const Vector& direction, const Vector& point) {
    add_factors(index, direction, {dot(direction, point), cross(point, direction)});
  }

  // Each factor is made a double, and the floor pays for that.
  void add_factors(size_t index, const Vector& of_place, const Vector& of_turn) {
    const Interval exact[] = {of_place.x, of_place.y, of_turn.x, of_turn.y};
    const Interval values[] = {body(index).place.x, body(index).place.y, {-1, 1}, {-1, 1}};
    Factors& factors = row_.factors[row_.body_count];
    row_.bodies[row_.body_count++] = static_cast<std::uint8_t>(index);
    for (size_t i = 0; i < factors.size(); ++i) {
      factors[i] = exact[i].low;
      floor_ = floor_ - (exact[i] - factors[i]) * values[i];
      magnitude_ = magnitude_ + (factors[i] * values[i]).magnitude();
    }
  }

  const Question& question_;
  Standoffs& standoffs_;
  Line& line_;
  Row& row_;
  Interval floor_;
  Interval magnitude_;
};

}  // namespace

bool make_row(std::string_view rule, Line& line, const Question& question, Standoffs& standoffs,
              std::deque<Row>& rows) {
  using Make = void (RowMaker::*)();
  static constexpr std::pair<std::string_view, Make> kRules[] = {
      {"apart", &RowMaker::make_apart},
      {"wall", &RowMaker::make_wall},
      {"range", &RowMaker::make_range},
      {"order", &RowMaker::make_order},
      {"lead", &RowMaker::make_lead},
      {"left", &RowMaker::make_left},
      {"side", &RowMaker::make_side},
      {"standoff", &RowMaker::make_standoff<&Standoffs::least>},
      {"convex", &RowMaker::make_standoff<&Standoffs::least_of_convex>}};
  const auto* found = std::ranges::find(kRules, rule, [](const auto& entry) { return entry.first; });
  if (found == std::end(kRules)) return false;
  const size_t slot = line.whole_below(kMostRows);
  if (slot >= rows.size()) rows.resize(slot + 1);
  RowMaker maker(question, standoffs, line, rows[slot]);
  (maker.*found->second)();
  maker.finish();
  return true;
}

void Sum::add(const Row& row, double weight) {
  require(row.magnitude >= 0, "the row has not been made");
  for (size_t term = 0; term < row.body_count; ++term) {
    const size_t body = row.bodies[term];
    if (!std::exchange(is_used_[body], true)) used_.push_back(body);
    for (size_t i = 0; i < 4; ++i) factors_[body][i] += weight * row.factors[term][i];
  }
  for (size_t i = 0; i < 2; ++i) of_half_sides_[i] += weight * row.of_half_sides[i];
  floor_ += weight * row.floor;
  magnitude_ += weight * row.magnitude;
  ++count_;
  box_.narrow(row.box);
}

// A positive sum of the aspect and its inverse is convex, so it is greatest at an end.
double Sum::most_of_sides(const Question& question) const {
  Interval aspects = question.domain(Variable(Quantity::aspect))->front();
  if (const Interval* range = box_.find(Variable(Quantity::aspect)))
    aspects = {std::clamp(range->low, aspects.low, aspects.high), std::clamp(range->high, aspects.low, aspects.high)};
  const Vector factors{of_half_sides_[0], of_half_sides_[1]};
  return std::max(dot(factors, question.half_sides(aspects.low)).high,
                  dot(factors, question.half_sides(aspects.high)).high);
}

// The rows were added in plain doubles. No term has gone through more than 2 count + 1 roundings of 2^-53 each, so
// twice that share of the terms' sizes is more than the error.
void Sum::conclude(const Question& question, Box& box) {
  Interval most = Interval(magnitude_) * ((2 * count_ + 1) * 0x1p-52);
  if (question.is_rectangle()) most = most + most_of_sides(question);
  for (const size_t index : used_) {
    const Body& body = question.bodies()[index];
    const auto [x, y, cosine, sine] = std::exchange(factors_[index], {});
    const Interval* turns = box_.find(Variable(Quantity::turn, index));
    const Interval all = span_of(body.turns);
    const Interval arc = turns == nullptr ? all
                                          : Interval{std::clamp(turns->low, all.low, all.high),
                                                     std::clamp(turns->high, all.low, all.high)};
    most = most + dot({x, y}, body.place) - least_on_arc({-cosine, -sine}, arc);
    is_used_[index] = false;
  }
  require(most.high < floor_, "the rows do not add up to a contradiction");
  used_.clear();
  of_half_sides_ = {};
  floor_ = magnitude_ = count_ = 0;
  box = box_;
  box_.clear();
}

}  // namespace snug::proof
