// The standoffs of a scene's parts, from slices of their range intersections. Lengths are in the model's unit.
#pragma once

#include <atomic>

#include "prove/sectors/cuts/standoffs.h"
#include "prove/sectors/disc_model.h"

namespace snug {

class SceneStandoffs final : public Standoffs {
 public:
  explicit SceneStandoffs(const DiscModel& model);

  size_t form(Body body, bool flip) const { return 2 * model_.scene().part_of(body.copy()) + (flip ? 1 : 0); }
  // Not if the body has too many vertices.
  bool covers(Body body) const { return body != kContainer && reach(form(body, false)) > 0; }

 private:
  struct Sliced {
    Region core;
    AlignedVector<float> ends;
    int scanlines = 0;
    // Threads that need the same slices share the views out in batches, instead of waiting for each other.
    std::vector<std::once_flag> batches;
    std::atomic<size_t> next_batch = 0;
  };
  struct FormTables {
    const Region* shape = nullptr;
    Lazy<Region> body;
    Lazy<Sliced> sliced[kLevels];
  };

  double shrinking() const;
  double spacing(int level) const;
  void prepare(size_t form, int level, Sliced& sliced);
  void slice_batch(Sliced& sliced, int level, size_t batch) const;
  Slices slices(size_t form, int level) override;

  const DiscModel& model_;
  std::vector<FormTables> forms_;
};

}  // namespace snug
