#include "formats/document/turning.h"

#include "geometry/set_operations.h"
#include "geometry/validity.h"

namespace snug {
namespace {

AngleSet shifted(AngleSet angles, double by) {
  if (angles.is_any() || by == 0) return angles;
  for (AngleRange& range : angles.ranges) {
    const double turns = 360 * std::floor((range.middle() + by) / 360);
    range = {range.low + by - turns, range.high + by - turns};
  }
  return angles;
}

AngleSet angles_of(const Record& part) { return parse_angles(part.text("angles", "any")); }

// Mirroring x turns the grain from g to 180 - g.
bool flip_keeps_grain(const Record& part) {
  const AngleSet angles = angles_of(part);
  const std::optional<double> grain = part.number("grain");
  return !grain || std::ranges::all_of(shifted(angles, 180 - 2 * *grain).ranges, [&](AngleRange range) {
    return angles.allows(range.low, 1e-9) && angles.allows(range.middle(), 1e-9) && angles.allows(range.high, 1e-9);
  });
}

}  // namespace

AngleSet either_way() { return parse_angles("0,180"); }

bool limit_angles(Record& part, const AngleSet& angles) {
  const std::string text = to_text(shifted(angles, -part.number("grain").value_or(0)));
  if (part.text("angles", "any") == text) return false;
  part.set("angles", text);
  return true;
}

bool allow_flip(Document& document) {
  std::unordered_map<std::string, double> turns;
  bool changed = false;
  for (Record& part : document.records) {
    if (part.kind != Kind::part || part.yes("flip")) continue;
    if (!flip_keeps_grain(part)) turns[part.name] = 90 - part.number("grain").value_or(0);
    part.set("flip", "yes");
    changed = true;
  }
  turn_drawings(document, turns);
  return changed;
}

void turn_drawings(Document& document, const std::unordered_map<std::string, double>& turns) {
  for (Record& record : document.records) {
    const auto found = turns.find(record.name);
    if (found == turns.end()) continue;
    const double turn = found->second;
    if (record.kind == Kind::place) {
      record.set("angle", record.number("angle").value_or(0) + (record.yes("flip") ? turn : -turn));
    } else if (record.kind == Kind::part) {
      record.region = rotated(std::move(record.region), turn);
      // Rounding can push a corner that touched an edge across it.
      if (find_fault(record.region)) record.region = rounded(record.region);
      if (record.find("angles")) record.set("angles", to_text(shifted(angles_of(record), -turn)));
      if (const std::optional<double> grain = record.number("grain")) record.set("grain", *grain + turn);
    } else if (record.travels_with_part()) {
      for (Polyline& line : record.lines) {
        for (Point& point : line) point = rotated(point, direction(turn));
      }
    }
  }
}

}  // namespace snug
