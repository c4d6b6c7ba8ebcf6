// What the readers of drawings make: strokes in one plane, not yet sorted into parts.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "formats/drawing/intake.h"
#include "formats/drawing/path.h"

namespace snug::drawing {

enum class Role : char { cut, mark, container, skip };
enum class Paint : char { none, even_odd, nonzero };

// What strokes have in common with many others.
struct Pen {
  std::string layer;
  std::string colour = {};
  std::optional<Role> role = {};  // Where the file settles it. Otherwise the layer's name does.

  bool operator<(const Pen& other) const {
    return std::tie(layer, colour, role) < std::tie(other.layer, other.colour, other.role);
  }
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
  Record head = {Kind::part};                        // The name and keys for its parts.
  size_t mirrored_count = 0;                         // Of a garment panel that is also cut as its mirror image.
  std::optional<std::pair<Point, Point>> fold = {};  // Of a garment panel of which only a half is drawn.
};

struct Stroke {
  Path path;
  bool closed = false;
  Paint paint = Paint::none;
  size_t pen = 0;
  size_t group = 0;
  size_t element = 0;  // Strokes of one SVG element share a number above 0, and their paint.
  size_t line = 0;
};

class Drawing {
 public:
  explicit Drawing(Origin origin) : origin_(std::move(origin)) {}

  size_t pen_index(const Pen& pen);
  // Holds the drawing to the limits on points and coordinates.
  void add(Stroke stroke);
  // Counts an element that was visited, so that copies of copies meet a limit even if they draw nothing.
  void count_element(size_t line);

  std::vector<Stroke> strokes;
  std::vector<Pen> pens;
  std::vector<StrokeGroup> groups{StrokeGroup{}};  // The first is for strokes in no group.
  std::map<size_t, std::string> element_names;
  std::map<std::string, size_t> ignored;  // How many there are of each thing that is not read, such as TEXT.

 private:
  Origin origin_;
  std::map<Pen, size_t> pen_indices_;
  size_t node_count_ = 0;
  size_t element_count_ = 0;
};

// Makes parts of the strokes, which are in units of `scale` millimetres, and adds them to the document.
void assemble(Drawing drawing, double scale, Import& import);

}  // namespace snug::drawing
