#include "prove/sectors/splitter.h"

#include <utility>

namespace snug {
namespace {

using Kind = Condition::Kind;

// Names are odd, so that none is the address of a no-fit polygon.
std::uint64_t name_of(size_t index) { return index << 2U | 3U; }

std::uint64_t name_of_outlook(std::uint64_t outlook) { return name_of(outlook) | std::uint64_t{1} << 63U; }

std::uint64_t name_of(const Condition& normal) {
  return normal.first.number() << 40U | normal.second.number() << 24U | size_t{normal.tiles[0]} << 16U |
         size_t{normal.tiles[1]} << 8U | 1U;
}

}  // namespace

void Splitter::start(const Hypothesis& root, Conditions& conditions, Nogoods& nogoods) {
  root_ = &root;
  has_no_fits_ = false;
  for (size_t index = 0; index < conditions.first_pair_index(); ++index)
    conditions.all[index].choice = nogoods.choice_for(name_of(index));
}

void Splitter::update_outlooks(Conditions& conditions, Nogoods& nogoods) const {
  if (!outlooks_.any()) return;
  for (size_t index = conditions.diagonal_index() + 1; index < conditions.first_pair_index(); ++index) {
    Condition& bearing = conditions.all[index];
    if (bearing.has_cone) continue;
    const std::uint64_t outlook = outlooks_.name_of(conditions, bearing);
    if (std::exchange(bearing.outlook, outlook) != outlook)
      bearing.choice = nogoods.choice_for(outlook != 0 ? name_of_outlook(outlook) : name_of(index));
  }
}

void Splitter::split(const Condition& condition, Nogoods& nogoods, std::vector<Condition>& cases) {
  switch (condition.kind) {
    case Kind::flip:
      split_flip(condition, cases);
      break;
    case Kind::turn:
      split_turn(condition, root_->turns[condition.second.copy()].angles, cases);
      break;
    case Kind::discs:
      split_discs(condition, relaxation_.vector_of(condition), cases);
      break;
    case Kind::bearing:
      if (condition.outlook != 0) {
        outlooks_.split(condition, cases);
      } else {
        split_bearing(condition, relaxation_.has_sharp_cuts(condition.first, condition.second), cases);
      }
      break;
    case Kind::normal:
      split_normal(condition, cases);
      break;
    case Kind::tiles:
      split_tiles(condition, cases);
      has_no_fits_ = true;
      break;
    case Kind::diagonal:
      split_diagonal(condition, cases);
      break;
  }

  int choice = condition.choice;
  if (condition.kind == Kind::tiles && choice == Nogoods::kNoChoice) choice = nogoods.root_for(condition.no_fit);
  if (condition.kind == Kind::normal && !condition.has_cone) choice = nogoods.choice_for(name_of(condition));
  if (choice != Nogoods::kNoChoice) {
    choice = nogoods.first_case(choice, cases.size());
    for (Condition& one : cases) one.choice = choice++;
  }
}

void Splitter::put_nearest_first(const Conditions& conditions, const Condition& condition,
                                 std::vector<Condition>& cases) {
  const Point now = relaxation_.vector_of(condition);
  const auto nearness = [&](const Condition& one) {
    if (one.kind == Kind::normal) return -breach_of(relaxation_.cores().cell_of(conditions, one)).most();
    return std::min(cross(one.low, now), cross(now, one.high));
  };
  if (!cases.empty()) std::iter_swap(cases.begin(), std::ranges::max_element(cases, {}, nearness));
}

}  // namespace snug
