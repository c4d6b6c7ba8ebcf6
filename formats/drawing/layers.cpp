#include <fnmatch.h>

#include <set>

#include "formats/bytes/words.h"
#include "formats/drawing/sorting.h"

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

// An SVG colour serves as a layer too.
bool matches_any(const Pen& pen, const std::vector<std::string>& patterns) {
  return matches_any(pen.layer, patterns) ||
         (!pen.colour.empty() && !is_digit(pen.colour[0]) && matches_any(pen.colour, patterns));
}

std::optional<Role> chosen_role(const Pen& pen, const ImportOptions& options) {
  if (matches_any(pen, options.skip_layers)) return Role::skip;
  if (matches_any(pen, options.mark_layers)) return Role::mark;
  if (matches_any(pen, options.cut_layers)) return Role::cut;
  if (!options.cut_layers.empty()) return Role::skip;
  return pen.role;
}

}  // namespace

std::vector<Role> roles_of(const Drawing& drawing, Import& import) {
  std::vector<bool> is_used(drawing.pens.size());
  for (const Stroke& stroke : drawing.strokes) is_used[stroke.pen] = true;
  std::vector<Role> roles;
  std::set<std::string> all;
  std::map<Role, std::set<std::string>> by_name;
  for (const Pen& pen : drawing.pens) {
    const Role guess = same_word(pen.layer, "container")        ? Role::container
                       : matches_any(pen.layer, kSkippedLayers) ? Role::skip
                       : matches_any(pen.layer, kMarkLayers)    ? Role::mark
                                                                : Role::cut;
    const std::optional<Role> chosen = chosen_role(pen, import.options);
    if (is_used[roles.size()]) all.insert(pen.layer);
    if (is_used[roles.size()] && pen.colour.starts_with('#')) all.insert(pen.colour);
    if (is_used[roles.size()] && !chosen) by_name[guess].insert(pen.layer);
    roles.push_back(chosen.value_or(guess));
  }
  for (const std::string& pattern : import.options.cut_layers) {
    if (std::ranges::none_of(all, [&](const std::string& layer) { return matches(layer, pattern); })) {
      import.notes.push_back("no layer matches " + in_quotes(pattern) + "; the layers are " + listed(all));
    }
  }
  for (const Role role : {Role::mark, Role::skip}) {
    if (by_name[role].empty()) continue;
    import.notes.push_back(
        (role == Role::mark ? "took for marks by their name: layers " : "skipped by their name: layers ") +
        listed(by_name[role]) + "; --layers chooses what is cut");
  }
  return roles;
}

}  // namespace snug::drawing
