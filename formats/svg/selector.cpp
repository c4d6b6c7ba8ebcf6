#include "formats/svg/selector.h"

#include "formats/bytes/words.h"
#include "formats/document/values.h"

namespace snug::svg {
namespace {

constexpr size_t kMostTests = 100;

bool take_sign(std::string_view& text, char sign) {
  if (!text.starts_with(sign)) return false;
  text.remove_prefix(1);
  return true;
}

std::string take_name(std::string_view& text) {
  std::string name;
  const auto is_of_name = [](char c) { return is_letter(c) || is_digit(c) || c == '-' || c == '_' || (c & 0x80) != 0; };
  while (!text.empty() && (is_of_name(text[0]) || (text.size() > 1 && take_sign(text, '\\')))) {
    name += text[0];
    text.remove_prefix(1);
  }
  return name;
}

// Such as 2n+1, odd or 3, as a step and a first place.
std::optional<std::pair<long, long>> parse_places(std::string text) {
  std::erase_if(text, is_space);
  if (text == "odd" || text == "even") return std::pair(2, text == "odd" ? 1 : 0);
  const size_t n = text.find('n');
  const auto whole = [](std::string_view digits, long otherwise) -> std::optional<long> {
    if (digits.empty() || digits == "+" || digits == "-") return digits == "-" ? -otherwise : otherwise;
    const std::optional<double> value = take_number(digits);
    return value && digits.empty() && std::abs(*value) < 1e9 ? std::optional(long(*value)) : std::nullopt;
  };
  const std::optional<long> step = n == text.npos ? 0 : whole(text.substr(0, n), 1);
  const std::optional<long> first = whole(text.substr(n + 1), 0);
  return step && first ? std::optional(std::pair(*step, *first)) : std::nullopt;
}

pugi::xml_node neighbour(pugi::xml_node element, bool after) {
  do {
    element = after ? element.next_sibling() : element.previous_sibling();
  } while (element && element.type() != pugi::node_element);
  return element;
}

bool has_value(std::string_view given, char relation, std::string_view value) {
  if (relation == '=') return given == value;
  if (relation == '~') return std::ranges::count(words_of(given), value) > 0;
  if (relation == '|') return given.substr(0, given.find('-', value.size())) == value;
  if (relation == 0 || value.empty()) return relation == 0;
  return relation == '^'   ? given.starts_with(value)
         : relation == '$' ? given.ends_with(value)
                           : given.find(value) != given.npos;
}

}  // namespace

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  for (take_while(text, is_space); !text.empty(); take_while(text, is_space)) {
    words.push_back(take_while(text, [](char c) { return !is_space(c); }));
  }
  return words;
}

std::optional<Selector::Test> Selector::take_attribute(std::string_view& text) {
  std::string_view inside = trimmed(take_while(text, [](char c) { return c != ']'; }));
  Test test{Test::Of::attribute, take_name(inside)};
  if (!inside.starts_with("|=") && take_sign(inside, '|')) test.name += ":" + take_name(inside);
  if (!take_sign(text, ']')) return std::nullopt;
  if ((inside = trimmed(inside)).empty()) return test;
  test.relation = inside[0];
  if (std::string_view("~|^$*").find(inside[0]) != inside.npos) inside.remove_prefix(1);
  if (!take_sign(inside, '=')) return std::nullopt;
  inside = trimmed(inside);
  const bool is_quoted = inside.size() > 1 && (inside[0] == '"' || inside[0] == '\'') && inside.back() == inside[0];
  test.value = is_quoted ? inside.substr(1, inside.size() - 2) : inside;
  return test;
}

std::optional<Selector::Test> Selector::take_pseudo_class(std::string_view& text) {
  const std::string name = lower(take_name(text));
  if (name == "root") return Test{Test::Of::root};
  if (name == "hover" || name == "focus" || name == "active" || name == "target") return Test{Test::Of::never};
  Test place{name.find("last") == name.npos ? Test::Of::place : Test::Of::place_from_end};
  if (name.ends_with("-of-type")) place.name = "type";
  const bool counts = name.ends_with("-child") || name.ends_with("-of-type");
  if (counts && (name.starts_with("first-") || name.starts_with("last-"))) return place;
  if (!take_sign(text, '(')) return std::nullopt;
  std::string_view inside = trimmed(take_while(text, [](char c) { return c != ')'; }));
  if (!take_sign(text, ')')) return std::nullopt;
  if (name == "not") {
    std::optional<Test> test = take_test(inside);
    if (test) test->is_negated = true;
    return inside.empty() ? test : std::nullopt;
  }
  const auto places = counts && name.starts_with("nth-") ? parse_places(lower(inside)) : std::nullopt;
  if (!places) return std::nullopt;
  std::tie(place.step, place.first) = *places;
  return place;
}

std::optional<Selector::Test> Selector::take_test(std::string_view& text) {
  if (take_sign(text, '[')) return take_attribute(text);
  if (take_sign(text, ':')) return take_pseudo_class(text);
  if (take_sign(text, '*')) return Test{.of = Test::Of::never, .is_negated = true};
  const Test::Of of = take_sign(text, '#') ? Test::Of::id : take_sign(text, '.') ? Test::Of::class_name : Test::Of::tag;
  std::string name = take_name(text);
  return name.empty() ? std::nullopt : std::optional(Test{of, std::move(name)});
}

std::optional<Selector> Selector::parse(std::string_view text) {
  Selector selector;
  for (text = trimmed(text); selector.tests_.size() < kMostTests;) {
    std::optional<Test> test = take_test(text);
    if (!test) break;
    selector.tests_.push_back(std::move(*test));
    if (text.empty()) return selector;
    const std::string_view between =
        take_while(text, [](char c) { return is_space(c) || c == '>' || c == '+' || c == '~'; });
    if (trimmed(between).size() > 1) break;
    if (!between.empty())
      selector.tests_.push_back({Test::Of::combinator, "", trimmed(between).empty() ? ' ' : trimmed(between)[0]});
  }
  return std::nullopt;
}

size_t Selector::specificity() const {
  size_t sum = 0;
  for (const Test& test : tests_) {
    if (test.of == Test::Of::combinator || test.of == Test::Of::never) continue;
    sum += test.of == Test::Of::id ? kMostTests * kMostTests : test.of == Test::Of::tag ? 1 : kMostTests;
  }
  return sum;
}

std::string Selector::key() const {
  for (auto test = tests_.rbegin(); test != tests_.rend() && test->of != Test::Of::combinator; ++test) {
    if (test->is_negated || test->of > Test::Of::class_name) continue;
    return (test->of == Test::Of::id ? "#" : test->of == Test::Of::class_name ? "." : "") + test->name;
  }
  return "*";
}

bool Selector::passes(const Test& test, pugi::xml_node element, drawing::Effort& effort) {
  if (test.of == Test::Of::tag) return local_name(element) == test.name;
  if (test.of == Test::Of::id) return attribute(element, "id") == test.name;
  if (test.of == Test::Of::class_name) return has_value(attribute(element, "class"), '~', test.name);
  if (test.of == Test::Of::root) return element.parent().type() == pugi::node_document;
  if (test.of == Test::Of::never) return false;
  if (test.of == Test::Of::attribute) {
    const pugi::xml_attribute given = element.attribute(test.name.c_str());
    return !given.empty() && has_value(given.value(), test.relation, test.value);
  }
  long place = 0;
  for (pugi::xml_node other = element; other && (test.step != 0 || place <= test.first);
       other = neighbour(other, test.of == Test::Of::place_from_end)) {
    effort.spend();
    if (test.name.empty() || local_name(other) == local_name(element)) ++place;
  }
  const long apart = place - test.first;
  return test.step == 0 ? apart == 0 : apart % test.step == 0 && apart / test.step >= 0;
}

// By the first `count` tests, from the last one back.
bool Selector::matches(size_t count, pugi::xml_node element, drawing::Effort& effort) const {
  for (; count > 0 && tests_[count - 1].of != Test::Of::combinator; --count) {
    effort.spend(5);
    if (passes(tests_[count - 1], element, effort) == tests_[count - 1].is_negated) return false;
  }
  if (count == 0) return true;
  const char combinator = tests_[count - 1].relation;
  do {
    element = combinator == ' ' || combinator == '>' ? element.parent() : neighbour(element, false);
    if (element.type() != pugi::node_element) return false;
    if (matches(count - 1, element, effort)) return true;
  } while (combinator == ' ' || combinator == '~');
  return false;
}

}  // namespace snug::svg
