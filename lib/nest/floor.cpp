#include "nest/floor.h"

#include <bit>

#include "geometry/half_planes.h"

namespace snug {
namespace {

constexpr int kWallRounds = 4;
constexpr float kWallLoss = 10;
// Any clash costs this share of the size of its parts. Few deep clashes then beat many shallow ones.
constexpr float kClashToll = 0.004F;

// Clashes of large parts cost more.
constexpr double kBulkPower = 0.4;

}  // namespace

Floor::Floor(const RoughShapes& shapes, std::unique_ptr<Gauge> gauge)
    : shapes_(shapes),
      scene_(shapes.scene()),
      gauge_(std::move(gauge)),
      scale_(1 / scene_.part_size()),
      boxed_(scene_.container().is_box()),
      boxes_((scene_.copies() + 3) / 4),
      others_(scene_.copies()),
      depths_(scene_.copies()),
      wall_limits_(scene_.container().walls().size()) {
  for (const Copy copy : scene_.each_copy()) {
    bulk_.push_back(static_cast<float>(std::pow(area(scene_.form(copy).hull) * scale_ * scale_, kBulkPower)));
  }
  bulk_.push_back(1);
}

void Floor::load(const Configuration& configuration) {
  configuration_ = configuration;

  container_box_ = scene_.container().box(configuration.size);
  container_box_ = container_box_.grown(scene_.gap().parts / 2 - scene_.gap().border);
  const Four far = 1e30F - Four{};
  boxes_.back() = {far, far, -far, -far};
  for (const Copy copy : scene_.each_copy()) {
    const Pose& pose = configuration.poses[copy];
    aim(copy, pose.angle, pose.flip);
    put(within_walls(pose.at));
  }
}

void Floor::aim(Copy copy, double angle, bool flip) {
  copy_ = copy;
  aimed_ = {{}, angle, flip};
  box_ = gauge_->aim(copy, angle, flip);
  range_ = {container_box_.low - box_.low, container_box_.high - box_.high};
  if (boxed_) return;
  const Point turn = direction(angle);
  const Point extent = scene_.container().extent(configuration_.size);
  const Ring& hull = scene_.form(copy, flip).hull;
  for (size_t i = 0; i < wall_limits_.size(); ++i) {
    const Wall& wall = scene_.container().walls()[i];
    const Point normal = unrotated(wall.normal, turn);

    wall_limits_[i] = wall.at(extent) - scene_.gap().border - support(hull, normal);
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
      const Point normal = scene_.container().walls()[i].normal;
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
    depth += std::max(0.0, dot(scene_.container().walls()[i].normal, at) - wall_limits_[i]);
  return depth;
}

float Floor::loss(size_t other, float depth) const {
  const float bulk = bulk_[copy_] * bulk_[other];
  return static_cast<float>(depth > 0) * bulk * (depth + kClashToll * bulk);
}

float Floor::container_loss(Point at) {
  const auto container = static_cast<std::uint32_t>(scene_.copies());
  const float lost =
      kWallLoss * loss(container, static_cast<float>(scale_ * (wall_depth(at) - std::abs(shapes_.allowance()))));
  if (scene_.obstacles().empty()) return lost;
  float depth = 0;
  gauge_->depths({&container, 1}, at, &depth);
  return lost + loss(container, depth - static_cast<float>(scale_ * shapes_.obstacle_allowance()));
}

// The other copies whose boxes meet that of the aimed one.
std::span<const std::uint32_t> Floor::neighbours(Point at) {
  effort_ += 0.035 + 0.001 * static_cast<double>(boxes_.size() + wall_limits_.size());
  const auto low_x = static_cast<float>(scale_ * (at.x + box_.low.x));
  const auto low_y = static_cast<float>(scale_ * (at.y + box_.low.y));
  const auto high_x = static_cast<float>(scale_ * (at.x + box_.high.x));
  const auto high_y = static_cast<float>(scale_ * (at.y + box_.high.y));
  using FourMasks = int __attribute__((vector_size(16)));
  constexpr size_t kGroupsPerHalf = 8;
  const auto half_word = [&](size_t start) -> std::uint64_t {
    FourMasks hits = {};
    FourMasks bits = {1, 2, 4, 8};
    for (size_t i = start; i < std::min(boxes_.size(), start + kGroupsPerHalf); ++i, bits <<= 4) {
      const FourBoxes& b = boxes_[i];
      hits |= bits & (b.low_x < high_x) & (b.high_x > low_x) & (b.low_y < high_y) & (b.high_y > low_y);
    }
    return static_cast<std::uint32_t>(hits[0] | hits[1] | hits[2] | hits[3]);
  };
  size_t count = 0;
  for (size_t start = 0; start < boxes_.size(); start += 2 * kGroupsPerHalf) {
    std::uint64_t word = half_word(start) | half_word(start + kGroupsPerHalf) << 32U;
    if (copy_ - 4 * start < 64) word &= ~(std::uint64_t{1} << (copy_ - 4 * start));
    for (; word != 0; word &= word - 1)
      others_[count++] = static_cast<std::uint32_t>(4 * start) + static_cast<std::uint32_t>(std::countr_zero(word));
  }
  return {others_.data(), count};
}

double Floor::cost(Point at, const float* weights, double enough) {
  double sum = weights[scene_.copies()] * container_loss(at);
  for (std::span others = neighbours(at); !others.empty() && sum < enough;) {
    const size_t count = gauge_->depths(others, at, depths_.data());
    for (size_t i = 0; i < count; ++i) sum += weights[others[i]] * loss(others[i], depths_[i]);
    others = others.subspan(count);
  }
  return sum;
}

void Floor::clashes(Point at, std::vector<Clash>& found) {
  found.clear();
  if (const float lost = container_loss(at); lost > 0) found.push_back({scene_.copies(), lost});
  for (const std::uint32_t other : neighbours(at)) {
    float depth = 0;
    gauge_->depths({&other, 1}, at, &depth);
    if (depth > 0) found.push_back({other, loss(other, depth)});
  }
}

}  // namespace snug
