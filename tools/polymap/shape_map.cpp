#include "tools/polymap/shape_map.h"

#include <utility>

#include "formats/document/entity.h"
#include "geometry/hull.h"
#include "geometry/minkowski.h"
#include "geometry/offset.h"
#include "geometry/set_operations.h"
#include "geometry/simplify.h"

namespace snug {
namespace {

constexpr double kArcErrorPerDistance = 1e-3;

Region take_with_lines(Record& record) {
  for (const Polyline& line : std::exchange(record.lines, {})) record.region.rings.push_back(there_and_back(line));
  return std::move(record.region);
}

}  // namespace

void ShapeMap::add_motion(const std::function<Point(Point)>& motion, bool mirrors) {
  steps_.emplace_back([motion, mirrors](Record& record) {
    for (auto* chains : {&record.region.rings, &record.lines}) {
      for (std::vector<Point>& chain : *chains) {
        for (Point& point : chain) check_coordinate_limit(point = motion(point) + Point{0, 0});
      }
    }
    if (mirrors) std::ranges::for_each(record.region.rings, std::ranges::reverse);
    record.region = rounded(record.region);
    if (const std::optional<double> grain = record.number("grain")) {
      const double size = 1 + length(motion({}));
      record.set("grain", parse_number(brief(angle_of(motion(size * direction(*grain)) - motion({})), 12)));
    }
  });
}

void ShapeMap::add_reshaping(const std::function<void(Record&)>& step) {
  steps_.emplace_back([step](Record& record) {
    if (!record.travels_with_part()) step(record);
  });
}

void ShapeMap::rotate(double degrees) {
  add_motion([turn = direction(degrees)](Point point) { return rotated(point, turn); });
}

void ShapeMap::scale(double factor) {
  if (factor == 0) throw InputError("a factor of 0 would leave nothing");
  add_motion([factor](Point point) { return factor * point; });
  steps_.emplace_back([factor](Record& record) {
    if (record.kind == Kind::entity) scale_entity_keys(record.keys, std::abs(factor));
    if (const std::optional<double> limit = record.number("fill-up-to"))
      record.set("fill-up-to", factor * factor * *limit);
  });
}

void ShapeMap::move(Point by) {
  add_motion([by](Point point) { return point + by; });
}

void ShapeMap::mirror() {
  add_motion([](Point point) { return Point{-point.x, point.y}; }, true);
}

void ShapeMap::hull() {
  add_reshaping([](Record& record) {
    const Region all = take_with_lines(record);
    Ring ring = all.outside ? Ring{} : convex_hull(all);
    record.region = {{}, all.outside};
    if (!ring.empty()) (ring.size() < 3 ? record.lines : record.region.rings).push_back(std::move(ring));
  });
}

void ShapeMap::offset(double distance) {
  if (distance == 0) return;
  offsets_ = true;
  has_inward_offset_ = has_inward_offset_ || distance < 0;
  add_reshaping([this, distance](Record& record) {
    if (distance < 0) record.lines.clear();
    const double error = arc_error.value_or(kArcErrorPerDistance * std::abs(distance));
    record.region = snug::offset(take_with_lines(record), distance, error, side);
  });
}

void ShapeMap::simplify(double error) {
  simplifies_ = true;
  add_reshaping([this, error](Record& record) { record.region = simplified(record.region, error, side); });
}

bool ShapeMap::apply(Record& record) const {
  if (!record.is_shape_or_part() && !record.travels_with_part()) return false;
  for (const auto& step : steps_) step(record);
  // The holes that were to stay empty may have grown past the limit.
  if (may_shrink() && record.find("fill-up-to")) record.set("fill", "yes").erase("fill-up-to");
  return !steps_.empty();
}

}  // namespace snug
