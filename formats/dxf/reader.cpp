#include <set>

#include "formats/bytes/encoding.h"
#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/document/turning.h"
#include "formats/drawing/recurve.h"
#include "formats/dxf/dxf.h"
#include "formats/dxf/garment.h"

namespace snug {
namespace {

using namespace drawing;
using namespace dxf;

struct Extent {
  double elements = 0;
  double nodes = 0;
  size_t depth = 0;
};

// Expands the references to blocks.
class Expander {
 public:
  Expander(const File& file, Import& import, bool is_garment)
      : file_(file), import_(import), origin_(import.origin), is_garment_(is_garment), drawing_(import.origin) {}

  drawing::Drawing expand(double scale) {
    for (size_t i = 1; i < file_.own_heads.size(); ++i)
      drawing_.groups.push_back({StrokeGroup::Tie::record, scaled_head(file_.own_heads[i], scale)});
    drawing_.strokes.reserve(size_t(size_of(file_.model, 0).elements));
    if (is_garment_) panels_ = order_panels(file_, import_);
    if (import_.options.keep_groups) open_named_groups();
    add_block(file_.model, {}, Attributes{"0", "continuous", 7, -1, -3}, 0);
    if (is_garment_ && !panels_.empty() && import_.options.as == Kind::part) {
      import_.notes.emplace_back(
          "each piece's grain runs along the length, either way; --tilt, --nap and --angles change that");
    }
    if (!without_grain_.empty())
      import_.notes.push_back("no grain line, so it is taken to run along x: " + listed(without_grain_));
    return std::move(drawing_);
  }

 private:
  const Block& block_of(const Insert& insert) const {
    const auto found = file_.blocks.find(lower(insert.block));
    const Origin origin = origin_.at(insert.line);
    if (found == file_.blocks.end()) origin.fail("there is no block named " + in_quotes(insert.block));
    if (found->second.is_external) {
      origin.fail("block " + in_quotes(insert.block) +
                  " is a link to another file, which is not opened; bind it first");
    }
    return found->second;
  }

  // Finds blocks that hold themselves, and sizes past the limits, before anything is expanded.
  Extent size_of(const Block& block, size_t depth) {
    if (const auto known = sizes_.find(&block); known != sizes_.end()) return known->second;
    open_blocks_.insert(&block);
    Extent size{double(block.strokes.size() + block.ignored.size())};
    for (const Stroke& stroke : block.strokes) size.nodes += double(stroke.curve.points.size());
    for (const Insert& insert : block.inserts) {
      const Origin origin = origin_.at(insert.line);
      const Block& inner = block_of(insert);
      if (open_blocks_.contains(&inner)) {
        origin.fail("block " + in_quotes(inner.name) + " refers to itself, and so is " + kNestingLimit.message());
      }
      kNestingLimit.check(depth + 1, origin);
      const Extent each = size_of(inner, depth + 1);
      const double copies = double(insert.rows) * double(insert.columns);
      size = {size.elements + copies * (each.elements + 1), size.nodes + copies * each.nodes,
              std::max(size.depth, each.depth + 1)};
      kNestingLimit.check(size.depth, origin);
      if (size.elements > double(kElementLimit.most)) origin.fail(kElementLimit.message());
      if (size.nodes > double(kPointLimit.most)) origin.fail(kPointLimit.message());
    }
    open_blocks_.erase(&block);
    return sizes_[&block] = size;
  }

  Layer layer_named(const std::string& name) const {
    const auto entry = file_.layers.find(lower(name));
    return entry == file_.layers.end() ? Layer{{name, "", 7}} : entry->second;
  }

  Attributes resolved(Attributes own, const Attributes& of_insert) const {
    const Attributes of_layer =
        layer_named(own.layer.empty() || own.layer == "0" ? of_insert.layer : own.layer).attributes;
    own.layer = of_layer.layer;
    if (own.line_type.empty() || same_word(own.line_type, "bylayer")) own.line_type = of_layer.line_type;
    if (same_word(own.line_type, "byblock")) own.line_type = of_insert.line_type;
    if (own.weight == kWeightByLayer || own.weight == kWeightByBlock)
      own.weight = (own.weight == kWeightByLayer ? of_layer : of_insert).weight;
    if (own.rgb < 0 && (own.colour == kColourByBlock || own.colour == kColourByLayer)) {
      const Attributes& source = own.colour == kColourByBlock ? of_insert : of_layer;
      std::tie(own.colour, own.rgb) = std::pair(source.colour, source.rgb);
    }
    return own;
  }

  std::vector<double> dashes_of(const std::string& line_type) const {
    const auto known = file_.dashes.find(line_type);
    if (known != file_.dashes.end()) return known->second;
    const bool is_dashed = std::ranges::any_of(std::array{"dash", "center", "hidden", "phantom", "dot"},
                                               [&](const char* start) { return line_type.starts_with(start); });
    return is_dashed ? std::vector(kUsualDashes.begin(), kUsualDashes.end()) : std::vector<double>();
  }

  Look look_of(const Attributes& given, const Attributes& own) const {
    Look look{own.layer};
    look.colour = own.rgb >= 0 ? hex_colour(std::uint32_t(own.rgb))
                               : std::to_string(own.colour >= 1 && own.colour <= 255 ? own.colour : 7);
    look.colour_is_layers = given.colour == kColourByLayer && given.rgb < 0;
    if (own.is_fill) {
      look.fill = std::exchange(look.colour, kNoColour);
      look.is_even_odd = true;
      return look;
    }
    look.dashes = dashes_of(lower(own.line_type));
    look.scale(own.dash_scale * file_.dash_scale);
    if (!look.dashes.empty()) look.line_type = own.line_type;
    look.weight = std::clamp(own.weight, -1, 211);
    return look;
  }

  // Nothing if its layer is off or frozen.
  std::optional<size_t> pen_for(const Stroke& stroke, const Attributes& of_insert, size_t group) {
    const Attributes& given = file_.attributes[stroke.pen];
    const Attributes own = resolved(given, of_insert);
    if (const Layer layer = layer_named(own.layer); layer.is_off || layer.is_frozen) return std::nullopt;
    const bool is_text = stroke.curve.is_text();
    Pen pen{look_of(given, own)};
    if ((!pen.look.dashes.empty() || own.is_fill) && !same_word(own.layer, "defpoints")) pen.purpose = Purpose::mark;
    if (own.is_fill) pen.role = Role::mark;
    if (is_garment_) settle_garment_pen(pen, !is_text && stroke.curve.form != CurveForm::point);
    if (is_garment_ && is_text) pen.role = Role::aid;
    if (is_garment_ && group == 0 && (own.layer != "1" || pen.role)) pen = {pen.look, Purpose::skip};
    if (const OwnGroup& written = file_.own_groups[stroke.group]; written.record > 0) {
      pen.take_own_word(written.word);
      if (pen.is_plain && pen.purpose == Purpose::mark && own.layer == "MARKS") pen.look.layer.clear();
    }
    if (same_word(own.layer, "container")) pen.is_plain = true;
    return drawing_.pen_index(pen);
  }

  void open_named_groups() {
    for (const std::vector<std::string>& handles : file_.groups) {
      for (const std::string& handle : handles) group_of_handle_.emplace(handle, drawing_.groups.size());
      drawing_.groups.push_back({.tie = StrokeGroup::Tie::instance, .is_rigid = true});
    }
  }

  size_t group_of(const std::string& handle) const {
    const auto found = group_of_handle_.find(handle);
    return found == group_of_handle_.end() ? 0 : found->second;
  }

  StrokeGroup panel_of(const Block& block, const Affine& map) {
    const auto found = panels_.find(&block);
    const PanelOrder order = found == panels_.end() ? PanelOrder{block.name, 1, 0, &block} : found->second;
    StrokeGroup panel{StrokeGroup::Tie::panel, {Kind::part, order.name}, order.mirrored_count};
    if (order.count != 1) panel.head.set("count", std::to_string(order.count));
    const std::optional<double> own = grain_of(file_, block, map);
    const std::optional<double> grain = own ? own : grain_of(file_, *order.sample, map);
    if (grain) panel.head.set("grain", *grain);
    if (!grain && found != panels_.end()) without_grain_.insert(order.name);
    limit_angles(panel.head, either_way());
    return panel;
  }

  size_t open_group(const Block& block, const Affine& map) {
    const bool is_anonymous = block.name.starts_with('*') || block.name.starts_with("A$C");
    drawing_.groups.push_back(is_garment_ ? panel_of(block, map)
                                          : StrokeGroup{StrokeGroup::Tie::instance,
                                                        {Kind::part, is_anonymous ? "" : block.name},
                                                        0,
                                                        import_.options.keep_groups});
    return drawing_.groups.size() - 1;
  }

  void add_stroke(Stroke stroke, const Affine& map, size_t pen, size_t group) {
    const size_t record = file_.own_groups[stroke.group].record;
    stroke.pen = pen;
    stroke.group = record > 0 && group == 0 ? record : group;
    if (stroke.element > 0) stroke.element += fill_offset_;
    if (stroke.curve.form == CurveForm::point && !is_garment_ && record == 0) stroke.details.clear();
    if (const auto style = std::ranges::find(stroke.details, "style", &Key::name); style != stroke.details.end()) {
      const auto font = file_.fonts.find(lower(style->value));
      if (font != file_.fonts.end() && !font->second.empty()) stroke.details.push_back({"font", font->second});
    }
    origin_.at(stroke.line).blame([&] {
      // The curve through stretched points is not the stretched curve.
      if (stroke.curve.form == CurveForm::fitted && !map.keeps_shape()) stroke.curve = curve_of(path_of(stroke.curve));
      stroke.curve.transform(map);
      scale_entity_keys(stroke.details, map.stretch());
    });
    drawing_.add(std::move(stroke));
  }

  void add_strokes(const Block& block, const Affine& map, const Attributes& of_insert, size_t group) {
    std::map<std::pair<size_t, CurveForm>, std::optional<size_t>> pens;
    size_t last_fill = 0;
    for (size_t i = 0; i < block.strokes.size(); ++i) {
      const Stroke& stroke = block.strokes[i];
      const auto [known, is_new] = pens.try_emplace({stroke.pen, stroke.curve.form});
      if (is_new || stroke.group > 0) known->second = pen_for(stroke, of_insert, group);
      const std::optional<size_t> pen = known->second;
      if (stroke.group > 0) pens.erase(known);
      if (!pen) ++drawing_.ignored["on hidden layers"];
      if (pen) add_stroke(stroke, map, *pen, &block == &file_.model ? group_of(file_.handles[i]) : group);
      last_fill = std::max(last_fill, stroke.element);
    }
    fill_offset_ += last_fill;
  }

  void add_block(const Block& block, const Affine& map, const Attributes& of_insert, size_t group) {
    for (const auto& [what, count] : block.ignored) drawing_.ignored[what] += count;
    add_strokes(block, map, of_insert, group);
    for (const Insert& insert : block.inserts) {
      const Attributes own = resolved(file_.attributes[insert.attributes], of_insert);
      const Block& inner = block_of(insert);
      if (is_garment_ && group == 0 && !panels_.contains(&inner) && is_panel(file_, inner)) continue;
      if (layer_named(own.layer).is_frozen) {
        ++drawing_.ignored["on hidden layers"];
        continue;
      }
      const size_t outer = group == 0 ? group_of(insert.handle) : group;
      for (size_t copy = 0; copy < insert.rows * insert.columns; ++copy) {
        const size_t row = copy / insert.columns;
        const Point cell{double(copy % insert.columns) * insert.spacing.x, double(row) * insert.spacing.y};
        const Affine placed = map * insert.placing * Affine::moving(cell) *
                              Affine::scaling(insert.scale.x, insert.scale.y) * Affine::moving(-inner.base);
        drawing_.count_element(insert.line);
        kRecordLimit.check(drawing_.groups.size(), origin_);
        add_block(inner, placed, own, outer == 0 ? open_group(inner, placed) : outer);
      }
    }
  }

  const File& file_;
  Import& import_;
  Origin origin_;
  bool is_garment_;
  drawing::Drawing drawing_;
  std::map<const Block*, Extent> sizes_;
  std::set<const Block*> open_blocks_;
  std::map<const Block*, PanelOrder> panels_;
  std::set<std::string> without_grain_;
  std::map<std::string, size_t> group_of_handle_;
  size_t fill_offset_ = 0;  // Each copy of a block's hatch is an element of its own.
};

// Snug opens a file with comments that hold the records that DXF has no place for.
std::string opening_records(std::string_view bytes) {
  constexpr std::string_view kSign = "snug: ";
  std::string records;
  LineReader lines(source_of(bytes), "");
  while (bytes.starts_with("999") && lines.advance() && trimmed(lines.line()) == "999" && lines.advance()) {
    if (lines.line().starts_with(kSign)) records += lines.line().substr(kSign.size());
  }
  return records;
}

}  // namespace

void read_dxf(std::string_view bytes, Import& import) {
  File file = parse_file(bytes, import.origin);
  const bool garment = is_garment(file);
  if (garment && file.model.inserts.empty()) insert_all_panels(file);
  const std::optional<Unit> of_text = garment ? garment_unit(file) : std::nullopt;
  const double scale = of_text ? import.take_unit(of_text, "the pattern's Units text")
                               : import.take_unit(find_dxf_unit(file.unit_code), "$INSUNITS");
  constexpr double kOnFold = 0.01;  // In millimetres.
  if (garment) unfold_panels(file, kOnFold / scale);
  if (!garment && !import.options.sizes.empty()) import.notes.emplace_back("--sizes is for garments, and this is none");
  drawing::Drawing strokes = Expander(file, import, garment).expand(scale);
  file = {};
  add_own_records(opening_records(bytes), scale, import);
  assemble(std::move(strokes), scale, import);
}

}  // namespace snug
