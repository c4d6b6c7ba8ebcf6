#include "formats/drawing/guesses.h"

#include "formats/bytes/words.h"

namespace snug::drawing {
namespace {

using Use = Loop::Use;
using Doubt = Loop::Doubt;

// In millimetres.
constexpr double kThinnestWall = 0.5;
constexpr double kSmallestLikely = 4;
constexpr double kLargestLikely = 13'000;

// What was guessed, and what --holes does instead.
const std::map<Doubt, std::pair<const char*, const char*>> kDoubtWords = {
    {Doubt::pocket,
     {"closed lines unlike their outline may be pockets or engraving, so nothing is placed in them",
      "says that they go through"}},
    {Doubt::engraving, {"filled shapes on a part are kept as engraving", "makes holes of them"}},
    {Doubt::counterbore,
     {"concentric circles stay together on their part, as a counterbore", "makes loose parts of the inner ones"}},
    {Doubt::rim,
     {"lines close along another are taken for one edge drawn twice, and both are kept",
      "makes a thin wall of each pair"}},
    {Doubt::over_edge,
     {"closed lines unlike the outline whose edge they reach stay on it, as pockets or engraving",
      "makes loose parts of them"}}};

bool is_circle(const Loop& loop) {
  const double width = loop.box.width();
  return std::abs(loop.box.height() - width) < 0.01 * width &&
         std::abs(loop.area / (width * width) - std::numbers::pi / 4) < 0.015 &&
         std::abs(loop.trace.length() / width - std::numbers::pi) < 0.04;
}

bool are_concentric(const Loop& inner, const Loop& outer) {
  return distance(inner.box.centre(), outer.box.centre()) < 0.005 * outer.box.width() && is_circle(inner) &&
         is_circle(outer);
}

bool is_rim(const Loop& inner, const Loop& outer, Fineness fineness) {
  return outer.area - inner.area < fineness.millimetres(kThinnestWall, outer.box.diagonal()) * outer.trace.length() &&
         inner.area > outer.area / 2;
}

bool is_engraving(const Look& look, const Look& outline) {
  constexpr std::uint32_t kNearWhite = 0xF0F0F0;
  return !look.has_line() && (rgb_of(look.fill) & kNearWhite) != kNearWhite &&
         (outline.has_line() || look.fill != outline.fill);
}

bool look_alike(const Look& a, const Look& b) {
  return same_word(a.layer, b.layer) && rgb_of(a.main_colour()) == rgb_of(b.main_colour()) && a.fill == b.fill;
}

void keep_on_part(Loop& loop, Role role, Doubt doubt) {
  loop.use = Use::mark;
  loop.role = role;
  loop.doubt = doubt;
}

// An estimate, from a grid of points. The grid lies along the longest edge, so that it does not miss a thin groove.
double share_inside(const Loop& loop, const Loop& outline, Effort& effort) {
  constexpr int kRows = 12;
  const std::vector<Point> points = loop.trace.points();
  Point longest;
  for (size_t i = 1; i < points.size(); ++i) {
    if (distance(points[i - 1], points[i]) > length(longest)) longest = points[i] - points[i - 1];
  }
  effort.spend(points.size());
  const Point along = unit(longest);
  Box box;
  for (const Point point : points) box.add({dot(along, point), cross(along, point)});
  double in_loop = 0;
  double in_both = 0;
  for (int row = 0; row < kRows; ++row) {
    for (int column = 0; column < kRows; ++column) {
      const Point point = (box.low.x + (column + 0.5) / kRows * box.width()) * along +
                          (box.low.y + (row + 0.5) / kRows * box.height()) * left_normal(along);
      if (loop.side_of(point, 0, effort) != Loop::Side::inside) continue;
      in_loop += 1;
      in_both += outline.side_of(point, 0, effort) == Loop::Side::inside ? 1 : 0;
    }
  }
  return in_both / std::max(in_loop, 1.0);
}

// A rebate, a groove that runs out or an engraving that bleeds. Parts that were drawn too close overlap far less, and
// the plates of a stack are nearer in size.
bool lies_over_edge(const Loop& loop, const Loop& outline, Effort& effort) {
  return loop.area <= outline.area / 2 && share_inside(loop, outline, effort) > 0.2;
}

// A rectangle around all else, which holds what looks like parts.
bool looks_like_frame(const Reading& reading, size_t index) {
  const std::vector<Loop>& loops = reading.parts.loops;
  const Loop& frame = loops[index];
  if (frame.area < 0.98 * frame.box.width() * frame.box.height()) return false;
  if (reading.drawing.group_of(frame.trace.stroke).tie >= StrokeGroup::Tie::panel) return false;
  size_t children = 0;
  double covered = 0;
  bool has_grandchild = false;
  for (const Loop& loop : loops) {
    if (!loop.parent) continue;
    children += loop.parent == index ? 1 : 0;
    covered += loop.parent == index ? loop.area : 0;
    has_grandchild = has_grandchild || loops[*loop.parent].parent == index;
  }
  const std::string layer = lower(reading.drawing.pen_of(frame.trace.stroke).look.layer);
  const bool is_named =
      std::ranges::any_of(std::array{"sheet", "frame", "stock", "border", "board", "material", "page"},
                          [&](const char* word) { return layer.find(word) != layer.npos; });
  return (children > 0 && is_named) || (children > 1 && (has_grandchild || covered > 0.35 * frame.area));
}

// What --holes must be given to name this look.
std::string name_for_option(const Look& look, const Look& outline) {
  if (!look.layer.empty() && !same_word(look.layer, outline.layer)) return look.layer;
  return look.fill != outline.fill && !look.fill.empty() ? "fill:" + look.fill : hex_colour(rgb_of(look.main_colour()));
}

void tell_doubts(const Reading& reading, std::vector<std::string>& notes) {
  struct Doubts {
    size_t count = 0;
    Point first;
    std::set<std::string> names;
  };
  std::map<Doubt, Doubts> by_kind;
  const std::vector<Loop>& loops = reading.parts.loops;
  for (const Loop& loop : loops) {
    if (loop.doubt == Doubt::none) continue;
    Doubts& doubts = by_kind[loop.doubt];
    if (doubts.count++ == 0) doubts.first = loop.box.centre();
    doubts.names.insert(name_for_option(reading.drawing.pen_of(loop.trace.stroke).look,
                                        reading.drawing.pen_of(loops[loop.parent.value_or(0)].trace.stroke).look));
  }
  for (const auto& [doubt, doubts] : by_kind) {
    std::string names;
    for (const std::string& name : doubts.names) names += names.size() > 200 ? "" : (names.empty() ? "" : ",") + name;
    const auto& [guess, remedy] = kDoubtWords.at(doubt);
    notes.push_back(std::string(guess) + " (" + std::to_string(doubts.count) + ", the first at " + brief(doubts.first) +
                    "); --holes '" + names + "' " + remedy);
  }
}

void tell_size(const Reading& reading, const Loop& largest, Import& import) {
  const double size = std::max(largest.box.width(), largest.box.height());
  if (reading.drawing.pen_of(largest.trace.stroke).is_plain) return;
  if (!reading.fineness.is_in_millimetres) {
    if (size < 25)
      import.notes.push_back("the largest outline is only " + brief(size, 4) +
                             " across; if that is in inches, say --assume in");
  } else if (!import.options.units && (size < kSmallestLikely || size > kLargestLikely)) {
    import.notes.push_back("the largest outline is " + brief(size, 4) +
                           " mm across, which is unlikely; --units says what the file's numbers are in");
  }
}

std::vector<std::string> legend_of(const Reading& reading) {
  constexpr size_t kMostLines = 30;
  const Drawing& drawing = reading.drawing;
  std::vector<std::map<std::string_view, size_t>> counts(drawing.pens.size());
  for (const Loop& loop : reading.parts.loops) {
    if (loop.use == Use::mark) continue;
    ++counts[drawing.strokes[loop.trace.stroke].pen][loop.use == Use::outline      ? "outline"
                                                     : loop.use == Use::doubled    ? "repeated line"
                                                     : loop.doubt == Doubt::pocket ? "possible pocket"
                                                                                   : "hole"];
  }
  for (const Mark& mark : reading.marks.attached) {
    const Stroke& stroke = drawing.strokes[mark.trace->stroke];
    ++counts[stroke.pen][stroke.curve.is_text()    ? "text"
                         : mark.role == Role::aid  ? "guide"
                         : mark.role == Role::mark ? "mark"
                                                   : "further closed line"];
  }
  for (const Stroke& stroke : drawing.strokes) {
    if (reading.uses[stroke.pen].purpose == Purpose::skip)
      ++counts[stroke.pen][stroke.curve.is_text() ? "skipped text" : "skipped line"];
  }
  for (const Trace* trace : reading.marks.homeless) ++counts[drawing.strokes[trace->stroke].pen]["stray mark"];
  std::map<std::string, std::map<std::string_view, size_t>> by_look;
  for (size_t pen = 0; pen < counts.size(); ++pen) {
    if (drawing.pens[pen].is_plain) continue;
    for (const auto& [what, count] : counts[pen]) by_look[describe(drawing.pens[pen].look)][what] += count;
  }
  std::vector<std::string> legend;
  for (const auto& [look, made] : by_look) {
    if (legend.size() == kMostLines) {
      legend.push_back("  and " + std::to_string(by_look.size() - kMostLines) + " more layers or colours");
      break;
    }
    std::string line;
    for (const auto& [what, count] : made)
      line += (line.empty() ? "  " + look + ": " : ", ") + counted(count, std::string(what));
    legend.push_back(line);
  }
  return legend;
}

}  // namespace

Judge judge_by_looks(const Drawing& drawing, const std::vector<PenUse>& uses, Fineness fineness, Effort& effort) {
  const auto belongs_to = [&drawing, &uses, &effort](const Loop& loop, const Loop& outline) {
    const Stroke& stroke = drawing.strokes[loop.trace.stroke];
    const Stroke& under = drawing.strokes[outline.trace.stroke];
    const Pen& pen = drawing.pens[stroke.pen];
    const StrokeGroup::Tie tie = drawing.groups[stroke.group].tie;
    const bool is_apart = tie >= (stroke.group == under.group ? StrokeGroup::Tie::panel : StrokeGroup::Tie::instance);
    return !is_apart && !pen.is_plain && uses[stroke.pen].trust != Trust::is_hole &&
           !look_alike(pen.look, drawing.pens[under.pen].look) && lies_over_edge(loop, outline, effort);
  };
  const auto settle = [&drawing, &uses, fineness](Loop& loop, const Loop& parent) {
    if (loop.doubt == Doubt::over_edge) return keep_on_part(loop, Role::mark, Doubt::over_edge);
    const Stroke& stroke = drawing.strokes[loop.trace.stroke];
    const Stroke& around = drawing.strokes[parent.trace.stroke];
    const Trust trust = uses[stroke.pen].trust;
    const Pen& pen = drawing.pens[stroke.pen];
    if (pen.is_plain || drawing.groups[stroke.group].tie >= StrokeGroup::Tie::panel) return;
    if (loop.use == Use::outline && parent.doubt == Doubt::pocket) return keep_on_part(loop, Role::inner, Doubt::none);
    // The rings of one painted shape say by its paint what they are.
    if (trust == Trust::is_hole || (stroke.paint != Paint::none && stroke.element == around.element)) return;
    const Look& outline = drawing.pens[around.pen].look;
    if (loop.use == Use::outline) {
      const bool is_counterbore = are_concentric(loop, parent);
      if (!is_counterbore && !is_rim(loop, parent, fineness)) return;
      keep_on_part(loop, Role::inner, is_counterbore ? Doubt::counterbore : Doubt::rim);
    } else if (trust == Trust::none && is_engraving(pen.look, outline)) {
      keep_on_part(loop, Role::mark, Doubt::engraving);
    } else if (is_rim(loop, parent, fineness)) {
      keep_on_part(loop, Role::rim, Doubt::rim);
    } else if (trust == Trust::none && !look_alike(pen.look, outline)) {
      loop.doubt = Doubt::pocket;
      loop.is_blocked = true;
    }
  };
  return {belongs_to, settle};
}

void tell_guesses(const Reading& reading, Import& import) {
  std::vector<std::string>& notes = import.notes;
  import.legend = legend_of(reading);
  tell_doubts(reading, notes);
  const std::vector<Loop>& loops = reading.parts.loops;
  if (!reading.frames.empty()) {
    notes.push_back("left out " + counted(reading.frames.size(), "frame") + " of " + brief(reading.frames[0].width()) +
                    " x " + brief(reading.frames[0].height()));
  }
  if (const auto largest = std::ranges::max_element(loops, {}, &Loop::area); largest != loops.end()) {
    tell_size(reading, *largest, import);
    if (import.options.as == Kind::part && reading.frames.empty() &&
        looks_like_frame(reading, size_t(largest - loops.begin()))) {
      notes.push_back("the outline of " + brief(largest->box.width()) + " x " + brief(largest->box.height()) +
                      " may be a drawn sheet, and its holes the parts; if so, --frame leaves it out");
    }
  }
  if (reading.sorted.parted) {
    notes.push_back("a line parts an outline at " + brief(*reading.sorted.parted) +
                    ", and each side is a part of its own; --keep-whole makes a mark of it");
  }
  if (reading.parts.overlap)
    notes.push_back("outlines overlap near " + brief(*reading.parts.overlap) + "; each is a part of its own");
  const std::vector<Stroke>& strokes = reading.drawing.strokes;
  if (const auto first = std::ranges::find(strokes, Stroke::Stage::replacement, &Stroke::stage);
      first != strokes.end()) {
    notes.push_back("the lines of a filled shape cross near " + brief(first->curve.points[0]) +
                    ", so the edge of what is painted is cut, as a polygon");
  }
  const std::vector<Mark>& marks = reading.marks.attached;
  if (const auto first = std::ranges::find_if(marks, &Mark::sticks_out);
      first != marks.end() && import.options.as == Kind::part) {
    notes.push_back("marks that stick out of their part take room (" +
                    std::to_string(std::ranges::count_if(marks, &Mark::sticks_out)) + ", the first at " +
                    brief(first->trace->front()) + "); --skip leaves out layers");
  }
  if (const std::vector<const Trace*>& homeless = reading.marks.homeless; !homeless.empty()) {
    const auto is_dashed = [&](const Trace* trace) {
      return !reading.drawing.pen_of(trace->stroke).look.dashes.empty();
    };
    notes.push_back("left out " + counted(homeless.size(), "mark") + " lying on no part, the first at " +
                    brief(homeless[0]->front()) +
                    (std::ranges::any_of(homeless, is_dashed) ? "; --layers cuts a dashed line too" : ""));
  }
}

}  // namespace snug::drawing
