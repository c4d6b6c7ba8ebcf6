// Other programs' files as documents (docs/drawings.md). No reader opens a file or follows a link.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "formats/document.h"
#include "formats/units.h"

namespace snug {

enum class Format { snug, dxf, svg, json, geojson, esicup, xy };

struct ImportOptions {
  // A container's curves are flattened inward, and all others outward.
  Kind as = Kind::part;
  std::optional<Unit> units = {};    // What the file's numbers are in, whatever it says.
  std::optional<Unit> assumed = {};  // The same, but only if it does not say.
  std::optional<double> dpi = {};
  // These two are in millimetres where the unit is known.
  std::optional<double> join = {};
  std::optional<double> curve_error = {};
  // Patterns with * and ?, in any letter case. With `cut_layers`, no other layer is cut.
  std::vector<std::string> cut_layers = {};
  std::vector<std::string> mark_layers = {};
  std::vector<std::string> skip_layers = {};
  bool skip_open = false;
};

// One file on its way in.
struct Import {
  Origin origin;
  ImportOptions options;
  Document document = {};
  std::string unit_story = {};          // Which unit was taken, and why.
  std::vector<std::string> notes = {};  // What the user should know: what was skipped, repaired or guessed.

  // Settles the unit, given what the file says and where. Returns the millimetres in one of the file's units, or 1.
  double take_unit(const std::optional<Unit>& stated, const std::string& source);
  // The file's name without folder and ending, as a name for parts.
  std::string stem() const;
};

inline constexpr size_t kDetectionSize = 1 << 16;
// From the first kDetectionSize bytes, or fewer. An InputError names formats that are known but not read, such as DWG.
Format detect_format(std::string_view bytes);
// Of any format but Snug's own. Known units become millimetres. Parts have names of their own, and valid regions.
Import import_file(std::string bytes, Format format, const std::string& file, const ImportOptions& options);

// Makes parts of the shapes that are lines, as of the strokes of a drawing. Returns notes.
std::vector<std::string> join_lines(Document& document, const ImportOptions& options);

// Hands out names that differ from all that it gave before.
class Namer {
 public:
  std::string unique(const std::string& wish);

 private:
  std::unordered_map<std::string, size_t> uses_;
};

}  // namespace snug
