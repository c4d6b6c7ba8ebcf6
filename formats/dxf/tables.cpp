#include "formats/dxf/tables.h"

#include "formats/bytes/encoding.h"
#include "formats/bytes/words.h"
#include "formats/dxf/file.h"

namespace snug::dxf {
namespace {

constexpr size_t kLongestR12Name = 31;
constexpr size_t kLongestName = 200;
constexpr std::string_view kPaperSpace = "2";
constexpr std::string_view kRootDictionary = "3";
constexpr std::string_view kGroups = "4";
constexpr std::string_view kPlotStyles = "5";
constexpr std::string_view kPlotStyle = "6";

bool is_r12_letter(char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '-' || c == '$'; }

class TableWriter {
 public:
  TableWriter(Output& out, std::string_view type, std::string_view subclass, size_t count)
      : out_(out), type_(type), subclass_(subclass) {
    // The name comes before the handle.
    handle_ = out.open("TABLE\n  2\n" + std::string(type), "0");
    out.subclass("AcDbSymbolTable");
    out.put(70, double(count));
  }
  TableWriter(const TableWriter&) = delete;
  TableWriter& operator=(const TableWriter&) = delete;
  ~TableWriter() { out_.put(0, "ENDTAB"); }

  void add(std::string_view name, std::string_view fixed_handle = "") {
    if (fixed_handle.empty()) out_.open(type_, handle_);
    if (!fixed_handle.empty()) out_.put({{0, type_}, {type_ == "DIMSTYLE" ? 105 : 5, fixed_handle}, {330, handle_}});
    out_.subclass("AcDbSymbolTableRecord");
    out_.subclass(subclass_);
    out_.put({{2, name}, {70, "0"}});
  }

 private:
  Output& out_;
  std::string_view type_;
  std::string_view subclass_;
  std::string handle_;
};

// AutoCAD opens no later file without these.
void put_required_tables(Output& out) {
  for (const char* empty : {"VIEW", "UCS"}) TableWriter(out, empty, "", 0);
  {
    TableWriter table(out, "DIMSTYLE", "AcDbDimStyleTableRecord", 1);
    out.subclass("AcDbDimStyleTable");
    table.add("STANDARD", "7");
  }
  TableWriter table(out, "BLOCK_RECORD", "AcDbBlockTableRecord", 2);
  table.add("*Model_Space", kModelSpace);
  table.add("*Paper_Space", kPaperSpace);
}

void put_blocks(Output& out) {
  out.put({{0, "SECTION"}, {2, "BLOCKS"}});
  for (const auto& [name, owner] : {std::pair("*Model_Space", kModelSpace), std::pair("*Paper_Space", kPaperSpace)}) {
    out.open("BLOCK", owner);
    out.put({{100, "AcDbEntity"}, {8, "0"}, {100, "AcDbBlockBegin"}, {2, name}, {70, "0"}});
    out.put(10, Point{});
    out.put({{3, name}, {1, ""}});
    out.open("ENDBLK", owner);
    out.put({{100, "AcDbEntity"}, {8, "0"}, {100, "AcDbBlockEnd"}});
  }
  out.put(0, "ENDSEC");
}

void put_objects(Output& out) {
  out.put({{0, "SECTION"}, {2, "OBJECTS"}});
  out.put({{0, "DICTIONARY"}, {5, kRootDictionary}, {330, "0"}, {100, "AcDbDictionary"}, {281, "1"}});
  out.put({{3, "ACAD_GROUP"}, {350, kGroups}, {3, "ACAD_PLOTSTYLENAME"}, {350, kPlotStyles}});
  out.put({{0, "DICTIONARY"}, {5, kGroups}, {330, kRootDictionary}, {100, "AcDbDictionary"}, {281, "1"}});
  out.put({{0, "ACDBDICTIONARYWDFLT"}, {5, kPlotStyles}, {330, kRootDictionary}, {100, "AcDbDictionary"}, {281, "1"}});
  out.put({{3, "Normal"}, {350, kPlotStyle}, {100, "AcDbDictionaryWithDefault"}, {340, kPlotStyle}});
  out.put({{0, "ACDBPLACEHOLDER"}, {5, kPlotStyle}, {330, kPlotStyles}, {0, "ENDSEC"}});
}

double sum_of(const std::vector<double>& lengths) {
  double sum = 0;
  for (const double length : lengths) sum += length;
  return sum;
}

}  // namespace

bool is_r12_name(std::string_view name) {
  return name.size() <= kLongestR12Name && std::ranges::all_of(name, is_r12_letter);
}

// Names that differ stay different, since a layer may stand for a tool.
std::string Tables::valid_name(const std::string& wish) {
  const auto [entry, is_new] = valid_names_.try_emplace(lower(wish));
  if (!is_new) return entry->second;
  const bool is_r12 = version_ == Version::r12;
  const std::string whole = printable(trimmed(wish));
  std::string stem;
  for (std::string_view rest = whole; !rest.empty() && stem.size() < (is_r12 ? kLongestR12Name : kLongestName);) {
    const char32_t code = take_character(rest);
    const bool is_valid = code > 0x7F ? !is_r12
                          : is_r12    ? is_r12_letter(char(code))
                                      : std::string_view("<>/\\\":;?*|=`,^").find(char(code)) == std::string_view::npos;
    append_utf8(stem, is_valid ? code : '_');
  }
  std::string name = stem.empty() ? "_" : stem;
  for (size_t number = wishes_.size(); !wishes_.try_emplace(lower(name), wish).second; ++number) {
    name = (is_r12 ? stem.substr(0, kLongestR12Name - 8) : stem) + "-" + std::to_string(number);
  }
  return entry->second = name;
}

// The name, and the scale of its dashes.
std::pair<std::string, double> Tables::line_type_for(const Look& look) {
  const std::string stem =
      look.line_type.empty() || same_word(look.line_type, "continuous") ? "DASHED" : look.line_type;
  for (const std::string& wish : {stem, stem + "_" + number_list(look.dashes)}) {
    const std::string name = valid_name(wish);
    const std::vector<double>& known =
        line_types_.try_emplace(lower(name), Named{name, "", look.dashes}).first->second.dashes;
    const double scale = version_ == Version::r12 || sum_of(known) == 0 ? 1 : sum_of(look.dashes) / sum_of(known);
    const auto is_scaled = [&](double own, double other) { return std::abs(own - scale * other) <= 1e-9 * own; };
    if (std::ranges::equal(look.dashes, known, is_scaled)) return {name, scale};
  }
  return {valid_name(stem), 1};
}

void Tables::put_colour(Output& out, const std::string& colour) const {
  out.put(62, nearest_colour_number(colour));
  // Black is colour 7 alone, which shows on a dark screen too.
  if (!is_colour_number(colour) && version_ != Version::r12 && rgb_of(colour) != 0) out.put(420, rgb_of(colour));
}

void Tables::put_look(Output& out, const Look& look) {
  const std::string name = valid_name(look.layer);
  const Named& layer = layers_.try_emplace(lower(name), Named{name, look.main_colour()}).first->second;
  out.put(8, layer.name);
  if (!look.dashes.empty()) {
    const auto [line_type, scale] = line_type_for(look);
    out.put(6, line_type);
    if (scale != 1) out.put(48, scale);
  }
  if (!look.colour_is_layers || look.main_colour() != layer.detail) put_colour(out, look.main_colour());
  if (look.weight >= 0 && version_ != Version::r12) out.put(370, look.weight);
}

std::string Tables::style_for(const Entity& text) {
  const std::string font = text.detail("font");
  const std::string name = valid_name(text.detail("style", font.empty() ? "STANDARD" : font));
  Named& style = styles_.try_emplace(lower(name), Named{name, "txt"}).first->second;
  if (!font.empty()) style.detail = text.detail("style").empty() ? name + ".ttf" : font;
  return style.name;
}

void Tables::put_tables(Output& out, const Box& extent) const {
  out.put({{0, "SECTION"}, {2, "TABLES"}});
  if (!out.is_r12()) {
    TableWriter table(out, "VPORT", "AcDbViewportTableRecord", 1);
    table.add("*Active");
    out.put({{10, "0"}, {20, "0"}, {11, "1"}, {21, "1"}});
    out.put_flat(12, extent.centre());
    out.put(40, std::max(extent.diagonal(), 1e-6));
  }
  {
    TableWriter table(out, "LTYPE", "AcDbLinetypeTableRecord", line_types_.size() + (out.is_r12() ? 0 : 2));
    Table all = line_types_;
    if (!out.is_r12()) all.insert({{"byblock", {"ByBlock"}}, {"bylayer", {"ByLayer"}}});
    for (const auto& [key, type] : all) {
      table.add(type.name);
      out.put({{3, key == "continuous" ? "Solid line" : ""}, {72, "65"}});
      out.put(73, double(type.dashes.size()));
      out.put(40, sum_of(type.dashes));
      for (size_t i = 0; i < type.dashes.size(); ++i) {
        out.put(49, i % 2 == 0 ? type.dashes[i] : 0 - type.dashes[i]);
        if (!out.is_r12()) out.put(74, "0");
      }
    }
  }
  {
    TableWriter table(out, "LAYER", "AcDbLayerTableRecord", layers_.size());
    for (const auto& [key, layer] : layers_) {
      table.add(layer.name);
      put_colour(out, layer.detail);
      out.put(6, "CONTINUOUS");
      if (!out.is_r12()) out.put({{370, "-3"}, {390, kPlotStyle}});
    }
  }
  {
    TableWriter table(out, "STYLE", "AcDbTextStyleTableRecord", styles_.size());
    for (const auto& [key, style] : styles_) {
      table.add(style.name);
      out.put({{40, "0"},
               {41, "1"},
               {50, "0"},
               {71, "0"},
               {42, "2.5"},
               {3, out.encoded(style.detail.substr(0, kLongestName))},
               {4, ""}});
    }
  }
  {
    TableWriter table(out, "APPID", "AcDbRegAppTableRecord", 2);
    table.add("ACAD");
    table.add(kApplication);
  }
  if (!out.is_r12()) put_required_tables(out);
  out.put(0, "ENDSEC");
}

std::string Tables::file_around(const Output& entities, const Box& extent, int unit_code) const {
  Output body(version_, entities.next_handle());
  put_tables(body, extent);
  if (!body.is_r12()) put_blocks(body);

  Output out(version_, 0);
  out.put({{0, "SECTION"}, {2, "HEADER"}, {9, "$ACADVER"}, {1, out.is_r12() ? "AC1009" : "AC1021"}});
  out.put({{9, "$DWGCODEPAGE"}, {3, "ANSI_1252"}});
  if (!out.is_r12()) out.put({{9, "$HANDSEED"}, {5, handle_text(body.next_handle())}});
  // R12 has no $INSUNITS, but later readers heed it and earlier ones skip it.
  out.put({{9, "$INSUNITS"}, {70, std::to_string(unit_code)}, {9, "$EXTMIN"}});
  out.put(10, extent.low);
  out.put(9, "$EXTMAX");
  out.put(10, extent.high);
  out.put(0, "ENDSEC");
  if (!out.is_r12()) out.put({{0, "SECTION"}, {2, "CLASSES"}, {0, "ENDSEC"}});
  out.bytes += body.bytes;
  out.put({{0, "SECTION"}, {2, "ENTITIES"}});
  out.bytes += entities.bytes;
  out.put(0, "ENDSEC");
  if (!out.is_r12()) put_objects(out);
  out.put(0, "EOF");
  return std::move(out.bytes);
}

}  // namespace snug::dxf
