#include "nest/ways/block_plan.h"

#include <array>
#include <span>

namespace snug {
namespace {

constexpr size_t kFewestCopiesToDeal = 200;
// A block should have this many copies, and be this many typical parts long. Its two ends waste room.
constexpr double kFewestCopiesPerBlock = 45;
constexpr double kPartsAlong = 8;
constexpr double kMostCopiesPerBlock = 2000;
// One block that repeats gets all the time, which is worth a size that is this far from the best.
constexpr double kSizeLatitude = 1.7;
constexpr double kMostLeftOver = 0.3;

// Logarithms of sizes, by which parts are told apart.
using Traits = std::array<double, 3>;

struct Dealt {
  size_t part;
  Traits traits;
};

double blocks_wanted(const Scene& scene) {
  double all_area = 0, weighted = 0;
  for (const Copy first : scene.first_copies()) {
    const double hull = area(scene.form(first).hull);
    const auto copies = static_cast<double>(scene.copies_of(scene.part_of(first)));
    all_area += copies * hull;
    weighted += copies * hull * (std::sqrt(hull) + scene.gap().parts);
  }
  const double length = all_area / scene.container().limits().height();
  const auto copies = static_cast<double>(scene.copies());
  return std::clamp(length / (kPartsAlong * weighted / all_area), copies / kMostCopiesPerBlock,
                    copies / kFewestCopiesPerBlock);
}

// The share of the area that so many equal blocks leave over.
double left_over(const Scene& scene, size_t blocks) {
  double all = 0, left = 0;
  for (const Copy first : scene.first_copies()) {
    const size_t copies = scene.copies_of(scene.part_of(first));
    all += static_cast<double>(copies) * scene.form(first).area;
    left += static_cast<double>(copies % blocks) * scene.form(first).area;
  }
  return left / all;
}

// Zero if the counts do not allow equal blocks.
size_t best_repeats(const Scene& scene, double wanted) {
  size_t best = 0;
  double least = kInfinity;
  for (auto blocks = std::max<size_t>(2, static_cast<size_t>(std::ceil(wanted / kSizeLatitude)));
       static_cast<double>(blocks) < wanted * kSizeLatitude; ++blocks) {
    const double left = left_over(scene, blocks);
    const double cost = (left > 0 ? 0.5 + 3 * left : 0) + std::abs(std::log(static_cast<double>(blocks) / wanted));
    if (left < kMostLeftOver && cost < least) std::tie(least, best) = std::pair(cost, blocks);
  }
  return best;
}

// Orders the copies so that each run of `run` are alike, by cutting where they differ most clearly.
void sort_into_runs(std::span<Dealt> copies, size_t run) {
  if (copies.size() <= run) return;
  const auto sort_by = [&](size_t trait) {
    std::ranges::sort(copies, std::greater(),
                      [&](const Dealt& copy) { return std::pair(copy.traits[trait], copy.part); });
  };
  size_t best_trait = 0, best_cut = run;
  double clearest = -1;
  for (size_t trait = 0; trait < Traits().size(); ++trait) {
    sort_by(trait);
    const double spread = copies.front().traits[trait] - copies.back().traits[trait];
    for (size_t cut = run; cut < copies.size(); cut += run) {
      const double evenness =
          static_cast<double>(std::min(cut, copies.size() - cut)) / static_cast<double>(copies.size());
      const double clarity =
          copies[cut - 1].traits[trait] - copies[cut].traits[trait] + (0.02 * spread + 1e-9) * evenness;
      if (clarity > clearest) std::tie(clearest, best_trait, best_cut) = std::tuple(clarity, trait, cut);
    }
  }
  sort_by(best_trait);
  sort_into_runs(copies.first(best_cut), run);
  sort_into_runs(copies.subspan(best_cut), run);
}

// Each block gets one copy of each run. The smallest copies are left out of the runs, and go to the first blocks.
void deal_series(const Scene& scene, const std::vector<size_t>& counts, size_t blocks, std::vector<BlockPlan>& plans) {
  std::vector<Dealt> copies;
  for (size_t part = 0; part < counts.size(); ++part) {
    const Form& form = scene.part_form(part);
    const Box box = bounds(form.hull);
    const double fullness = form.area / (box.width() * box.height());
    copies.insert(copies.end(), counts[part],
                  {part, {std::log(form.area) / 2, std::log(box.width() / box.height()), 2 * std::log(fullness)}});
  }
  std::ranges::stable_sort(copies, std::greater(), [](const Dealt& copy) { return copy.traits[0]; });
  sort_into_runs(std::span(copies).first(copies.size() / blocks * blocks), blocks);
  // Within a run the sizes fall. Were it always dealt from the front, the first block would get all that is large.
  const size_t first = plans.size();
  for (size_t block = 0; block < std::min(blocks, copies.size()); ++block) plans.push_back({{}, 1, block == 0});
  for (size_t i = 0; i < copies.size(); ++i) {
    const size_t run = i / blocks;
    const size_t turn = run < copies.size() / blocks ? run * (2 * blocks / 5 + 1) : 0;
    plans[first + (i + turn) % blocks].parts.push_back(copies[i].part);
  }
}

}  // namespace

std::vector<BlockPlan> plan_blocks(const Scene& scene) {
  if (scene.problem().container.kind != ContainerKind::strip || scene.copies() < kFewestCopiesToDeal) return {};
  const double wanted = blocks_wanted(scene);
  if (wanted < 1.5) return {};
  std::vector<size_t> left = scene.problem().free_counts();
  std::vector<BlockPlan> plans;
  double blocks = wanted;
  if (const size_t repeats = best_repeats(scene, wanted); repeats > 0) {
    blocks = left_over(scene, repeats) * static_cast<double>(repeats);
    // A few odd copies would make a poor block by themselves.
    const size_t used = blocks > 0 && blocks < 0.5 ? repeats - 1 : repeats;
    plans.push_back({{}, used});
    for (size_t part = 0; part < left.size(); ++part) {
      plans[0].parts.insert(plans[0].parts.end(), left[part] / repeats, part);
      left[part] -= left[part] / repeats * used;
    }
  }
  deal_series(scene, left, std::max<size_t>(1, static_cast<size_t>(std::lround(blocks))), plans);
  return plans;
}

}  // namespace snug
