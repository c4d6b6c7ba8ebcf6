#include "prove/written/scribe.h"

namespace snug::written {
namespace {

using Rule = Claim::Rule;

// The checker's, for rows and for lemmas.
constexpr size_t kSlots = 1 << 19;
constexpr size_t kBufferSize = 1 << 16;

}  // namespace

Scribe::Scribe(const Cast& cast, Slicer& slicer, const Sink& sink, std::mutex& lock, size_t lane, size_t lanes)
    : cast_(cast), slicer_(slicer), sink_(sink), lock_(lock), lane_(lane), lanes_(lanes), slots_(kSlots / lanes) {}

void Scribe::write_stance(size_t actor, const Claim& claim, size_t side, const Conditions& conditions) {
  const int depth = claim.premises.turns[side];
  const std::vector<AngleRange>& all = cast_.actors()[actor].turns.ranges;
  text_.add(conditions.flipped(actor),
            depth < 0 ? AngleRange{all.front().low, all.back().high} : conditions.path()[size_t(depth)].range());
  const Point point = cast_.unit() * claim.points[side];
  claim.rule == Rule::standoff ? text_.add(Text::Rough{point.x}, Text::Rough{point.y}) : text_.add(point);
}

void Scribe::write_standoff(size_t slot, const Claim& claim, const Conditions& conditions) {
  const Condition& bearing = conditions.path()[size_t(claim.premises.own)];
  const std::array<size_t, 2> actors{bearing.quantity.first, bearing.quantity.second};
  const auto form = [&](size_t side) { return slicer_.form(actors[side], conditions.flipped(actors[side])); };
  const bool is_convex = slicer_.are_convex(form(0), form(1));
  text_.add(is_convex ? "convex" : "standoff", slot, claim.level);
  for (const size_t side : {0U, 1U}) {
    text_.add(actors[side]);
    write_stance(actors[side], claim, side, conditions);
    if (is_convex) continue;
    const std::scoped_lock lock(lock_);
    slicer_.write_once(form(side), claim.level, sink_);
  }
  text_.line(bearing.range(), claim.push);
}

size_t Scribe::slot_of(const Claim& claim, const Conditions& conditions) {
  const auto [found, is_new] = slots_by_key_.try_emplace(claim.key, in_lane(slots_by_key_.size()));
  const size_t slot = found->second;
  if (!is_new) return slot;
  if (claim.rule == Rule::order) text_.line("order", slot, claim.actor);
  if (claim.rule == Rule::lead) text_.line("lead", slot, claim.actor, claim.angle);
  if (claim.rule == Rule::left) text_.line("left", slot);
  if (claim.rule == Rule::wall) {
    text_.add("wall", slot, claim.actor);
    write_stance(claim.actor, claim, 0, conditions);
    text_.line(claim.angle);
  }
  if (claim.premises.own < 0) return slot;
  const Condition& own = conditions.path()[size_t(claim.premises.own)];
  const Quantity quantity = own.quantity;
  if (claim.rule == Rule::range) {
    text_.add("range", slot);
    quantity.write(text_);
    text_.line(own.range());
  }
  if (claim.rule == Rule::side) text_.line("side", slot, quantity.first, quantity.second, own.range(), claim.angle);
  if (claim.rule == Rule::standoff) write_standoff(slot, claim, conditions);
  if (claim.rule != Rule::apart) return slot;
  text_.add("apart", slot, quantity.first, quantity.first_core);
  write_stance(quantity.first, claim, 0, conditions);
  text_.add(quantity.second, quantity.second_core);
  write_stance(quantity.second, claim, 1, conditions);
  text_.line(own.range(), claim.angle);
  return slot;
}

// The weights are whole numbers, just large enough that their rounding costs less than the refutation has to spare.
void Scribe::sum(const NodeProgram& program, const Conditions& conditions) {
  if (!sink_) return;
  const DenseSimplex& simplex = program.simplex();
  const std::span<const size_t> rows = simplex.proof();
  if (slots_by_key_.size() + rows.size() > slots_) slots_by_key_.clear();
  double magnitude = 0;
  double heaviest = 0;
  // Rows about a pair already say how their turns lie.
  Depths known;
  for (size_t i = 0; i < rows.size(); ++i) {
    const Claim& claim = program.claim(rows[i]);
    if (claim.rule == Rule::range) continue;
    magnitude += claim.magnitude;
    heaviest = std::max(heaviest, simplex.proof_weight(i));
    for (const int depth : claim.premises.turns) {
      if (depth >= 0) known[size_t(depth)] = true;
    }
  }
  const double scale = std::min(magnitude / simplex.proof_margin(), 0x1p52 / heaviest);
  terms_.clear();
  for (size_t i = 0; i < rows.size(); ++i) {
    const Claim& claim = program.claim(rows[i]);
    const int own = claim.premises.own;
    if (claim.rule != Rule::range) {
      terms_.emplace_back(slot_of(claim, conditions), std::llround(scale * simplex.proof_weight(i)));
    } else if (own >= 0 && !known[size_t(own)]) {
      known[size_t(own)] = true;
      terms_.emplace_back(slot_of(claim, conditions), 0);
    }
  }
  text_.add("sum");
  for (const auto& [slot, weight] : terms_) text_.add(slot, weight);
  text_.line();
  if (text_.all().size() > kBufferSize) flush();
}

void Scribe::recall(int lemma) {
  if (sink_) text_.line("recall", in_lane(size_t(lemma)));
}

void Scribe::keep(int lemma) {
  if (sink_) text_.line("keep", in_lane(size_t(lemma)));
}

void Scribe::join(size_t count, Quantity quantity) {
  if (!sink_) return;
  text_.add("join", count);
  quantity.write(text_);
  text_.line();
}

void Scribe::skip(size_t count) {
  if (sink_ && count > 0) text_.line("skip", count);
}

void Scribe::shown(const Path& path, const Condition* last) {
  if (!sink_) return;
  const auto write = [&](const Condition& condition) {
    condition.quantity.write(text_);
    text_.add(condition.range());
  };
  text_.add("shown");
  std::ranges::for_each(path, write);
  if (last != nullptr) write(*last);
  text_.line();
}

void Scribe::flush() {
  if (text_.all().empty()) return;
  const std::scoped_lock lock(lock_);
  if (lanes_ > 1) sink_("lane " + std::to_string(lane_) + "\n");
  sink_(text_.all());
  text_.clear();
}

}  // namespace snug::written
