#include <set>

#include "formats/bytes/encoding.h"
#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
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
  Expander(const File& file, const Origin& origin, bool is_garment)
      : file_(file), origin_(origin), is_garment_(is_garment), drawing_(origin) {}

  drawing::Drawing expand() {
    for (size_t i = 1; i < file_.own_heads.size(); ++i)
      drawing_.groups.push_back({StrokeGroup::Tie::record, file_.own_heads[i]});
    size_of(file_.model, 0);
    add_block(file_.model, {}, Look{"0", "continuous", 7}, 0);
    if (is_garment_) drawing_.ignored.erase("TEXT");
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
    for (const Stroke& stroke : block.strokes) size.nodes += double(stroke.path.nodes.size());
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

  // Nothing if its layer is off or frozen.
  std::optional<Look> resolved(Look look, const Look& of_insert) const {
    if (look.layer.empty() || look.layer == "0") look.layer = of_insert.layer;
    const auto entry = file_.layers.find(lower(look.layer));
    const Layer layer = entry == file_.layers.end() ? Layer{{look.layer, "", 7}} : entry->second;
    look.layer = layer.look.layer;
    if (look.line_type.empty() || look.line_type == "bylayer") look.line_type = layer.look.line_type;
    if (look.line_type == "byblock") look.line_type = of_insert.line_type;
    if (look.colour == 0 || look.colour == 256) look.colour = look.colour == 0 ? of_insert.colour : layer.look.colour;
    return layer.is_hidden ? std::nullopt : std::optional(look);
  }

  bool is_dashed(const std::string& line_type) const {
    const auto known = file_.is_dashed.find(line_type);
    if (known != file_.is_dashed.end()) return known->second;
    return std::ranges::any_of(std::array{"dash", "center", "hidden", "phantom", "dot"},
                               [&](const char* start) { return line_type.starts_with(start); });
  }

  size_t open_group(const Block& block, const Affine& map) {
    const bool is_anonymous = block.name.starts_with('*') || block.name.starts_with("A$C");
    drawing_.groups.push_back(
        is_garment_ ? origin_.blame([&] { return garment_panel(file_, block, map); })
                    : StrokeGroup{StrokeGroup::Tie::instance, {Kind::part, is_anonymous ? "" : block.name}});
    return drawing_.groups.size() - 1;
  }

  void add_stroke(Stroke stroke, const Affine& map, const Look& of_insert, size_t group) {
    const std::optional<Look> look = resolved(file_.looks[stroke.pen], of_insert);
    const OwnGroup own = file_.own_groups[stroke.group];
    const bool is_point = stroke.path.nodes.size() == 1;
    if (!look) ++drawing_.ignored["on hidden layers"];
    if (!look || (is_point && is_garment_ && look->layer == "1")) return;
    Pen pen{look->layer, std::to_string(look->colour)};
    if (is_dashed(look->line_type) && !same_word(look->layer, "defpoints")) pen.role = Role::mark;
    if (is_garment_) pen.role = group == 0 && look->layer != "1" ? Role::skip : garment_role(look->layer);
    if (own.record > 0) pen.role = own.role;
    if (own.record > 0 && own.role == Role::mark && pen.layer == "MARKS") pen.layer.clear();
    stroke.pen = drawing_.pen_index(pen);
    stroke.group = own.record > 0 && group == 0 ? own.record : group;
    stroke.path.transform(map);
    drawing_.add(std::move(stroke));
  }

  void add_block(const Block& block, const Affine& map, const Look& of_insert, size_t group) {
    for (const auto& [what, count] : block.ignored) drawing_.ignored[what] += count;
    for (const Stroke& stroke : block.strokes) add_stroke(stroke, map, of_insert, group);
    for (const Insert& insert : block.inserts) {
      const std::optional<Look> look = resolved(file_.looks[insert.look], of_insert);
      if (!look) ++drawing_.ignored["on hidden layers"];
      const Block& inner = block_of(insert);
      for (size_t copy = 0; look && copy < insert.rows * insert.columns; ++copy) {
        const size_t row = copy / insert.columns;
        const Point cell{double(copy % insert.columns) * insert.spacing.x, double(row) * insert.spacing.y};
        const Affine placed = map * insert.placing * Affine::moving(cell) *
                              Affine::scaling(insert.scale.x, insert.scale.y) * Affine::moving(-inner.base);
        drawing_.count_element(insert.line);
        kRecordLimit.check(drawing_.groups.size(), origin_);
        add_block(inner, placed, *look, group == 0 ? open_group(inner, placed) : group);
      }
    }
  }

  const File& file_;
  Origin origin_;
  bool is_garment_;
  drawing::Drawing drawing_;
  std::map<const Block*, Extent> sizes_;
  std::set<const Block*> open_blocks_;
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
  drawing::Drawing strokes = Expander(file, import.origin, garment).expand();
  file = {};
  add_own_records(opening_records(bytes), scale, import);
  assemble(std::move(strokes), scale, import);
}

}  // namespace snug
