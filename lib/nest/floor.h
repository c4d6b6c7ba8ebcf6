// Copies standing in a container, some overlapping, and what it would cost to have one of them elsewhere.
#pragma once

#include "model/random.h"
#include "nest/four.h"
#include "nest/gauge.h"

namespace snug {

class Floor {
 public:
  struct Clash {
    size_t other = 0;  // A copy, or the number of copies for the container.
    double loss = 0;
  };

  Floor(const RoughShapes& shapes, std::unique_ptr<Gauge> gauge);

  // Brings each copy within the walls.
  void load(const Configuration& configuration);
  const Configuration& configuration() const { return configuration_; }

  // The rest is about the aimed copy.
  void aim(Copy copy, double angle, bool flip);
  void put(Point at);
  // Where its pivot may be, going by the container's box.
  const Box& range() const { return range_; }
  // The nearest place within the walls, if there is one.
  Point within_walls(Point at) const;
  // Each loss times the weight of its other. It may stop adding at `enough`.
  double cost(Point at, const float* weights, double enough);
  void clashes(Point at, std::vector<Clash>& found);

  double effort() const { return effort_ + gauge_->effort(); }

 private:
  struct FourBoxes {
    Four low_x, low_y, high_x, high_y;
  };

  std::span<const std::uint32_t> neighbours(Point at);
  float container_loss(Point at);
  double wall_depth(Point at) const;
  float loss(size_t other, float depth) const;

  const RoughShapes& shapes_;
  const Scene& scene_;
  std::unique_ptr<Gauge> gauge_;
  double scale_;
  bool boxed_;  // The walls are the container's box.
  Configuration configuration_;
  Box container_box_;

  std::vector<FourBoxes> boxes_;
  std::vector<float> bulk_;
  std::vector<std::uint32_t> others_;
  std::vector<float> depths_;

  Copy copy_;
  Pose aimed_;
  Box box_;
  Box range_;
  std::vector<double> wall_limits_;
  double effort_ = 0;
};

}  // namespace snug
