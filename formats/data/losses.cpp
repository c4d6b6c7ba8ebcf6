#include <map>

#include "formats/data/data.h"

namespace snug {
namespace {

using Test = bool (*)(const Record&);

const std::map<std::string_view, Test> kFeatures = {
    {"costs", [](const Record& r) { return r.find("cost") != nullptr; }},
    {"drawn curves, text and colours", [](const Record& r) { return r.kind == Kind::entity; }},
    {"flips", [](const Record& r) { return r.kind == Kind::part && r.yes("flip"); }},
    {"gaps", [](const Record& r) { return r.kind == Kind::gap; }},
    {"holes or loose pieces of parts",
     [](const Record& r) { return r.kind == Kind::part && r.region.rings.size() > 1; }},
    {"limits on angles", [](const Record& r) { return r.kind == Kind::part && r.text("angles", "any") != "any"; }},
    {"marks", [](const Record& r) { return r.travels_with_part(); }},
    {"pins", [](const Record& r) { return r.yes("pinned"); }},
    {"units", [](const Record& r) { return r.kind == Kind::units; }},
    {"worths", [](const Record& r) { return r.kind == Kind::partial; }},
};

}  // namespace

void note_lost(const Document& document, const std::string& format, std::initializer_list<std::string_view> features,
               std::vector<std::string>& notes) {
  std::string lost;
  for (const std::string_view feature : features) {
    if (std::ranges::any_of(document.records, kFeatures.at(feature)))
      lost.append(lost.empty() ? "" : "; ").append(feature);
  }
  if (!lost.empty()) notes.push_back("other programs get none of these from " + format + ": " + lost);
}

}  // namespace snug
