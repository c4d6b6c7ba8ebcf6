// R12 is what every cutter's software reads. It gets $INSUNITS too, which later readers heed and earlier ones skip.
#include <map>

#include "formats/bytes/words.h"
#include "formats/document/plan.h"
#include "formats/dxf/dxf.h"
#include "formats/dxf/entity.h"
#include "formats/dxf/file.h"

namespace snug {
namespace {

constexpr size_t kLongestValue = 240;

enum Colour { kRed = 1, kBlue = 5, kBlack = 7, kGrey = 8 };

void put(std::string& out, int code, std::string_view value) {
  const std::string digits = std::to_string(code);
  out.append(3 - std::min<size_t>(3, digits.size()), ' ').append(digits).append("\n").append(value).append("\n");
}

void put(std::string& out, int code, Point point) {
  put(out, code, to_text(point.x));
  put(out, code + 10, to_text(point.y));
  put(out, code + 20, "0");
}

void put(std::string& out, std::initializer_list<std::pair<int, std::string_view>> groups) {
  for (const auto& [code, value] : groups) put(out, code, value);
}

void put_long(std::string& out, int code, const std::string& prefix, const std::string& text) {
  for (size_t at = 0; at < text.size(); at += kLongestValue) put(out, code, prefix + text.substr(at, kLongestValue));
}

class Writer {
 public:
  void add_region(const Region& region, const std::string& layer, Colour colour, std::string head) {
    for (const Ring& ring : region.rings)
      add_line(ring, true, layer_name(layer, colour), "cut", std::exchange(head, ""));
  }

  void add_figure(const Figure& figure, bool with_label) {
    ++record_number_;
    const Region region = figure.bounded();
    const std::string layer = figure.record.text("layer", "CUT");
    add_region(region, layer, kBlack, head_of(figure.record));
    for (const Polyline& line : figure.record.lines) add_line(line, false, layer_name(layer, kBlack), "mark", "");
    for (const Record& mark : figure.marks) {
      for (const Polyline& line : mark.lines)
        add_line(line, false, layer_name(mark.text("layer", "MARKS"), kBlue), "mark", "");
    }
    if (!with_label || figure.record.name.empty() || region.empty()) return;
    const Label label = label_of(region, figure.record.name);
    put(entities_, {{0, "TEXT"}, {8, layer_name("LABELS", kGrey)}});
    put(entities_, 10, label.centre);
    put(entities_, {{40, to_text(label.height)}, {1, cut_to_fit(figure.record.name)}, {72, "1"}});
    put(entities_, 11, label.centre);
    put(entities_, 73, "2");
  }

  std::string finish(const std::string& own_records, int unit_code) const {
    std::string out;
    put_long(out, 999, "snug: ", own_records);
    put(out, {{0, "SECTION"}, {2, "HEADER"}, {9, "$ACADVER"}, {1, "AC1009"}, {9, "$DWGCODEPAGE"}, {3, "ANSI_1252"}});
    put(out, {{9, "$INSUNITS"}, {70, std::to_string(unit_code)}, {9, "$EXTMIN"}});
    put(out, 10, box_.empty() ? Point{} : box_.low);
    put(out, 9, "$EXTMAX");
    put(out, 10, box_.empty() ? Point{} : box_.high);
    put(out, {{0, "ENDSEC"}, {0, "SECTION"}, {2, "TABLES"}, {0, "TABLE"}, {2, "LTYPE"}, {70, "1"}});
    put(out, {{0, "LTYPE"}, {2, "CONTINUOUS"}, {70, "0"}, {3, "Solid line"}, {72, "65"}, {73, "0"}, {40, "0"}});
    put(out, {{0, "ENDTAB"}, {0, "TABLE"}, {2, "LAYER"}, {70, std::to_string(layers_.size())}});
    for (const auto& [key, layer] : layers_) {
      put(out, {{0, "LAYER"}, {2, layer.first}, {70, "0"}, {62, std::to_string(layer.second)}, {6, "CONTINUOUS"}});
    }
    put(out, {{0, "ENDTAB"}, {0, "TABLE"}, {2, "APPID"}, {70, "1"}, {0, "APPID"}, {2, dxf::kApplication}, {70, "0"}});
    put(out, {{0, "ENDTAB"}, {0, "ENDSEC"}, {0, "SECTION"}, {2, "ENTITIES"}});
    out += entities_;
    put(out, {{0, "ENDSEC"}, {0, "EOF"}});
    return out;
  }

 private:
  static std::string cut_to_fit(const std::string& text) {
    const std::string encoded = dxf::encode_text(text);
    return encoded.size() <= kLongestValue
               ? encoded
               : encoded.substr(0, std::min(kLongestValue, encoded.find('\\', kLongestValue - 7)));
  }

  const std::string& layer_name(std::string name, Colour colour) {
    for (char& c : name) c = std::string_view("<>/\\\":;?*|=`,").find(c) == std::string_view::npos ? c : '_';
    name = cut_to_fit(trimmed(name).empty() ? "0" : std::string(trimmed(name)));
    return layers_.try_emplace(lower(name), name, colour).first->second.first;
  }

  void add_line(const Polyline& line, bool closed, const std::string& layer, const char* role,
                const std::string& head) {
    put(entities_, {{0, line.size() == 1 ? "POINT" : "POLYLINE"}, {8, layer}});
    if (line.size() > 1) put(entities_, {{66, "1"}, {70, closed ? "1" : "0"}});
    put(entities_, 10, line.size() == 1 ? line[0] : Point{});
    if (record_number_ > 0) {
      put(entities_, {{1001, dxf::kApplication}, {1000, role}, {1071, std::to_string(record_number_)}});
      put_long(entities_, 1000, "", dxf::encode_text(head));
    }
    for (const Point point : line) {
      box_.add(point);
      if (line.size() == 1) return;
      put(entities_, {{0, "VERTEX"}, {8, layer}});
      put(entities_, 10, point);
    }
    put(entities_, {{0, "SEQEND"}, {8, layer}});
  }

  std::string entities_;
  std::map<std::string, std::pair<std::string, Colour>> layers_;  // By name in lower case.
  Box box_;
  size_t record_number_ = 0;
};

}  // namespace

std::string to_dxf(const Document& document, const ExportOptions& options) {
  const Plan plan = plan_of(document);
  Writer writer;
  if (plan.container && !options.bare) writer.add_region(*plan.container, "CONTAINER", kRed, "");
  for (const Figure& figure : plan.figures) writer.add_figure(figure, !options.bare);
  const std::optional<Unit> unit = unit_of(document);
  if (unit && unit->dxf_code == 0)
    document.origin.fail("DXF has no unit " + in_quotes(unit->name) + "; add --to-units mm");
  return writer.finish(undrawn_records_of(document, plan), unit ? unit->dxf_code : 0);
}

}  // namespace snug
