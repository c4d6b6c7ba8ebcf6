#include "tools/polyconv/input.h"

#include <filesystem>

#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/document/convert.h"
#include "formats/document/edit.h"
#include "tools/polyconv/summary.h"

namespace snug {
namespace {

namespace fs = std::filesystem;

// In the order of Format, and then other names for two of them.
const std::vector<std::string> kFormats = {"snug",   "dxf", "svg",  "json", "geojson",
                                           "esicup", "xy",  "list", "wkt",  "csv"};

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

void keep_only(Document& document, std::vector<Record> records) {
  std::erase_if(document.records, [](const Record& record) { return record.kind != Kind::units; });
  for (Record& record : records) document.add(std::move(record));
}

// Such as S=1,M=2 or all.
std::vector<std::pair<std::string, size_t>> parse_sizes(std::string_view list) {
  std::vector<std::pair<std::string, size_t>> sizes;
  for (const std::string_view field : split(list, ',')) {
    const size_t sign = field.find('=');
    sizes.emplace_back(trimmed(field.substr(0, sign)),
                       sign == field.npos ? 1 : parse_count(trimmed(field.substr(sign + 1))));
    kCopyLimit.check(sizes.back().second);
  }
  return sizes;
}

}  // namespace

Input::Input(Command& command) {
  command.choice("--from", from_, kFormats, "The input's format (default: told from its content)");
  command.choice("--as", as_, {"part", "container", "stock", "shape", "offcuts"},
                 "What the outlines become (default for drawings: part). Of a layout, shape gives the container and "
                 "then each placed copy, and offcuts what is left of each sheet, as stock");
  command.option("--layers", "LIST", adding_to(options_.cut_layers), "Cut only these layers; * and ? match anything");
  command.option("--marks", "LIST", adding_to(options_.mark_layers), "These layers hold marks, closed or not");
  command.option("--skip", "LIST", adding_to(options_.skip_layers), "Leave out these layers");
  command.option("--holes", "LIST", adding_to(options_.hole_layers),
                 "Closed lines on these layers go through, so parts may lie in them");
  command.flag("--keep-groups", options_.keep_groups, "Keep each group or block as one rigid part");
  command.flag("--keep-whole", options_.keep_whole, "A line across an outline does not make two parts of it");
  command.flag("--frame", options_.drop_frame, "The largest outline is a drawn sheet: leave it out");
  command.flag("--from-above", options_.from_above, "Take lines that are not level as they look from above");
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
  command.option(
      "--count", "N",
      [this, &command](const std::string& text) {
        if (parse_count(text) == 0) throw InputError("must be at least 1");
        counts_.push_back({command.files().size(), parse_count(text)});
      },
      "Ask for N times as many of each part. Given several times, each is for the files after it");
  command.option("--angles", "SET", turning_.angles, parse_angles, "Let each part turn only so: any, 0,180 or -5..5");
  command.flag("--flip", turning_.flip, "Let each part be mirrored");
  command.option("--tilt", "DEGREES", turning_.tilt, parse_not_negative,
                 "Let the grain lie up to so far off the length");
  command.flag("--nap", turning_.nap, "Let the grain point one way only");
  command.option("--sizes", "LIST", options_.sizes, parse_sizes,
                 "Garments to cut, such as S=1,M=2 or all (default: one in the sample size)");
  command.option("--material", "NAME", options_.material,
                 "Take the pieces of this material, or all (default: the first)");
  command.flag("--merge", must_merge_, "Make one document of all, as always happens with drawings");
  command.flag("--quiet", quiet, "Print no summary and no notes");
}

Format Input::format_of(const std::string& path, std::string_view start) const {
  if (from_.empty() || is_in_list_) return Origin::of(input_name(path)).blame([&] { return detect_format(start); });
  if (from_ == "csv") return detect_format(start) == Format::list ? Format::list : Format::xy;
  return from_ == "wkt" ? Format::snug : Format(std::ranges::find(kFormats, from_) - kFormats.begin());
}

std::optional<std::uint64_t> Input::count_for(size_t file) const {
  std::optional<std::uint64_t> times;
  for (const Count& count : counts_) {
    if (count.first_file <= file || counts_.size() == 1) times = count.times;
  }
  return times;
}

void Input::tell(const Origin& origin, const std::vector<std::string>& notes) const {
  for (const std::string& text : notes) {
    if (!quiet) note(origin.say(text));
  }
}

void Input::read_folder(const std::string& path, const Visit& take) {
  std::set<std::string> drawings;
  std::set<std::string> others;
  std::error_code error;
  for (fs::directory_iterator entry(path, error); !error && entry != fs::directory_iterator(); entry.increment(error)) {
    const std::string name = entry->path().filename();
    const std::string ending = lower(entry->path().extension().string());
    if (!name.starts_with('.')) (ending == ".dxf" || ending == ".svg" ? drawings : others).insert(name);
  }
  if (error) Origin::of(path).fail(error.message());
  if (drawings.empty()) Origin::of(path).fail("this folder holds no .dxf or .svg file");
  if (!others.empty()) tell(Origin::of(path), {"not read, being no .dxf or .svg file: " + listed(others)});
  for (const std::string& name : drawings) read_file(fs::path(path) / name, take);
}

// A list's files lie beside it, unless it says otherwise.
void Input::read_listed(const std::string& list, const ListedFile& row, const Visit& take) {
  if (is_in_list_) row.head.origin.fail("a list may name drawings, but not another list");
  const fs::path folder = list == "-" || list.starts_with("/dev/") ? "" : fs::path(list).parent_path();
  std::string written = row.path;
  std::ranges::replace(written, '\\', '/');
  std::error_code unknown;
  for (const std::string& name : {row.path, written, written + ".dxf", written + ".svg"}) {
    if (!fs::is_regular_file(folder / name, unknown)) continue;
    is_in_list_ = true;
    read_file(name == "-" ? "./-" : folder / name, [&](Document& document) {
      row.head.origin.blame([&] { apply_row(document, row.head); });
      take(document);
    });
    is_in_list_ = false;
    return;
  }
  row.head.origin.fail("there is no file " + in_quotes((folder / row.path).string()));
}

void Input::read_foreign(const std::string& path, std::string bytes, Format format, const Visit& take) {
  must_merge_ = true;
  Import import = import_file(std::move(bytes), format, input_name(path), options_);
  if (import.listed.empty()) tell(import.origin, {summary_of(import)});
  tell(import.origin, import.legend);
  tell(import.origin, import.notes);
  for (const ListedFile& row : import.listed) read_listed(path, row, take);
  if (import.listed.empty()) take(import.document);
}

void Input::read_file(const std::string& path, const Visit& take) {
  const Origin origin = Origin::of(input_name(path));
  const Visit take_as_asked = [&](Document& document) {
    if (as_ == "stock") keep_only(document, as_stock(document, Import{origin, {}}.stem()));
    take(document);
  };
  const ByteSource source = open_input(path);
  const std::string start = origin.blame([&] { return read_start(source); });
  const Format format = format_of(path, start);
  if (format != Format::snug) {
    return read_foreign(path, origin.blame([&] { return read_all(followed_by(start, source)); }), format,
                        take_as_asked);
  }
  TextReader reader(followed_by(start, source), input_name(path), Accept::lines);
  while (std::optional<Document> document = reader.next_document()) {
    const std::optional<Unit> unit = options_.units                ? options_.units
                                     : document->find(Kind::units) ? std::nullopt
                                                                   : options_.assumed;
    if (unit) document->put({.kind = Kind::units, .name = std::string(unit->name), .origin = origin});
    if (as_ == "part" || options_.is_inward()) tell(origin, join_lines(*document, options_));
    take_as_asked(*document);
  }
}

void Input::finish(Document& document) const {
  if (as_ == "part") make_parts(document);
  apply_turning(document, turning_);
  if (as_ == "shape") document = as_shapes(document);
  if (as_ == "container") keep_only(document, {as_container(document)});
  if (as_ == "offcuts") {
    document = offcuts_of(document);
    if (!document.find(Kind::stock)) tell(document.origin, {"no offcut is large enough to keep"});
  }
  if (to_unit_) {
    if (!unit_of(document))
      document.origin.fail("no unit is stated, so --to-units cannot convert; say which with --assume");
    convert_units(document, *to_unit_);
  }
}

void Input::read(const Files& files, const Visit& visit) {
  options_.as = as_ == "container" ? Kind::container
                : as_ == "stock"   ? Kind::stock
                : as_ == "shape"   ? Kind::shape
                                   : Kind::part;
  if (counts_.size() > 1 && counts_.back().first_file == files.size() && counts_[0].first_file != files.size()) {
    throw InputError("--count: given several times, each is for the files after it, and the last has none");
  }
  if (counts_.size() > 1 && counts_[0].first_file == files.size()) counts_ = {counts_.back()};
  std::vector<Document> held;
  for (size_t file = 0; file < files.size(); ++file) {
    const Visit take = [&](Document& document) {
      if (const std::optional<std::uint64_t> times = count_for(file)) multiply(document, *times);
      if (files.size() > 1 || must_merge_) return held.push_back(std::move(document));
      finish(document);
      visit(document);
    };
    std::error_code unknown;
    files[file] != "-" && fs::is_directory(files[file], unknown) ? read_folder(files[file], take)
                                                                 : read_file(files[file], take);
  }
  for (size_t i = 0; must_merge_ && i < held.size(); ++i) {
    convert_units(held[i], parse_unit("mm"));
    if (i > 0) merge_into(held[0], std::move(held[i]));
  }
  if (must_merge_) held.resize(1);
  for (Document& document : held) {
    finish(document);
    visit(document);
  }
}

}  // namespace snug
