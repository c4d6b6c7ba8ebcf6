#include "formats/document/schema.h"

#include <algorithm>

#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/document/entity.h"
#include "formats/document/rings.h"
#include "geometry/hull.h"

namespace snug {
namespace {

using Words = std::vector<std::string_view>;
using Settle = std::string (*)(std::string_view);

template <auto parse>
std::string rewritten(std::string_view text) {
  return to_text(parse(text));
}

constexpr Settle kNumber = rewritten<parse_number>;
constexpr Settle kPositive = rewritten<parse_positive>;
constexpr Settle kNotNegative = rewritten<parse_not_negative>;
constexpr Settle kPoint = rewritten<parse_point>;
constexpr Settle kRange = rewritten<parse_range>;
constexpr Settle kAngles = rewritten<parse_angles>;
constexpr Settle kText = [](std::string_view text) { return std::string(text); };
constexpr Settle kCount = [](std::string_view text) { return std::to_string(parse_count(text)); };
constexpr Settle kYesNo = [](std::string_view text) { return std::string(parse_yes_no(text) ? "yes" : "no"); };
constexpr Settle kFlip = [](std::string_view text) { return same_word(text, "either") ? lower(text) : kYesNo(text); };
constexpr Settle kFactor = rewritten<parse_tolerance>;
constexpr Settle kWorth = [](std::string_view text) {
  if (parse_number(text) < 0) throw InputError("must not be negative, as " + in_quotes(text) + " is");
  return kNumber(text);
};
constexpr Settle kCopies = [](std::string_view text) {
  const std::uint64_t count = parse_count(text);
  if (count == 0) throw InputError("must be at least 1");
  kCopyLimit.check(count);
  return std::to_string(count);
};

constexpr Settle kColour = parse_colour;
constexpr Settle kNumbers = [](std::string_view text) { return number_list(parse_number_list(text)); };

template <const auto& words>
std::string one_of(std::string_view text) {
  return std::string(words.at(parse_word(text, words)));
}

struct KeyRule {
  std::string_view name;
  Settle settle;
  bool required = false;
};

enum class Name { none, optional, required };

struct Rule {
  std::string_view keyword;
  Name name;
  std::vector<KeyRule> keys;
  Words names = {};  // If the name is one of a few words.
};

// In the order of Kind.
const std::vector<Rule>& rules() {
  constexpr bool kRequired = true;
  constexpr KeyRule kFirst{"first", kCount, kRequired};
  constexpr KeyRule kSecond{"second", kCount, kRequired};
  // clang-format off
  static const std::vector<Rule> table = {
      {"units", Name::required, {}},
      {"tolerance", Name::none, {{"factor", kFactor, kRequired}}},
      {"container", Name::required, {{"width", kPositive}}, {"fixed", "strip", "scaled", "rectangle"}},
      {"stock", Name::required, {{"count", kCopies}, {"cost", kNotNegative}}},
      {"partial", Name::none, {}},
      {"gap", Name::none, {{"parts", kNotNegative}, {"border", kNotNegative}}},
      {"shape", Name::optional, {{"outside", kYesNo}, {"layer", kText}}},
      {"part", Name::optional, {{"count", kCopies}, {"angles", kAngles}, {"flip", kYesNo}, {"fill", kYesNo},
                                {"fill-up-to", rewritten<parse_number>}, {"grain", kNumber}, {"worth", kWorth}, {"layer", kText}}},
      {"mark", Name::required, {{"layer", kText}, {"drawn", kYesNo}}},
      {"entity", Name::required, {{"form", one_of<kFormWords>, kRequired}, {"role", one_of<kRoleWords>}, {"layer", kText},
                                  {"colour", kColour}, {"layer-colour", kColour}, {"paint", kColour},
                                  {"even-odd", kYesNo}, {"line-type", kText}, {"dashes", kNumbers},
                                  {"width", kNotNegative}, {"weight", kCount}, {"closed", kYesNo}, {"steps", kText},
                                  {"start", kNumber}, {"sweep", kNumber}, {"knots", kNumbers}, {"weights", kNumbers},
                                  {"element", kCount}, {"text", kText}, {"font", kText}, {"style", kText},
                                  {"align", one_of<kAlignWords>}, {"rise", one_of<kRiseWords>}, {"wrap", kNotNegative},
                                  {"depth", kNumber}, {"breadth", kNumber}}},
      {"piece", Name::none, {{"job", kText}, {"id", kText}, {"of", kText}}},
      {"hypothesis", Name::none, {{"limit", kNumber}, {"diagonal", kRange}, {"share", kNumber}, {"bound", kNumber},
                                  {"detail", kCount}}},
      {"turn", Name::none, {{"body", kCount, kRequired}, {"angles", kAngles}, {"flip", kFlip}}},
      {"pair", Name::none, {kFirst, kSecond, {"outside", kYesNo}, {"slack", kNotNegative}, {"settled", kYesNo}}},
      {"side", Name::none, {kFirst, kSecond, {"normal", kPoint, kRequired}, {"against", kPoint},
                            {"offset", kNumber, kRequired}}},
      {"sector", Name::none, {kFirst, kSecond, {"from", kPoint, kRequired}, {"to", kPoint, kRequired},
                              {"radius", kNotNegative, kRequired}, {"directions", kRange, kRequired},
                              {"tiles", kYesNo}}},
      {"sheet", Name::required, {{"stock", kText, kRequired}, {"used", kNotNegative}}},
      {"place", Name::required, {{"x", rewritten<parse_coordinate>, kRequired}, {"y", rewritten<parse_coordinate>, kRequired},
                                 {"angle", kNumber}, {"flip", kYesNo}, {"sheet", kCopies}, {"pinned", kYesNo}}},
      {"left", Name::required, {{"count", kCopies}}},
      {"result", Name::required, {{"value", kNumber}, {"length", kNumber}, {"width", kNumber}, {"bound", kNumber},
                                  {"nodes", kCount}, {"limit", kNumber}, {"share", kNumber}, {"overlap", kNumber},
                                  {"sheets", kCount}, {"left", kNumber}, {"left-bound", kNumber}},
       {"optimal", "feasible", "infeasible", "unknown"}},
      {"end", Name::none, {}},
  };
  // clang-format on
  return table;
}

const Rule& rule_of(Kind kind) { return rules()[size_t(kind)]; }

[[noreturn]] void refuse_unknown(const std::string& what, std::string_view word, const Words& known) {
  throw InputError("unknown " + what + " " + in_quotes(word) +
                   (known.empty() ? "" : "; the nearest known word is " + in_quotes(nearest_word(word, known))));
}

void settle_name(Record& record, const Rule& rule) {
  const std::string keyword(rule.keyword);
  if (rule.name == Name::none && !record.name.empty()) {
    throw InputError("unexpected word " + in_quotes(record.name) + " after " + keyword +
                     (rule.keys.empty() ? "" : "; write " + std::string(rule.keys[0].name) + "=VALUE"));
  }
  if (rule.name == Name::required && record.name.empty()) {
    throw InputError(keyword + " needs a word after it" +
                     (rule.names.empty() ? "" : ", such as " + std::string(rule.names[1])));
  }
  if (record.kind == Kind::sheet)
    record.name = Origin::of("a sheet's number").blame([&] { return kCopies(record.name); });
  if (rule.names.empty()) return;
  record.name = lower(record.name);
  if (std::ranges::count(rule.names, record.name) == 0) refuse_unknown("kind of " + keyword, record.name, rule.names);
}

void settle_keys(Record& record, const Rule& rule) {
  for (Key& key : record.keys) {
    if (starts_with_word(key.name, "x-")) continue;
    key.name = lower(key.name);
    const auto known = std::ranges::find(rule.keys, key.name, &KeyRule::name);
    if (known == rule.keys.end()) {
      Words names(rule.keys.size());
      std::ranges::transform(rule.keys, names.begin(), &KeyRule::name);
      refuse_unknown(std::string(rule.keyword) + " key", key.name, names);
    }
    if (record.find(key.name) != &key.value) throw InputError(key.name + " is given twice");
    key.value = Origin::of(key.name).blame([&] { return known->settle(key.value); });
  }
  for (const KeyRule& key : rule.keys) {
    if (key.required && !record.find(key.name)) {
      throw InputError(std::string(rule.keyword) + " needs " + std::string(key.name) + "=");
    }
  }
}

void settle_scaled(Region& region) {
  const Ring hull = convex_hull(region);
  // Decimals leave points of a straight side a hair inside it.
  if (region.rings.size() != 1 || area(region) < area(hull) * (1 - 1e-12)) {
    throw InputError("a scaled container must be one convex polygon; polymap --hull makes it so");
  }
  if (!is_convex(region.rings[0])) region.rings[0] = hull;
}

void settle_geometry(Record& record, Accept accept) {
  const std::string what = record.kind == Kind::container ? "the container"
                           : record.name.empty()          ? "the " + std::string(keyword_of(record.kind))
                                                 : std::string(keyword_of(record.kind)) + " " + in_quotes(record.name);
  if (record.kind == Kind::mark) {
    for (Ring& ring : std::exchange(record.region, {}).rings) {
      ring.push_back(ring.front());
      record.lines.push_back(std::move(ring));
    }
    return;
  }
  if (!record.lines.empty() && (record.kind != Kind::shape || accept == Accept::regions)) {
    throw InputError(what +
                     " must be a POLYGON or MULTIPOLYGON here, not lines or points; polyconv --as part joins lines");
  }
  if (accept == Accept::any_rings) return;
  if (record.region.empty() && record.kind != Kind::shape && record.kind != Kind::pair) {
    throw InputError(what + " is empty");
  }
  make_canonical(record.region, what);
  if (record.kind == Kind::container && record.name == "scaled") settle_scaled(record.region);
}

}  // namespace

std::string_view keyword_of(Kind kind) { return rule_of(kind).keyword; }

Kind kind_of(std::string_view keyword) {
  const auto found = std::ranges::find(rules(), keyword, &Rule::keyword);
  if (found != rules().end()) return Kind(found - rules().begin());
  Words known = {"snug", "polygon", "multipolygon"};
  for (const Rule& rule : rules()) known.push_back(rule.keyword);
  refuse_unknown("record", keyword, known);
}

bool is_keyword(std::string_view word) { return std::ranges::count(rules(), word, &Rule::keyword) > 0; }

bool takes_geometry(Kind kind) {
  return kind == Kind::container || kind == Kind::stock || (kind >= Kind::shape && kind <= Kind::entity) ||
         kind == Kind::pair;
}

bool is_single(Kind kind) {
  return (kind <= Kind::gap && kind != Kind::stock) || kind == Kind::piece || kind == Kind::result;
}

void settle(Record& record, bool has_geometry, Accept accept) {
  if (record.kind == Kind::container && record.name.empty() && has_geometry) record.name = "fixed";
  const Rule& rule = rule_of(record.kind);
  settle_name(record, rule);
  settle_keys(record, rule);

  std::string what(rule.keyword);
  bool needs_geometry = takes_geometry(record.kind);
  if (record.kind == Kind::container) {
    what += " " + record.name;
    needs_geometry = record.name == "fixed" || record.name == "scaled";
    const bool has_width = record.find("width") != nullptr;
    if (has_width != (record.name == "strip"))
      throw InputError(what + (has_width ? " takes no" : " needs") + " width=");
  }
  if (has_geometry != needs_geometry) {
    throw InputError(what +
                     (has_geometry ? " takes no geometry" : " needs geometry, such as POLYGON ((0 0, 4 0, 0 3))"));
  }
  if (record.kind == Kind::entity) {
    to_entity(record);
  } else if (has_geometry) {
    settle_geometry(record, accept);
  }
  if (record.yes("outside")) record.region = complement(std::move(record.region));
  record.erase("outside");
}

}  // namespace snug
