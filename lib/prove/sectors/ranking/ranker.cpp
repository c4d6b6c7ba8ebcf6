// Any change to the traits needs `make ranker`.
#include "prove/sectors/ranking/ranker.h"

#include <bit>

namespace snug {
namespace {

using Kind = Condition::Kind;

// In degrees. Narrower cones are split only where they are the most broken.
constexpr double kNarrowestTurn = 2;
constexpr double kNarrowestBearing = 5;
// And so are those whose chord loses less than this share of the deepest overlap. That keeps a poor guess cheap.
constexpr double kLeastLoss = 0.05;
// The networks have seen no more copies than this.
constexpr double kMostCopies = 8;
constexpr float kLatelyRate = 0.3F;
constexpr float kUsualRate = 0.03F;
constexpr float kLeastActivity = 1e-6F;

// Below these, amounts of each kind look alike.
constexpr double kSlightAngle = 0.5;
constexpr double kSlightLength = 0.01;
constexpr double kTinyLength = 0.002;
constexpr double kSlightForce = 0.03;
constexpr double kSlightActivity = 0.05;

// About the binary logarithm of their sum. It is read from the bits, and so is the same on any machine.
float magnitude(double amount, double slight) {
  return static_cast<float>(std::bit_cast<std::int32_t>(static_cast<float>(std::max(amount, 0.0) + slight))) *
             0x1p-23F -
         127;
}

// From 0 in the middle of the cone to 1 on its sides.
double off_centre(const Condition& cone, Point vector) {
  const double from_low = std::abs(cross(cone.low, vector));
  const double from_high = std::abs(cross(vector, cone.high));
  return cone.has_cone ? std::abs(from_low - from_high) / (from_low + from_high + 1e-12) : 0;
}

double chord_loss(const Condition& cone, double lever) {
  const double width = radians(cone.range.width());
  return lever * width * width / 8;
}

}  // namespace

// Writes traits one after another.
class Ranker::Pen {
 public:
  explicit Pen(float* next) : next_(next) {}

  template <class... Numbers>
  void put(Numbers... numbers) {
    ((*next_++ = static_cast<float>(numbers)), ...);
  }
  void put_all(std::span<const float> numbers) { next_ = std::ranges::copy(numbers, next_).out; }

 private:
  float* next_;
};

Ranker::Ranker(const DiscModel& model, const Networks& networks)
    : model_(model), networks_(networks), survey_(model), body_traits_(model.bodies()) {
  using enum InstructionSet;
  score_of_ = pick_kernel(score_of<portable>, score_of<avx2>, score_of<avx512>);
}

void Ranker::start(const Conditions& conditions) { activities_.resize(conditions.first_pair_index()); }

void Ranker::note_leaf() {
  for (Activity& activity : activities_) {
    activity.lately += kLatelyRate * (kLeastActivity - activity.lately);
    activity.usually += kUsualRate * (kLeastActivity - activity.usually);
  }
}

void Ranker::note_needed(size_t index) {
  if (index >= activities_.size()) return;
  activities_[index].lately += kLatelyRate;
  activities_[index].usually += kUsualRate;
}

bool Ranker::has_choice(const Conditions& conditions, size_t index) const {
  if (index >= conditions.first_pair_index() || model_.bodies() > Survey::kMostBodies) return false;
  const Condition& condition = conditions.all[index];
  return condition.kind == Kind::bearing ||
         (condition.kind == Kind::turn && condition.range.width() >= kNarrowestTurn && !is_listed(condition.second));
}

bool Ranker::is_worth_splitting(const View& view, const Condition& condition) const {
  const double least_loss = kLeastLoss * survey_.node().most_depth;
  if (!view.pairings.leads(condition.second)) return false;
  if (condition.kind == Kind::turn) {
    const Survey::OfBody& body = survey_.body(condition.second);
    return condition.range.width() >= kNarrowestTurn && body.force + body.shortfall() > 0 &&
           chord_loss(condition, body.radius) >= least_loss;
  }
  const Survey::OfPair& pair = survey_.pair(condition.first, condition.second);
  if (pair.depth <= 0 && pair.shortfall + pair.cut_force == 0) return false;
  if (condition.has_cone)
    return condition.range.width() >= kNarrowestBearing && chord_loss(condition, 2 * pair.distance) >= least_loss;
  return view.pairings.leads(condition.first) && view.relaxation.has_cuts(condition.first, condition.second) &&
         !(is_listed(condition.first) && is_listed(condition.second));
}

void Ranker::describe_node(const View& view) {
  double widths = 0;
  double partners = 0;
  for (const Body body : model_.scene().each_body()) {
    const Survey::OfBody& one = survey_.body(body);
    const float width = magnitude(view.conditions.turn(body).range.width(), kSlightAngle);
    widths += width;
    partners += std::popcount(one.partners);
    body_traits_[body] = {width,
                          magnitude(one.radius, kTinyLength),
                          magnitude(one.mean_radius, kTinyLength),
                          magnitude(one.shrinking, kTinyLength),
                          magnitude(one.force, kSlightForce),
                          magnitude(one.wall_force, kSlightForce),
                          magnitude(one.shortfall(), kSlightLength),
                          magnitude(activities_[Conditions::turn_index(body)].usually, kSlightActivity),
                          static_cast<float>(std::popcount(one.partners))};
  }
  const auto copies = static_cast<double>(model_.scene().copies());
  const Survey::OfNode& node = survey_.node();
  Pen(node_traits_.data())
      .put(magnitude(node.room, kTinyLength), magnitude(node.wall_force, 1), magnitude(node.most_depth, kSlightLength),
           magnitude(node.most_fresh_depth, kSlightLength), magnitude(node.total_depth, kSlightLength),
           magnitude(node.total_shortfall, kSlightLength), widths / copies, partners / copies,
           std::min(copies, kMostCopies));
}

void Ranker::describe_turn(const View& view, const Condition& turn, Pen& pen) const {
  const Body body = turn.second;
  const Survey::OfBody& one = survey_.body(body);
  // Of the cells that it is in, weighted by how much each matters now.
  double weights = 1e-9;
  double other_turns = 0;
  double bearings = 0;
  double useful_shortfall = 0;
  double known_crowding = 0;
  double fresh_crowding = 0;
  for (const Body other : model_.scene().each_body()) {
    if (other == body) continue;
    const Condition& bearing = view.conditions.bearing(std::min(body, other), std::max(body, other));
    const Survey::OfPair& pair = survey_.pair(body, other);
    (bearing.has_cone ? known_crowding : fresh_crowding) += pair.crowding;
    if (!bearing.has_cone) continue;
    const double weight = pair.force() + pair.shortfall + kSlightLength;
    weights += weight;
    other_turns += weight * view.conditions.turn(other).range.width();
    bearings += weight * bearing.range.width();
    useful_shortfall += pair.shortfall * view.pairings.of(bearing).use;
  }
  pen.put_all(body_traits_[body]);
  pen.put(turn.has_cone, magnitude(model_.cover(body, false).discs[0].radius / model_.cover(body, false).radius, 0.01),
          magnitude(one.turn_force, kSlightForce), magnitude(one.cut_force, kSlightForce),
          magnitude(one.shrinking * one.force, kTinyLength), magnitude(one.loaded_shortfall, kTinyLength),
          magnitude(other_turns / weights, kSlightAngle), magnitude(bearings / weights, kSlightAngle));
  for (const double length :
       {one.total_depth, one.most_depth, one.known_shortfall, one.fresh_shortfall, useful_shortfall, known_crowding,
        fresh_crowding, survey_.wall_crowding(body, view.relaxation)})
    pen.put(magnitude(length, kSlightLength));
}

void Ranker::describe_bearing(const View& view, const Condition& bearing, Pen& pen) const {
  // Which body comes first means nothing.
  for (size_t trait = 0; trait < kBodyTraits; ++trait) {
    const auto [less, more] = std::minmax(body_traits_[bearing.first][trait], body_traits_[bearing.second][trait]);
    pen.put(less, more);
  }
  const Survey::OfPair& pair = survey_.pair(bearing.first, bearing.second);
  const Point apart = view.relaxation.vector_of(bearing);
  const bool is_strip = model_.scene().problem().container.kind == ContainerKind::strip;
  pen.put(bearing.has_cone ? magnitude(bearing.range.width(), 0) : 0, magnitude(pair.distance, 2 * kSlightLength),
          magnitude(pair.depth + 3 * kSlightLength, kSlightLength), magnitude(pair.shortfall, kSlightLength),
          magnitude(pair.crowding, kSlightLength), magnitude(pair.cut_force, kSlightForce),
          magnitude(pair.cone_force, kSlightForce), magnitude(pair.shortfall * pair.force(), kTinyLength),
          std::max(-1.0, pair.depth / (survey_.node().most_depth + kSlightLength)),
          std::popcount(survey_.body(bearing.first).partners & survey_.body(bearing.second).partners),
          is_strip ? (apart.x * apart.x - apart.y * apart.y) / (dot(apart, apart) + 1e-12) : 0, bearing.outlook != 0);
}

void Ranker::add_split(const View& view, size_t index) {
  const Condition& condition = view.conditions.all[index];
  const bool is_turn = condition.kind == Kind::turn;
  const SplitKind kind = is_turn ? SplitKind::turn : condition.has_cone ? SplitKind::bearing : SplitKind::first_bearing;
  Pen pen(splits_.emplace_back(Split{index, kind}).traits);
  const auto was_last = [&](Body body) {
    return body != kContainer && view.last != nullptr && (body == view.last->first || body == view.last->second) ? 1
                                                                                                                 : 0;
  };
  const auto [banned, cases] = view.nogoods.bans_within(condition.choice);
  const double open = cases > 0 ? 1 - static_cast<double>(banned) / cases : 1;
  pen.put_all(node_traits_);
  pen.put(open, magnitude(open, 0.1), was_last(condition.first) + was_last(condition.second),
          magnitude(static_cast<double>(view.depth) - condition.depth, 0), view.pairings.of(condition).use,
          magnitude(activities_[index].lately, kSlightActivity), magnitude(activities_[index].usually, kSlightActivity),
          off_centre(condition, view.relaxation.vector_of(condition)),
          view.relaxation.has_sharp_cuts(is_turn ? condition.second : condition.first, condition.second));
  if (is_turn) {
    describe_turn(view, condition, pen);
  } else {
    describe_bearing(view, condition, pen);
  }
}

std::span<const Split> Ranker::splits(const View& view, size_t most_broken) {
  survey_.take(view.conditions, view.relaxation);
  describe_node(view);
  splits_.clear();
  add_split(view, most_broken);
  for (size_t index = Conditions::turn_index(kFirstCopy); index < view.conditions.first_pair_index(); ++index) {
    const Condition& condition = view.conditions.all[index];
    const bool is_cone = condition.kind == Kind::turn || condition.kind == Kind::bearing;
    if (is_cone && index != most_broken && is_worth_splitting(view, condition)) add_split(view, index);
  }
  return splits_;
}

size_t Ranker::best_of(std::span<const Split> splits) const {
  size_t best = 0;
  float highest = std::numeric_limits<float>::lowest();
  for (size_t place = 0; place < splits.size(); ++place) {
    const float score = score_of_(networks_.of_kind[static_cast<int>(splits[place].kind)], splits[place].traits);
    if (score <= highest) continue;
    highest = score;
    best = place;
  }
  return best;
}

}  // namespace snug
