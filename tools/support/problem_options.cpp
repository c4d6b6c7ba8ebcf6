#include "tools/support/problem_options.h"

#include "formats/bytes/words.h"
#include "formats/document/edit.h"
#include "formats/document/schema.h"
#include "formats/document/turning.h"
#include "formats/document/units.h"

namespace snug {
namespace {

// Returns whether that changed the record.
bool override_key(Record& record, std::string_view key, const std::string& value, std::string_view otherwise) {
  if (record.text(key, otherwise) == value) return false;
  record.set(key, value);
  return true;
}

Record& find_or_add(Document& document, Kind kind) {
  Record* record = document.find(kind);
  return record ? *record : document.add({kind});
}

}  // namespace

ProblemOptions::ProblemOptions(Command& command) {
  command.option(
      "--strip", "W",
      [this](const std::string& width) {
        choose({Kind::container, "strip", {{"width", to_text(parse_positive(width))}}});
      },
      "Use the shortest strip of width W");
  command.option(
      "--scaled", "FILE", [this](const std::string& path) { load(path, "scaled"); },
      "Use the smallest scaled copy of the convex shape in FILE");
  command.flag(
      "--rectangle",
      [this] {
        choose({Kind::container, "rectangle"});
      },
      "Use the rectangle of least area");
  command.option(
      "--into", "FILE", [this](const std::string& path) { load(path, "fixed"); },
      "Use the container or the shapes in FILE, as they are");
  command.option("--angles", "SET", angles_, parse_angles, "Let each part turn only so: any, 0,180 or -5..5");
  command.flag("--flip", flip_, "Let each part be mirrored");
  command.flag("--fill-holes", fill_holes_, "Place nothing in the holes of parts");
  command.option("--gap", "D", gap_, parse_not_negative, "Keep parts at least D apart");
  command.option("--border", "D", border_, parse_not_negative, "Keep parts at least D from the container's edge");
  command.option("--tolerance", "F", tolerance_, parse_tolerance,
                 "Allow overlaps F times the largest part's diagonal deep (default 1e-8)");
}

void ProblemOptions::choose(Record container) {
  if (container_ && container_->name != container.name) {
    throw InputError("give only one of --strip, --scaled, --rectangle and --into");
  }
  container_ = std::move(container);
}

void ProblemOptions::load(const std::string& path, const std::string& kind) {
  const std::vector<Document> documents = read_documents({path});
  if (documents.size() > 1) documents[1].origin.fail("a second document, but a container's file holds one");
  Record container = as_container(documents[0]);
  container.name = kind;
  container.origin.blame([&] { settle(container, true, Accept::regions); });
  choose(std::move(container));
  const Record* units = documents[0].find(Kind::units);
  // A shape that is scaled anyway has no size to disagree about.
  container_units_ = units && kind == "fixed" ? std::optional(*units) : std::nullopt;
}

Problem ProblemOptions::apply(Document& document) const {
  make_parts(document);
  bool changed = false;
  if (container_) {
    if (container_units_ && !document.find(Kind::units)) {
      note(document.origin.say("the parts state no unit, and are taken to be in the container's " +
                               container_units_->name));
    }
    if (container_units_) adopt_units(document, *container_units_);
    const Record& old = find_or_add(document, Kind::container);
    if (old.name != container_->name || old.region != container_->region ||
        old.text("width") != container_->text("width")) {
      document.put(*container_);
      changed = true;
    }
  }
  if (gap_) changed |= override_key(find_or_add(document, Kind::gap), "parts", to_text(*gap_), "0");
  if (border_) changed |= override_key(find_or_add(document, Kind::gap), "border", to_text(*border_), "0");
  if (tolerance_) changed |= override_key(find_or_add(document, Kind::tolerance), "factor", to_text(*tolerance_), "");
  for (Record& record : document.records) {
    if (record.kind != Kind::part) continue;
    if (angles_) changed |= limit_angles(record, *angles_);
    if (fill_holes_ && record.region.rings.size() > 1) changed |= override_key(record, "fill", "yes", "no");
  }
  if (flip_) changed |= allow_flip(document);
  if (changed) document.erase(Kind::result);
  return to_problem(document);
}

Exit exit_for(Status status) {
  return status == Status::infeasible ? Exit::no : status == Status::unknown ? Exit::undecided : Exit::yes;
}

}  // namespace snug
