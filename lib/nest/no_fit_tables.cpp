#include "nest/no_fit_tables.h"

#include "geometry/minkowski.h"

namespace snug {
namespace {

// Along a part of middling size. A smaller part has smaller cells, but fewer of them.
constexpr double kCellsAlongPart = 7;
constexpr double kCellPower = 0.7;
// In all stamps together, at two bytes each, and in any one.
constexpr double kMostPoints = 4e7;
constexpr double kMostPointsInOne = 1e6;

// Where the moving shape's pivot is when their boxes meet.
Box meeting_box(const Turned& moving, const Turned& standing) {
  return {standing.box.low - moving.box.high, standing.box.high - moving.box.low};
}

}  // namespace

NoFitTables::NoFitTables(const RoughShapes& shapes) : scene_(shapes.scene()) {
  for (size_t part = 0; part < scene_.problem().parts.size(); ++part) {
    first_of_part_.push_back(stances_.size());
    for (const AngleRange range : scene_.problem().parts[part].angles.merged().ranges) {
      add(shapes.form(part, false), range.low, false);
      if (scene_.problem().parts[part].may_flip) add(shapes.form(part, true), range.low, true);
    }
  }
  first_of_part_.push_back(stances_.size());
  for (size_t room = 0; room < shapes.rooms(); ++room) add(shapes.obstacle(room), 0, false);
  count_ = stances_.size();
  tables_ = std::vector<std::atomic<const DepthTable*>>(count_ * count_);
  stamps_ = std::vector<std::atomic<const Stamp*>>(count_ * count_);
  choose_cells();
}

void NoFitTables::add(const Form& form, double angle, bool flip) {
  const Box box = form.hull.empty() ? Box{{}, {}} : bounds(rotated({{form.hull}}, angle));
  stances_.push_back({&form, angle, flip, box, direction(angle)});
}

void NoFitTables::choose_cells() {
  const std::span<Turned> movers = std::span(stances_).first(first_of_part_.back());
  double all_area = 0;
  for (const Copy copy : scene_.each_copy()) all_area += stances_[first_of_part_[scene_.part_of(copy)]].form->area;
  const double middling = all_area > 0 ? std::sqrt(all_area / static_cast<double>(scene_.copies())) : unit();
  double all_points = 0;
  for (Turned& moving : movers) {
    moving.cell = middling * std::pow(std::sqrt(moving.form->area) / middling, kCellPower) / kCellsAlongPart;
    for (const Turned& standing : stances_)
      moving.cell = std::max(moving.cell, meeting_box(moving, standing).diagonal() / std::sqrt(2 * kMostPointsInOne));
    for (const Turned& standing : stances_) {
      const Box box = meeting_box(moving, standing);
      all_points += box.width() / moving.cell * box.height() / moving.cell;
    }
  }
  for (Turned& moving : movers) moving.cell *= std::sqrt(std::max(1.0, all_points / kMostPoints));
}

size_t NoFitTables::stance_of(size_t part, double angle, bool flip) const {
  size_t best = first_of_part_[part];
  double least = kInfinity;
  for (size_t stance = best; stance < first_of_part_[part + 1]; ++stance) {
    if (stances_[stance].flip == flip && stances_[stance].angle == angle) return stance;
  }
  for (size_t stance = best; stance < first_of_part_[part + 1]; ++stance) {
    const double apart = std::abs(std::remainder(stances_[stance].angle - angle, 360.0));
    if (stances_[stance].flip == flip && apart < least) std::tie(least, best) = std::pair(apart, stance);
  }
  return best;
}

const DepthTable& NoFitTables::make_table(size_t first, size_t second, double& effort) {
  const Turned& a = stances_[first];
  const Turned& b = stances_[second];
  const double angle = b.angle - a.angle - 360 * std::floor((b.angle - a.angle) / 360);
  std::unique_lock lock(mutex_);
  auto entry = made_tables_.find({a.form, b.form, angle});
  if (entry == made_tables_.end()) {
    lock.unlock();
    const Region no_fit = minkowski_sum(a.form->outline, rotated(b.form->outline, angle + 180));
    DepthTable table(scaled(no_fit, 1 / unit()));
    effort += table.effort();
    lock.lock();
    entry = made_tables_.try_emplace({a.form, b.form, angle}, std::move(table)).first;
  }
  tables_[first * count_ + second] = &entry->second;
  return entry->second;
}

const Stamp& NoFitTables::make_stamp(size_t moving, size_t standing, double& effort) {
  const Pair both = pair(moving, standing, effort);
  const double cell = stances_[moving].cell;
  const Box box = meeting_box(stances_[moving], stances_[standing]);
  Stamp stamp({(1 / cell) * box.low, (1 / cell) * box.high}, [&, scale = cell / unit()](Point at) {
    const Point apart = scale * unrotated(at, both.turn);
    return both.table.depth(static_cast<float>(apart.x), static_cast<float>(apart.y)) / static_cast<float>(scale);
  });
  effort += 1 + 0.02 * static_cast<double>(stamp.points());
  const std::scoped_lock lock(mutex_);
  stamps_[moving * count_ + standing] = &made_stamps_.emplace_back(std::move(stamp));
  return made_stamps_.back();
}

}  // namespace snug
