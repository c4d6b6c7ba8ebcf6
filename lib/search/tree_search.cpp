#include "search/tree_search.h"

#include <condition_variable>
#include <utility>

#include "model/threads.h"

namespace snug {
namespace {

// Hypotheses that wait for a thread. A thread that runs dry says so, and a busy one gives it a share of its own.
class Pool {
 public:
  explicit Pool(std::vector<Hypothesis> hypotheses) {
    result_.open = std::move(hypotheses);
    std::ranges::reverse(result_.open);
  }

  // Waits for work. Nothing when all is done or halted.
  std::optional<Hypothesis> take() {
    std::unique_lock lock(mutex_);
    ++waiting_;
    count_hunger();
    changed_.wait(lock, [&] { return halted_ || busy_ == 0 || !result_.open.empty(); });
    --waiting_;
    if (halted_ || result_.open.empty()) return std::nullopt;
    std::optional<Hypothesis> next = std::move(result_.open.back());
    result_.open.pop_back();
    ++busy_;
    count_hunger();
    return next;
  }

  void finish(double effort) {
    const std::scoped_lock lock(mutex_);
    result_.effort += effort;
    if (--busy_ == 0) changed_.notify_all();
  }

  void put(Hypothesis hypothesis) {
    const std::scoped_lock lock(mutex_);
    result_.open.push_back(std::move(hypothesis));
    count_hunger();
    changed_.notify_one();
  }

  void put_stuck(Hypothesis hypothesis) {
    const std::scoped_lock lock(mutex_);
    result_.stuck.push_back(std::move(hypothesis));
    if (result_.stuck.size() < kMostStuck) return;
    halted_ = true;
    changed_.notify_all();
  }

  void halt() {
    const std::scoped_lock lock(mutex_);
    halted_ = true;
    changed_.notify_all();
  }

  bool halted() const { return halted_; }
  bool hungry() const { return hungry_.load(std::memory_order_relaxed); }
  TreeOutcome& result() { return result_; }

 private:
  void count_hunger() { hungry_ = waiting_ > result_.open.size(); }

  std::mutex mutex_;
  std::condition_variable changed_;
  TreeOutcome result_;
  size_t waiting_ = 0;
  size_t busy_ = 0;
  std::atomic<bool> hungry_ = false;
  std::atomic<bool> halted_ = false;
};

double cutoff_of(const TreeSearch& setup) {
  const Scene& scene = setup.incumbent.scene();
  if (!scene.container().shrinks()) return 0;
  if (setup.solution) return setup.threshold;
  return std::min(setup.threshold, bound_needed(scene, setup.incumbent.value(), setup.accuracy));
}

class Worker final : public Driver {
 public:
  Worker(const TreeSearch& setup, Pool& pool, size_t thread) : setup_(setup), pool_(pool), thread_(thread) {}

  void run() {
    while (std::optional<Hypothesis> hypothesis = pool_.take()) {
      setup_.methods[thread_]->explore(std::move(*hypothesis), *this);
      pool_.finish(std::exchange(effort_, 0));
    }
  }

  double cutoff() const override { return cutoff_of(setup_); }
  size_t leading_copies() const override { return setup_.leading_copies; }
  bool visit(std::uint64_t nodes, double effort) override {
    effort += std::exchange(compacting_, 0);
    effort_ += effort;
    if (!setup_.report(thread_, nodes, effort, std::exchange(closed_, 0)) || stopping()) pool_.halt();
    return !pool_.halted();
  }
  bool stopping() const override {
    const bool answered = !setup_.incumbent.scene().container().shrinks() && setup_.incumbent.exists();
    return pool_.halted() || (answered && !setup_.solution) || setup_.stop();
  }
  bool wants_work() const override { return pool_.hungry(); }
  void hand_over(Hypothesis hypothesis) override { pool_.put(std::move(hypothesis)); }
  bool wants_all() const override { return static_cast<bool>(setup_.solution); }
  void close(double share) override { closed_ += share; }
  void give_up(Hypothesis hypothesis) override { pool_.put_stuck(std::move(hypothesis)); }

  bool offer(const Configuration& configuration) override {
    const double before = cutoff();
    const Incumbent::Offer offer = setup_.incumbent.offer(configuration, {.seed = ++offers_});
    compacting_ += offer.effort;
    if (!offer.compacted || offer.compacted->size.value > before) return false;
    if (!setup_.solution) return setup_.incumbent.value() <= before * (1 + 1e-7);
    const std::optional<Layout> layout = checked_layout(setup_.incumbent.scene(), *offer.compacted);
    if (layout) setup_.solution(*layout);
    return layout.has_value();
  }

 private:
  const TreeSearch& setup_;
  Pool& pool_;
  size_t thread_;
  double effort_ = 0;
  double compacting_ = 0;
  double closed_ = 0;
  std::uint64_t offers_ = 0;
};

}  // namespace

TreeOutcome search_trees(const TreeSearch& setup, std::vector<Hypothesis> hypotheses) {
  Pool pool(std::move(hypotheses));
  on_threads(
      setup.methods.size(), [&](size_t thread) { Worker(setup, pool, thread).run(); }, [&] { pool.halt(); });
  pool.result().cutoff = cutoff_of(setup);
  std::ranges::reverse(pool.result().open);
  return std::move(pool.result());
}

}  // namespace snug
