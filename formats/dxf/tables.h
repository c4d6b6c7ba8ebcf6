// The layers, line types and text styles that the entities of a written file use, and all that stands around them.
#pragma once

#include <map>

#include "formats/document/entity.h"
#include "formats/dxf/output.h"

namespace snug::dxf {

// Handles below this are kept for what every file has.
inline constexpr size_t kFirstFreeHandle = 0x20;
inline constexpr std::string_view kModelSpace = "1";

bool is_r12_name(std::string_view name);

class Tables {
 public:
  explicit Tables(Version version) : version_(version) {}

  // Writes an entity's layer, line type, colour and weight. The look must name a layer.
  void put_look(Output& out, const Look& look);
  std::string style_for(const Entity& text);
  // The whole file. `extent` is that of the entities.
  std::string file_around(const Output& entities, const Box& extent, int unit_code) const;

 private:
  struct Named {
    std::string name;
    std::string detail = {};  // A layer's colour, or a style's font.
    std::vector<double> dashes = {};
  };
  // By name in lower case.
  using Table = std::map<std::string, Named>;

  std::string valid_name(const std::string& wish);
  std::pair<std::string, double> line_type_for(const Look& look);
  void put_colour(Output& out, const std::string& colour) const;
  void put_tables(Output& out, const Box& extent) const;

  Version version_;
  Table layers_{{"0", {"0", std::string(kPlainColour)}}};
  Table line_types_{{"continuous", {"CONTINUOUS"}}};
  Table styles_{{"standard", {"STANDARD", "txt"}}};
  std::map<std::string, std::string> valid_names_;
  std::map<std::string, std::string> wishes_;  // By valid name in lower case.
};

}  // namespace snug::dxf
