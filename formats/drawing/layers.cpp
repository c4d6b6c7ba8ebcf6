#include "formats/drawing/layers.h"

#include <fnmatch.h>

#include <set>

#include "formats/bytes/words.h"

namespace snug::drawing {
namespace {

// How drawings commonly name the layers that are not cut.
const std::vector<std::string> kMarkLayers = {
    "*engrav*", "etch*", "*[ _-]etch*", "*gravur*", "mark",       "marks",    "marking*",   "scor[ei]*",
    "scrib*",   "bend*", "fold",        "folds",    "fold[ _-]*", "iv_bend*", "iv_tangent", "iv_arc_centers"};
const std::vector<std::string> kSkippedLayers = {"defpoints", "dim", "dims", "dimension*", "construction*", "labels"};

bool matches(const std::string& layer, const std::string& pattern) {
  return same_word(layer, pattern) || fnmatch(lower(pattern).c_str(), lower(layer).c_str(), 0) == 0;
}

bool matches_any(const std::string& layer, const std::vector<std::string>& patterns) {
  return std::ranges::any_of(patterns, [&](const std::string& pattern) { return matches(layer, pattern); });
}

bool has_colour(const std::string& colour, const std::string& pattern) {
  if (colour.empty() || colour == kNoColour) return false;
  for (const std::string_view prefix : {"colour:", "color:"}) {
    if (starts_with_word(pattern, prefix))
      return colour == pattern.substr(prefix.size()) || has_colour(colour, pattern.substr(prefix.size()));
  }
  const std::string hex = hex_colour(rgb_of(colour));
  return pattern.starts_with('#') && matches(hex, pattern) ? true : parse_css_colour(pattern) == hex;
}

// Which pens an option's patterns name. A pattern is a colour only if it names no layer.
std::vector<bool> named_by(const std::vector<std::string>& patterns, const std::vector<Pen>& pens,
                           const std::string& known, Import& import) {
  constexpr std::string_view kFill = "fill:";
  std::vector<bool> named(pens.size());
  for (const std::string& pattern : patterns) {
    const bool is_layer = std::ranges::any_of(pens, [&](const Pen& pen) { return matches(pen.look.layer, pattern); });
    bool any = false;
    for (size_t i = 0; i < pens.size(); ++i) {
      const Look& look = pens[i].look;
      const bool is_named = is_layer                           ? matches(look.layer, pattern)
                            : starts_with_word(pattern, kFill) ? has_colour(look.fill, pattern.substr(kFill.size()))
                                                               : has_colour(look.main_colour(), pattern);
      named[i] = named[i] || is_named;
      any = any || is_named;
    }
    if (!any) import.notes.push_back("no layer matches " + in_quotes(pattern) + "; " + known);
  }
  return named;
}

std::string names_in(const std::vector<Pen>& pens) {
  std::set<std::string> layers;
  std::set<std::string> colours;
  for (const Pen& pen : pens) {
    if (!pen.look.layer.empty()) layers.insert(pen.look.layer);
    if (pen.look.has_line()) colours.insert(hex_colour(rgb_of(pen.look.colour)));
    if (!pen.look.fill.empty()) colours.insert("fill:" + hex_colour(rgb_of(pen.look.fill)));
  }
  return (layers.empty() ? "there are no layers" : "the layers are " + listed(layers)) + ", and the colours are " +
         listed(colours);
}

Purpose purpose_by_name(const std::string& layer) {
  return same_word(layer, "container")        ? Purpose::container
         : matches_any(layer, kSkippedLayers) ? Purpose::skip
         : matches_any(layer, kMarkLayers)    ? Purpose::mark
                                              : Purpose::cut;
}

}  // namespace

std::vector<PenUse> uses_of_pens(const Drawing& drawing, Import& import) {
  const ImportOptions& options = import.options;
  const std::string known = names_in(drawing.pens);
  const auto named = [&](const std::vector<std::string>& patterns) {
    return named_by(patterns, drawing.pens, known, import);
  };
  const std::vector<bool> is_skipped = named(options.skip_layers);
  const std::vector<bool> is_mark = named(options.mark_layers);
  const std::vector<bool> is_cut = named(options.cut_layers);
  const std::vector<bool> is_hole = named(options.hole_layers);

  std::vector<PenUse> uses;
  std::map<Purpose, std::set<std::string>> by_name;
  std::map<std::tuple<std::string, std::string, Purpose, std::optional<Purpose>>, size_t> inks;
  for (const Pen& pen : drawing.pens) {
    const size_t i = uses.size();
    const bool is_other = !options.cut_layers.empty() && !is_cut[i] && !is_hole[i];
    const Purpose by_layer = purpose_by_name(pen.look.layer);
    const Purpose purpose = is_skipped[i]                         ? Purpose::skip
                            : is_mark[i]                          ? Purpose::mark
                            : is_other                            ? Purpose::skip
                            : is_cut[i] && pen.role != Role::mark ? Purpose::cut
                            : pen.role                            ? Purpose::mark
                                                                  : pen.purpose.value_or(by_layer);
    if (!pen.purpose && !pen.role && !is_skipped[i] && !is_mark[i] && options.cut_layers.empty())
      by_name[purpose].insert(pen.look.layer);
    const size_t ink =
        inks.try_emplace({pen.look.layer, pen.look.main_colour(), purpose, pen.purpose}, i).first->second;
    uses.push_back({purpose, is_hole[i] ? Trust::is_hole : is_cut[i] ? Trust::is_cut : Trust::none, ink});
  }
  for (const Purpose purpose : {Purpose::mark, Purpose::skip}) {
    if (by_name[purpose].empty()) continue;
    import.notes.push_back(
        (purpose == Purpose::mark ? "took for marks by their name: layers " : "skipped by their name: layers ") +
        listed(by_name[purpose]) + "; --layers chooses what is cut");
  }
  return uses;
}

std::string describe(const Look& look) {
  std::string text = look.layer.empty() ? "" : "layer " + in_quotes(look.layer) + ", ";
  if (look.has_line())
    text += "colour " +
            (is_colour_number(look.colour) ? look.colour + " (" + hex_colour(rgb_of(look.colour)) + ")" : look.colour);
  if (!look.fill.empty()) text += (look.has_line() ? ", fill " : "fill ") + hex_colour(rgb_of(look.fill));
  return text + (look.dashes.empty() ? "" : ", dashed");
}

}  // namespace snug::drawing
