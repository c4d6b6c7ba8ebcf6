#include "tools/polyconv/input.h"

#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/document/convert.h"
#include "formats/document/edit.h"

namespace snug {
namespace {

// In the order of Format, and then other names for two of them.
const std::vector<std::string> kFormats = {"snug", "dxf", "svg", "json", "geojson", "esicup", "xy", "wkt", "csv"};

Command::Take adding_to(std::vector<std::string>& patterns) {
  return [&patterns](const std::string& list) {
    for (const std::string_view pattern : split(list, ',')) patterns.emplace_back(trimmed(pattern));
  };
}

// Enough to tell the format. A stream of Snug's own must not wait for more than its header.
std::string read_start(const ByteSource& source) {
  std::string start(kDetectionSize, '\0');
  size_t size = 0;
  while (size < start.size() && !start.starts_with(kHeaderLine)) {
    const size_t count = source(start.data() + size, start.size() - size);
    if (count == 0) break;
    size += count;
  }
  start.resize(size);
  return start;
}

ByteSource followed_by(std::string_view start, ByteSource rest) {
  return [first = source_of(start), rest = std::move(rest)](char* buffer, size_t size) {
    const size_t count = first(buffer, size);
    return count > 0 ? count : rest(buffer, size);
  };
}

std::string summary_of(const Import& import) {
  size_t parts = 0;
  size_t holes = 0;
  size_t marks = 0;
  Box box;
  for (const Record& record : import.document.records) {
    if (record.kind == Kind::mark) marks += record.lines.size();
    if (!record.is_shape_or_part()) continue;
    const size_t count = parse_count(record.text("count", "1"));
    parts += count;
    for (const Ring& ring : record.region.rings) {
      holes += area(ring) < 0 ? count : 0;
      for (const Point point : ring) box.add(point);
    }
  }
  const Record* units = import.document.find(Kind::units);
  return counted(parts, import.options.as == Kind::part ? "part" : "outline") + ", " + counted(holes, "hole") +
         (marks > 0 ? ", " + counted(marks, "mark") : "") +
         (import.document.find(Kind::container) ? ", a container" : "") +
         (box.empty()
              ? ""
              : ", " + brief(box.width(), 5) + " x " + brief(box.height(), 5) + (units ? " " + units->name : "")) +
         "; " + import.unit_story;
}

}  // namespace

Input::Input(Command& command) {
  command.choice("--from", from_, kFormats, "The input's format (default: told from its content)");
  command.choice("--as", as_, {"part", "container", "shape"},
                 "What the outlines become (default for drawings: part). Of a layout, shape gives the container and "
                 "then each placed copy");
  command.option("--layers", "LIST", adding_to(options_.cut_layers), "Cut only these layers; * and ? match anything");
  command.option("--marks", "LIST", adding_to(options_.mark_layers), "These layers hold marks, closed or not");
  command.option("--skip", "LIST", adding_to(options_.skip_layers), "Leave out these layers");
  command.flag("--skip-open", options_.skip_open, "Leave out lines that close no outline and lie on no part");
  command.option("--join", "D", options_.join, parse_positive,
                 "Join ends that are up to D apart (default 0.02 mm, less in small drawings)");
  command.option("--error", "E", options_.curve_error, parse_positive,
                 "Flatten curves to within E (default as for --join)");
  command.option("--units", "UNIT", options_.units, parse_unit, "The input's numbers are in UNIT, whatever it says");
  command.option("--assume", "UNIT", options_.assumed, parse_unit, "The same, for inputs that state no unit");
  command.option("--dpi", "N", options_.dpi, parse_positive,
                 "An SVG has N px to the inch (default: by the program that saved it)");
  command.option("--to-units", "UNIT", to_unit_, parse_unit, "Write UNIT (default for drawings: mm)");
  command.option("--count", "N", count_, parse_count, "Ask for N times as many of each part");
  command.option("--angles", "SET", angles_, parse_angles, "Let each part turn only so: any, 0,180 or -5..5");
  command.flag("--flip", flip_, "Let each part be mirrored");
  command.flag("--merge", merge_, "Make one document of all, as always happens with drawings");
  command.flag("--quiet", quiet, "Print no summary and no notes");
}

Format Input::format_of(const std::string& path, std::string_view start) const {
  if (from_.empty()) return Origin::of(input_name(path)).blame([&] { return detect_format(start); });
  return from_ == "wkt"   ? Format::snug
         : from_ == "csv" ? Format::xy
                          : Format(std::ranges::find(kFormats, from_) - kFormats.begin());
}

Document Input::read_foreign(const std::string& path, std::string bytes, Format format) const {
  Import import = import_file(std::move(bytes), format, input_name(path), options_);
  if (!quiet) {
    note(import.origin.say(summary_of(import)));
    for (const std::string& text : import.notes) note(import.origin.say(text));
  }
  return std::move(import.document);
}

void Input::finish(Document& document) const {
  if (as_ == "part" || count_ || angles_ || flip_) make_parts(document);
  for (Record& record : document.records) {
    if (record.kind != Kind::part) continue;
    if (count_) {
      if (*count_ == 0) throw InputError("--count: must be at least 1");
      const size_t count = std::min(*count_, kCopyLimit.most + 1) * parse_count(record.text("count", "1"));
      kCopyLimit.check(count, record.origin);
      record.set("count", std::to_string(count));
    }
    if (angles_) record.set("angles", to_text(*angles_));
    if (flip_) record.set("flip", "yes");
  }
  if (count_ > 1) document.erase(Kind::place);
  if (count_ > 1 || angles_ || flip_) document.erase(Kind::result);
  if (as_ == "shape") document = as_shapes(document);
  if (as_ == "container") {
    Record container = as_container(document);
    std::erase_if(document.records, [](const Record& record) { return record.kind != Kind::units; });
    document.add(std::move(container));
  }
  if (to_unit_) {
    if (!unit_of(document))
      document.origin.fail("no unit is stated, so --to-units cannot convert; say which with --assume");
    convert_units(document, *to_unit_);
  }
}

void Input::read(const Files& files, const std::function<void(Document&)>& visit) {
  options_.as = as_ == "container" ? Kind::container : as_ == "shape" ? Kind::shape : Kind::part;
  const bool joins_lines = as_ == "part" || as_ == "container";
  std::vector<Document> held;
  bool must_merge = merge_;
  for (const std::string& path : files) {
    const ByteSource source = open_input(path);
    const Origin origin = Origin::of(input_name(path));
    const std::string start = origin.blame([&] { return read_start(source); });
    const Format format = format_of(path, start);
    if (format != Format::snug) {
      held.push_back(read_foreign(path, origin.blame([&] { return read_all(followed_by(start, source)); }), format));
      must_merge = true;
      continue;
    }
    TextReader reader(followed_by(start, source), input_name(path), Accept::lines);
    while (std::optional<Document> document = reader.next_document()) {
      if (options_.units || (options_.assumed && !document->find(Kind::units))) {
        document->put({.kind = Kind::units,
                       .name = std::string((options_.units ? options_.units : options_.assumed)->name),
                       .origin = origin});
      }
      for (const std::string& text : joins_lines ? join_lines(*document, options_) : std::vector<std::string>()) {
        if (!quiet) note(origin.say(text));
      }
      held.push_back(std::move(*document));
      if (files.size() > 1 || must_merge) continue;
      finish(held[0]);
      visit(held[0]);
      held.clear();
    }
  }
  for (size_t i = 0; must_merge && i < held.size(); ++i) {
    convert_units(held[i], parse_unit("mm"));
    if (i > 0) merge_into(held[0], std::move(held[i]));
  }
  if (must_merge) held.resize(1);
  for (Document& document : held) {
    finish(document);
    visit(document);
  }
}

}  // namespace snug
