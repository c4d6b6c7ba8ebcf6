// The `slices` of docs/proof-format.md, and the standoffs that follow from them.
#pragma once

#include "prove/sectors/cuts/standoffs.h"
#include "prove/written/cast.h"

namespace snug::written {

// Each pair of movers that it serves has a bearing. Any number of threads may use it.
class Slicer final : public Standoffs {
 public:
  explicit Slicer(const Cast& cast);

  // Twins have the same.
  size_t form(size_t actor, size_t flip) const { return 2 * cast_.first_twin(actor) + flip; }
  double grain() const { return grain_; }
  // Writes the line for these slices the first time, and nothing after that. Only one thread may be here at a time.
  void write_once(size_t form, int level, const Sink& sink);

 private:
  struct Sliced {
    std::vector<int> stated;  // In grains, as the file has them.
    AlignedVector<float> ends;
    int scanlines = 0;
    bool is_written = false;
  };

  Slices slices(size_t form, int level) override;
  void slice(size_t form, int level, Sliced& sliced) const;

  const Cast& cast_;
  double grain_ = 0;
  std::vector<std::array<Lazy<Sliced>, kLevels>> sliced_;
};

}  // namespace snug::written
