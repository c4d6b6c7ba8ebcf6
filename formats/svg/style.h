// The CSS properties that decide what an SVG element draws: from attributes, style sheets and style attributes.
#pragma once

#include <array>
#include <deque>
#include <map>
#include <string>
#include <vector>

#include "formats/document/entity.h"
#include "formats/svg/selector.h"
#include "formats/svg/shapes.h"

namespace snug::svg {

// Those from `fill` on are inherited.
enum class Property {
  display,
  opacity,
  transform,
  transform_origin,
  transform_box,
  clip_path,
  mask,
  font,
  font_size,
  fill,
  fill_opacity,
  fill_rule,
  stroke,
  stroke_opacity,
  stroke_width,
  stroke_dasharray,
  color,
  font_family,
  text_anchor,
  visibility
};

inline constexpr size_t kPropertyCount = size_t(Property::visibility) + 1;

class Style {
 public:
  // Empty if it is not set.
  std::string_view operator[](Property property) const { return values_[size_t(property)]; }
  bool is(Property property, std::string_view word) const;
  bool is_zero(Property property) const;
  bool is_gone() const { return is(Property::display, "none") || is_zero(Property::opacity); }
  bool is_invisible() const { return is(Property::visibility, "hidden") || is(Property::visibility, "collapse"); }
  bool has_fill() const;
  bool has_stroke() const;
  // Without a layer, and in user units. A gradient or pattern is grey.
  Look look(const Viewport& viewport) const;

 private:
  friend class StyleSheet;
  double opacity_of(Property paint) const;
  std::string colour_of(Property property) const;

  std::array<std::string_view, kPropertyCount> values_ = {};
};

class StyleSheet {
 public:
  void add(std::string_view css);
  // Valid for as long as the sheet and the XML file are.
  Style style_of(pugi::xml_node element, const Style& parent);
  // How many rules that would matter have a selector, a condition or a variable that is not known.
  size_t unknown_count() const { return unknown_count_; }

 private:
  struct Declaration {
    size_t property;
    std::string_view value;
    bool is_important;
  };
  struct Rule {
    Selector selector;
    size_t block;
  };

  static std::vector<Declaration> declarations_in(std::string_view text);
  void add_rules(std::string_view css, bool is_nested);
  void add_rule(std::string_view selectors, std::string_view body);
  // The weakest first.
  std::vector<size_t> blocks_for(pugi::xml_node element);

  std::deque<std::string> texts_;
  std::vector<std::vector<Declaration>> blocks_;
  std::map<std::string, std::vector<Rule>, std::less<>> rules_;  // By the selector's key.
  size_t unknown_count_ = 0;
  drawing::Effort effort_{kMatchLimit};
};

}  // namespace snug::svg
