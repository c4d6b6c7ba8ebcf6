// A DXF file as it is written: blocks, and references to them that are not yet expanded.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "formats/drawing/drawing.h"

namespace snug::dxf {

// The application name of the extended data that Snug writes.
inline constexpr std::string_view kApplication = "SNUG";

// For a line type that is dashed by its name but gives no pattern.
inline constexpr std::array<double, 2> kUsualDashes = {6, 3};
inline constexpr int kColourByBlock = 0;
inline constexpr int kColourByLayer = 256;
inline constexpr int kWeightByLayer = -1;
inline constexpr int kWeightByBlock = -2;

// How an entity or a layer is drawn. An entity's colour, line type and weight may defer to its layer or block.
struct Attributes {
  std::string layer = {};
  std::string line_type = {};
  int colour = kColourByLayer;
  int rgb = -1;  // If it has a true colour.
  int weight = kWeightByLayer;
  double dash_scale = 1;
  bool is_fill = false;

  friend auto operator<=>(const Attributes&, const Attributes&) = default;
};

struct Insert {
  std::string block;
  Affine placing;  // To the insertion point and turned, but not scaled.
  Point scale;
  size_t columns = 1;
  size_t rows = 1;
  Point spacing;
  size_t attributes = 0;
  size_t line = 0;
  std::string handle = {};
};

struct Block {
  std::string name;
  Point base;
  bool is_external = false;
  // A stroke's `pen` is an index into File::attributes, and its `group` one into File::own_groups.
  std::vector<drawing::Stroke> strokes;
  std::vector<Insert> inserts;
  std::map<std::string, std::string> facts;  // From texts such as "Piece Name: front"; the keys are in lower case.
  std::map<std::string, size_t> ignored;
};

struct Layer {
  Attributes attributes;
  bool is_off = false;     // That hides what is on it.
  bool is_frozen = false;  // That also hides all of a block that is inserted on it.
};

// What Snug wrote beside an entity.
struct OwnGroup {
  size_t record = 0;  // An index into File::own_heads, from 1.
  std::string word = {};
};

struct File {
  int unit_code = 0;
  Block model;
  std::map<std::string, Block> blocks;  // By name in lower case, as are the layers.
  std::map<std::string, Layer> layers;
  std::map<std::string, std::vector<double>> dashes;  // By line type: dashes and gaps in turn.
  std::map<std::string, std::string> fonts;           // By text style.
  double dash_scale = 1;
  std::vector<Attributes> attributes;
  std::vector<std::string> handles;              // Of the model's strokes.
  std::vector<std::vector<std::string>> groups;  // The handles in each GROUP.
  std::vector<OwnGroup> own_groups{OwnGroup{}};
  std::vector<Record> own_heads{Record{}};
};

File parse_file(std::string_view bytes, const Origin& origin);

}  // namespace snug::dxf
