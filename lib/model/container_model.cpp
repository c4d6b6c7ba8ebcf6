#include "model/container_model.h"

#include "geometry/half_planes.h"
#include "geometry/hull.h"
#include "model/form.h"
#include "model/width.h"

namespace snug {
namespace {

// In diagonals. Beyond it, coordinates would cost the linear programs their accuracy.
constexpr double kFarFromOrigin = 4;
// More walls than this are looked at in strides.
constexpr size_t kMostDirections = 16;

Point mean(const Ring& ring) {
  Point sum;
  for (const Point point : ring) sum = sum + (point - ring[0]);
  return ring[0] + (1 / static_cast<double>(ring.size())) * sum;
}

std::vector<Wall> walls_of_box(const Wall& top) { return {{{-1, 0}}, {{0, -1}}, {{1, 0}, 0, {1, 0}}, top}; }

// They do not grow yet.
std::vector<Wall> walls_around(const Region& region) {
  std::vector<Wall> walls;
  const Ring hull = convex_hull(region);
  for_each_edge(hull, [&](Point a, Point b) {
    const Point normal = -left_normal(unit(b - a));
    // The normal of a short edge is inexact, so the wall goes through the farthest vertex.
    walls.push_back({normal, support(hull, normal)});
  });
  return walls;
}

std::vector<Point> some_normals(const std::vector<Wall>& walls) {
  std::vector<Point> normals;
  const size_t stride = 1 + walls.size() / (kMostDirections + 1);
  for (size_t i = 0; i < walls.size(); i += stride) normals.push_back(walls[i].normal);
  return normals;
}

class Fixed final : public ContainerModel {
 public:
  explicit Fixed(Region given) : given_(std::move(given)) {
    const Box box = bounds(given_);
    if (length(box.centre()) > kFarFromOrigin * box.diagonal()) centre_ = box.centre();
    region_ = without_repeats(translated(given_, -centre_));
    walls_ = walls_around(region_);
    for (Wall& wall : walls_) wall.growth = {1, 0};
  }

  bool shrinks() const override { return false; }
  const Region* uneven_room() const override {
    return given_.rings.size() == 1 && is_convex(given_.rings[0]) ? nullptr : &given_;
  }
  Point offset(const Size&) const override { return centre_; }
  Point extent(const Size&) const override { return {}; }
  Size size(Point) const override { return {}; }
  Size size_of(double) const override { return {}; }
  Region region(const Size&) const override { return region_; }
  Box limits() const override { return bounds(region_); }
  std::optional<Region> largest() const override { return region_; }
  std::vector<Breadth> breadths() const override {
    std::vector<Breadth> found;
    const Ring hull = convex_hull(region_);
    const double error = 0x1p-46 * bounds(hull).diagonal();
    for (const Point across : some_normals(walls_)) found.push_back({across, width_of(hull, across), error});
    return found;
  }
  double least_value(double, double, const Widest&) const override { return 0; }
  Region likeness(double, double) const override { return region_; }
  Wrapping wrap(Point) const override { return {{}, limits().low}; }

 private:
  Region given_;
  Point centre_;
  Region region_;
};

class Strip final : public ContainerModel {
 public:
  explicit Strip(double width) : ContainerModel(walls_of_box({{0, 1}, width})), width_(width) {}

  bool is_box() const override { return true; }
  Point extent(const Size& size) const override { return {size.value, 0}; }
  Size size(Point extent) const override { return {extent.x}; }
  Region region(const Size& size) const override { return box_region({{}, {size.value, width_}}); }
  Box limits() const override { return {{}, {kInfinity, width_}}; }
  std::vector<Breadth> breadths() const override { return {{{0, 1}, width_}}; }
  double least_value(double area, double border, const Widest& widest) const override {
    return std::max(area / (width_ - 2 * border) + 2 * border, widest({1, 0}));
  }
  Region likeness(double part_size, double) const override { return box_region({{}, {part_size, part_size / 2}}); }
  double remoteness(Point at) const override { return at.x; }
  Point outward(Point) const override { return {1, 0}; }

 private:
  double width_;
};

class Scaled final : public ContainerModel {
 public:
  explicit Scaled(const Region& given) : radius_(bounds(given).diagonal() / 2) {
    const Point middle = mean(given.rings[0]);
    if (depth(given, {}) < depth(given, middle) / 4) centre_ = middle;
    region_ = without_repeats(translated(given, -centre_));
    walls_ = walls_around(region_);
    for (Wall& wall : walls_) wall = {wall.normal, 0, {wall.offset / radius_, 0}};
  }

  Point offset(const Size& size) const override { return size.value * centre_; }
  Point extent(const Size& size) const override { return {size.value * radius_, 0}; }
  Size size(Point extent) const override { return {extent.x / radius_}; }
  Region region(const Size& size) const override { return scaled(region_, size.value); }
  double area_exponent() const override { return 2; }
  double least_value(double parts, double, const Widest& widest) const override {
    double least = std::sqrt(parts / area(region_));
    for (const Point across : some_normals(walls_))
      least = std::max(least, widest(across) / width_of(region_.rings[0], across));
    return least;
  }
  Region likeness(double, double room) const override { return scaled(region_, room / depth(region_, {})); }
  Wrapping wrap(Point corner) const override {
    double radius = 0;
    for (const Wall& wall : walls_) {
      const double reach = (std::abs(wall.normal.x) * corner.x + std::abs(wall.normal.y) * corner.y) / 2;
      radius = std::max(radius, reach / wall.growth.x);
    }
    return {size({radius, 0}), -0.5 * corner};
  }

 private:
  double radius_;
  Point centre_;
  Region region_;
};

class Rectangle final : public ContainerModel {
 public:
  Rectangle() : ContainerModel(walls_of_box({{0, 1}, 0, {0, 1}})) {}

  bool has_far_corner() const override { return true; }
  bool is_box() const override { return true; }
  Point extent(const Size& size) const override { return {size.length, size.width}; }
  Size size(Point extent) const override { return {extent.x * extent.y, extent.x, extent.y}; }
  Size size_of(double value) const override { return {value, std::sqrt(value), std::sqrt(value)}; }
  Region region(const Size& size) const override { return box_region({{}, extent(size)}); }
  double least_value(double area, double, const Widest& widest) const override {
    return std::max(area, widest({1, 0}) * widest({0, 1}));
  }
  // It may trade its length for its width, as a square does.
  Region likeness(double part_size, double) const override { return box_region({{}, {part_size, part_size}}); }
};

}  // namespace

std::shared_ptr<const ContainerModel> ContainerModel::of(const Container& container) {
  switch (container.kind) {
    case ContainerKind::fixed:
      return std::make_shared<Fixed>(container.region);
    case ContainerKind::strip:
      return std::make_shared<Strip>(container.width);
    case ContainerKind::scaled:
      return std::make_shared<Scaled>(container.region);
    case ContainerKind::rectangle:
      break;
  }
  return std::make_shared<Rectangle>();
}

}  // namespace snug
