#include "nest/moves/echoes.h"

namespace snug {

void Echoes::start() {
  twins_.assign(turns_.parts(), {});
  for (size_t index = 0; index < floor_.items().size(); ++index) twins_[floor_.items()[index].part].push_back(index);
}

std::optional<Item> Echoes::draw(size_t index, Random& random) {
  const std::vector<Item>& items = floor_.items();
  const auto pick = [&](const auto& list) { return size_t{list[random.below(list.size())]}; };
  const size_t part = items[index].part;
  if (twins_[part].size() < 2) return std::nullopt;
  const size_t twin = pick(twins_[part]);
  const std::span<const std::uint32_t> beside = floor_.beside(twin);
  if (beside.empty()) return std::nullopt;
  const size_t neighbour = pick(beside);
  const size_t host = pick(twins_[items[neighbour].part]);
  if (host == neighbour || host == index) return std::nullopt;
  Pose from = items[neighbour].pose;
  Pose pose = items[twin].pose;
  const Pose& to = items[host].pose;
  if (from.flip != to.flip) {
    if (!turns_.may_flip(part)) return std::nullopt;
    for (Pose* each : {&from, &pose}) *each = {{-each->at.x, each->at.y}, -each->angle, !each->flip};
  }
  effort_ += 0.05;
  const double turn = to.angle - from.angle;
  if (turn == 0 && pose.angle == items[twin].pose.angle)
    return Item{part, items[host].bay, {to.at + (pose.at - from.at), pose.angle, pose.flip}};
  const AngleSet& angles = turns_.angles(part);
  if (!angles.allows(pose.angle + turn, 1e-9)) return std::nullopt;
  return Item{part,
              items[host].bay,
              {to.at + rotated(pose.at - from.at, direction(turn)), angles.nearest(pose.angle + turn), pose.flip}};
}

}  // namespace snug
