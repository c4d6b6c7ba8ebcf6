#include "prove/sectors/cuts/cut_maker.h"

// Places in a cell are numbered as BoxFunction has them: k counts the bearing up from its low end, and i and j count
// the angles down from their high ends.

namespace snug {
namespace {

constexpr int kMostRounds = 8;
// The search ends when the best cut is this near to what the program still hopes for.
constexpr double kGoodEnough = 0.8;
// The tangent of the largest angle between a cut's normal and the middle bearing.
constexpr double kSteepest = 4;
// How far from a pivot the point that a cut speaks of may lie, in reaches of its part.
constexpr double kFarthestLever = 4;
constexpr int kMostPivots = 200;
constexpr double kLeastViolation = 1e-7;
// A round looks at about so many twists.
constexpr int kSampledTwists = 24;

Point in_single_precision(Point point) { return {static_cast<float>(point.x), static_cast<float>(point.y)}; }

const Point* finest_directions() {
  constexpr size_t kQuarter = Standoffs::kFinestSteps / 4;
  static const std::vector<Point> directions = [] {
    std::vector<Point> all(4 * kQuarter);
    for (size_t step = 0; step < all.size(); ++step)
      all[step] =
          step < kQuarter ? direction(90.0 * static_cast<double>(step) / kQuarter) : left_normal(all[step - kQuarter]);
    return all;
  }();
  return directions.data();
}

}  // namespace

CutMaker::CutMaker(Standoffs& standoffs) : standoffs_(standoffs), directions_(finest_directions()) {
  using enum InstructionSet;
  least_on_faces_ = pick_kernel(least_on_faces<portable>, least_on_faces<avx2>, least_on_faces<avx512>);
  fill_terms_ = pick_kernel(fill_terms<portable>, fill_terms<avx2>, fill_terms<avx512>);
}

Point CutMaker::direction_at(int step) const {
  return directions_[static_cast<unsigned>(step << shift_) % Standoffs::kFinestSteps];
}

int CutMaker::wrapped(int step) const {
  constexpr int kTurns = 8 * Standoffs::kFinestSteps;
  return ((step * (1 << shift_) + kTurns) % Standoffs::kFinestSteps) >> shift_;
}

CutMaker::Axis CutMaker::axis_of(StepRange range, int level) {
  const int shift = Standoffs::kLevels - 1 - level;
  const int low = range.low >> shift;
  return {low, ((range.low + range.width + (1 << shift) - 1) >> shift) - low + 1};
}

int CutMaker::level_of(const Cell& cell, const Standoffs& standoffs, Grain grain) {
  for (int level = std::min(grain.finest_level, standoffs.finest_level());; --level) {
    const int firsts = axis_of(cell.first, level).count;
    const int seconds = axis_of(cell.second, level).count;
    const int on_faces = 2 * (axis_of(cell.bearing, level).count * (firsts + seconds) + firsts * seconds);
    if (level == 0 || on_faces <= grain.most_entries) return level;
  }
}

void CutMaker::lay_grid(const Cell& cell, Grain grain) {
  cell_ = cell;
  level_ = level_of(cell, standoffs_, grain);
  shift_ = Standoffs::kLevels - 1 - level_;
  bearing_ = axis_of(cell.bearing, level_);
  first_ = axis_of(cell.first, level_);
  second_ = axis_of(cell.second, level_);
  error_ = standoffs_.mean_error(cell.first_form, cell.second_form, level_);
  half_cone_ = radians((bearing_.count - 1) * 180.0 / Standoffs::steps(level_));
  middle_ = unit(direction_at(bearing_.low) + direction_at(bearing_.high()));
  lines_.resize(static_cast<size_t>(first_.count + second_.count - 1));
  standoffs_.lines(cell.first_form, cell.second_form, level_, wrapped(second_.low - first_.high()), lines_);
}

// The variables are the normal's part across the middle bearing, the factors of both rotations, and the floor.
void CutMaker::start_program(const PairPose& pose) {
  const double slant = std::min(kSteepest, 0.99 / std::tan(half_cone_));
  const double first = kFarthestLever * standoffs_.reach(cell_.first_form);
  const double second = kFarthestLever * standoffs_.reach(cell_.second_form);
  const Variable variables[] = {{-slant, slant, cross(middle_, pose.apart)},
                                {-first, first, pose.first.x},
                                {-first, first, pose.first.y},
                                {-second, second, pose.second.x},
                                {-second, second, pose.second.y},
                                {0, 4 * (first + second), -1}};
  program_.reset(variables, DenseSimplex::Ranges::enforced);
}

const Entry& CutMaker::entry_at(const BoxPoint& place) const {
  const Entry* line = lines_[static_cast<size_t>(place.i - place.j + second_.count - 1)];
  return line[wrapped(bearing_.low + place.k - first_.high() + place.i)];
}

// The pair at its standoff there must meet the cut.
void CutMaker::add_place(const BoxPoint& place) {
  const Point apart = standoffs_.entry_unit() * entry_at(place) * direction_at(bearing_.low + place.k);
  const Point first = direction_at(first_.high() - place.i);
  const Point second = direction_at(second_.high() - place.j);
  program_.add(
      {{cross(middle_, apart), first.x, first.y, second.x, second.y, -1}, {0, 1, 2, 3, 4, 5}, -dot(middle_, apart)});
}

// The corners of the cell, and the supports.
void CutMaker::add_first_places(std::span<const Support> supports) {
  places_.clear();
  for (int corner = 0; corner < 8; ++corner) {
    places_.push_back(
        {corner % 2 * (bearing_.count - 1), corner / 2 % 2 * (first_.count - 1), corner / 4 * (second_.count - 1)});
  }
  const auto within = [&](Axis axis, StepRange range, int offset) {
    return std::clamp(((range.low + offset) >> shift_) - axis.low, 0, axis.count - 1);
  };
  for (const auto [bearing, first, second] : supports) {
    places_.push_back({within(bearing_, cell_.bearing, bearing), first_.count - 1 - within(first_, cell_.first, first),
                       second_.count - 1 - within(second_, cell_.second, second)});
  }
  for (const BoxPoint& place : places_) __builtin_prefetch(&entry_at(place));
  for (const BoxPoint& place : places_) add_place(place);
}

std::optional<PairPose> CutMaker::proposal() const {
  const double* x = program_.point();
  const Point normal = middle_ + x[0] * left_normal(middle_);
  const double scale = 1 / length(normal);
  const PairPose factors{in_single_precision(scale * normal), in_single_precision(scale * Point{x[1], x[2]}),
                         in_single_precision(scale * Point{x[3], x[4]})};
  const bool faces_outward =
      dot(factors.apart, direction_at(bearing_.low)) > 1e-6 && dot(factors.apart, direction_at(bearing_.high())) > 1e-6;
  if (!faces_outward || !(length(factors.first) + length(factors.second) < 1e9)) return std::nullopt;
  return factors;
}

void CutMaker::lay_terms(Terms& terms, int count, int from, int by) const {
  const size_t size = std::max(terms.values.size(), static_cast<size_t>(count) + kWrap);
  terms.xs.resize(size);
  terms.ys.resize(size);
  terms.values.resize(size);
  for (int at = 0; at < count; ++at) {
    const Point direction = direction_at(from + by * at);
    terms.xs[static_cast<size_t>(at)] = direction.x;
    terms.ys[static_cast<size_t>(at)] = direction.y;
  }
}

void CutMaker::lay_all_terms() {
  lay_terms(weights_, bearing_.count, bearing_.low, 1);
  lay_terms(first_terms_, first_.count, first_.high(), -1);
  lay_terms(second_terms_, second_.count, second_.high(), -1);
  zeros_.assign(static_cast<size_t>(bearing_.count), 0);
  zeros_.resize(zeros_.size() + kWrap, kFar);
}

BoxPoint CutMaker::lowest_place(const PairPose& factors, int every) {
  const auto fill = [&](Terms& terms, int count, Point factor, float padding) {
    fill_terms_(terms.xs.data(), terms.ys.data(), count, factor.x, factor.y, padding, terms.values.data());
  };
  fill(weights_, bearing_.count, standoffs_.entry_unit() * factors.apart, 0);
  fill(first_terms_, first_.count, factors.first, kFar);
  fill(second_terms_, second_.count, factors.second, kFar);
  effort_ += 0.3 + 2e-4 * (bearing_.count * (first_.count + second_.count) + first_.count * second_.count) / every;
  return least_on_faces_(
      {lines_.data(), weights_.values.data(), zeros_.data(), first_terms_.values.data(), second_terms_.values.data(),
       bearing_.count, first_.count, second_.count, wrapped(bearing_.low - first_.high()), Standoffs::steps(level_)},
      every);
}

// Why the floor holds for a layout in the cell, whose pivots lie a distance d apart:
//
// Add one random fraction of a step to the bearing and both angles, and round all three down. That gives a place in the
// grid whose mean is the layout's own, and where each difference of two has changed by less than a step. So the
// standoff there is at most d. The bearing's weight is a positive cosine, hence concave, so the mean of standoff times
// weight is at most the layout's own term. The mean of a rotation is off by at most an eighth of the squared step. Thus
// some place of the grid has a value that is no higher than the layout's, but for that error and the table's own.
//
// Turning the whole pair keeps the standoff, and makes the value a sinusoid. So on the way between two faces, which is
// no longer than the cone, it stays above both ends if they are positive, and otherwise dips by at most the cosine.
double CutMaker::floor_from(const PairPose& factors, double lowest) const {
  const double levers = length(factors.first) + length(factors.second);
  const double rounding = 1e-6 * (levers + standoffs_.reach(cell_.first_form) + standoffs_.reach(cell_.second_form));
  const double step = radians(360.0 / Standoffs::steps(level_));
  const double on_faces = lowest - rounding;
  const double on_grid = on_faces >= 0 ? on_faces : on_faces / std::cos(half_cone_);
  const auto floor = static_cast<float>(on_grid - levers * step * step / 8 - error_);
  return std::nextafter(floor, -kFar);
}

void CutMaker::keep_place(const BoxPoint& place, std::vector<Support>& supports) const {
  const auto offset = [&](int step, StepRange range) {
    return static_cast<std::int16_t>((step << shift_) - range.low);
  };
  supports.push_back({offset(bearing_.low + place.k, cell_.bearing), offset(first_.high() - place.i, cell_.first),
                      offset(second_.high() - place.j, cell_.second)});
}

std::optional<PairCut> CutMaker::make(const Cell& cell, const PairPose& pose, double above,
                                      std::vector<Support>& supports, Grain grain) {
  ++attempts_;
  lay_grid(cell, grain);
  start_program(pose);
  add_first_places(supports);
  effort_ += 1 + 0.03 * static_cast<double>(supports.size());

  // The factors are chosen from a sample of the twists. Only the floor needs them all.
  const int every = std::max(1, static_cast<int>(lines_.size()) / kSampledTwists);
  std::optional<PairPose> best;
  BoxPoint lowest;
  double deepest = above;
  for (int round = 0; round < kMostRounds; ++round) {
    if (program_.solve(kInfinity, kMostPivots, {.violation = std::max(kLeastViolation, above / 8)}) != Verdict::optimal)
      break;
    const double hope = -(program_.objective() + dot(middle_, pose.apart)) / std::hypot(1.0, program_.point()[0]);
    const std::optional<PairPose> factors = proposal();
    if (hope <= above || !factors) break;
    if (round == 0) lay_all_terms();
    const BoxPoint place = lowest_place(*factors, every);
    const double breach = PairCut{*factors, place.value}.breach(pose);
    if (breach > deepest) {
      deepest = breach;
      best = factors;
      lowest = place;
    }
    if (breach > kGoodEnough * hope) break;
    add_place(place);
    keep_place(place, supports);
  }
  if (!best) return std::nullopt;
  if (every > 1) lowest = lowest_place(*best, 1);
  const PairCut cut{*best, floor_from(*best, lowest.value)};
  if (cut.breach(pose) < kGoodEnough * deepest) keep_place(lowest, supports);
  return cut.breach(pose) > above ? std::optional(cut) : std::nullopt;
}

}  // namespace snug
