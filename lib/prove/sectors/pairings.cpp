#include "prove/sectors/pairings.h"

#include <utility>

#include "prove/sectors/core_rows.h"

namespace snug {
namespace {

using Kind = Condition::Kind;

// A new pair's first cones are wide and gain little, so its depth counts less than that of a known one.
constexpr double kNewPair = 0.7;
// A turn is mostly split for the sake of some pair.
constexpr double kTurn = 0.5;
// Parts that only tilt start with narrow cones, so there turns pay sooner than new pairs.
constexpr double kNewTiltingPair = 0.4;
constexpr double kTiltingTurn = 1;
constexpr size_t kFewTiles = 6;
// Around the best layout of many copies, some always slide, and fine discs chase them without end. Tiles do not. They
// take over for all pairs or for none, since a mix is worse than either.
constexpr size_t kFewestCopiesForTiles = 5;
constexpr size_t kSomeTiles = 24;
// Then, below this leeway, a pair that bears no load counts as so much shallower.
constexpr double kLeewayForLoads = 2e-4;
constexpr double kUnloaded = 0.03;
// Discs cannot cover a part whose largest is so small a share of its radius.
constexpr double kThin = 0.08;
// Breaches between small parts count less, as do those of parts whose decisions the latest proofs could do without.
// So a part with room to rattle is left alone until the others are settled.
constexpr double kSizePower = 0.3;
constexpr double kLearningRate = 0.1;
constexpr double kLeastUse = 0.02;
constexpr double kSameBulk = 1e-9;
// Breaches of the copies that do not lead count as so much shallower.
constexpr double kTrailing = 0.01;

}  // namespace

Pairings::Pairings(const DiscModel& model) : model_(&model), largest_first_(model.scene().largest_first()) {
  const double largest = model.scene().form(largest_first_[0]).area;
  bulks_.push_back(1);
  for (const Copy copy : model.scene().each_copy())
    bulks_.push_back(std::pow(model.scene().form(copy).area / largest, kSizePower));
  likes_.push_back({kContainer});
  for (const Body body : model.scene().each_body()) {
    likes_.push_back({});
    for (const Body other : model.scene().each_body()) {
      if (std::abs(bulks_[other] - bulks_[body]) < kSameBulk) likes_[body].push_back(other);
    }
  }
}

// Parts at listed angles get no-fit polygons instead, and many tiles cost more than discs lose.
bool Pairings::suit_tiles(Body first, Body second, size_t most_tiles) const {
  const auto tiles = [&](Body body) { return model_->scene().form(body.copy()).tiles.size(); };
  const auto is_thin = [&](Body body) {
    const DiscCover& cover = model_->cover(body, false);
    return cover.discs[0].radius < kThin * cover.radius;
  };
  return first != kContainer && first < second && !are_listed(first, second) &&
         CoreRows::serves(model_->scene().form(first.copy())) &&
         CoreRows::serves(model_->scene().form(second.copy())) &&
         (std::max(tiles(first), tiles(second)) <= most_tiles || is_thin(first) || is_thin(second));
}

void Pairings::start(const Hypothesis& hypothesis, size_t leading_copies, bool with_normals) {
  listed_.reset(true);
  for (const Turn& turn : hypothesis.turns) listed_.push_back(turn.angles.is_listed());
  all_.clear();
  need_fine_discs_ = need_contacts_ = !model_->scene().obstacles().empty();
  const auto has_some_tiles = [&](Copy copy) { return model_->scene().form(copy).tiles.size() <= kSomeTiles; };
  const bool may_end_in_tiles = with_normals && largest_first_.size() >= kFewestCopiesForTiles &&
                                std::ranges::all_of(largest_first_, has_some_tiles);
  end_in_tiles_ = false;
  PerBody<double> attention(model_->bodies(), 1);
  for (size_t rank = leading_copies; rank < largest_first_.size(); ++rank)
    attention[Body::of(largest_first_[rank])] = kTrailing;
  const auto tilts = [&](Body body) {
    if (body == kContainer) return false;
    const AngleSet& angles = model_->scene().part(body.copy()).angles;
    return !angles.is_any() && !angles.is_listed();
  };
  for (const Body first : bodies_between(kContainer, model_->end())) {
    for (const Body second : bodies_between(kContainer, model_->end())) {
      Pairing& pairing = all_.emplace_back();
      pairing.attention = std::min(attention[first], attention[second]);
      pairing.weight = pairing.bulk = pairing.attention * bulks_[first] * bulks_[second];
      const bool tilting = tilts(first) || tilts(second);
      if (first == second) pairing.discount = tilting ? kTiltingTurn : kTurn;
      if (first != second) pairing.discount = tilting ? kNewTiltingPair : kNewPair;
      pairing.by_tiles = with_normals && suit_tiles(first, second, kFewTiles);
      pairing.closely_by_tiles = pairing.by_tiles || (may_end_in_tiles && suit_tiles(first, second, kSomeTiles));
      if (first == kContainer || first >= second) continue;
      need_fine_discs_ = need_fine_discs_ || !pairing.by_tiles;
      need_contacts_ = need_contacts_ || !pairing.closely_by_tiles;
      end_in_tiles_ = end_in_tiles_ || pairing.closely_by_tiles != pairing.by_tiles;
    }
  }
}

void Pairings::learn(const Condition& condition, bool was_needed) {
  const Body first = first_of(condition);
  if (condition.kind == Kind::flip || condition.kind == Kind::diagonal) return;
  const Body second = condition.second;
  const double before = at(first, second).use;
  const double use = before + kLearningRate * ((was_needed ? 1 : kLeastUse) - before);
  // Which of several like copies rattles changes from node to node, so they learn together.
  for (const Body a : likes_[first]) {
    for (const Body b : likes_[second]) {
      if ((a == b) != (first == second)) continue;
      Pairing& pairing = at(std::min(a, b), std::max(a, b));
      pairing.use = use;
      pairing.weigh();
    }
  }
}

void Pairings::weigh_by_loads(const LinearProgram& program, double leeway) {
  if (!end_in_tiles_) return;
  const bool is_close = leeway < kLeewayForLoads;
  loads_.clear();
  if (is_close) program.list_loads(loads_);
  for (const LinearProgram::Load& load : loads_) {
    if (load.first != load.second) at(load.first, load.second).load += load.force;
    for (const Body body : {load.first, load.second}) at(body, body).load += load.force / 2;
  }
  for (Pairing& pairing : all_) {
    const double load = std::min(1.0, std::exchange(pairing.load, 0));
    pairing.weigh(is_close ? kUnloaded + load : 1);
  }
}

}  // namespace snug
