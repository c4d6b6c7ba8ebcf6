#include "tools/support/problem_options.h"

#include <filesystem>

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

Record parse_sheet(std::string_view text) {
  const std::string plain = lower(text);
  const std::vector<std::string_view> fields = split(plain, ':');
  const std::vector<std::string_view> sides = split(fields.empty() ? "" : fields[0], 'x');
  if (fields.size() > 2 || sides.size() != 2)
    throw InputError("give a size such as 2500x1250, or 2500x1250:8 for eight");
  const Point corner{parse_positive(sides[0]), parse_positive(sides[1])};
  Record stock{Kind::stock, to_text(corner.x) + "x" + to_text(corner.y), {}, box_region({{}, corner})};
  if (fields.size() == 2) stock.set("count", std::string(fields[1]));
  settle(stock, true, Accept::regions);
  return stock;
}

bool same_stock(const Record* a, const Record& b) {
  return a->name == b.name && a->keys == b.keys && a->region == b.region;
}

// One container takes the place of all sheets, so only pins on the first can stay.
void drop_stock(Document& document) {
  drop_answer(document);
  for (Record& record : document.records) {
    if (record.kind != Kind::place) continue;
    if (record.text("sheet", "1") != "1") record.origin.fail("this pin is on a sheet that one container does not have");
    record.erase("sheet");
  }
  document.erase(Kind::stock);
  document.erase(Kind::sheet);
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
  command.option(
      "--sheet", "WxH[:N]", [this](const std::string& size) { add_stock(parse_sheet(size)); },
      "Cut from sheets W along x and H along y: N of them, or as many as needed. May be repeated");
  command.option(
      "--stock", "FILE", [this](const std::string& path) { load_stock(path); },
      "Cut from the stock or the shapes in FILE. May be repeated");
  command.flag("--partial", partial_, "Place as much as fits, and list what is left");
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

void ProblemOptions::add_stock(Record stock) {
  const std::string stem = stock.name;
  for (size_t number = 2; std::ranges::count(stock_, stock.name, &Record::name) > 0; ++number)
    stock.name = stem + "-" + std::to_string(number);
  stock_.push_back(std::move(stock));
}

void ProblemOptions::load_stock(const std::string& path) {
  for (const Document& document : read_documents({path})) {
    for (Record& stock : as_stock(document, std::filesystem::path(path).stem().string())) add_stock(std::move(stock));
    const Record* units = document.find(Kind::units);
    if (units && container_units_ && units->name != container_units_->name)
      units->origin.fail("this stock is in " + units->name + ", but other stock in " + container_units_->name);
    if (units) container_units_ = *units;
  }
}

bool ProblemOptions::put_stock(Document& document) const {
  if (std::ranges::equal(document.all(Kind::stock), stock_, same_stock) && !document.find(Kind::container))
    return false;
  drop_answer(document);
  document.erase(Kind::container);
  document.erase(Kind::stock);
  for (const Record& stock : stock_) document.add(stock);
  return true;
}

void ProblemOptions::amend(Document& document) const {
  if (container_ && !stock_.empty()) throw InputError("give either a container, or --sheet and --stock");
  make_parts(document);
  bool changed = false;
  if (container_ || !stock_.empty()) {
    if (container_units_ && !document.find(Kind::units)) {
      note(document.origin.say("the parts state no unit, and are taken to be in the container's " +
                               container_units_->name));
    }
    if (container_units_) adopt_units(document, *container_units_);
  }
  if (!stock_.empty()) changed |= put_stock(document);
  if (partial_ && !document.find(Kind::partial)) {
    document.add({Kind::partial});
    changed = true;
  }
  if (container_) {
    if (document.find(Kind::stock)) drop_stock(document);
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
}

Problem ProblemOptions::apply(Document& document) const {
  amend(document);
  return to_sound_problem(document);
}

Exit exit_for(Status status) {
  return status == Status::infeasible ? Exit::no : status == Status::unknown ? Exit::undecided : Exit::yes;
}

}  // namespace snug
