// The `slices` of docs/proof-format.md, and the standoffs that follow from them or from convex cores.
#pragma once

#include "prove/sectors/cuts/convex_standoffs.h"
#include "prove/written/cast.h"

namespace snug::written {

// Each pair of movers that it serves has a bearing. Any number of threads may use it.
class Slicer final : public Standoffs {
 public:
  explicit Slicer(const Cast& cast);

  // Twins have the same.
  size_t form(size_t actor, size_t flip) const { return 2 * cast_.first_twin(actor) + flip; }
  // Whether their rows are `convex` ones, which need no slices.
  bool are_convex(size_t first_form, size_t second_form) const { return convex_[first_form] && convex_[second_form]; }
  double mean_error(size_t first_form, size_t second_form, int level) const override;
  // Writes the line for these slices the first time, and nothing after that. Only one thread may be here at a time.
  void write_once(size_t form, int level, const Sink& sink);

 private:
  struct Sliced {
    std::vector<int> stated;  // In grains, as the file has them.
    SliceArray ends;
    bool is_written = false;
  };

  void fill(size_t first_form, size_t second_form, int level, int first_twist, Entry* lines) override;
  Slices slices(size_t form, int level) override;
  void slice(size_t form, int level, Sliced& sliced) const;

  const Cast& cast_;
  std::vector<std::array<Lazy<Sliced>, kLevels>> sliced_;
  std::vector<std::unique_ptr<ConvexOutline>> convex_;
};

}  // namespace snug::written
