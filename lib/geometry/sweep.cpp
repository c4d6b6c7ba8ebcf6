#include "geometry/sweep.h"

#include <memory_resource>
#include <set>
#include <utility>

#include "geometry/predicates.h"

namespace snug {
namespace {

class Sweeper {
 public:
  Sweeper(std::span<const Segment> segments, const std::function<bool(Index, Index)>& at_crossing)
      : at_crossing_(at_crossing), line_(Lower{this}, &pool_) {
    segments_.reserve(segments.size());
    ends_.reserve(2 * segments.size());
    for (const Segment& segment : segments) {
      const auto index = static_cast<Index>(segments_.size());
      segments_.push_back({segment.left(), segment.right()});
      ends_.push_back({segment.left(), index, true});
      ends_.push_back({segment.right(), index, false});
    }
    std::sort(ends_.begin(), ends_.end(), [](const End& a, const End& b) {
      if (a.at.x != b.at.x) return a.at.x < b.at.x;
      return a.at.y != b.at.y ? a.at.y < b.at.y : a.starts < b.starts;
    });
    places_.assign(segments.size(), line_.end());
    first_swap_.assign(ends_.size(), kNone);
  }

  void run(const std::function<bool(const SweepStop&)>& at_stop) {
    for (size_t next = 0; next < ends_.size();) {
      now_ = next;
      stop_.at = ends_[now_].at;
      stop_.arriving.clear();
      if (!swap_crossed()) return;
      auto hint = line_.end();
      for (; next < ends_.size() && ends_[next].at == stop_.at && !ends_[next].starts; ++next) {
        hint = remove(ends_[next].segment);
      }
      if (!swap_crossed()) return;
      for (; next < ends_.size() && ends_[next].at == stop_.at; ++next) hint = insert(ends_[next].segment, hint);
      describe_stop(hint);
      if (!at_stop(stop_)) return;
    }
  }

 private:
  struct End {
    Point at;
    Index segment;
    bool starts;
  };
  // A swap exchanges the segments of two slots and leaves the tree as it is.
  struct Slot {
    mutable Index segment;
  };
  struct Swap {
    Index lower;
    Index upper;
    Index next;
  };
  // One of the two always starts at the current stop.
  struct Lower {
    const Sweeper* sweeper;
    bool operator()(Slot a, Slot b) const {
      const Segment& first = sweeper->segments_[a.segment];
      const Segment& second = sweeper->segments_[b.segment];
      int side = first.from == sweeper->stop_.at ? -sweeper->side_of(b.segment) : sweeper->side_of(a.segment);
      if (side == 0) side = cross_sign(first.from, first.to, second.from, second.to);
      return side != 0 ? side > 0 : a.segment < b.segment;
    }
  };
  using Line = std::pmr::set<Slot, Lower>;

  // 1 if the stop lies above the segment.
  int side_of(Index index) const {
    const Segment& segment = segments_[index];
    return segment.from == stop_.at ? 0 : orientation(segment.from, segment.to, stop_.at);
  }

  Line::iterator remove(Index segment) {
    stop_.arriving.push_back(segment);
    const auto above = line_.erase(places_[segment]);
    places_[segment] = line_.end();
    watch_below(above);
    return above;
  }

  Line::iterator insert(Index segment, Line::iterator hint) {
    const auto place = places_[segment] = line_.insert(hint, {segment});
    watch_below(place);
    watch_below(std::next(place));
    return place;
  }

  // If `upper` and the segment below it are yet to cross, books their swap for the first stop at or past the crossing.
  void watch_below(Line::iterator upper) {
    if (upper == line_.end() || upper == line_.begin()) return;
    const Index lower = std::prev(upper)->segment;
    const Segment& a = segments_[lower];
    const Segment& b = segments_[upper->segment];
    if (a.to == b.to || a.from == b.from) return;
    if (a.to < b.to ? orientation(b.from, b.to, a.to) <= 0 : orientation(a.from, a.to, b.to) >= 0) return;
    const auto due =
        std::partition_point(ends_.begin() + static_cast<std::ptrdiff_t>(now_), ends_.end(),
                             [&](const End& end) { return !crossing_is_at_most(a.from, a.to, b.from, b.to, end.at); });
    Index& first = first_swap_[static_cast<size_t>(due - ends_.begin())];
    if (free_swap_ == kNone) {
      free_swap_ = static_cast<Index>(swaps_.size());
      swaps_.push_back({kNone, kNone, kNone});
    }
    const Index slot = std::exchange(free_swap_, swaps_[free_swap_].next);
    swaps_[slot] = {lower, upper->segment, std::exchange(first, slot)};
  }

  bool swap_crossed() {
    while (first_swap_[now_] != kNone) {
      const Index slot = first_swap_[now_];
      const Swap swap = swaps_[slot];
      first_swap_[now_] = swap.next;
      swaps_[slot].next = std::exchange(free_swap_, slot);
      const auto lower = places_[swap.lower];
      const auto upper = places_[swap.upper];
      if (lower == line_.end() || upper == line_.end() || std::next(lower) != upper) continue;
      if (!at_crossing_(swap.lower, swap.upper)) return false;
      std::swap(lower->segment, upper->segment);
      std::swap(places_[swap.lower], places_[swap.upper]);
      watch_below(lower);
      watch_below(std::next(upper));
    }
    return true;
  }

  // `place` is among the segments that hold the stop, or just above them.
  void describe_stop(Line::iterator place) {
    while (place != line_.begin() && side_of(std::prev(place)->segment) == 0) --place;
    stop_.below = place == line_.begin() ? kNone : std::prev(place)->segment;
    stop_.leaving.clear();
    for (; place != line_.end() && side_of(place->segment) == 0; ++place) {
      stop_.leaving.push_back(place->segment);
      if (segments_[place->segment].from != stop_.at) stop_.arriving.push_back(place->segment);
    }
    stop_.above = place == line_.end() ? kNone : place->segment;
  }

  const std::function<bool(Index, Index)>& at_crossing_;
  std::vector<Segment> segments_;  // Each runs to the right.
  std::vector<End> ends_;
  size_t now_ = 0;  // The first end at the current stop.
  SweepStop stop_;
  std::pmr::monotonic_buffer_resource pool_;
  Line line_;
  std::vector<Line::iterator> places_;
  std::vector<Index> first_swap_;  // For each end, a list through swaps_.
  std::vector<Swap> swaps_;
  Index free_swap_ = kNone;
};

}  // namespace

void sweep(std::span<const Segment> segments, const std::function<bool(const SweepStop&)>& at_stop,
           const std::function<bool(Index, Index)>& at_crossing) {
  Sweeper(segments, at_crossing).run(at_stop);
}

}  // namespace snug
