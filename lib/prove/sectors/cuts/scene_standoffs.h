// The standoffs of a scene's parts, from slices of their range intersections unless both are convex.
// Lengths are in the model's unit.
#pragma once

#include <atomic>

#include "prove/sectors/cuts/convex_standoffs.h"
#include "prove/sectors/disc_model.h"

namespace snug {

class SceneStandoffs final : public Standoffs {
 public:
  explicit SceneStandoffs(const DiscModel& model);

  size_t form(Body body, bool flip) const { return 2 * model_.scene().part_of(body.copy()) + (flip ? 1 : 0); }
  // Not if the body has too many vertices.
  bool covers(Body body) const { return body != kContainer && reach(form(body, false)) > 0; }
  // Whether their entries hold only in the mean, and lose next to nothing.
  bool are_convex(size_t first_form, size_t second_form) const {
    return forms_[first_form].convex && forms_[second_form].convex;
  }
  double mean_error(size_t first_form, size_t second_form, int level) const override;
  // Those of each pair of copies, unflipped, unless both are convex.
  void make_coarse_tables();

 private:
  struct Sliced {
    Region core;  // In grains.
    SliceArray ends;
    // Threads that need the same slices share the views out in batches, instead of waiting for each other.
    std::vector<Once> batches;
    std::atomic<size_t> next_batch = 0;
  };
  struct FormTables {
    const Region* shape = nullptr;
    std::unique_ptr<ConvexOutline> convex;
    Lazy<Region> body;
    Lazy<Sliced> sliced[kLevels];
  };

  double shrinking() const;
  double spacing(int level) const;
  const Region& body(size_t form);
  void prepare(size_t form, int level, Sliced& sliced);
  void slice_batch(Sliced& sliced, int level, size_t batch) const;
  void fill(size_t first_form, size_t second_form, int level, int first_twist, Entry* lines) override;
  Slices slices(size_t form, int level) override;

  const DiscModel& model_;
  std::vector<FormTables> forms_;
};

}  // namespace snug
