#include "search/minimise.h"

#include "search/question.h"
#include "search/threshold_planner.h"

namespace snug {
namespace {

// A proof is out of reach if it would take hours, or longer than the limit.
constexpr double kReach = 3.6e9;
// A forecast is often several times too high, and a proof that a limit just allows is worth more than a better bound.
constexpr double kHope = 3;
// For each unit of effort on the final question, the lower questions get this much.
constexpr double kLowerInReach = 0.06;
constexpr double kLowerOutOfReach = 10;
// A slice ends by handing back all that is open, and so forgets what could have been skipped. Slices are long.
constexpr double kShortestSlice = 2e4;
constexpr double kSliceOfAllEffort = 0.2;
// Every thread does so at each end, so a proof that is within reach runs for several slices in one go.
constexpr double kFinalSlicesInReach = 5;
// A lower question that has run too long goes on as it is, unless it seems to need so many times as long again.
constexpr double kOverrunToGo = 8;

class Minimiser {
 public:
  explicit Minimiser(SearchState& state) : state_(state) {}

  // The final question gets most of the effort while it looks within reach, and the lower questions otherwise.
  void run() {
    while (state_.best().exists() && !state_.over()) {
      state_.extend_subsets();
      const double goal = state_.goal();
      const bool can_ask_final = goal < final_stuck_at_;
      const bool in_reach = can_ask_final && final_to_go(goal) < std::min(kReach, kHope * state_.effort_left());
      state_.pace_exploring(in_reach);
      const double before = state_.effort_proving();
      const double slice = std::max(kShortestSlice, kSliceOfAllEffort * before);
      if (can_ask_final && (lower_credit_ <= 0 || lower_stuck_)) {
        const double share = in_reach ? kLowerInReach : kLowerOutOfReach;
        const double slices = in_reach ? kFinalSlicesInReach : 1 / kLowerOutOfReach;
        if (in_reach && final_.effort() > 0) state_.hasten_exploring(final_.effort_to_go(), slices * slice);
        if (final_.ask(state_, goal, slices * slice) == Question::Standing::stuck) final_stuck_at_ = goal;
        lower_credit_ += share * (state_.effort_proving() - before);
      } else if (lower_stuck_) {
        return;
      } else {
        ask_lower(goal, can_ask_final ? std::min(slice, lower_credit_ + kLowerInReach * slice) : slice);
        lower_credit_ -= 1 + state_.effort_proving() - before;
      }
    }
  }

 private:
  double final_to_go(double goal) const {
    return std::min(planner_.hoped_rest(goal, final_.copies(), final_.effort()), final_.effort_to_go());
  }

  void ask_lower(double goal, double slice) {
    const double bound = state_.bound();
    if (threshold_ <= bound || threshold_ >= goal) {
      threshold_ = planner_.next(bound, goal);
      lower_ = {};
    }
    const Question::Standing standing = lower_.ask(state_, threshold_, slice);
    if (standing == Question::Standing::proved) {
      planner_.proved(threshold_, lower_.effort(), lower_.copies());
      lower_stuck_ = goal - state_.bound() < state_.options().accuracy * goal / 4;
    } else if (standing == Question::Standing::stuck) {
      planner_.abandoned(threshold_);
      lower_stuck_ = threshold_ - bound < state_.options().accuracy * goal;
      threshold_ = 0;
    } else if (std::min(lower_.effort(), lower_.effort_to_go() / kOverrunToGo) > planner_.patience()) {
      // What it has refuted so far stays refuted at a lower threshold.
      planner_.abandoned(threshold_);
      threshold_ = planner_.next(bound, goal);
    }
  }

  SearchState& state_;
  Question final_;
  double final_stuck_at_ = kInfinity;
  ThresholdPlanner planner_;
  Question lower_;
  double threshold_ = 0;
  double lower_credit_ = 0;
  bool lower_stuck_ = false;  // No lower question that is worth asking can be answered.
};

}  // namespace

void minimise(SearchState& state) { Minimiser(state).run(); }

}  // namespace snug
