// Where the driver and a method of bounding meet.
//
// The driver asks one question at a time: is there a layout with Size::value at most the cutoff? It gives each thread
// its own Method, and hands them hypotheses until none is left. The cutoff then is a proved bound. The scene may hold
// only some of the user's parts.
#pragma once

#include <cstdint>

#include "model/scene.h"

namespace snug {

// What the driver does for a method. Each thread has its own, so no call needs a lock.
class Driver {
 public:
  virtual ~Driver() = default;

  // Only layouts up to this value matter. It falls as layouts are found, and is 0 for a fixed container. It is always
  // finite.
  virtual double cutoff() const = 0;
  // So many of the largest copies may well refute the hypothesis without the others. It is only advice.
  virtual size_t leading_copies() const = 0;
  // Counts nodes, and their rough cost in microseconds, which must be computed and not measured so that runs repeat.
  // False means: hand over all that is open, and return.
  virtual bool visit(std::uint64_t nodes, double effort) = 0;
  // As `visit`, for a look between the steps of one slow node.
  virtual bool stopping() const = 0;
  // Whether another thread is idle. It should get the open hypothesis that is nearest to the root.
  virtual bool wants_work() const = 0;
  virtual void hand_over(Hypothesis hypothesis) = 0;
  // A configuration with little or no overlap. The driver compacts it and checks it exactly. True if that gave a
  // valid layout within the cutoff, which then falls, or ends the search of a fixed container.
  virtual bool offer(const Configuration& configuration) = 0;
  // With `--all`, the cutoff stays. A hypothesis whose offer succeeds is then done, and is not subdivided.
  virtual bool wants_all() const = 0;
  // This much of Hypothesis::share is done.
  virtual void close(double share) = 0;
  // A hypothesis that can be neither refuted, solved nor subdivided. No bound is claimed past it.
  virtual void give_up(Hypothesis hypothesis) = 0;
};

class Method {
 public:
  virtual ~Method() = default;

  // Makes ahead of time what nearly every search of a few copies needs. It changes no result.
  virtual void prepare() {}

  // On return, each layout within the hypothesis and the cutoff lies in a hypothesis that was handed over or given
  // up. Parts may be taken as shrunk by up to a hundredth of the tolerance, and must be by at least a thousandth.
  // A method may ignore constraints that it has no use for, since that only widens the search. A root has only
  // `limit`, `turns`, `diagonal`, and `sides` that put identical parts in order. Each call visits at least one node,
  // and gets further even if `visit` then says no: one such call is how the driver subdivides.
  virtual void explore(Hypothesis hypothesis, Driver& driver) = 0;
};

}  // namespace snug
