#include "formats/drawing/openings.h"

#include "formats/bytes/words.h"

namespace snug::drawing {
namespace {

// Another end within so many times an opening's width leaves its closing in doubt.
constexpr double kClearLead = 3;
// Of the length of the line that it closes.
constexpr double kWidestShare = 0.05;

// Ends 2i and 2i + 1 are those of line i.
Point end_of(const std::vector<const Trace*>& lines, size_t end) {
  return end % 2 == 0 ? lines[end / 2]->front() : lines[end / 2]->back();
}

std::vector<Bridge> bridges_between_ends(const std::vector<const Trace*>& lines, double join, double widest,
                                         Effort& effort) {
  std::vector<Box> boxes;
  boxes.reserve(2 * lines.size());
  for (size_t end = 0; end < 2 * lines.size(); ++end) boxes.push_back(box_around(end_of(lines, end), 0));
  const BoxIndex index(boxes);
  std::vector<std::optional<size_t>> partners(boxes.size());
  for (size_t end = 0; end < boxes.size(); ++end) {
    std::vector<std::pair<double, size_t>> near;
    index.each(boxes[end].grown(kClearLead * widest), effort, [&](size_t other) {
      const double away = distance(end_of(lines, end), end_of(lines, other));
      // The far end of a short line is no way to close it.
      if (other != end && (other / 2 != end / 2 || lines[end / 2]->length() > 2 * away)) near.emplace_back(away, other);
    });
    std::ranges::sort(near);
    if (near.empty() || near[0].first <= join || near[0].first >= widest) continue;
    if (near.size() == 1 || near[1].first > kClearLead * near[0].first) partners[end] = near[0].second;
  }
  std::vector<Bridge> own;
  std::vector<Bridge> between;
  for (size_t end = 0; end < boxes.size(); ++end) {
    const size_t other = partners[end].value_or(end);
    if (other <= end || partners[other] != end || lines[end / 2]->pen != lines[other / 2]->pen) continue;
    const Bridge bridge{end_of(lines, end), end_of(lines, other), lines[end / 2]->stroke};
    if (distance(bridge.from, bridge.to) >
        kWidestShare * std::max(lines[end / 2]->length(), lines[other / 2]->length()))
      continue;
    (end / 2 == other / 2 ? own : between).push_back(bridge);
  }
  return own.empty() ? between : own;
}

// For a line that borrows a side from an outline beside it, and stops short of it.
std::vector<Bridge> bridges_to_outlines(const Trace& line, const Owners& owners, double join, double widest) {
  std::vector<Bridge> bridges;
  if (line.corners.size() < 3) return {};
  for (const Point end : {line.front(), line.back()}) {
    const std::optional<Point> nearest = owners.nearest_on_outline(end, widest);
    if (!nearest) return {};
    if (distance(end, *nearest) > join) bridges.push_back({end, *nearest, line.stroke});
  }
  return owners.owner_of(line, false) || owners.would_enclose(line) ? std::vector<Bridge>() : bridges;
}

}  // namespace

std::vector<Bridge> find_bridges(const std::vector<const Trace*>& unclosed, const Owners& owners, double join,
                                 double widest, Effort& effort) {
  std::vector<Bridge> bridges = bridges_between_ends(unclosed, join, widest, effort);
  if (!bridges.empty()) return bridges;
  for (const Trace* line : unclosed)
    std::ranges::copy(bridges_to_outlines(*line, owners, join, widest), std::back_inserter(bridges));
  return bridges;
}

void refuse_opening(const std::vector<const Trace*>& unclosed, const Owners& owners, const Drawing& drawing,
                    double join, const Import& import) {
  const Trace& trace = **std::ranges::max_element(unclosed, {}, &Trace::length);
  Bridge opening{trace.front(), trace.back(), trace.stroke};
  const auto width = [](const Bridge& bridge) { return distance(bridge.from, bridge.to); };
  const auto consider = [&](const Bridge& other) {
    if (width(other) > join && (width(other) < width(opening) || width(opening) <= join)) opening = other;
  };
  for (size_t end = 0; end < 2 * unclosed.size(); ++end) {
    for (const Point from : {trace.front(), trace.back()}) consider({from, end_of(unclosed, end), trace.stroke});
  }
  for (const Bridge& bridge : bridges_to_outlines(trace, owners, join, width(opening) / 2)) consider(bridge);
  const std::string layer = drawing.pen_of(trace.stroke).layer();
  const std::string unit = import.document.find(Kind::units) ? " mm" : "";
  import.origin.at(drawing.strokes[trace.stroke].line)
      .fail("an outline" + (layer.empty() ? "" : " on layer " + in_quotes(layer)) + " does not close: an opening of " +
            brief(width(opening), 4) + unit + " from " + brief(opening.from) + " to " + brief(opening.to) +
            (unclosed.size() > 1 ? ", among " + counted(unclosed.size(), "open line") : "") +
            "; --join D closes openings up to D, --marks keeps layers as marks, --skip leaves them out" +
            (import.options.skip_open ? "" : ", and --skip-open stray lines"));
}

}  // namespace snug::drawing
