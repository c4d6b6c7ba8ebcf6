#include "formats/drawing/marks.h"

namespace snug::drawing {
namespace {

// An inner line whose ends are closer than this share of its length was meant to close.
constexpr double kNearlyClosed = 0.02;

// A text belongs to the part under its middle, unless it is a watermark over more than that part.
std::optional<size_t> owner_of_text(const Trace& box, const std::vector<Loop>& loops, const Owners& owners,
                                    bool is_aid) {
  const std::optional<size_t> owner = owners.owner_of({{{box.bounds().centre()}}, box.stroke, box.pen}, true);
  return owner && (is_aid || box.bounds().diagonal() <= 1.5 * loops[*owner].box.diagonal()) ? owner : std::nullopt;
}

// A line over a part's edge is a slit, a centre line or the like if it is straight, or if it is of another ink and
// mostly on the part. Any other may be an outline that fails to close.
std::optional<size_t> owner_of_open_line(const Trace& line, const std::vector<Loop>& loops, const Owners& owners) {
  if (const std::optional<size_t> owner = owners.owner_of(line, line.corners.size() == 2)) return owner;
  const std::optional<size_t> owner = owners.owner_of(line, true);
  return owner && loops[*owner].trace.pen != line.pen && owners.lies_mostly_in(line, *owner) ? owner : std::nullopt;
}

}  // namespace

Marks attach_marks(const Sorted& sorted, std::vector<Loop>& loops, const Owners& owners, const Drawing& drawing,
                   bool skip_open) {
  Marks marks;
  const auto attach = [&](const Trace& trace, std::optional<size_t> owner, Role role) {
    if (!owner) return false;
    const bool takes_room = role != Role::aid;
    marks.attached.push_back({&trace, *owner, role, takes_room && owners.sticks_out(trace, *owner)});
    if (!takes_room || role == Role::rim) return true;
    for (const size_t hole : owners.holes_under(trace, *owner)) loops[hole].is_blocked = true;
    return true;
  };

  for (const Trace& trace : sorted.marks) {
    const Role role = drawing.pen_of(trace.stroke).role.value_or(Role::mark);
    const bool is_text = drawing.strokes[trace.stroke].curve.is_text();
    const std::optional<size_t> owner =
        is_text ? owner_of_text(trace, loops, owners, role == Role::aid) : owners.owner_of(trace, true);
    if (!attach(trace, owner, role)) marks.homeless.push_back(&trace);
  }
  // What lies within another closed line is cut before it.
  std::vector<const Loop*> closed;
  for (const Loop& loop : loops) {
    if (loop.use == Loop::Use::mark) closed.push_back(&loop);
  }
  std::ranges::stable_sort(closed, {}, [](const Loop* loop) { return loop->role == Role::mark ? 0 : loop->area; });
  for (const Loop* loop : closed) {
    const bool is_over_edge = loop->doubt == Loop::Doubt::over_edge;
    if (!attach(loop->trace, is_over_edge ? loop->parent : owners.owner_of(loop->trace, true), loop->role))
      marks.homeless.push_back(&loop->trace);
  }

  for (const Trace& trace : sorted.open) {
    const auto has_same_ink = [&](size_t loop) { return loops[loop].trace.pen == trace.pen; };
    if (std::ranges::any_of(owners.loops_under(trace), has_same_ink)) continue;  // It repeats some of a ring.
    const bool nearly_closes = distance(trace.front(), trace.back()) <= kNearlyClosed * trace.length();
    if ((nearly_closes && !skip_open) || !attach(trace, owner_of_open_line(trace, loops, owners), Role::mark))
      marks.unclosed.push_back(&trace);
  }
  std::ranges::stable_sort(marks.attached, {}, &Mark::outline);
  return marks;
}

}  // namespace snug::drawing
