#include "formats/svg/style.h"

#include <algorithm>

#include "formats/bytes/words.h"

namespace snug::svg {
namespace {

// In the order of Property.
constexpr std::array<std::string_view, kPropertyCount> kNames = {
    "display",      "opacity",          "transform", "transform-origin", "transform-box", "clip-path", "mask",
    "font",         "font-size",        "fill",      "fill-opacity",     "fill-rule",     "stroke",    "stroke-opacity",
    "stroke-width", "stroke-dasharray", "color",     "font-family",      "text-anchor",   "visibility"};
constexpr size_t kLongestRuleValue = 256;
constexpr size_t kMostDashes = 50;
constexpr double kFaintFill = 0.05;

size_t property_named(std::string_view name) {
  const auto is_it = [&](std::string_view other) { return name.size() == other.size() && same_word(name, other); };
  return size_t(std::ranges::find_if(kNames, is_it) - kNames.begin());
}

std::string without_comments(std::string_view css) {
  std::string out;
  for (size_t open = css.find("/*"); open != css.npos; open = css.find("/*")) {
    out += css.substr(0, open);
    css.remove_prefix(std::min(css.size() - 2, css.find("*/", open + 2)) + 2);
  }
  return out += css;
}

double share_in(std::string_view text) {
  const double value = text.empty() ? 1 : take_number(text).value_or(1);
  return text.starts_with('%') ? value / 100 : value;
}

// Of a colour such as #00000080 or rgba(0, 0, 0, 0.5), in lower case.
double alpha_of(std::string_view colour) {
  if (colour.starts_with('#'))
    return (colour.size() == 9 && colour.ends_with("00")) || (colour.size() == 5 && colour.ends_with('0')) ? 0 : 1;
  const bool has_alpha = std::ranges::count(colour, ',') == 3 || colour.find('/') != colour.npos;
  if (!has_alpha || (!colour.starts_with("rgb") && !colour.starts_with("hsl"))) return 1;
  return share_in(trimmed(colour.substr(colour.find_last_of(",/") + 1)));
}

// As in CSS, a value that is not valid counts as not given.
std::optional<double> valid_length(std::string_view text, const Viewport& viewport) {
  try {
    const std::optional<Length> given = parse_length(text);
    const double pixels = given ? given->in_pixels(viewport.dpi, length(viewport.size) / std::numbers::sqrt2) : -1;
    return pixels >= 0 && pixels < 1e9 ? std::optional(pixels) : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

// None for a line without gaps.
std::vector<double> dashes_of(std::string_view list, const Viewport& viewport) {
  if (same_word(list, "none")) return {};
  std::string text(list);
  std::ranges::replace(text, ',', ' ');
  std::vector<double> dashes;
  for (const std::string_view word : words_of(text)) {
    const std::optional<double> dash = valid_length(word, viewport);
    if (!dash) return {};
    if (dashes.size() < kMostDashes) dashes.push_back(*dash);
  }
  for (size_t i = 0, count = dashes.size(); count % 2 == 1 && i < count; ++i) dashes.push_back(dashes[i]);
  for (size_t gap = 1; gap < dashes.size(); gap += 2) {
    if (dashes[gap] > 0) return dashes;
  }
  return {};
}

}  // namespace

bool Style::is(Property property, std::string_view word) const { return same_word((*this)[property], word); }

bool Style::is_zero(Property property) const {
  std::string_view text = (*this)[property];
  return !text.empty() && take_number(text) == 0.0;
}

double Style::opacity_of(Property paint) const {
  const std::string colour = lower((*this)[paint]);
  if (colour == "none" || colour == "transparent") return 0;
  return share_in((*this)[paint == Property::fill ? Property::fill_opacity : Property::stroke_opacity]) *
         alpha_of(colour);
}

// People give a line a fill that cannot be seen, so that it is easier to pick.
bool Style::has_fill() const { return opacity_of(Property::fill) > (has_stroke() ? kFaintFill : 0); }

bool Style::has_stroke() const { return !is(Property::stroke, "") && opacity_of(Property::stroke) > 0; }

std::string Style::colour_of(Property property) const {
  const std::string_view text = (*this)[is(property, "currentColor") ? Property::color : property];
  return parse_css_colour(text).value_or(starts_with_word(text, "url") ? "#808080" : "#000000");
}

Look Style::look(const Viewport& viewport) const {
  Look look{"", has_stroke() ? colour_of(Property::stroke) : std::string(kNoColour), false};
  if (has_fill()) {
    look.fill = colour_of(Property::fill);
    look.is_even_odd = is(Property::fill_rule, "evenodd");
  }
  if (has_stroke()) {
    look.dashes = dashes_of((*this)[Property::stroke_dasharray], viewport);
    look.width = valid_length((*this)[Property::stroke_width], viewport).value_or(1);
  }
  return look;
}

std::vector<StyleSheet::Declaration> StyleSheet::declarations_in(std::string_view text) {
  std::vector<Declaration> declarations;
  for (const std::string_view declaration : split(text, ';')) {
    const size_t colon = declaration.find(':');
    if (colon == declaration.npos) continue;
    std::string_view name = declaration.substr(0, colon);
    if (const size_t comment = name.rfind("*/"); comment != name.npos) name.remove_prefix(comment + 2);
    const size_t property = property_named(trimmed(name));
    if (property == kPropertyCount) continue;
    std::string_view value = declaration.substr(colon + 1);
    value = value.substr(0, value.find("/*"));
    const size_t sign = value.find('!');
    declarations.push_back({property, trimmed(value.substr(0, sign)), sign != value.npos});
  }
  return declarations;
}

void StyleSheet::add_rule(std::string_view selectors, std::string_view body) {
  std::vector<Declaration> block = declarations_in(body);
  if (block.empty()) return;
  for (Declaration& declaration : block) declaration.value = declaration.value.substr(0, kLongestRuleValue);
  blocks_.push_back(std::move(block));
  for (const std::string_view text : split(selectors, ',')) {
    if (const std::optional<Selector> selector = Selector::parse(text)) {
      rules_[selector->key()].push_back({*selector, blocks_.size() - 1});
    } else {
      ++unknown_count_;
    }
  }
}

void StyleSheet::add_rules(std::string_view css, bool is_nested) {
  while (!css.empty()) {
    std::string_view head = take_while(css, [](char c) { return c != '{'; });
    head = trimmed(head.substr(head.find_last_of(";}") + 1));
    int depth = 0;
    const std::string_view body = take_while(css, [&](char c) {
      return (depth += c == '{' ? 1 : c == '}' ? -1 : 0) > 0;
    });
    if (body.empty()) continue;
    if (!head.starts_with('@')) {
      add_rule(head, body.substr(1));
    } else if (starts_with_word(head, "@media") || starts_with_word(head, "@supports") ||
               starts_with_word(head, "@layer")) {
      // The drawing is what a screen shows.
      const std::string media = lower(head);
      const bool has_condition = media.find('(') != media.npos || media.find("not") != media.npos || is_nested;
      const bool applies =
          media.starts_with("@layer") || media.find("screen") != media.npos || media.find("all") != media.npos;
      if (has_condition) ++unknown_count_;
      if (!has_condition && applies) add_rules(body.substr(1), true);
    }
  }
}

void StyleSheet::add(std::string_view css) {
  const std::string& text = texts_.emplace_back(without_comments(css));
  if (text.find("@import") != text.npos) ++unknown_count_;
  add_rules(text, false);
}

std::vector<size_t> StyleSheet::blocks_for(pugi::xml_node element) {
  if (rules_.empty()) return {};
  std::vector<std::string> keys = {"*", std::string(local_name(element)), "#" + std::string(attribute(element, "id"))};
  for (const std::string_view name : words_of(attribute(element, "class"))) keys.push_back("." + std::string(name));
  std::vector<std::pair<size_t, size_t>> found;
  for (const std::string& key : keys) {
    const auto rules = rules_.find(key);
    if (rules == rules_.end()) continue;
    for (const Rule& rule : rules->second) {
      if (!rule.selector.matches(element, effort_)) continue;
      effort_.spend(blocks_[rule.block].size());
      found.emplace_back(rule.selector.specificity(), rule.block);
    }
  }
  std::ranges::sort(found);
  std::vector<size_t> blocks(found.size());
  std::ranges::transform(found, blocks.begin(), [](const auto& entry) { return entry.second; });
  return blocks;
}

Style StyleSheet::style_of(pugi::xml_node element, const Style& parent) {
  Style style = parent;
  std::fill_n(style.values_.begin(), size_t(Property::fill), "");
  std::array<bool, kPropertyCount> is_important{};
  const auto apply = [&](const Declaration& declaration) {
    const size_t i = declaration.property;
    if (i == kPropertyCount || declaration.value.empty() || (is_important[i] && !declaration.is_important)) return;
    if (starts_with_word(declaration.value, "var(")) return void(++unknown_count_);
    is_important[i] = declaration.is_important;
    const bool is_unset = same_word(declaration.value, "unset");
    const bool inherits = same_word(declaration.value, "inherit") || (is_unset && i >= size_t(Property::fill));
    style.values_[i] = inherits                                              ? parent.values_[i]
                       : is_unset || same_word(declaration.value, "initial") ? ""
                                                                             : declaration.value;
  };
  for (const pugi::xml_attribute given : element.attributes())
    apply({property_named(given.name()), trimmed(given.value()), false});
  for (const size_t block : blocks_for(element)) std::ranges::for_each(blocks_[block], apply);
  std::ranges::for_each(declarations_in(attribute(element, "style")), apply);
  return style;
}

}  // namespace snug::svg
