#include "nest/floor.h"

namespace snug {
namespace {

constexpr int kWallRounds = 4;
constexpr float kWallLoss = 10;
// Any clash costs this share of the size of its parts. Few deep clashes then beat many shallow ones.
constexpr float kClashToll = 0.004F;

// Clashes of large parts cost more.
constexpr double kBulkPower = 0.4;
// A map is left unfinished once it has spent this long on new tables, so that a time limit holds.
constexpr double kMostMakingPerMap = 5e3;

}  // namespace

Floor::Floor(const RoughShapes& shapes, std::unique_ptr<Gauge> gauge)
    : shapes_(shapes),
      scene_(shapes.scene()),
      gauge_(std::move(gauge)),
      tables_(gauge_->tables()),
      scale_(1 / scene_.part_size()) {
  for (size_t part = 0; part < scene_.problem().parts.size(); ++part)
    part_bulks_.push_back(
        static_cast<float>(std::pow(area(scene_.part_form(part).hull) * scale_ * scale_, kBulkPower)));
}

void Floor::load(std::vector<Bay> bays, const std::vector<Item>& items) {
  bays_ = std::move(bays);
  items_ = items;
  const size_t slots = items.size() + bays_.size();
  gauge_->set_slots(slots);
  boxes_.resize(items.size());
  bulks_.assign(slots, 1);
  others_.resize(slots);
  depths_.resize(slots);
  slopes_.resize(slots);
  grids_.resize(bays_.size());
  // A rough shape has half the gap all round, and at a sharp corner a little more.
  const double largest = 1.1 * (scene_.part_size() + 2 * scene_.gap().parts);
  for (size_t bay = 0; bay < bays_.size(); ++bay) {
    grids_[bay].reset(bays_[bay].box, largest, items.size() / bays_.size());
    if (bays_[bay].obstacle) gauge_->put_obstacle(items.size() + bay, *bays_[bay].obstacle);
  }
  for (size_t index = 0; index < items.size(); ++index) {
    bulks_[index] = part_bulks_[items[index].part];
    aim(index, items[index]);
    stand(within_walls(items[index].pose.at));
  }
}

void Floor::aim(size_t index, const Item& as) {
  index_ = static_cast<std::uint32_t>(index);
  aimed_ = as;
  const Bay& bay = bays_[as.bay];
  box_ = gauge_->aim(as.part, as.pose.angle, as.pose.flip);
  range_ = {bay.box.low - box_.low, bay.box.high - box_.high};
  walls_ = bay.walls;
  if (walls_.empty()) return;
  const Point turn = direction(as.pose.angle);
  const Ring& hull = scene_.part_form(as.part, as.pose.flip).hull;
  for (HalfPlane& wall : walls_) wall.offset -= support(hull, unrotated(wall.normal, turn));
  effort_ += 0.001 * static_cast<double>(hull.size() * walls_.size());
}

void Floor::stand(Point at) {
  gauge_->put(index_, at);
  aimed_.pose.at = at;
  items_[index_] = aimed_;
  boxes_[index_] = {at + box_.low, at + box_.high};
  grids_[aimed_.bay].add(index_, boxes_[index_]);
}

void Floor::put(Point at) {
  grids_[items_[index_].bay].remove(index_, boxes_[index_]);
  stand(at);
}

Point Floor::within_walls(Point at) const {
  at = {std::max(range_.low.x, std::min(at.x, range_.high.x)), std::max(range_.low.y, std::min(at.y, range_.high.y))};
  for (int round = 0; !walls_.empty() && round < kWallRounds; ++round) {
    const Point before = at;
    for (const HalfPlane& wall : walls_) at = at - std::max(0.0, dot(wall.normal, at) - wall.offset) * wall.normal;
    if (at == before) break;
  }
  return at;
}

double Floor::wall_depth(Point at) const {
  if (walls_.empty()) return std::max(0.0, at.x - range_.high.x) + std::max(0.0, at.y - range_.high.y);
  double depth = 0;
  for (const HalfPlane& wall : walls_) depth += std::max(0.0, dot(wall.normal, at) - wall.offset);
  return depth;
}

float Floor::loss(size_t other, float depth) const {
  const float bulk = bulks_[index_] * bulks_[other];
  return static_cast<float>(depth > 0) * bulk * (depth + kClashToll * bulk);
}

float Floor::wall_loss(Point at) const {
  return kWallLoss * loss(bay_slot(), static_cast<float>(scale_ * (wall_depth(at) - std::abs(shapes_.allowance()))));
}

float Floor::container_loss(Point at) {
  const std::uint32_t bay = bay_slot();
  const float lost = wall_loss(at);
  if (!bays_[aimed_.bay].obstacle) return lost;
  float depth = 0;
  gauge_->depths({&bay, 1}, at, &depth);
  return lost + loss(bay, depth - static_cast<float>(scale_ * shapes_.obstacle_allowance()));
}

std::span<const std::uint32_t> Floor::neighbours(Point at, double reach) {
  effort_ += 0.039 + 0.001 * static_cast<double>(walls_.size());
  return {others_.data(), grids_[aimed_.bay].meeting(Box{at + box_.low, at + box_.high}.grown(reach), index_,
                                                     others_.data(), scanned_)};
}

std::span<const std::uint32_t> Floor::beside(size_t index) {
  effort_ += 0.039;
  const auto self = static_cast<std::uint32_t>(index);
  return {others_.data(), grids_[items_[index].bay].meeting(boxes_[index], self, others_.data(), scanned_)};
}

double Floor::cost(Point at, const float* weights, double enough) {
  double sum = weights[bay_slot()] * container_loss(at);
  for (std::span others = neighbours(at); !others.empty() && sum < enough;) {
    const size_t count = gauge_->depths(others, at, depths_.data());
    for (size_t i = 0; i < count; ++i) sum += weights[others[i]] * loss(others[i], depths_[i]);
    others = others.subspan(count);
  }
  return sum;
}

double Floor::cost_and_slopes(Point at, const float* weights, double reach, std::vector<PricedSlope>& found) {
  size_t count = neighbours(at, reach).size();
  const bool has_obstacle = bays_[aimed_.bay].obstacle.has_value();
  if (has_obstacle) others_[count++] = bay_slot();
  gauge_->slopes({others_.data(), count}, at, static_cast<float>(scale_ * reach), depths_.data(), slopes_.data());
  if (has_obstacle) {
    depths_[count - 1] -= static_cast<float>(scale_ * shapes_.obstacle_allowance());
    slopes_[count - 1].depth -= static_cast<float>(scale_ * shapes_.obstacle_allowance());
  }
  double sum = weights[bay_slot()] * wall_loss(at);
  found.resize(count);
  size_t kept = 0;
  for (size_t i = 0; i < count; ++i) {
    const std::uint32_t other = others_[i];
    const float bulk = bulks_[index_] * bulks_[other];
    const float steepness = std::max(depths_[i], 1e-9F) / std::max(slopes_[i].depth, 1e-9F);
    sum += weights[other] * loss(other, depths_[i]);
    found[kept] = {slopes_[i], weights[other] * bulk * steepness, weights[other] * bulk * kClashToll * bulk};
    kept += slopes_[i].depth > -scale_ * reach ? 1U : 0U;
  }
  found.resize(kept);
  return sum;
}

void Floor::draw(const Box& window, const float* weights, CostMap& map) {
  map.reset(window, tables_->cell());
  const Box reach{window.low + box_.low, window.high + box_.high};
  const size_t count = grids_[aimed_.bay].meeting_large(reach, boxes_, index_, others_.data(), scanned_);
  const double enough = gauge_->effort() + kMostMakingPerMap;
  for (size_t i = 0; i < count && gauge_->effort() < enough; ++i)
    tables_->stamp(others_[i], weights[others_[i]] * bulks_[others_[i]], map);
  if (bays_[aimed_.bay].obstacle) tables_->stamp(bay_slot(), weights[bay_slot()], map);
  for (const HalfPlane& wall : walls_) map.keep_within(wall);
  effort_ += 0.005 * static_cast<double>(count);
}

void Floor::clashes(Point at, std::vector<Clash>& found) {
  found.clear();
  if (const float lost = container_loss(at); lost > 0) found.push_back({bay_slot(), lost});
  for (const std::uint32_t other : neighbours(at)) {
    float depth = 0;
    gauge_->depths({&other, 1}, at, &depth);
    if (depth > 0) found.push_back({other, loss(other, depth)});
  }
}

}  // namespace snug
