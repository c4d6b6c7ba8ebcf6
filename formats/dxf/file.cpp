#include "formats/dxf/file.h"

#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/dxf/dxf.h"
#include "formats/dxf/geometry.h"

namespace snug::dxf {
namespace {

using drawing::Stroke;

// A pattern has dashes, dots of length 0 and negative gaps in any order.
std::vector<double> dashes_of(const Item& line_type) {
  std::vector<double> dashes;
  for (const Group& group : line_type.groups) {
    if (group.code != 49 || dashes.size() > 50) continue;
    const double length = std::clamp(line_type.number_of(group), -1e6, 1e6);
    if (length >= 0 ? dashes.empty() || dashes.back() > 0 : dashes.empty()) dashes.insert(dashes.end(), {0, 0});
    dashes[dashes.size() - (length >= 0 ? 2 : 1)] += std::abs(length);
  }
  if (dashes.empty() && line_type.integer(73) > 1) return {kUsualDashes.begin(), kUsualDashes.end()};
  return dashes.size() == 2 && dashes[1] == 0 ? std::vector<double>() : dashes;
}

class Parser {
 public:
  Parser(std::string_view bytes, const Origin& origin) : reader_(bytes, origin), entity_(reader_.entity()) {}

  File parse() {
    bool any_section = false;
    while (reader_.advance() && !entity_.is("EOF")) {
      if (entity_.is("VERTEX")) {
        if (polyline_) polyline_->first.add_vertex(entity_);
        continue;
      }
      finish_polyline();
      any_section = any_section || entity_.is("SECTION");
      read_entity();
    }
    if (!any_section) entity_.origin.fail("there is no SECTION, so this is no DXF drawing");
    // The sections before the entities end too, so only EOF shows that nothing is missing.
    if (!entity_.is("EOF") && (!section_.empty() || !has_entities_))
      entity_.origin.fail("the DXF is cut short: it has no EOF");
    finish_polyline();
    return std::move(file_);
  }

 private:
  std::string text(int code) const { return decode_text(entity_.text(code), code_page_); }

  void read_entity() {
    if (entity_.is("SECTION")) {
      section_ = lower(entity_.text(2));
      block_ = section_ == "entities" ? &file_.model : nullptr;
      has_entities_ = has_entities_ || block_;
      if (section_ == "header") read_header();
    } else if (entity_.is("ENDSEC")) {
      section_.clear();
      block_ = nullptr;
    } else if (section_ == "objects" && entity_.is("GROUP")) {
      std::vector<std::string>& members = file_.groups.emplace_back();
      for (const Group& group : entity_.groups) {
        if (group.code == 340) members.push_back(lower(group.text));
      }
    } else if (section_ == "tables") {
      read_table_entry();
    } else if (section_ == "blocks" && entity_.is("BLOCK")) {
      block_ = &file_.blocks[lower(text(2))];
      *block_ = {text(2), entity_.point(10), (entity_.integer(70) & 4) != 0, {}, {}, {}, {}};
    } else if (section_ == "blocks" && entity_.is("ENDBLK")) {
      block_ = nullptr;
    } else if (block_ && entity_.integer(60) == 0 && (block_ != &file_.model || entity_.integer(67) == 0)) {
      read_drawn_entity();  // It is neither invisible nor on a paper sheet.
    }
  }

  void read_header() {
    for (size_t i = 1; i < entity_.groups.size(); ++i) {
      const Group& name = entity_.groups[i - 1];
      const Group& value = entity_.groups[i];
      if (name.code != 9) continue;
      if (same_word(name.text, "$DWGCODEPAGE")) code_page_ = value.text;
      if (same_word(name.text, "$LTSCALE") && entity_.number_of(value) > 0)
        file_.dash_scale = std::min(entity_.number_of(value), 1e3);
      if (same_word(name.text, "$INSUNITS")) file_.unit_code = int(std::clamp(entity_.number_of(value), 0.0, 1000.0));
    }
  }

  void read_table_entry() {
    if (entity_.is("LTYPE")) file_.dashes[lower(text(2))] = dashes_of(entity_);
    if (entity_.is("STYLE")) file_.fonts[lower(text(2))] = text(3);
    if (!entity_.is("LAYER")) return;
    const int colour = entity_.integer(62, 7);
    const bool is_frozen = (entity_.integer(70) & 1) != 0;
    file_.layers[lower(text(2))] = {
        {text(2), text(6), std::abs(colour), rgb(), entity_.integer(370, kWeightByLayer)}, colour < 0, is_frozen};
  }

  int rgb() const {
    return entity_.find(420) ? int(std::int64_t(std::clamp(entity_.number(420), -4e9, 5e9)) & 0xFFFFFF) : -1;
  }

  size_t attributes_index(bool is_fill = false) {
    const Attributes own{text(8),
                         text(6),
                         entity_.integer(62, kColourByLayer),
                         rgb(),
                         entity_.integer(370, kWeightByLayer),
                         entity_.number(48) > 0 ? std::min(entity_.number(48), 1e3) : 1,
                         is_fill};
    const auto [entry, is_new] = attribute_indices_.try_emplace(own, file_.attributes.size());
    if (is_new) file_.attributes.push_back(own);
    return entry->second;
  }

  // Snug's data is a role, a record's number, and on the record's first entity its words.
  size_t own_group_index() {
    auto group = std::ranges::find_if(entity_.groups,
                                      [](const Group& g) { return g.code == 1001 && same_word(g.text, kApplication); });
    if (entity_.groups.end() - group < 3) return 0;
    const std::string word = lower(group[1].text.substr(0, 20));
    size_t& record = own_records_[entity_.number_of(group[2])];
    std::string words;
    for (group += 3; group != entity_.groups.end() && group->code == 1000; ++group) words += group->text;
    if (!words.empty()) {
      record = file_.own_heads.size();
      file_.own_heads.push_back(own_head(decode_text(words, code_page_), entity_.origin));
    }
    file_.own_groups.push_back({record, word});
    return file_.own_groups.size() - 1;
  }

  // What any entity has beside its geometry.
  struct Common {
    size_t attributes;
    size_t own_group;
    size_t line;
    std::string handle;
  };

  Common common(bool is_fill = false) {
    return {attributes_index(is_fill), own_group_index(), entity_.origin.line, lower(entity_.text(5))};
  }

  void add_stroke(Stroke stroke, const Common& of_entity) {
    if (stroke.curve.points.empty()) return;
    stroke.pen = of_entity.attributes;
    stroke.group = of_entity.own_group;
    stroke.line = of_entity.line;
    kPointLimit.check(point_count_ += stroke.curve.points.size() + 1, entity_.origin);
    block_->strokes.push_back(std::move(stroke));
    if (block_ == &file_.model) file_.handles.push_back(of_entity.handle);
  }

  void read_text() {
    Stroke stroke = text_of(entity_, code_page_);
    const std::string& words = std::ranges::find(stroke.details, "text", &Key::name)->value;
    if (const size_t colon = words.find(':'); colon != words.npos) {
      block_->facts.emplace(lower(trimmed(words.substr(0, colon))), trimmed(words.substr(colon + 1)));
    }
    const bool is_hidden = entity_.is("ATTRIB") && (entity_.integer(70) & 1) != 0;
    const Common of_entity = common();
    const bool is_label = same_word(entity_.text(8), "labels") && of_entity.own_group == 0;
    if (!trimmed(words).empty() && !is_hidden && !is_label) add_stroke(std::move(stroke), of_entity);
  }

  void read_fill() {
    const Common of_entity = common(true);
    ++fill_count_;
    for (Curve& boundary : boundaries_of(entity_)) {
      add_stroke({.curve = std::move(boundary), .element = fill_count_, .paint = drawing::Paint::even_odd}, of_entity);
    }
  }

  void finish_polyline() {
    if (!polyline_) return;
    if (polyline_->first.is_mesh()) ++block_->ignored["mesh"];
    add_stroke(polyline_->first.finish(), polyline_->second);
    polyline_.reset();
  }

  void read_insert() {
    const auto count = [&](int code) { return size_t(std::max(1, entity_.integer(code, 1))); };
    const Affine placing = plane_of(entity_) * Affine::moving(entity_.point(10)) * Affine::turning(entity_.number(50));
    // Some programs write a scale of 0 for one that is not set.
    const auto scale = [&](int code) { return entity_.number(code) == 0 ? 1 : entity_.number(code); };
    block_->inserts.push_back({text(2),
                               placing,
                               {scale(41), scale(42)},
                               count(70),
                               count(71),
                               {entity_.number(44), entity_.number(45)},
                               attributes_index(),
                               entity_.origin.line,
                               lower(entity_.text(5))});
  }

  // The groups for the start, end and constant width.
  bool is_wide_polyline() const {
    if (!entity_.is("LWPOLYLINE") && !entity_.is("POLYLINE")) return false;
    return std::ranges::any_of(entity_.groups, [&](const Group& group) {
      return (group.code == 40 || group.code == 41 || group.code == 43) && entity_.number_of(group) > 0;
    });
  }

  void read_drawn_entity() {
    if (is_wide_polyline()) ++block_->ignored["width of a polyline"];
    if (std::optional<Stroke> stroke = stroke_of(entity_)) return add_stroke(std::move(*stroke), common());
    if (entity_.is("INSERT")) return read_insert();
    if (entity_.is("POLYLINE")) {
      polyline_.emplace(PolylineBuilder(entity_), common());
      return;
    }
    // What only marks a part is no reason to refuse the drawing.
    const bool is_level = length(entity_.point(210)) <= 1e-6 * std::abs(entity_.number(230, 1));
    if (is_level && (entity_.is("TEXT") || entity_.is("MTEXT") || entity_.is("ATTRIB"))) return read_text();
    if (is_level && (entity_.is("SOLID") || (entity_.is("HATCH") && entity_.integer(70) == 1))) return read_fill();
    if (!entity_.is("SEQEND") && !entity_.is("VIEWPORT") && !entity_.is("ATTDEF")) {
      ++block_->ignored[decode_text(entity_.type.substr(0, 24), "")];
    }
  }

  ItemReader reader_;
  const Item& entity_;
  File file_;
  std::string section_;
  std::string_view code_page_;
  Block* block_ = nullptr;
  bool has_entities_ = false;
  std::optional<std::pair<PolylineBuilder, Common>> polyline_;
  std::map<Attributes, size_t> attribute_indices_;
  std::map<double, size_t> own_records_;
  size_t point_count_ = 0;
  size_t fill_count_ = 0;
};

}  // namespace

File parse_file(std::string_view bytes, const Origin& origin) { return Parser(bytes, origin).parse(); }

}  // namespace snug::dxf
