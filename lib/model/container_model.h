// A container as the search sees it. All that differs between the kinds of container is behind this interface.
//
// It lies in the frame of the poses. That is the user's, unless a scaled shape misses the origin or a fixed one lies
// far from it: those are moved.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "model/layout.h"

namespace snug {

// dot(normal, p) <= offset + dot(growth, extent) for each point p of the container. See ContainerModel::extent.
struct Wall {
  Point normal;  // Of unit length.
  double offset = 0;
  Point growth = {};

  double at(Point extent) const { return offset + dot(growth, extent); }
};

class ContainerModel {
 public:
  // How wide the container is along a unit vector, whatever its size.
  struct Breadth {
    Point across;
    double width = 0;
    double error = 0;  // Of rounding.
  };
  // A size that holds a box, and where the box's low corner then lies.
  struct Wrapping {
    Size size;
    Point origin = {};
  };
  // The room that the widest part needs along a unit vector.
  using Widest = std::function<double(Point)>;

  static std::shared_ptr<const ContainerModel> of(const Container& container);
  virtual ~ContainerModel() = default;

  // Whether there is a size to make least. Otherwise any layout is the whole answer.
  virtual bool shrinks() const { return true; }
  // Whether it has two sides that vary apart, so that its far corner is a body.
  virtual bool has_far_corner() const { return false; }
  // Whether its walls are those of its box, with one corner at the origin.
  virtual bool is_box() const { return false; }

  // Those of its convex hull, with no border taken off.
  const std::vector<Wall>& walls() const { return walls_; }
  // If not all within the walls is room: the container in the user's frame, whose outside is an obstacle.
  virtual const Region* uneven_room() const { return nullptr; }
  // What takes a point to the user's frame.
  virtual Point offset(const Size&) const { return {}; }

  // The one or two lengths on which the walls depend linearly: a strip's length, a rectangle's sides, the radius of
  // a scaled shape, or how far the walls of a fixed container have moved outward, which is zero in a layout.
  virtual Point extent(const Size& size) const = 0;
  virtual Size size(Point extent) const = 0;
  // The squarest size with this Size::value.
  virtual Size size_of(double value) const { return {value}; }
  virtual Region region(const Size& size) const = 0;
  Box box(const Size& size) const { return bounds(region(size)); }
  // Its area grows with this power of Size::value.
  virtual double area_exponent() const { return 1; }

  // No container of the kind reaches out of this box, has more area, or is wider than these.
  virtual Box limits() const { return {{}, {kInfinity, kInfinity}}; }
  virtual std::optional<Region> largest() const { return std::nullopt; }
  virtual std::vector<Breadth> breadths() const { return {}; }
  // No smaller Size::value has so much area within the border, and room for the widest part.
  virtual double least_value(double area, double border, const Widest& widest) const = 0;
  // A shape with just the symmetries that all its sizes share. Where its errors grow with its size, it is large enough
  // for a disc of radius `room`.
  virtual Region likeness(double part_size, double room) const = 0;

  virtual Wrapping wrap(Point corner) const { return {size(corner)}; }
  // How far a point lies from the end that stays when the container shrinks, and the direction in which that grows.
  virtual double remoteness(Point at) const { return length(at); }
  virtual Point outward(Point at) const { return unit(at); }

 protected:
  explicit ContainerModel(std::vector<Wall> walls = {}) : walls_(std::move(walls)) {}

  std::vector<Wall> walls_;
};

}  // namespace snug
