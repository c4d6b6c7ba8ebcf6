// What the readers of drawings make: strokes in one plane, not yet sorted into parts.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "formats/document/entity.h"
#include "formats/drawing/intake.h"
#include "formats/drawing/path.h"

namespace snug::drawing {

enum class Purpose : char { cut, mark, container, skip };
enum class Paint : char { none, even_odd, nonzero };

// What strokes have in common with many others.
struct Pen {
  Look look = {};
  std::optional<Purpose> purpose = {};  // Where the file settles it. Otherwise the layer's name does.
  std::optional<Role> role = {};  // It draws only marks, in this role. Aids without a purpose get no `mark` record.
  bool is_plain = false;          // It draws polygons that need no entities beside them.

  // Laser cutters tell lines apart by colour, so an SVG's colour is the layer where there is no other.
  std::string layer() const;
  // Takes a word that Snug wrote beside a line: see Cut::word.
  void take_own_word(std::string_view word);
  friend auto operator<=>(const Pen&, const Pen&) = default;
};

// Strokes that the file holds together.
struct StrokeGroup {
  enum class Tie {
    loose,     // Only tells whose hole a ring is, where outlines overlap.
    instance,  // A copy of a block. Two in one place are two parts, not doubled lines.
    panel,     // A part of its own, whatever else lies there.
    record,    // Written by Snug: one record, even if it has several outlines.
  };
  Tie tie = Tie::loose;
  Record head = {Kind::part};  // The name and keys for its parts.
  size_t mirrored_count = 0;   // Of a garment panel that is also cut as its mirror image.
  bool is_rigid = false;       // All its outlines are one part.
};

struct Stroke {
  Curve curve;
  std::vector<Key> details = {};  // As an entity has them.
  size_t pen = 0;
  size_t group = 0;
  size_t element = 0;  // The strokes of one SVG element or DXF hatch share a number above 0, and their paint.
  size_t line = 0;
  Paint paint = Paint::none;
  bool is_tilted = false;  // It rises out of the plane.
  // Where the lines of a painted shape cross, the edge of what is painted replaces them.
  enum class Stage : char { drawn, replaced, replacement } stage = Stage::drawn;
};

class Drawing {
 public:
  explicit Drawing(Origin origin) : origin_(std::move(origin)) {}

  size_t pen_index(const Pen& pen);
  // Holds the drawing to the limits on points and coordinates.
  void add(Stroke stroke);
  // Counts an element that was visited, so that copies of copies meet a limit even if they draw nothing.
  void count_element(size_t line);

  const Pen& pen_of(size_t stroke) const { return pens[strokes[stroke].pen]; }
  const StrokeGroup& group_of(size_t stroke) const { return groups[strokes[stroke].group]; }

  std::vector<Stroke> strokes;
  std::vector<Pen> pens;
  std::vector<StrokeGroup> groups{StrokeGroup{}};  // The first is for strokes in no group.
  std::map<size_t, std::string> element_names;
  std::map<std::string, size_t> ignored;  // How many there are of each thing that is not read, such as DIMENSION.

 private:
  Origin origin_;
  std::map<Pen, size_t> pen_indices_;
  size_t point_count_ = 0;
  size_t element_count_ = 0;
};

// Makes parts of the strokes, which are in units of `scale` millimetres, and adds them to the document.
void assemble(Drawing drawing, double scale, Import& import);

}  // namespace snug::drawing
