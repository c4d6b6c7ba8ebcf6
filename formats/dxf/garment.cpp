#include "formats/dxf/garment.h"

#include "formats/bytes/words.h"

namespace snug::dxf {
namespace {

using drawing::Purpose;
using drawing::Stroke;

constexpr std::string_view kBoundary = "1";
constexpr std::string_view kMirrorLine = "6";
constexpr std::string_view kGrainLine = "7";
constexpr std::string_view kCutout = "11";

using Line = std::pair<Point, Point>;

const std::string& layer_of(const File& file, const Stroke& stroke) { return file.attributes[stroke.pen].layer; }

bool is_line(const Curve& curve) { return curve.form != CurveForm::point && !curve.is_text(); }

// From end to end.
std::optional<Line> line_on(const File& file, const Block& block, std::string_view layer) {
  for (const Stroke& stroke : block.strokes) {
    const Curve& curve = stroke.curve;
    if (layer_of(file, stroke) != layer || (curve.form != CurveForm::line && !curve.has_steps())) continue;
    // An arrow may be drawn in one go, with its barbs.
    const Point far = std::ranges::max(curve.points, {}, [&](Point point) { return distance(point, curve.points[0]); });
    if (far != curve.points[0]) return Line(curve.points[0], far);
  }
  return std::nullopt;
}

// The mirror line, if the boundary lies wholly on one side of it.
std::optional<Line> fold_of(const File& file, const Block& block) {
  const std::optional<Line> line = line_on(file, block, kMirrorLine);
  if (!line) return std::nullopt;
  const Point along = unit(line->second - line->first);
  double left = 0;
  double right = 0;
  for (const Stroke& stroke : block.strokes) {
    if (layer_of(file, stroke) != kBoundary || !is_line(stroke.curve)) continue;
    for (const drawing::PathNode& node : drawing::path_of(stroke.curve).nodes) {
      left = std::max(left, cross(along, node.at - line->first));
      right = std::max(right, -cross(along, node.at - line->first));
    }
  }
  return std::min(left, right) > 1e-4 * std::max(left, right) ? std::nullopt : line;
}

// The curve and its mirror image, without what lies on the fold.
std::vector<Curve> unfolded(const Curve& curve, Line fold, double reach) {
  const auto on_fold = [&](Point p) {
    return std::abs(cross(unit(fold.second - fold.first), p - fold.first)) <= reach;
  };
  if (curve.is_text() || (curve.form == CurveForm::point && on_fold(curve.points[0]))) return {curve};
  if (curve.form == CurveForm::line && std::ranges::all_of(curve.points, on_fold)) return {};
  std::vector<Curve> halves = {{curve.form, {curve.points[0]}}};
  if (curve.has_steps()) {
    curve.for_each_step([&](Step kind, std::span<const Point> step) {
      if (kind == kLineStep && std::ranges::all_of(step, on_fold)) return halves.push_back({curve.form, {step[1]}});
      halves.back().steps += char(kind);
      halves.back().points.insert(halves.back().points.end(), step.begin() + 1, step.end());
    });
  }
  if (halves.size() == 1) halves[0] = curve;
  std::erase_if(halves, [](const Curve& half) { return half.has_steps() && half.steps.empty(); });
  for (size_t i = 0, count = halves.size(); i < count; ++i) {
    halves.push_back(halves[i]);
    halves.back().transform(Affine::reflecting(fold.first, fold.second));
  }
  return halves;
}

}  // namespace

std::string fact(const Block& block, const std::string& key) {
  const auto found = block.facts.find(key);
  return found == block.facts.end() ? "" : found->second;
}

bool is_panel(const File& file, const Block& block) {
  return std::ranges::any_of(block.strokes, [&](const Stroke& stroke) {
    return layer_of(file, stroke) == kBoundary && is_line(stroke.curve);
  });
}

bool is_garment(const File& file) {
  const bool has_style = file.model.facts.contains("style name") || file.model.facts.contains("sample size");
  return std::ranges::any_of(file.blocks, [&](const auto& entry) {
    return (has_style || entry.second.facts.contains("piece name")) && is_panel(file, entry.second);
  });
}

void insert_all_panels(File& file) {
  file.attributes.emplace_back();
  for (const auto& [name, block] : file.blocks) {
    if (is_panel(file, block)) file.model.inserts.push_back({name, {}, {1, 1}, 1, 1, {}, file.attributes.size() - 1});
  }
}

std::optional<Unit> garment_unit(const File& file) {
  const std::string units = lower(fact(file.model, "units"));
  return find_unit(units == "metric" ? "mm" : units == "english" || units == "imperial" ? "in" : units);
}

void settle_garment_pen(drawing::Pen& pen, bool is_line) {
  const std::string& layer = pen.look.layer;
  const auto is_one_of = [&](std::initializer_list<const char*> layers) {
    return std::ranges::count(layers, layer) > 0;
  };
  // Turn points, curve points, and the curves that only serve to check another program's interpolation.
  const bool is_unseen = is_one_of({"2", "3", "84", "85", "86", "87"}) || (!is_line && is_one_of({"1", "11"}));
  pen.purpose =
      is_unseen ? std::nullopt : std::optional(layer == kBoundary || layer == kCutout ? Purpose::cut : Purpose::mark);
  // The lines for grading, mirroring, grain, stripes and plaids.
  if (is_unseen || is_one_of({"5", "6", "7", "9", "10"})) pen.role = Role::aid;
}

std::optional<double> grain_of(const File& file, const Block& block, const Affine& map) {
  const std::optional<Line> line = line_on(file, block, kGrainLine);
  const double angle = line ? angle_of(map(line->second) - map(line->first)) : 0;
  return line && std::isfinite(angle) ? std::optional(angle) : std::nullopt;
}

void unfold_panels(File& file, double reach) {
  for (auto& [name, block] : file.blocks) {
    const std::optional<Line> fold = fold_of(file, block);
    if (!fold) continue;
    for (const Stroke& half : std::exchange(block.strokes, {})) {
      const bool is_grain = layer_of(file, half) == kGrainLine;
      for (Curve& curve : is_grain ? std::vector{half.curve} : unfolded(half.curve, *fold, reach)) {
        block.strokes.emplace_back(half).curve = std::move(curve);
      }
    }
  }
}

}  // namespace snug::dxf
