#include "formats/bytes/words.h"
#include "formats/drawing/guesses.h"
#include "formats/drawing/openings.h"
#include "formats/drawing/parts.h"
#include "geometry/rounding.h"

namespace snug::drawing {
namespace {

constexpr double kWidestOpening = 0.5;  // In millimetres.
constexpr int kMostClosingRounds = 4;

Box extent_of(const Drawing& drawing, const std::vector<PenUse>& uses) {
  Box box;
  for (const Stroke& stroke : drawing.strokes) {
    const Curve& curve = stroke.curve;
    if (uses[stroke.pen].purpose == Purpose::skip || curve.is_text() || drawing.pens[stroke.pen].role == Role::aid)
      continue;
    if (curve.form == CurveForm::line) {
      for (const Point point : curve.points) box.add(point);
    } else {
      for (const PathNode& node : path_of(curve).nodes) box.add(node.at);
    }
  }
  return box;
}

// By default finer than blades cut, and finer still for a small drawing.
Fineness fineness_for(double size, const Import& import) {
  const bool is_in_millimetres = import.document.find(Kind::units) != nullptr;
  const double usual = std::clamp(0.02, (is_in_millimetres ? 1e-9 : 1e-6) * size, 1e-4 * size);
  return {usual, import.options.join.value_or(usual), import.options.curve_error.value_or(usual), is_in_millimetres};
}

void scale_drawing(Drawing& drawing, double scale) {
  if (scale == 1) return;
  for (Stroke& stroke : drawing.strokes) {
    for (Point& point : stroke.curve.points) point = scale * point;
    scale_entity_keys(stroke.details, scale);
  }
  for (Pen& pen : drawing.pens) pen.look.scale(scale);
}

void require_level(const Drawing& drawing, const std::vector<PenUse>& uses, const Import& import) {
  for (const Stroke& stroke : drawing.strokes) {
    if (!stroke.is_tilted || uses[stroke.pen].purpose != Purpose::cut || import.options.from_above) continue;
    import.origin.at(stroke.line)
        .fail(
            "this line rises out of the XY plane, so it is longer than it looks; export the flat face, or take it as "
            "it looks with --from-above");
  }
}

// Errors from deep within name no file.
template <class Step>
auto in_file(const Import& import, Step&& step) {
  try {
    return step();
  } catch (const InputError& error) {
    if (!error.names_file()) import.origin.fail(error.what());
    throw;
  } catch (const LimitError& error) {
    import.origin.fail(error.what());
  }
}

void leave_out_or_refuse(const Reading& reading, Import& import) {
  const std::vector<const Trace*>& unclosed = reading.marks.unclosed;
  if (unclosed.empty()) return;
  // To skip an outline would make parts of its holes.
  const auto has_holes = [&](const Trace* trace) { return reading.owners.would_enclose(*trace); };
  if (!import.options.skip_open || std::ranges::any_of(unclosed, has_holes)) {
    refuse_opening(unclosed, reading.owners, reading.drawing, reading.fineness.join, import);
  }
  import.notes.push_back("left out " + counted(unclosed.size(), "open line") + ", the first at " +
                         brief(unclosed[0]->front()));
}

void read_and_add(Drawing& drawing, const std::vector<PenUse>& uses, Import& import) {
  const double size = std::max(extent_of(drawing, uses).diagonal(), kMinCoordinate);
  const Fineness fineness = fineness_for(size, import);
  const std::string unit = fineness.is_in_millimetres ? " mm" : "";
  Effort effort;
  auto reading = std::make_unique<Reading>(drawing, uses, fineness, import.options, effort);
  std::vector<Bridge> closed;
  for (int round = 0; round < kMostClosingRounds && !import.options.join && !reading->marks.unclosed.empty(); ++round) {
    const double widest = std::min(kWidestOpening, fineness.millimetres(kWidestOpening, size));
    const std::vector<Bridge> bridges =
        find_bridges(reading->marks.unclosed, reading->owners, fineness.join, widest, effort);
    if (bridges.empty()) break;
    for (const Bridge& bridge : bridges) {
      closed.push_back(bridge);
      const Stroke& beside = drawing.strokes[bridge.stroke];
      drawing.add({{CurveForm::line, {bridge.from, bridge.to}}, {}, beside.pen, beside.group, 0, beside.line});
    }
    reading.reset();
    reading = std::make_unique<Reading>(drawing, uses, fineness, import.options, effort);
  }
  leave_out_or_refuse(*reading, import);
  if (!closed.empty()) {
    const Bridge& widest =
        *std::ranges::max_element(closed, {}, [](const Bridge& b) { return distance(b.from, b.to); });
    import.notes.push_back("closed " + counted(closed.size(), "small opening") + " with a line, the widest of " +
                           brief(distance(widest.from, widest.to), 4) + unit + " at " + brief(widest.from) +
                           "; --join D closes only those up to D");
  }
  if (reading->flattener.met_curves()) import.unit_story += "; curves to within " + brief(fineness.error, 2) + unit;
  tell_guesses(*reading, import);
  add_records(*reading, import);
}

}  // namespace

void assemble(Drawing drawing, double scale, Import& import) {
  std::string ignored;
  for (const auto& [what, count] : drawing.ignored)
    ignored += (ignored.empty() ? "" : ", ") + std::to_string(count) + " " + what;
  if (!ignored.empty()) import.notes.push_back("not read: " + ignored);
  in_file(import, [&] {
    scale_drawing(drawing, scale);
    const std::vector<PenUse> uses = uses_of_pens(drawing, import);
    require_level(drawing, uses, import);
    read_and_add(drawing, uses, import);
  });
}

}  // namespace snug::drawing
