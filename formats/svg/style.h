// The few CSS properties that decide what an SVG element draws: from attributes, style sheets and style attributes.
#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "formats/bytes/xml.h"

namespace snug::svg {

// Those from `fill` on are inherited.
enum class Property {
  display,
  opacity,
  transform,
  clip_path,
  mask,
  fill,
  fill_opacity,
  fill_rule,
  stroke,
  stroke_opacity,
  stroke_dasharray,
  visibility
};

class Style {
 public:
  // Empty if it is not set.
  std::string_view operator[](Property property) const { return values_[size_t(property)]; }
  bool is(Property property, std::string_view word) const;
  bool is_zero(Property property) const;
  bool has_fill() const;
  bool has_stroke() const;

 private:
  friend class StyleSheet;
  std::array<std::string_view, size_t(Property::visibility) + 1> values_ = {};
};

// Knows selectors of one tag, class or id, or a tag with a class or id. Other rules are left out.
class StyleSheet {
 public:
  void add(std::string_view css);
  // Valid for as long as the sheet and the XML file are.
  Style style_of(pugi::xml_node element, const Style& parent) const;

 private:
  struct Declaration {
    size_t order = 0;  // 0 if it is not set.
    std::string value;
  };
  using Rule = std::array<Declaration, size_t(Property::visibility) + 1>;

  std::map<std::string, Rule, std::less<>> rules_;  // By selector.
  size_t count_ = 0;
};

}  // namespace snug::svg
