// CSS selectors (Selectors Level 3), as far as they make sense in a drawing that nobody points at.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/bytes/xml.h"
#include "formats/drawing/box_index.h"

namespace snug::svg {

class Selector {
 public:
  // Nothing if it is malformed or not known.
  static std::optional<Selector> parse(std::string_view text);

  bool matches(pugi::xml_node element, drawing::Effort& effort) const {
    return matches(tests_.size(), element, effort);
  }
  size_t specificity() const;
  // What every element that matches has: "#id", ".class", its tag, or else "*".
  std::string key() const;

 private:
  struct Test {
    enum class Of : char { combinator, tag, id, class_name, attribute, place, place_from_end, root, never };
    Of of;
    std::string name = {};
    char relation = 0;  // A combinator, or the first sign of an attribute's operator.
    std::string value = {};
    long step = 0;  // The places step * n + first, from 1.
    long first = 1;
    bool is_negated = false;
  };

  static std::optional<Test> take_test(std::string_view& text);
  static std::optional<Test> take_attribute(std::string_view& text);
  static std::optional<Test> take_pseudo_class(std::string_view& text);
  static bool passes(const Test& test, pugi::xml_node element, drawing::Effort& effort);
  bool matches(size_t count, pugi::xml_node element, drawing::Effort& effort) const;

  std::vector<Test> tests_;
};

// The words of a class attribute.
std::vector<std::string_view> words_of(std::string_view text);

}  // namespace snug::svg
