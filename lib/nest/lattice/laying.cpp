#include "nest/lattice/laying.h"

#include "geometry/half_planes.h"

namespace snug {

Enclosure::Enclosure(const Scene& scene, const Size& size, double overhang)
    : size(size), box(scene.container().box(size).grown(overhang - scene.gap().border)) {
  const ContainerModel& container = scene.container();
  for (const Wall& wall : container.walls()) {
    // An exact fit against a wall that cannot give way must survive rounding.
    const double slack = !container.shrinks() || wall.growth == Point{} ? scene.tolerance() / 8 : 0;
    offsets.push_back(wall.at(container.extent(size)) + overhang + slack - scene.gap().border);
  }
}

Laying::Laying(const Scene& scene, size_t part, Lattice lattice)
    : walls_(scene.container().walls()), lattice_(std::move(lattice)) {
  const Ring& hull = scene.part_form(part).hull;
  for (const Pose& pose : lattice_.motif) {
    const Point turn = direction(pose.angle);
    const auto reach = [&](Point normal) { return dot(normal, pose.at) + support(hull, unrotated(normal, turn)); };
    low_corners_.push_back({-reach({-1, 0}), -reach({0, -1})});
    reaches_.emplace_back();
    for (const Wall& wall : walls_) reaches_.back().push_back(reach(wall.normal));
    effort_ += 0.3 + 0.001 * static_cast<double>(hull.size() * (walls_.size() + 2));
  }
}

std::vector<Point> Laying::cornered_origins() const {
  std::vector<Point> origins;
  for (const Point left : low_corners_) {
    for (const Point below : low_corners_) {
      for (const Point shift : {Point{}, 0.5 * lattice_.along}) origins.push_back(shift - Point{left.x, below.y});
    }
  }
  return origins;
}

template <class Visit>
void Laying::each_row(const Enclosure& enclosure, Point origin, Visit&& visit) {
  constexpr double kMostRows = 1e6;
  const Box& box = enclosure.box;
  origin = origin + box.low;
  const Point per_row = (1 / cross(lattice_.along, lattice_.across)) * left_normal(lattice_.along);
  const double half = (std::abs(per_row.x) * box.width() + std::abs(per_row.y) * box.height()) / 2;
  if (!(half < kMostRows)) return;
  for (size_t member = 0; member < lattice_.motif.size(); ++member) {
    const Pose& pose = lattice_.motif[member];
    // The pivot lies within its part, and so within the box.
    const double middle = dot(per_row, box.centre() - origin - pose.at);
    for (auto row = static_cast<long>(std::floor(middle - half)); static_cast<double>(row) <= middle + half; ++row) {
      const Point start = origin + static_cast<double>(row) * lattice_.across;
      double first = -kInfinity, last = kInfinity;
      for (size_t wall = 0; wall < walls_.size(); ++wall) {
        const double room = enclosure.offsets[wall] - reaches_[member][wall] - dot(walls_[wall].normal, start);
        const double rate = dot(walls_[wall].normal, lattice_.along);
        if (rate > 0) last = std::min(last, room / rate);
        if (rate < 0) first = std::max(first, room / rate);
        if (rate == 0 && room < 0) last = -kInfinity;
      }
      first = std::ceil(first);
      if (first <= last)
        visit(Pose{start + pose.at + first * lattice_.along, pose.angle}, static_cast<size_t>(last - first) + 1);
    }
    effort_ += 0.006 * (1 + half) * static_cast<double>(walls_.size());
  }
}

size_t Laying::count(const Enclosure& enclosure, Point origin) {
  size_t count = 0;
  each_row(enclosure, origin, [&](const Pose&, size_t copies) { count += copies; });
  return count;
}

std::vector<Pose> Laying::poses(const Enclosure& enclosure, Point origin) {
  std::vector<Pose> poses;
  each_row(enclosure, origin, [&](const Pose& first, size_t copies) {
    for (size_t i = 0; i < copies; ++i)
      poses.push_back({first.at + static_cast<double>(i) * lattice_.along, first.angle});
  });
  return poses;
}

}  // namespace snug
