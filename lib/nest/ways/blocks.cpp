#include "nest/ways/blocks.h"

#include <deque>
#include <map>
#include <utility>

#include "model/once.h"
#include "nest/ways/block_plan.h"
#include "nest/ways/errand.h"

namespace snug {
namespace {

// Joining and checking the whole gets at most this share of the effort.
constexpr double kJoiningShare = 0.03;
constexpr double kJoiningPerCopy = 30;
// A follower starts again from its leader's layout if that is denser than its own by this share.
constexpr double kWorthFollowing = 0.004;
// A leader's further share of the effort, for each follower. Under a time limit it comes early, to be of use to them.
constexpr double kLeadWithNoLimit = 0.5;
constexpr double kEarlyLead = 20;
constexpr double kLeadingTime = 0.2;
// A follower that is this much less dense than its leader gets twice the share.
constexpr double kUsualLag = 0.03;
// The end of a time limit is kept for joining.
constexpr double kLastStretch = 0.97;

struct Block {
  BlockPlan plan;
  std::vector<size_t> parts = {};  // For each of its own parts, that of the whole.
  std::vector<Copy> copies = {};   // For each copy of the plan, its own.
  double area = 0;
  Block* leader = nullptr;
  size_t followers = 0;
  std::unique_ptr<Errand> errand = {};
  std::unique_ptr<Way> way = {};
  double followed = kInfinity;  // The leader's length when this block last started from it.
  double charged = 0;           // Its effort over its share.

  double density() const { return area / errand->incumbent.value(); }
};

Problem problem_of(Block& block, const Scene& whole) {
  Problem problem{{}, whole.problem().container, whole.gap()};
  std::map<size_t, size_t> counts, next_copy;
  for (const size_t part : block.plan.parts) ++counts[part];
  size_t copies = 0;
  for (const auto& [part, count] : counts) {
    block.parts.push_back(part);
    problem.parts.emplace_back(whole.problem().parts[part]).count = count;
    block.area += static_cast<double>(count) * whole.part_form(part).area;
    next_copy[part] = std::exchange(copies, copies + count);
  }
  for (const size_t part : block.plan.parts) block.copies.emplace_back(next_copy[part]++);
  return problem;
}

// Each copy with its box where that of its counterpart is.
Layout imitation(const Block& block) {
  const Block& leader = *block.leader;
  const Scene& scene = block.errand->scene;
  const Configuration model = leader.errand->incumbent.configuration();
  const double stretch = block.area / leader.area;
  Configuration configuration{std::vector<Pose>(scene.copies()), {stretch * model.size.value}};
  const auto centre = [](const Scene& of, Copy copy, const Pose& pose) {
    return bounds(rotated({{of.form(copy, pose.flip).hull}}, pose.angle)).centre();
  };
  for (size_t i = 0; i < block.copies.size(); ++i) {
    const Copy copy = block.copies[i];
    const Pose& theirs = model.poses[leader.copies[i]];
    Pose pose{{}, scene.part(copy).angles.nearest(theirs.angle), theirs.flip && scene.part(copy).may_flip};
    const Point middle = theirs.at + centre(leader.errand->scene, leader.copies[i], theirs);
    pose.at = Point{stretch * middle.x, middle.y} - centre(scene, copy, pose);
    configuration.poses[copy] = pose;
  }
  return scene.layout(configuration);
}

class Blocks final : public Way {
 public:
  Blocks(Incumbent& whole, std::vector<BlockPlan> plans, Terms terms)
      : whole_(whole), terms_(std::move(terms)), plans_(std::move(plans)) {}

  double attempt(size_t thread) override {
    made_.run([&] { make_blocks(); });
    if (blocks_.empty()) return 0;
    bool follows = false;
    Block& block = choose(follows);
    const double effort = follows ? block.way->start_from(thread, {imitation(block)}) : block.way->attempt(thread);
    if (charge(block, effort)) join();
    return effort;
  }

  void gather() override {
    for (const Block& block : blocks_) block.way->gather();
    if (!blocks_.empty()) join();
  }

 private:
  void make_blocks() {
    Block* leader = nullptr;
    for (BlockPlan& plan : plans_) {
      Block& block = blocks_.emplace_back(Block{std::move(plan)});
      block.errand = std::make_unique<Errand>(problem_of(block, whole_.scene()), whole_.scene(), terms_);
      if (terms_.stop() || !block.errand->incumbent.exists()) return blocks_.clear();
      Terms terms = terms_;
      terms.seed += blocks_.size() * terms.threads;
      terms.elapsed = [this] { return terms_.elapsed() / kLastStretch; };
      terms.is_block = true;
      terms.is_brief = !block.plan.leads;
      block.way = make_way(block.errand->incumbent, terms);
      if (block.plan.leads) {
        leader = &block;
      } else {
        block.leader = leader;
        ++leader->followers;
      }
    }
  }

  double share_of(const Block& block) const {
    const double elapsed = terms_.elapsed();
    const double per_follower = elapsed == 0 ? kLeadWithNoLimit : elapsed < kLeadingTime ? kEarlyLead : 0;
    const double lead = per_follower * static_cast<double>(block.followers);
    const double lag = block.leader != nullptr ? std::max(0.0, block.leader->density() / block.density() - 1) : 0;
    return block.area * (static_cast<double>(block.plan.repeats) + lead) * (1 + std::pow(lag / kUsualLag, 2));
  }

  Block& choose(bool& follows) {
    const std::scoped_lock lock(mutex_);
    Block& block = *std::ranges::min_element(blocks_, {}, &Block::charged);
    // So that the next thread takes another.
    block.charged += last_effort_ / share_of(block) / 8;
    if (block.leader == nullptr) return block;
    const double length = block.leader->errand->incumbent.value();
    follows = length < block.followed && block.leader->density() > block.density() * (1 + kWorthFollowing);
    if (follows) block.followed = length;
    return block;
  }

  // Returns whether it is time to join the blocks.
  bool charge(Block& block, double effort) {
    const std::scoped_lock lock(mutex_);
    block.charged += (1 + effort) / share_of(block);
    last_effort_ = effort;
    since_joined_ += effort;
    if (kJoiningShare * since_joined_ < kJoiningPerCopy * static_cast<double>(whole_.scene().copies())) return false;
    since_joined_ = 0;
    return true;
  }

  void join() {
    const Scene& scene = whole_.scene();
    const double seam = scene.gap().parts - 2 * scene.gap().border;
    Layout joined{scene.problem().pins, {scene.pinned_value()}};
    for (const Block& block : blocks_) {
      const Layout layout = block.errand->incumbent.layout();
      for (size_t repeat = 0; repeat < block.plan.repeats; ++repeat) {
        // Each block may stick out by the tolerance.
        const double start = joined.size.value > 0 ? joined.size.value + seam + 2 * scene.tolerance() : 0;
        for (const Placement& placed : layout.placements)
          joined.placements.push_back(
              {block.parts[placed.part], placed.move + Point{start, 0}, placed.angle, placed.flip});
        joined.size.value = start + layout.size.value;
      }
    }
    if (joined.size.value < whole_.value()) whole_.take(scene.configuration(joined));
  }

  Incumbent& whole_;
  Terms terms_;
  std::vector<BlockPlan> plans_;
  Once made_;
  std::deque<Block> blocks_;
  std::mutex mutex_;
  double last_effort_ = 0;
  double since_joined_ = 0;
};

}  // namespace

std::unique_ptr<Way> in_blocks(Incumbent& incumbent, const Terms& terms) {
  if (terms.is_block) return nullptr;
  std::vector<BlockPlan> plans = plan_blocks(incumbent.scene());
  return plans.empty() ? nullptr : std::make_unique<Blocks>(incumbent, std::move(plans), terms);
}

}  // namespace snug
