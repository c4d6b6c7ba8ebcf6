// Shaking all of a long strip spoils one stretch as it mends another. So this shortens one window of it, lets that
// regrow until nothing overlaps, and keeps the result only if it is about as short as before.
#pragma once

#include "nest/tactics/shaker.h"

namespace snug {

class Windows {
 public:
  explicit Windows(Shaker& shaker) : shaker_(shaker) {}

  // There must be a layout, in a strip, and the rough shapes must fit wherever the true ones do.
  void attempt();

 private:
  struct Window {
    double left = 0;
    double length = 0;
  };

  Window choose_window();
  void stretch(Configuration& configuration, Window& window, double change);

  Shaker& shaker_;
  Configuration from_;
  double best_seen_ = kInfinity;
};

}  // namespace snug
