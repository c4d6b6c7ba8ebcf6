// An XML file with the lines of its nodes. Only plain entities of its own DOCTYPE are expanded: nothing is opened.
#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "formats/bytes/error.h"

namespace snug {

class XmlFile {
 public:
  XmlFile(std::string bytes, const Origin& origin);

  pugi::xml_node root() const { return document_.document_element(); }
  size_t line_of(pugi::xml_node node) const { return line_at(node.offset_debug()); }
  Origin origin_of(pugi::xml_node node) const { return origin_.at(line_of(node)); }

 private:
  size_t line_at(std::ptrdiff_t offset) const;

  Origin origin_;
  std::string text_;  // The nodes point into it.
  std::vector<std::ptrdiff_t> line_ends_;
  pugi::xml_document document_;
};

// For text and for attribute values.
std::string xml_escaped(std::string_view text);
// ` name="value"`
std::string xml_attribute(std::string_view name, std::string_view value);

// Without a prefix such as "svg:".
std::string_view local_name(pugi::xml_node node);
std::string_view local_name(std::string_view name);
// By its name in any letter case; href may have any prefix. Empty if it is missing.
std::string_view attribute(pugi::xml_node node, std::string_view name);

}  // namespace snug
