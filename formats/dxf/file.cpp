#include "formats/dxf/file.h"

#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/dxf/dxf.h"
#include "formats/dxf/geometry.h"

namespace snug::dxf {
namespace {

using drawing::Role;
using drawing::Stroke;

constexpr int kColourByLayer = 256;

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
      if (same_word(name.text, "$INSUNITS")) file_.unit_code = int(std::clamp(entity_.number_of(value), 0.0, 1000.0));
    }
  }

  void read_table_entry() {
    if (entity_.is("LTYPE")) file_.is_dashed[lower(text(2))] = entity_.integer(73) > 1;
    if (!entity_.is("LAYER")) return;
    const int colour = entity_.integer(62, 7);
    const bool is_frozen = (entity_.integer(70) & 1) != 0;
    file_.layers[lower(text(2))] = {{text(2), lower(text(6)), std::abs(colour)}, is_frozen || colour < 0};
  }

  size_t look_index() {
    const Look look{text(8), lower(text(6)), entity_.integer(62, kColourByLayer)};
    const auto [entry, is_new] = look_indices_.try_emplace(look, file_.looks.size());
    if (is_new) file_.looks.push_back(look);
    return entry->second;
  }

  // Snug's data is a role, a record's number, and on the record's first entity its words.
  size_t own_group_index() {
    auto group = std::ranges::find_if(entity_.groups,
                                      [](const Group& g) { return g.code == 1001 && same_word(g.text, kApplication); });
    if (entity_.groups.end() - group < 3) return 0;
    const Role role = same_word(group[1].text, "mark") ? Role::mark : Role::cut;
    size_t& record = own_records_[entity_.number_of(group[2])];
    std::string words;
    for (group += 3; group != entity_.groups.end() && group->code == 1000; ++group) words += group->text;
    if (!words.empty()) {
      record = file_.own_heads.size();
      file_.own_heads.push_back(own_head(decode_text(words, code_page_), entity_.origin));
    }
    file_.own_groups.push_back({record, role});
    return file_.own_groups.size() - 1;
  }

  Stroke attributes() {
    return {{}, false, drawing::Paint::none, look_index(), own_group_index(), 0, entity_.origin.line};
  }

  void add_stroke(Stroke geometry, Stroke stroke) {
    stroke.path = std::move(geometry.path);
    stroke.closed = geometry.closed;
    kPointLimit.check(node_count_ += stroke.path.nodes.size() + 1, entity_.origin);
    block_->strokes.push_back(std::move(stroke));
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
                               look_index(),
                               entity_.origin.line});
  }

  void read_drawn_entity() {
    if (std::optional<Stroke> geometry = stroke_of(entity_)) return add_stroke(std::move(*geometry), attributes());
    if (entity_.is("INSERT")) return read_insert();
    if (entity_.is("POLYLINE")) {
      polyline_.emplace(PolylineBuilder(entity_), attributes());
      return;
    }
    if (entity_.is("TEXT")) {
      const std::string words = text(1);
      if (const size_t colon = words.find(':'); colon != words.npos) {
        block_->facts.emplace(lower(trimmed(words.substr(0, colon))), trimmed(words.substr(colon + 1)));
      }
      if (same_word(entity_.text(8), "labels")) return;
    }
    if (!entity_.is("SEQEND") && !entity_.is("VIEWPORT") && !entity_.is("ATTDEF")) {
      ++block_->ignored[decode_text(entity_.type.substr(0, 24), "")];
    }
  }

  EntityReader reader_;
  const Entity& entity_;
  File file_;
  std::string section_;
  std::string_view code_page_;
  Block* block_ = nullptr;
  bool has_entities_ = false;
  std::optional<std::pair<PolylineBuilder, Stroke>> polyline_;
  std::map<Look, size_t> look_indices_;
  std::map<double, size_t> own_records_;
  size_t node_count_ = 0;
};

}  // namespace

File parse_file(std::string_view bytes, const Origin& origin) { return Parser(bytes, origin).parse(); }

}  // namespace snug::dxf
