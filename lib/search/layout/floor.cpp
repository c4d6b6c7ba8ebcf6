#include "search/layout/floor.h"

#include <bit>

#include "search/knob.h"

namespace snug {
namespace {

constexpr int kWallRounds = 4;
constexpr double kWallLoss = 10;
// Any clash costs this share of the size of its parts. Few deep clashes then beat many shallow ones.
const double kClashToll = knob("TOLL", 0.02);
const double kBulkPower = knob("BULK", 0.25);

}  // namespace

Floor::Floor(const RoughShapes& shapes, std::unique_ptr<Gauge> gauge)
    : shapes_(shapes),
      scene_(shapes.scene()),
      gauge_(std::move(gauge)),
      scale_(1 / scene_.part_size()),
      boxed_(scene_.kind() == ContainerKind::strip || scene_.kind() == ContainerKind::rectangle),
      boxes_((scene_.copies() + 3) / 4),
      wall_limits_(scene_.walls().size()) {
  for (size_t copy = 0; copy < scene_.copies(); ++copy) {
    bulk_.push_back(std::pow(area(scene_.form(copy).hull) * scale_ * scale_, kBulkPower));
  }
  bulk_.push_back(1);
}

void Floor::load(const Configuration& configuration) {
  configuration_ = configuration;

  container_box_ = bounds(container_region(scene_.container(), configuration.size));
  container_box_ = container_box_.grown(scene_.gap().parts / 2 - scene_.gap().border);
  const Four far = 1e30F - Four{};
  boxes_.back() = {far, far, -far, -far};
  for (size_t copy = 0; copy < scene_.copies(); ++copy) {
    const Pose& pose = configuration.poses[copy];
    aim(copy, pose.angle, pose.flip);
    put(within_walls(pose.at));
  }
}

void Floor::aim(size_t copy, double angle, bool flip) {
  copy_ = copy;
  aimed_ = {{}, angle, flip};
  box_ = gauge_->aim(copy, angle, flip);
  range_ = {container_box_.low - box_.low, container_box_.high - box_.high};
  if (boxed_) return;
  const Point turn = direction(angle);
  const Point extent = scene_.extent(configuration_.size);
  const Ring& hull = scene_.form(copy, flip).hull;
  for (size_t i = 0; i < wall_limits_.size(); ++i) {
    const Wall& wall = scene_.walls()[i];
    const Point normal = unrotated(wall.normal, turn);
    double support = -kInfinity;
    for (const Point vertex : hull) support = std::max(support, dot(normal, vertex));
    wall_limits_[i] = wall.at(extent) - scene_.gap().border - support;
  }
  effort_ += 0.001 * static_cast<double>(hull.size() * wall_limits_.size());
}

void Floor::put(Point at) {
  gauge_->put(at);
  configuration_.poses[copy_] = {at, aimed_.angle, aimed_.flip};
  FourBoxes& boxes = boxes_[copy_ / 4];
  boxes.low_x[copy_ % 4] = static_cast<float>(scale_ * (at.x + box_.low.x));
  boxes.low_y[copy_ % 4] = static_cast<float>(scale_ * (at.y + box_.low.y));
  boxes.high_x[copy_ % 4] = static_cast<float>(scale_ * (at.x + box_.high.x));
  boxes.high_y[copy_ % 4] = static_cast<float>(scale_ * (at.y + box_.high.y));
}

Point Floor::within_walls(Point at) const {
  at = {std::max(range_.low.x, std::min(at.x, range_.high.x)), std::max(range_.low.y, std::min(at.y, range_.high.y))};
  for (int round = 0; !boxed_ && round < kWallRounds; ++round) {
    const Point before = at;
    for (size_t i = 0; i < wall_limits_.size(); ++i) {
      const Point normal = scene_.walls()[i].normal;
      at = at - std::max(0.0, dot(normal, at) - wall_limits_[i]) * normal;
    }
    if (at == before) break;
  }
  return at;
}

double Floor::wall_depth(Point at) const {
  if (boxed_) return std::max(0.0, at.x - range_.high.x) + std::max(0.0, at.y - range_.high.y);
  double depth = 0;
  for (size_t i = 0; i < wall_limits_.size(); ++i)
    depth += std::max(0.0, dot(scene_.walls()[i].normal, at) - wall_limits_[i]);
  return depth;
}

double Floor::loss(size_t other, double depth) const {
  if (depth <= 0) return 0;
  const double bulk = bulk_[copy_] * bulk_[other];
  return bulk * (scale_ * depth + kClashToll * bulk);
}

// `visit` returns whether to go on.
template <class Visit>
void Floor::for_each_loss(Point at, Visit visit) {
  effort_ += 0.035 + 0.001 * static_cast<double>(boxes_.size() + wall_limits_.size());
  const size_t container = scene_.copies();
  double outside = kWallLoss * loss(container, wall_depth(at) - shapes_.allowance());
  if (scene_.obstacle()) outside += loss(container, gauge_->depth(container, at) - shapes_.obstacle_allowance());
  if (outside > 0 && !visit(container, outside)) return;

  const auto low_x = static_cast<float>(scale_ * (at.x + box_.low.x));
  const auto low_y = static_cast<float>(scale_ * (at.y + box_.low.y));
  const auto high_x = static_cast<float>(scale_ * (at.x + box_.high.x));
  const auto high_y = static_cast<float>(scale_ * (at.y + box_.high.y));
  using FourMasks = int __attribute__((vector_size(16)));
  constexpr size_t kGroupsPerWord = 8;
  for (size_t start = 0; start < boxes_.size(); start += kGroupsPerWord) {
    FourMasks hits = {};
    FourMasks bits = {1, 2, 4, 8};
    for (size_t i = start; i < std::min(boxes_.size(), start + kGroupsPerWord); ++i, bits <<= 4) {
      const FourBoxes& b = boxes_[i];
      hits |= bits & (b.low_x < high_x) & (b.high_x > low_x) & (b.low_y < high_y) & (b.high_y > low_y);
    }
    for (auto word = static_cast<unsigned>(hits[0] | hits[1] | hits[2] | hits[3]); word != 0; word &= word - 1) {
      const size_t other = 4 * start + static_cast<size_t>(std::countr_zero(word));
      if (other == copy_) continue;
      const double lost = loss(other, gauge_->depth(other, at));
      if (lost > 0 && !visit(other, lost)) return;
    }
  }
}

double Floor::cost(Point at, const float* weights, double enough) {
  double sum = 0;
  for_each_loss(at, [&](size_t other, double lost) { return (sum += weights[other] * lost) < enough; });
  return sum;
}

void Floor::clashes(Point at, std::vector<Clash>& found) {
  found.clear();
  for_each_loss(at, [&](size_t other, double lost) {
    found.push_back({other, lost});
    return true;
  });
}

}  // namespace snug
