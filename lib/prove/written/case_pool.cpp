#include "prove/written/case_pool.h"

#include <deque>

#include "model/random.h"

namespace snug::written {
namespace {

constexpr size_t kCasesPerPiece = 16;

// Flips, wide turns, bearings or else the normals of the first cores, and then whatever is widest. Large parts come
// first.
std::optional<Quantity> next_to_split(const Cast& cast, const Conditions& conditions) {
  std::pair<double, Quantity> widest{0, {}};
  const auto consider = [&](const Condition& condition, double weight) {
    if (weight * condition.width() > widest.first) widest = {weight * condition.width(), condition.quantity};
  };
  for (size_t second = 0; second < cast.movers(); ++second) {
    const double weight = cast.actors()[second].figure->area;
    consider(conditions.flip(second), 360 * weight);
    consider(conditions.turn(second), weight);
    for (size_t first = 0; first < second; ++first) {
      const bool can_pair = conditions.flip(first).width() + conditions.flip(second).width() == 0 &&
                            !conditions.side(first).cores.empty() && !conditions.side(second).cores.empty();
      if (can_pair && cast.has_bearing(first, second))
        consider(conditions.find(Quantity::of(Quantity::Kind::bearing, first, 0, second)), weight / 6);
      else if (can_pair)
        consider(conditions.find(Quantity::of(Quantity::Kind::normal, first, 0, second, 0)), weight / 6);
    }
  }
  return widest.first > 0 ? std::optional(widest.second) : std::nullopt;
}

}  // namespace

std::optional<Path> CasePool::take() {
  std::unique_lock lock(mutex_);
  is_hungry_ = ++waiting_ > open_.size();
  changed_.wait(lock, [&] { return is_halted_ || busy_ == 0 || !open_.empty(); });
  --waiting_;
  if (is_halted_ || open_.empty()) return std::nullopt;
  std::optional<Path> next = std::move(open_.back());
  open_.pop_back();
  ++busy_;
  is_hungry_ = waiting_ > open_.size();
  return next;
}

void CasePool::finish() {
  const std::scoped_lock lock(mutex_);
  if (--busy_ == 0) changed_.notify_all();
}

void CasePool::put(Path path) {
  const std::scoped_lock lock(mutex_);
  open_.push_back(std::move(path));
  is_hungry_ = waiting_ > open_.size();
  changed_.notify_one();
}

void CasePool::halt() {
  const std::scoped_lock lock(mutex_);
  is_halted_ = true;
  changed_.notify_all();
}

std::vector<Path> cases_of(const Cast& cast, const std::vector<Share>& shares) {
  std::deque<Path> open(1);
  std::vector<Condition> cases;
  for (const Share share : shares) {
    std::vector<Path> all;
    for (; !open.empty(); open.pop_front()) {
      Conditions conditions(cast);
      for (const Condition& decision : open.front()) conditions.push(decision);
      const bool wants_more = share.count > 1 && all.size() + open.size() < kCasesPerPiece * share.count;
      const std::optional<Quantity> quantity = wants_more ? next_to_split(cast, conditions) : std::nullopt;
      cases.clear();
      if (quantity) conditions.split(conditions.find(*quantity), cases);
      if (cases.empty()) all.push_back(open.front());
      for (const Condition& one : cases) open.emplace_back(open.front()).push_back(one);
    }
    // Neighbours in the tree are alike in cost.
    Random(1).shuffle(all);
    for (size_t index = share.index; index < all.size(); index += share.count) open.push_back(std::move(all[index]));
  }
  return {open.begin(), open.end()};
}

}  // namespace snug::written
