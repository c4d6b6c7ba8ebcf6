#include "tools/support/steps.h"

#include "formats/bytes/words.h"
#include "nest/incumbent.h"

namespace snug {
namespace {

constexpr std::array<std::pair<std::string_view, bool Rules::*>, 3> kRuleNames{
    {{"root", &Rules::root}, {"geometric", &Rules::geometric}, {"lp", &Rules::linear}}};

}  // namespace

Rules parse_rules(std::string_view text) {
  Rules rules{false, false, false};
  for (size_t start = 0; start <= text.size();) {
    const size_t end = std::min(text.find(',', start), text.size());
    const std::string_view word = trimmed(text.substr(start, end - start));
    const auto* const named =
        std::ranges::find_if(kRuleNames, [&](const auto& rule) { return same_word(word, rule.first); });
    if (named == kRuleNames.end())
      throw InputError("unknown rule " + in_quotes(word) + "; the rules are " + to_text(Rules{}));
    rules.*named->second = true;
    start = end + 1;
  }
  return rules;
}

std::string to_text(Rules rules) {
  std::string text;
  for (const auto& [name, member] : kRuleNames) {
    if (rules.*member) text.append(text.empty() ? "" : ",").append(name);
  }
  return text;
}

Exit write_restriction(Document& document, const Problem& problem, std::span<const Hypothesis> hypotheses,
                       bool possible) {
  document.erase(Kind::place);
  document.erase(Kind::result);
  set_hypotheses(document, hypotheses);
  if (possible) return Exit::yes;
  Record& result = set_result(document, problem, {Status::infeasible});
  const double limit = std::ranges::min(hypotheses, {}, &Hypothesis::limit).limit;
  if (limit < kInfinity) result.set("limit", limit);
  return Exit::no;
}

Exit write_evaluation(Document& document, const Scene& scene, const Descent& found) {
  const std::optional<Layout> layout =
      found.is_layout(scene) ? checked_layout(scene, found.configuration) : std::nullopt;
  const Result result{layout ? Status::feasible : Status::unknown,
                      layout ? *layout : scene.layout(found.configuration)};
  Record& record = set_result(document, scene.problem(), result);
  if (!layout) record.set("overlap", found.overlap);
  return exit_for(result.status);
}

std::string text_of_children(Document document, const Problem& problem, const Subdivision& subdivision) {
  if (subdivision.children.empty()) {
    set_result(document, problem, {Status::unknown});
    return to_text(document);
  }
  for (const Kind kind : {Kind::piece, Kind::place, Kind::result}) document.erase(kind);
  std::string text;
  for (const Hypothesis& child : subdivision.children) {
    set_hypothesis(document, child);
    text += to_text(document);
  }
  return text;
}

std::string why_refuted(const Hypothesis& refuted) {
  const auto empty = std::ranges::find_if(refuted.regions, [](const PairRegion& pair) { return pair.region.empty(); });
  if (empty == refuted.regions.end()) return "the regions' convex hulls allow no placement";
  return "the region of bodies " + std::to_string(empty->first.number()) + " and " +
         std::to_string(empty->second.number()) + " is empty";
}

}  // namespace snug
