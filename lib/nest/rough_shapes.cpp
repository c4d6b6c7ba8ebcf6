#include "nest/rough_shapes.h"

#include "geometry/offset.h"
#include "geometry/simplify.h"

namespace snug {
namespace {

// As shares of the largest part.
constexpr double kAllowance = 0.001;
constexpr double kClearance = 2e-4;
constexpr double kDetail = 0.003;
// With more copies, compaction is too slow to follow each attempt.
constexpr size_t kMostCopiesWithAllowance = 120;
constexpr size_t kFewVertices = 24;

// Simplifying outward adds about a third of its error on average, which is taken off again unless the result must
// cover.
Region roughened(const Region& outline, double growth, double detail, bool must_cover) {
  const bool simple = vertex_count(outline) <= kFewVertices;
  const Region start = simple ? outline : simplified(outline, detail, Approximation::outer);
  const double distance = growth - (simple || must_cover ? 0 : detail / 3);
  Region rough = offset(start, distance, std::max(detail, std::abs(distance) / 16),
                        distance < 0 ? Approximation::inner : Approximation::outer);
  return distance < 0 && area(rough) < area(outline) / 2 ? start : rough;
}

}  // namespace

RoughShapes::RoughShapes(const Scene& scene)
    : scene_(scene),
      allowance_((scene.copies() <= kMostCopiesWithAllowance ? kAllowance : -kClearance) * scene.part_size()) {
  const double detail = kDetail * scene.part_size();
  for (const Copy copy : scene.first_copies()) {
    const Region rough =
        roughened(scene.form(copy).outline, (scene.gap().parts - allowance_) / 2, detail, allowance_ < 0);
    forms_.push_back({make_form(rough), scene.part(copy).may_flip ? make_form(mirrored(rough)) : Form{}});
  }
  if (!scene.obstacles().empty()) {
    const Form& outside = scene.obstacles()[0].form;
    // Shrinking could make a small flaw vanish, so the obstacle only grows.
    const double growth = scene.gap().border - scene.gap().parts / 2;
    obstacle_ = growth > 0 ? make_form(roughened(outside.outline, growth, detail, allowance_ < 0)) : outside;
    obstacle_allowance_ = std::max(0.0, -growth);
  }
}

}  // namespace snug
