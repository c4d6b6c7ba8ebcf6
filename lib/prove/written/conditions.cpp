#include "prove/written/conditions.h"

namespace snug::written {
namespace {

using Kind = Quantity::Kind;

// All in degrees.
constexpr double kNarrowestCone = 1e-7;
constexpr double kFirstCone = 60;
constexpr double kWidestCone = 170;
// Edges whose normals are nearer than this count as one.
constexpr double kParallel = 1e-6;
constexpr size_t kMostListedCases = 4;
constexpr size_t kMostEdgeCases = 6;

std::vector<double> even_ends(AngleRange range, double widest) {
  if (range.width() < kNarrowestCone) return {};
  const int count = std::max(2, static_cast<int>(std::lround(range.width() / widest)));
  std::vector<double> ends(size_t(count) + 1, range.high);
  for (int index = 0; index < count; ++index) ends[size_t(index)] = range.low + range.width() * index / count;
  return ends;
}

// It errs only outward, as the checker does.
StepRange steps_around(AngleRange range) {
  constexpr double kStep = 360.0 / Standoffs::kFinestSteps;
  double low = std::floor(range.low / kStep);
  double high = std::ceil(range.high / kStep);
  if (low * kStep > range.low) --low;
  if (high * kStep < range.high) ++high;
  return steps_of({low * kStep, high * kStep});
}

}  // namespace

void Quantity::write(Text& text) const {
  if (kind == Kind::aspect) return text.add("aspect");
  if (kind == Kind::normal) return text.add("normal", first, first_core, second, second_core);
  if (kind == Kind::bearing) return text.add("bearing", first, second);
  text.add(kind == Kind::flip ? "flip" : "turn", first);
}

Condition::Condition(Quantity what, AngleRange range) : quantity(what), cone(Cone::of(range)) {
  if (what.kind == Kind::turn || what.kind == Kind::bearing) steps = steps_around(range);
  std::uint64_t name = static_cast<std::uint64_t>(what.kind);
  for (const std::uint64_t number : {what.first, what.second}) name = name << 8U | number;
  for (const std::uint64_t number : {what.first_core, what.second_core}) name = name << 16U | number;
  key = mixed(mixed(mixed(1, name), range.low), range.high);
}

Conditions::Conditions(const Cast& cast) : cast_(cast), all_{{Quantity::of(Kind::aspect), cast.aspects()}} {
  for (size_t index = 0; index < cast.actors().size(); ++index) {
    const Actor& actor = cast.actors()[index];
    all_.emplace_back(Quantity::of(Kind::flip, index), actor.flips);
    all_.emplace_back(Quantity::of(Kind::turn, index),
                      AngleRange{actor.turns.ranges.front().low, actor.turns.ranges.back().high});
  }
}

size_t Conditions::index_of(Quantity quantity) const {
  if (quantity.kind == Kind::aspect) return 0;
  if (!quantity.is_of_pair()) return 2 * size_t{quantity.first} + (quantity.kind == Kind::flip ? 1 : 2);
  return all_.size() -
         static_cast<size_t>(of_pairs().end() - std::ranges::find(of_pairs(), quantity, &Condition::quantity));
}

Condition Conditions::find(Quantity quantity) const {
  const size_t index = index_of(quantity);
  return index < all_.size() ? all_[index] : Condition(quantity, {0, 360});
}

void Conditions::push(const Condition& decision) {
  const size_t index = index_of(decision.quantity);
  if (index == all_.size()) all_.emplace_back();
  replaced_.push_back(all_[index]);
  all_[index] = decision;
  all_[index].depth = static_cast<int>(path_.size());
  path_.push_back(all_[index]);
}

void Conditions::pop() {
  const Quantity quantity = path_.back().quantity;
  if (quantity.is_of_pair() && replaced().depth < 0) {
    all_.pop_back();
  } else {
    all_[index_of(quantity)] = replaced();
  }
  path_.pop_back();
  replaced_.pop_back();
}

// Where both turns are settled, a cone with one edge of the no-fit polygon has an exact row.
std::vector<double> Conditions::ends_between_edges(const Condition& normal) const {
  const Quantity pair = normal.quantity;
  const double low = normal.range().low;
  std::vector<double> edges;
  const auto add = [&](const Convex& core, double turn) {
    for (double angle : core.angles()) {
      angle += turn;
      angle -= 360 * std::floor((angle - low) / 360);
      if (angle <= normal.range().high) edges.push_back(angle);
    }
  };
  add(first_core(pair), turn(pair.first).range().low);
  add(second_core(pair), turn(pair.second).range().low + 180);
  std::ranges::sort(edges);
  const bool is_whole = normal.depth < 0;
  if (is_whole) edges.push_back(edges[0] + 360);
  std::vector<double> gaps;
  for (size_t i = 1; i < edges.size(); ++i) {
    if (edges[i] - edges[i - 1] > kParallel) gaps.push_back((edges[i - 1] + edges[i]) / 2);
  }
  if (gaps.empty()) return {};
  if (!is_whole) gaps.insert(gaps.begin(), low);
  const size_t count = gaps.size() <= kMostEdgeCases ? gaps.size() : is_whole ? 4 : 2;
  gaps.push_back(is_whole ? gaps[0] + cores::kLap : normal.range().high);
  std::vector<double> ends{gaps[0]};
  for (size_t index = 1; index <= count; ++index) {
    const double end = gaps[index * (gaps.size() - 1) / count];
    while (end - ends.back() > kWidestCone) ends.push_back(ends.back() + kWidestCone / 2);
    ends.push_back(end);
  }
  return ends;
}

void Conditions::split(const Condition& whole, std::vector<Condition>& cases) const {
  cases.clear();
  const Quantity quantity = whole.quantity;
  const AngleRange range = whole.range();
  std::vector<double> ends;
  if (quantity.kind == Kind::flip) {
    if (range.width() > 0) cases = {{quantity, {0, 0}}, {quantity, {1, 1}}};
  } else if (quantity.kind == Kind::aspect) {
    // Halves the logarithm, in which the hyperbola is the same everywhere.
    if (range.high > range.low * (1 + 1e-9)) ends = {range.low, std::sqrt(range.low * range.high), range.high};
  } else if (quantity.kind == Kind::turn) {
    const std::vector<AngleRange> allowed = cast_.actors()[quantity.first].turns.clipped(range).ranges;
    const size_t groups = allowed.size() <= kMostListedCases ? allowed.size() : 2;
    for (size_t group = 0; groups > 1 && group < groups; ++group) {
      cases.emplace_back(quantity, AngleRange{allowed[group * allowed.size() / groups].low,
                                              allowed[(group + 1) * allowed.size() / groups - 1].high});
    }
    if (groups == 1) ends = even_ends(range, kFirstCone);
  } else if (quantity.kind == Kind::bearing) {
    ends = even_ends(range, kFirstCone);
  } else {
    if (turn(quantity.first).width() == 0 && turn(quantity.second).width() == 0) ends = ends_between_edges(whole);
    if (ends.empty() && whole.depth < 0) ends.assign(std::begin(cores::kFirstNormals), std::end(cores::kFirstNormals));
    if (ends.empty()) ends = even_ends(range, 360);
  }
  for (size_t i = 1; i < ends.size(); ++i) cases.emplace_back(quantity, AngleRange{ends[i - 1], ends[i]});
}

}  // namespace snug::written
