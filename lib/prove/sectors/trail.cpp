#include "prove/sectors/trail.h"

namespace snug {
namespace {

// The final question and a lower one.
constexpr size_t kMostRoots = 2;

}  // namespace

Nogoods& NogoodShelf::open(const std::shared_ptr<const Hypothesis>& root, double cutoff) {
  const auto is_of_root = [&](const Kept& kept) { return kept.root.lock() == root; };
  kept_.remove_if([&](const Kept& kept) { return kept.root.expired() || (is_of_root(kept) && kept.cutoff < cutoff); });
  if (const auto found = std::ranges::find_if(kept_, is_of_root); found != kept_.end()) {
    kept_.splice(kept_.begin(), kept_, found);
  } else {
    kept_.push_front({root, 0, Nogoods(longest_)});
  }
  if (kept_.size() > kMostRoots) kept_.pop_back();
  // Until it is closed, nothing is known of the cutoff.
  kept_.front().cutoff = -kInfinity;
  return kept_.front().nogoods;
}

void NogoodShelf::close(double cutoff) { kept_.front().cutoff = cutoff; }

}  // namespace snug
