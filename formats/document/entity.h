// An `entity` record: one thing that was drawn, kept whole so that a cut file can hold it (docs/format.md).
#pragma once

#include <array>

#include "formats/document/colour.h"
#include "formats/document/curve.h"
#include "formats/document/document.h"

namespace snug {

// What an entity is to its part, in the order of cutting.
enum class Role : char {
  aid,    // For a garment cutter's software: neither cut nor drawn.
  mark,   // Anything that is no edge of the part.
  inner,  // A closed line within a hole that may not go through, such as a counterbore's.
  hole,
  rim,  // A second line along the outline.
  outline,
};

inline constexpr std::array<std::string_view, 6> kRoleWords = {"aid", "mark", "inner", "hole", "rim", "outline"};
inline constexpr std::array<std::string_view, 10> kFormWords = {"point",   "line",   "path",   "polyline", "arc",
                                                                "ellipse", "spline", "fitted", "text",     "mtext"};
// In the order of DXF's codes.
inline constexpr std::array<std::string_view, 6> kAlignWords = {"left", "centre", "right", "aligned", "middle", "fit"};
inline constexpr std::array<std::string_view, 4> kRiseWords = {"baseline", "bottom", "middle", "top"};

// The place of the word in the list. It is an InputError if it is not there.
size_t parse_word(std::string_view word, std::span<const std::string_view> words);
// With commas between.
std::vector<double> parse_number_list(std::string_view text);
std::string number_list(std::span<const double> numbers);

// How an entity is drawn.
struct Look {
  std::string layer = {};
  std::string colour = std::string(kPlainColour);  // Of its line.
  bool colour_is_layers = true;
  std::string fill = {};  // A colour, or empty.
  bool is_even_odd = false;
  std::string line_type = {};
  std::vector<double> dashes = {};  // The lengths of a dash and a gap in turn.
  double width = 0;                 // SVG's stroke width.
  int weight = -1;                  // DXF's line weight, in hundredths of a millimetre.

  bool has_line() const { return colour != kNoColour; }
  // That of its line, or else of its fill.
  const std::string& main_colour() const { return has_line() || fill.empty() ? colour : fill; }
  void scale(double factor);
  friend auto operator<=>(const Look&, const Look&) = default;
};

struct Entity {
  Curve curve;
  Look look = {};
  Role role = Role::mark;
  std::vector<Key> details = {};  // What only some forms have, such as a text's words or a notch's depth.

  std::string detail(std::string_view key, std::string_view otherwise = "") const;
  double measure(std::string_view key) const { return parse_number(detail(key, "0")); }
};

Record to_record(Entity entity, const std::string& part);
// It is an InputError, with no place, if the points do not fit the form.
Entity to_entity(const Record& record);
// Multiplies the lengths among the keys of a record.
void scale_entity_keys(std::vector<Key>& keys, double factor);

}  // namespace snug
