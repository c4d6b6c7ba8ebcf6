#include "search/cut_order.h"

#include <atomic>
#include <bit>

#include "model/audit.h"
#include "model/check_batch.h"
#include "model/once.h"
#include "model/threads.h"
#include "nest/sheets/crew.h"
#include "nest/sheets/straightening.h"
#include "nest/sheets/tiling.h"
#include "nest/square_angles.h"
#include "prove/stock/stock_prover.h"
#include "search/sheet_questions.h"

namespace snug {
namespace {

using Clock = std::chrono::steady_clock;

// Times are microseconds: of the clock if there is a time limit, and otherwise computed ones.
// The order is dealt anew with ever more time for each sheet, as long as that is little.
constexpr double kFirstDealing = 1e5;
constexpr double kDealingGrowth = 5;
constexpr double kDealingPerCopy = 300;
constexpr double kDealingPerSheet = 1e5;
constexpr double kLongestDealingAlone = 3e7;
constexpr double kShareOfDealing = 0.65;
// A step of reworking takes this share of the time so far.
constexpr double kShortestStep = 1e4;
constexpr double kShareOfOneStep = 0.06;
constexpr double kShareOfProving = 0.12;
constexpr double kShareOfTiling = 0.4;
constexpr double kShareOfLastShortening = 0.08;
constexpr double kShareOfStraightening = 0.03;
constexpr std::uint64_t kFirstNodes = 400;
constexpr double kEffortPerNode = 20;
constexpr double kEffortPerTile = 150;
// With no limit, it ends after so long without a gain: for each copy, at most, and as a share of the time before.
constexpr double kPatiencePerCopy = 6e4;
constexpr double kMostPatience = 6e6;
constexpr double kPatienceOfTimeBefore = 0.5;
constexpr double kPatienceForOffcut = 0.3;
// As shares of the last sheet's length: an offcut that counts as a gain, and one that is worth turning parts for.
constexpr double kWorthwhileOffcut = 0.005;
constexpr double kOffcutWorthTurning = 0.02;

// The order with only square angles, if that is another.
std::optional<Order> squared(Order order) {
  std::vector<Placement> pins;
  for (const Sheet& sheet : order.pinned) pins.insert(pins.end(), sheet.placements.begin(), sheet.placements.end());
  return make_square(order.parts, pins) ? std::optional(std::move(order)) : std::nullopt;
}

class OrderSearch {
 public:
  OrderSearch(const Order& order, const OrderOptions& options)
      : order_(order),
        options_(options),
        limits_(options.search),
        ledger_(order),
        packer_(ledger_),
        prover_(order),
        questions_(ledger_, packer_, all_, {.method = limits_.method, .seed = limits_.seed, .interrupted = [this] {
                                              return limits_.is_over();
                                            }}) {
    for (const size_t count : order.free_counts()) copies_ += static_cast<double>(count);
  }

  OrderOutcome run() {
    if (options_.start) offer(deal(ledger_, packer_, draft_of(ledger_, *options_.start)), true);
    offer(deal(ledger_, packer_, ledger_.empty_draft()), true);
    prove();
    if (!over() && copies_ > 0) {
      const std::optional<Order> square = squared(order_);
      turns_ = square.has_value();
      square_crew_.emplace(ledger_, packer_, square.value_or(order_), limits_.threads, limits_.seed, stop_);
      tile();
      deal_repeatedly();
      on_threads(
          limits_.threads, [&](size_t thread) { rework(thread); }, [&] { over_ = true; });
      if (best() != square_.shortest()) straighten_best();
    }
    return conclude();
  }

 private:
  bool over() const {
    return over_ || limits_.is_over() ||
           (limits_.node_limit && spent_ >= kEffortPerNode * static_cast<double>(*limits_.node_limit));
  }
  double effort(size_t thread) {
    return (square_crew_ ? square_crew_->bench(thread).effort() : 0) + turning_effort_[thread] +
           (thread == 0 ? questions_.effort() + tiling_ : 0);
  }
  double now(size_t thread = 0) {
    return limits_.deadline ? std::chrono::duration<double, std::micro>(Clock::now() - start_).count() : effort(thread);
  }
  double all_time() const {
    if (limits_.deadline) return std::chrono::duration<double, std::micro>(*limits_.deadline - start_).count();
    return limits_.node_limit ? kEffortPerNode * static_cast<double>(*limits_.node_limit) : kInfinity;
  }
  double last_length(const Draft& draft) const {
    return draft.sheets.empty()
               ? 0
               : bounds(order_.stock[ledger_.blanks()[draft.sheets.back()->blank].sheet.stock].shape).width();
  }

  // Parts stay square unless turning them gains something.
  std::shared_ptr<const Board::Entry> best() const {
    if (straightened_) return straightened_;
    const auto square = square_.shortest();
    const auto any = all_.shortest();
    const bool gains = any->standing.against(square->standing) < 0 ||
                       any->standing.used < square->standing.used - kOffcutWorthTurning * last_length(any->draft);
    return gains ? any : square;
  }

  OrderResult result() const {
    const auto entry = best();
    OrderResult found{Status::unknown, {}, least_cost_, least_left_};
    if (!order_.partial && entry->standing.left > 0) {
      found.status = least_cost_ == kInfinity ? Status::infeasible : Status::unknown;
      return found;
    }
    found.batch = ledger_.batch(entry->draft);
    const double value = cost(order_, *found.batch);
    const double left = worth(order_, entry->draft.left);
    audit("the bounds lie below the best batch",
          [&] { return found.bound <= value * (1 + 1e-9) && found.left_bound <= left * (1 + 1e-9); });
    // The bounds are sums too, in another order.
    if (found.bound >= value * (1 - 1e-12)) found.bound = value;
    if (found.left_bound >= left * (1 - 1e-12)) found.left_bound = left;
    found.status = found.bound == value && found.left_bound == left ? Status::optimal : Status::feasible;
    return found;
  }

  // Whether the bounds leave room for less cost, or less left.
  bool may_save() const {
    const auto entry = all_.shortest();
    const std::scoped_lock lock(mutex_);
    if (!order_.partial && entry->standing.left > 0) return true;
    return least_cost_ < entry->standing.cost * (1 - 1e-12) ||
           least_left_ < worth(order_, entry->draft.left) * (1 - 1e-12);
  }

  void offer(Draft draft, bool is_square) {
    if (is_square) square_.offer(draft);
    all_.offer(std::move(draft));
    take_stock();
  }

  // Brings the bounds, the time of the last gain and the caller up to date with the boards.
  void take_stock() {
    const std::scoped_lock lock(mutex_);
    const auto entry = best();
    if (entry != told_) {
      const Standing& standing = entry->standing;
      if (standing.against(gained_) < 0) least_cost_ = prover_least_cost(*entry);
      if (standing.against(gained_) < 0 || standing.used < gained_.used - kWorthwhileOffcut * last_length(entry->draft))
        std::tie(gained_, gained_at_) = std::pair(standing, spent_.load());
      told_ = entry;
      if (options_.improved && (order_.partial || standing.left == 0)) options_.improved(result());
    }
    if (options_.progress) options_.progress([this] { return result(); });
  }

  double prover_least_cost(const Board::Entry& entry) const {
    return proved_->least_cost(worth(order_, entry.draft.left));
  }

  void prove() {
    questions_.allow(nodes_, kShareOfProving * std::max(now(), 4 * kFirstDealing));
    const Refuter refutes = [&](size_t blank, const std::vector<size_t>& copies) {
      return may_save() && questions_.refutes(blank, copies);
    };
    const auto publish = [&] {
      const std::scoped_lock lock(mutex_);
      proved_.emplace(prover_);
      least_left_ = order_.partial ? proved_->least_left() : 0;
      least_cost_ = prover_least_cost(*best());
      if (least_cost_ == kInfinity) over_ = true;
    };
    prover_.find_misfits(refutes);
    publish();
    if (!over() && may_save()) prover_.find_conflicts(refutes, worth(order_, all_.shortest()->draft.left));
    publish();
    take_stock();
    nodes_ *= 2;
  }

  void tile() {
    for (size_t blank = 0; blank < order_.stock.size() && may_save(); ++blank) {
      if (!may_tile(ledger_, blank)) continue;
      Random random(limits_.seed);
      const double end =
          now() + std::min(kShareOfTiling * all_time(), limits_.deadline ? kInfinity : kPatiencePerCopy * copies_);
      // Many short tries from different orders, and now and then a long one.
      for (size_t tries = 1; now() < end && may_save() && !over(); ++tries) {
        const size_t steps = (4 * static_cast<size_t>(copies_)) << std::countr_zero(tries);
        const Draft tiled = snug::tile(ledger_, blank, steps, random, [&] { return over() || now() >= end; });
        tiling_ += kEffortPerTile * static_cast<double>(steps);
        if (!tiled.sheets.empty()) offer(deal(ledger_, packer_, tiled), true);
      }
    }
  }

  void deal_repeatedly() {
    const auto sheets = static_cast<double>(all_.shortest()->draft.sheets.size());
    // Few sheets gain more from reworking them together.
    const double worthwhile =
        limits_.deadline && sheets > 12 && copies_ > 250
            ? kInfinity
            : std::min(kLongestDealingAlone, kDealingPerCopy * copies_ + kDealingPerSheet * std::max(0.0, sheets - 12));
    const double longest = std::min(kShareOfDealing * all_time(), worthwhile);
    double span = longest;
    while (span / kDealingGrowth > kFirstDealing) span /= kDealingGrowth;
    const auto clock = [&] {
      spent_ = effort(0);
      return now();
    };
    for (; span < 2 * longest && may_save() && !over(); span *= kDealingGrowth)
      offer(square_crew_->deal_anew(span, clock), true);
  }

  bool has_stopped_gaining(bool saving) const {
    const std::scoped_lock lock(mutex_);
    const double patience = std::min(kMostPatience, kPatiencePerCopy * copies_) * (saving ? 1 : kPatienceForOffcut);
    return spent_ > gained_at_ + std::max(patience, std::min(kMostPatience, kPatienceOfTimeBefore * gained_at_));
  }

  // How much of the time goes to angles that are not square.
  double share_of_turning(size_t thread) {
    if (!turns_) return 0;
    if (all_.shortest()->standing.against(square_.shortest()->standing) < 0) return 0.85;
    const bool is_short = !order_.partial && all_.shortest()->standing.left > 0;
    return is_short || now(thread) > std::min(0.3 * all_time(), kPatiencePerCopy * copies_ / 4) ? 0.55 : 0;
  }

  void rework(size_t thread) {
    Random& random = square_crew_->bench(thread).random();
    const double began = now(thread);
    for (double steps = 0; !over(); ++steps) {
      const bool saving = may_save();
      if (thread == 0) {
        spent_ = effort(0) + steps * kShortestStep / 100;
        const bool is_limited = limits_.deadline && copies_ > 2;
        if (!(is_limited && saving) && has_stopped_gaining(is_limited || saving) && (!is_limited || copies_ <= 12))
          over_ = true;
        if (saving && questions_.left_open() && questions_.effort() < kShareOfProving * effort(0)) prove();
      }
      const bool turning = random.chance(share_of_turning(thread));
      if (turning)
        turning_made_.run(
            [&] { turning_crew_.emplace(ledger_, packer_, order_, limits_.threads, limits_.seed + 1, stop_); });
      Crew& crew = turning ? *turning_crew_ : *square_crew_;
      const double left = all_time() - now(thread);
      if (left < kShareOfStraightening * all_time() && best() != square_.shortest()) over_ = true;
      const double step =
          std::max(kShortestStep, std::min(kShareOfOneStep * (now(thread) - began + 100 * copies_), left / 4));
      std::optional<Draft> draft =
          crew.rework(thread, turning ? all_ : square_, saving && left >= kShareOfLastShortening * all_time(), step);
      if (turning) turning_effort_[thread] = crew.bench(thread).effort();
      if (draft) offer(std::move(*draft), !turning);
    }
  }

  void straighten_best() {
    Board::Entry entry = *best();
    Bench bench(square_crew_->bench(0).workshop(), limits_.seed, [this] { return limits_.is_over(); });
    const double used = entry.standing.used + kWorthwhileOffcut * last_length(entry.draft);
    entry.draft.sheets = straighten(bench, std::move(entry.draft.sheets), used);
    straightened_ = std::make_shared<Board::Entry>(std::move(entry));
  }

  OrderOutcome conclude() {
    OrderOutcome outcome{result(), proved_->misfits()};
    if (outcome.result.status == Status::unknown) outcome.unplaced = best()->draft.left;
    if (const auto fault = outcome.result.batch ? check_batch(order_, *outcome.result.batch) : std::nullopt)
      throw std::logic_error("the sheets fail their last check: " + fault->words);
    return outcome;
  }

  const Order& order_;
  const OrderOptions& options_;
  const SearchOptions& limits_;
  const Clock::time_point start_ = Clock::now();
  const std::function<bool()> stop_ = [this] { return over(); };
  const Ledger ledger_;
  const BoxPacker packer_;
  Board square_{ledger_};
  Board all_{ledger_};
  std::shared_ptr<const Board::Entry> straightened_;  // The answer, once all threads have ended.
  StockProver prover_;                                // The first thread's.
  SheetQuestions questions_;
  std::uint64_t nodes_ = kFirstNodes;
  double copies_ = 0;
  double tiling_ = 0;
  bool turns_ = false;
  std::optional<Crew> square_crew_;
  std::optional<Crew> turning_crew_;
  Once turning_made_;
  std::vector<double> turning_effort_ = std::vector<double>(limits_.threads);
  std::atomic<double> spent_ = 0;  // The first thread's effort.
  std::atomic<bool> over_ = false;

  mutable std::mutex mutex_;  // For all below.
  std::optional<StockProver> proved_ = prover_;
  double least_cost_ = 0;
  double least_left_ = 0;
  std::shared_ptr<const Board::Entry> told_;
  Standing gained_;
  double gained_at_ = 0;
};

}  // namespace

OrderOutcome cut_order(const Order& order, const OrderOptions& options) { return OrderSearch(order, options).run(); }

}  // namespace snug
