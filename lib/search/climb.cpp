#include "search/climb.h"

#include <utility>

#include "search/ladder.h"
#include "search/symmetry.h"

namespace snug {
namespace {

// A proof is out of reach if it would take an hour, or longer than the limit.
constexpr double kReach = 3.6e9;
// For each unit of effort on the final question, the rungs get this much.
constexpr double kRungsInReach = 0.1;
constexpr double kRungsOutOfReach = 10;
// A slice ends by handing back all that is open, and so forgets what could have been skipped. Slices are long.
constexpr double kShortestSlice = 2e4;
constexpr double kSliceOfAllEffort = 0.2;
// Every thread forgets at each end, so a proof that is within reach runs for several slices in one go.
constexpr double kFinalSlicesInReach = 5;
// A smaller share of the tree says little about the rest.
constexpr double kTellingShare = 0.05;

// "Is there a layout within a threshold?", asked in slices between which the open hypotheses wait.
// The threshold may fall from one slice to the next.
class Question {
 public:
  enum class State { open, proved, stuck };

  State ask(Campaign& campaign, double threshold, double slice) {
    Team* team = campaign.team_for(threshold);
    if (team == nullptr) return State::stuck;
    if (team != team_) {
      *this = {};
      team_ = team;
      open_ = {reduced_root(team->scene())};
    }
    // What was given up gets another try once a better layout has lowered the cutoff.
    if (threshold < stuck_at_) std::ranges::move(std::exchange(stuck_, {}), std::back_inserter(open_));
    if (open_.empty() || stuck_.size() >= kMostStuck) return State::stuck;

    PassResult pass = campaign.ask(*team, std::move(open_), threshold, slice);
    open_ = std::move(pass.open);
    effort_ += pass.effort;
    cutoff_ = std::min(cutoff_, pass.cutoff);
    if (!pass.stuck.empty()) stuck_at_ = pass.cutoff;
    std::ranges::move(pass.stuck, std::back_inserter(stuck_));
    if (!open_.empty() || !stuck_.empty()) return State::open;
    // This is short of the threshold if a subset turned out to fit, and then a larger one takes over.
    campaign.raise_bound(cutoff_);
    return campaign.bound() >= std::min(threshold, campaign.goal()) ? State::proved : State::open;
  }

  double effort() const { return effort_; }
  size_t copies() const { return team_ == nullptr ? 0 : team_->scene().copies(); }
  // By the share of the tree that is done.
  double effort_to_go() const {
    const double done = 1 - open_share(open_);
    return team_ != nullptr && done > kTellingShare ? effort_ / done * (1 - done) : kInfinity;
  }

 private:
  Team* team_ = nullptr;
  std::vector<Hypothesis> open_;
  std::vector<Hypothesis> stuck_;
  double effort_ = 0;
  double cutoff_ = kInfinity;
  double stuck_at_ = 0;
};

class Climb {
 public:
  explicit Climb(Campaign& campaign) : campaign_(campaign) {}

  // The final question gets most of the effort while it looks within reach, and the rungs otherwise.
  void run() {
    while (campaign_.best().exists() && !campaign_.over()) {
      const double goal = campaign_.goal();
      const bool can_ask_final = goal < final_stuck_at_;
      const double to_go = std::min(ladder_.forecast(goal) - final_.effort(), final_.effort_to_go());
      const bool in_reach = can_ask_final && to_go < std::min(kReach, campaign_.effort_left());
      campaign_.pace_exploring(in_reach);
      const double before = campaign_.effort_proving();
      const double slice = std::max(kShortestSlice, kSliceOfAllEffort * before);
      if (can_ask_final && (rung_credit_ <= 0 || rungs_stuck_)) {
        const double share = in_reach ? kRungsInReach : kRungsOutOfReach;
        const double slices = in_reach ? kFinalSlicesInReach : 1 / kRungsOutOfReach;
        if (final_.ask(campaign_, goal, slices * slice) == Question::State::stuck) final_stuck_at_ = goal;
        rung_credit_ += share * (campaign_.effort_proving() - before);
      } else if (rungs_stuck_) {
        return;
      } else {
        climb_rung(goal, can_ask_final ? std::min(slice, rung_credit_ + kRungsInReach * slice) : slice);
        rung_credit_ -= 1 + campaign_.effort_proving() - before;
      }
    }
  }

 private:
  void climb_rung(double goal, double slice) {
    const double bound = campaign_.bound();
    if (threshold_ <= bound || threshold_ >= goal) {
      threshold_ = ladder_.next(bound, goal);
      rung_ = {};
    }
    const Question::State state = rung_.ask(campaign_, threshold_, slice);
    if (state == Question::State::proved) {
      ladder_.climbed(threshold_, rung_.effort(), rung_.copies());
      rungs_stuck_ = goal - campaign_.bound() < campaign_.options().accuracy * goal / 4;
    } else if (state == Question::State::stuck || rung_.effort() > ladder_.patience()) {
      ladder_.fell(threshold_);
      rungs_stuck_ = state == Question::State::stuck && threshold_ - bound < campaign_.options().accuracy * goal;
      threshold_ = 0;
    }
  }

  Campaign& campaign_;
  Question final_;
  double final_stuck_at_ = kInfinity;
  Ladder ladder_;
  Question rung_;
  double threshold_ = 0;
  double rung_credit_ = 0;
  bool rungs_stuck_ = false;  // No rung that is worth climbing can be.
};

}  // namespace

void climb(Campaign& campaign) { Climb(campaign).run(); }

}  // namespace snug
