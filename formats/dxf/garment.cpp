#include "formats/dxf/garment.h"

#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"

namespace snug::dxf {
namespace {

using drawing::Role;
using drawing::Stroke;

constexpr std::string_view kBoundary = "1";
constexpr std::string_view kMirrorLine = "6";
constexpr std::string_view kCutout = "11";

std::string fact(const Block& block, const std::string& key) {
  const auto found = block.facts.find(key);
  return found == block.facts.end() ? "" : found->second;
}

bool has_boundary(const File& file, const Block& block) {
  return std::ranges::any_of(block.strokes,
                             [&](const Stroke& stroke) { return file.looks[stroke.pen].layer == kBoundary; });
}

// The mirror line, if the boundary lies wholly on one side of it.
std::optional<std::pair<Point, Point>> fold_of(const File& file, const Block& block) {
  const auto line = std::ranges::find_if(block.strokes, [&](const Stroke& stroke) {
    return file.looks[stroke.pen].layer == kMirrorLine && stroke.path.nodes.size() > 1 &&
           stroke.path.nodes[0].at != stroke.path.end();
  });
  if (line == block.strokes.end()) return std::nullopt;
  const Point from = line->path.nodes[0].at;
  const Point along = unit(line->path.end() - from);
  double left = 0;
  double right = 0;
  for (const Stroke& stroke : block.strokes) {
    if (file.looks[stroke.pen].layer != kBoundary) continue;
    for (const drawing::PathNode& node : stroke.path.nodes) {
      left = std::max(left, cross(along, node.at - from));
      right = std::max(right, -cross(along, node.at - from));
    }
  }
  if (std::min(left, right) > 1e-4 * std::max(left, right)) return std::nullopt;
  return std::pair(from, line->path.end());
}

}  // namespace

bool is_garment(const File& file) {
  const bool has_style = file.model.facts.contains("style name") || file.model.facts.contains("sample size");
  return std::ranges::any_of(file.blocks, [&](const auto& entry) {
    return (has_style || entry.second.facts.contains("piece name")) && has_boundary(file, entry.second);
  });
}

void insert_all_panels(File& file) {
  file.looks.emplace_back();
  for (const auto& [name, block] : file.blocks) {
    if (has_boundary(file, block)) file.model.inserts.push_back({name, {}, {1, 1}, 1, 1, {}, file.looks.size() - 1});
  }
}

std::optional<Unit> garment_unit(const File& file) {
  const std::string units = lower(fact(file.model, "units"));
  return find_unit(units == "metric" ? "mm" : units == "english" || units == "imperial" ? "in" : units);
}

Role garment_role(const std::string& layer) {
  if (layer == kBoundary || layer == kCutout) return Role::cut;
  // Turn points, curve points, and the curves that only serve to check another program's interpolation.
  const bool is_aid = layer == "2" || layer == "3" || (layer.size() == 2 && layer >= "84" && layer <= "87");
  return is_aid ? Role::skip : Role::mark;
}

drawing::StrokeGroup garment_panel(const File& file, const Block& block, const Affine& map) {
  drawing::StrokeGroup panel{drawing::StrokeGroup::Tie::panel};
  const std::string name = fact(block, "piece name");
  panel.head.name = name.empty() ? block.name : name;
  if (const auto fold = fold_of(file, block)) panel.fold = {map(fold->first), map(fold->second)};

  // "Quantity: R,L" asks for so many as drawn and so many mirrored.
  const std::string quantity = fact(block, "quantity");
  std::vector<size_t> counts;
  for (const std::string_view field : split(quantity, ',')) {
    counts.push_back(trimmed(field).empty() ? 0
                                            : Origin::of("the quantity of " + in_quotes(panel.head.name)).blame([&] {
                                                return parse_count(trimmed(field));
                                              }));
    kCopyLimit.check(counts.back());
  }
  panel.mirrored_count = counts.size() > 1 ? counts[1] : 0;
  if (counts[0] > 1 || panel.mirrored_count > 0) panel.head.set("count", std::to_string(counts[0]));
  return panel;
}

}  // namespace snug::dxf
