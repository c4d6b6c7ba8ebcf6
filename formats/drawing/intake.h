// What the readers of all foreign formats share: the options, and the document and notes that they fill.
#pragma once

#include <string>
#include <string_view>

#include "formats/document/namer.h"
#include "formats/document/units.h"
#include "formats/text/own_records.h"

namespace snug {

struct ImportOptions {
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
  std::vector<std::string> hole_layers = {};  // Their closed lines go through, so parts may lie in them.
  bool skip_open = false;
  bool keep_groups = false;  // A group or block is one rigid part.
  bool keep_whole = false;   // A line across an outline does not make two parts of it.
  bool drop_frame = false;   // The largest outline is the sheet that the parts were drawn on.
  bool from_above = false;   // Heights do not count.
  // Of garments: how many of each size. None means the sample size, and the name "all" each size.
  std::vector<std::pair<std::string, size_t>> sizes = {};
  std::string material = {};  // A name, or "all". Otherwise the file's first.

  // The curves of what parts go into are flattened inward, and all others outward.
  bool is_inward() const { return as == Kind::container || as == Kind::stock; }
};

// A row of a list of files. The record holds what the row says of the file's parts, such as their count.
struct ListedFile {
  std::string path;
  Record head;
};

// One file on its way in.
struct Import {
  Origin origin;
  ImportOptions options;
  Document document = {};
  std::string unit_story = {};           // Which unit was taken, and why.
  std::vector<std::string> notes = {};   // What the user should know: what was skipped, repaired or guessed.
  std::vector<std::string> legend = {};  // What was made of each layer and colour.
  std::vector<ListedFile> listed = {};   // For the caller to open.

  // Settles the unit, given what the file says and where. Returns the millimetres in one of the file's units, or 1.
  double take_unit(const std::optional<Unit>& stated, const std::string& source);
  // The file's name without folder and ending, as a name for parts.
  std::string stem() const;
};

// For the readers of formats that hold polygons and not strokes:

// Adds a ring that may be closed or not and wound either way.
void add_ring(Region& region, Ring ring, bool is_hole);
// Requires a valid region, unless shapes were asked for: those may be on their way to polyround.
void add_record(Record record, const std::string& what, Import& import);
// Settles the unit, which the file may name, and converts what is read so far. Returns the scale.
double take_named_unit(std::string_view name, Import& import);
// Makes parts of loose lines.
void assemble_lines(const std::vector<Polyline>& lines, double scale, Import& import);

// The keys of a part that Snug wrote, in millimetres.
Record scaled_head(Record head, double scale);
// Adds what Snug wrote beside a drawing: records of the text format, with semicolons between.
void add_own_records(std::string_view lines, double scale, Import& import);
}  // namespace snug
