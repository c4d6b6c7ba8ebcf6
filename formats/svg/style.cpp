#include "formats/svg/style.h"

#include <algorithm>

#include "formats/bytes/words.h"
#include "formats/document/values.h"

namespace snug::svg {
namespace {

// In the order of Property.
constexpr std::array<std::string_view, 12> kNames = {"display", "opacity",        "transform",        "clip-path",
                                                     "mask",    "fill",           "fill-opacity",     "fill-rule",
                                                     "stroke",  "stroke-opacity", "stroke-dasharray", "visibility"};

template <class Visit>
void if_known(std::string_view name, std::string_view value, Visit&& visit) {
  const auto known = std::ranges::find_if(kNames, [&](std::string_view other) { return same_word(name, other); });
  if (known != kNames.end()) visit(size_t(known - kNames.begin()), trimmed(value.substr(0, value.find('!'))));
}

template <class Visit>
void for_each_declaration(std::string_view text, Visit&& visit) {
  for (const std::string_view declaration : split(text, ';')) {
    const size_t colon = declaration.find(':');
    if (colon != declaration.npos)
      if_known(trimmed(declaration.substr(0, colon)), declaration.substr(colon + 1), visit);
  }
}

std::string without_comments(std::string_view css) {
  std::string out;
  for (size_t open = css.find("/*"); open != css.npos; open = css.find("/*")) {
    out += css.substr(0, open);
    css.remove_prefix(std::min(css.size() - 2, css.find("*/", open + 2)) + 2);
  }
  return out += css;
}

}  // namespace

bool Style::is(Property property, std::string_view word) const { return same_word((*this)[property], word); }

bool Style::is_zero(Property property) const {
  std::string_view text = (*this)[property];
  return take_number(text) == 0.0;
}

bool Style::has_fill() const {
  return !is(Property::fill, "none") && !is(Property::fill, "transparent") && !is_zero(Property::fill_opacity);
}

bool Style::has_stroke() const {
  return !is(Property::stroke, "") && !is(Property::stroke, "none") && !is_zero(Property::stroke_opacity);
}

void StyleSheet::add(std::string_view css) {
  const std::string text = without_comments(css);
  for (std::string_view rest = text; !rest.empty();) {
    std::string_view selectors = take_while(rest, [](char c) { return c != '{'; });
    selectors = selectors.substr(selectors.find_last_of(";}") + 1);
    int depth = 0;
    const std::string_view body = take_while(rest, [&](char c) {
      return (depth += c == '{' ? 1 : c == '}' ? -1 : 0) > 0;
    });
    if (body.empty() || trimmed(selectors).starts_with('@')) continue;
    Rule declared;
    for_each_declaration(body.substr(1), [&](size_t property, std::string_view value) {
      declared[property] = {++count_, std::string(value.substr(0, 256))};
    });
    for (const std::string_view selector : split(selectors, ',')) {
      Rule& rule = rules_[std::string(trimmed(selector))];
      for (size_t i = 0; i < rule.size(); ++i) {
        if (declared[i].order > 0) rule[i] = declared[i];
      }
    }
  }
}

Style StyleSheet::style_of(pugi::xml_node element, const Style& parent) const {
  Style style = parent;
  std::fill_n(style.values_.begin(), size_t(Property::fill), "");
  const auto set = [&](size_t property, std::string_view value) {
    style.values_[property] = same_word(value, "inherit") ? parent.values_[property] : value;
  };
  for (const pugi::xml_attribute given : element.attributes()) if_known(given.name(), given.value(), set);

  std::array<std::pair<int, size_t>, kNames.size()> strongest{};
  const auto apply = [&](const std::string& selector, int specificity) {
    const auto rule = rules_.find(selector);
    for (size_t i = 0; rule != rules_.end() && i < kNames.size(); ++i) {
      const std::pair strength(specificity, rule->second[i].order);
      if (strength.second == 0 || strength < strongest[i]) continue;
      strongest[i] = strength;
      set(i, rule->second[i].value);
    }
  };
  if (!rules_.empty()) {
    const std::string tag(local_name(element));
    const auto apply_both = [&](const std::string& selector, int specificity) {
      apply(selector, specificity);
      apply(tag + selector, specificity + 1);
    };
    apply("*", 0);
    apply(tag, 1);
    for (const std::string_view name : split(attribute(element, "class"), ' ')) apply_both("." + std::string(name), 10);
    apply_both("#" + std::string(attribute(element, "id")), 100);
  }
  for_each_declaration(attribute(element, "style"), set);
  return style;
}

}  // namespace snug::svg
