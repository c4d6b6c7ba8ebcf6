// A DXF file as it is written: blocks, and references to them that are not yet expanded.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "formats/drawing/drawing.h"

namespace snug::dxf {

// The application name of the extended data that Snug writes.
inline constexpr std::string_view kApplication = "SNUG";

// How an entity or a layer is drawn. An entity's colour and line type may defer to its layer or block.
struct Look {
  std::string layer;
  std::string line_type;  // In lower case.
  int colour = 0;

  bool operator<(const Look& other) const {
    return std::tie(layer, line_type, colour) < std::tie(other.layer, other.line_type, other.colour);
  }
};

struct Insert {
  std::string block;
  Affine placing;  // To the insertion point and turned, but not scaled.
  Point scale;
  size_t columns = 1;
  size_t rows = 1;
  Point spacing;
  size_t look = 0;
  size_t line = 0;
};

struct Block {
  std::string name;
  Point base;
  bool is_external = false;
  // A stroke's `pen` is an index into File::looks, and its `group` one into File::own_groups.
  std::vector<drawing::Stroke> strokes;
  std::vector<Insert> inserts;
  std::map<std::string, std::string> facts;  // From texts such as "Piece Name: front"; the keys are in lower case.
  std::map<std::string, size_t> ignored;
};

struct Layer {
  Look look;
  bool is_hidden = false;
};

// What Snug wrote beside an entity.
struct OwnGroup {
  size_t record = 0;  // An index into File::own_heads, from 1.
  drawing::Role role = drawing::Role::cut;
};

struct File {
  int unit_code = 0;
  Block model;
  std::map<std::string, Block> blocks;  // By name in lower case, as are the layers.
  std::map<std::string, Layer> layers;
  std::map<std::string, bool> is_dashed;  // By line type.
  std::vector<Look> looks;
  std::vector<OwnGroup> own_groups{OwnGroup{}};
  std::vector<Record> own_heads{Record{}};
};

File parse_file(std::string_view bytes, const Origin& origin);

}  // namespace snug::dxf
