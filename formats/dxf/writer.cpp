#include "formats/bytes/words.h"
#include "formats/drawing/cuts.h"
#include "formats/drawing/lettering.h"
#include "formats/dxf/dxf.h"
#include "formats/dxf/entity_writer.h"

namespace snug {
namespace {

using drawing::Cut;
using dxf::Version;

constexpr std::string_view kRed = "1";
constexpr std::string_view kBlue = "5";
constexpr std::string_view kGrey = "8";

// Many machines tell lines apart only by layer, so a colour without a layer gets one of its own.
Look look_for(const Cut& cut) {
  Look look = cut.entity.look;
  if (cut.is_plain && !cut.is_edge()) look.colour = kBlue;
  if (const std::optional<std::string> colour =
          cut.is_plain && look.layer.starts_with('#') ? parse_css_colour(look.layer) : std::nullopt) {
    look = {"", *colour, false};
  }
  if (!trimmed(look.layer).empty()) return look;
  const std::uint32_t rgb = rgb_of(look.main_colour());
  const std::string digits = hex_colour(rgb).substr(1);
  look.layer = cut.is_plain && look.colour_is_layers ? (cut.is_edge() ? "CUT" : "MARKS")
               : !look.has_line()                    ? "FILL_" + digits
               : rgb == 0                            ? "CUT"
                                                     : "COLOUR_" + digits;
  return look;
}

// R12 is what every cutter's software reads, so it is used wherever it loses nothing.
Version version_for(const std::vector<Cut>& cuts, const ExportOptions& options) {
  const auto fits = [](const Cut& cut) { return cut.is_plain && dxf::is_r12_name(cut.entity.look.layer); };
  return options.r12 || std::ranges::all_of(cuts, fits) ? Version::r12 : Version::r2007;
}

// A hundredth of a millimetre, or less for small parts.
double flattening_error(const Plan& plan, const std::optional<Unit>& unit) {
  double largest = 0;
  for (const Figure& figure : plan.figures) largest = std::max(largest, bounds(figure.record.region).diagonal());
  return std::clamp(unit ? 0.01 / unit->millimetres : largest, 1e-8 * largest + 1e-30, 5e-5 * largest + 1e-30);
}

Entity label_for(const Figure& figure) {
  const Label label = label_of(figure.bounded(), figure.record.name);
  Entity text{
      Curve::framed(CurveForm::text, Affine::moving(label.centre) * Affine::scaling(label.height, label.height)),
      {"LABELS", std::string(kGrey)},
      Role::mark,
      {{"text", drawing::escaped_text(figure.record.name.substr(0, 200))}, {"align", "centre"}, {"rise", "middle"}}};
  text.curve.points.push_back(label.centre);
  return text;
}

class CutWriter {
 public:
  CutWriter(const Plan& plan, Version version, double error)
      : out(version, error), plan_(plan), version_(version), has_head_(plan.figures.size()) {}

  void add_shape(const std::vector<const Cut*>& shape) {
    const Cut& last = *shape.back();
    const bool is_filled =
        !last.entity.look.fill.empty() && !last.entity.curve.is_text() && last.entity.curve.form != CurveForm::point;
    // Software that cuts a hatch's boundary would cut an edge twice.
    const bool gets_hatch = is_filled && version_ != Version::r12 && std::ranges::none_of(shape, &Cut::is_edge);
    lost_fill = lost_fill || (is_filled && !gets_hatch);
    if (gets_hatch) {
      std::vector<Curve> boundaries;
      boundaries.reserve(shape.size());
      for (const Cut* cut : shape) boundaries.push_back(cut->entity.curve);
      out.add_hatch(boundaries, look_for(last), own_data(last));
    }
    for (const Cut* cut : shape) {
      if (gets_hatch && !cut->entity.look.has_line()) continue;
      out.add({cut->entity.curve, look_for(*cut), cut->entity.role, cut->entity.details}, own_data(*cut));
    }
  }

  dxf::EntityWriter out;
  bool lost_fill = false;

 private:
  dxf::OwnData own_data(const Cut& cut) {
    const bool is_first = !has_head_[cut.figure];
    has_head_[cut.figure] = true;
    return {cut.word(), cut.figure + 1, is_first ? head_of(plan_.figures[cut.figure].record) : ""};
  }

  const Plan& plan_;
  Version version_;
  std::vector<bool> has_head_;
};

}  // namespace

std::string to_dxf(const Document& document, const ExportOptions& options, std::vector<std::string>& notes) {
  const std::optional<Unit> unit = unit_of(document);
  if (unit && unit->dxf_code == 0)
    document.origin.fail("DXF has no unit " + in_quotes(unit->name) + "; add --to-units mm");
  const Plan plan = plan_of(document);
  const std::vector<Cut> cuts = drawing::cuts_of(plan, options, notes);
  const Version version = version_for(cuts, options);
  CutWriter writer(plan, version, flattening_error(plan, unit));
  for (const Ring& ring : plan.container && !options.bare ? plan.container->rings : std::vector<Ring>()) {
    writer.out.add(
        {{CurveForm::polyline, ring, true, std::string(ring.size() - 1, kLineStep)}, {"CONTAINER", std::string(kRed)}},
        {});
  }
  for (const Figure& figure : plan.figures) {
    if (!options.bare && !figure.record.name.empty() && !figure.record.region.rings.empty())
      writer.out.add(label_for(figure), {});
  }
  for (const std::vector<const Cut*>& shape : drawing::shapes_of(cuts)) writer.add_shape(shape);
  if (writer.lost_fill)
    notes.emplace_back(version == Version::r12 ? "R12 has no fills, so only their edges are written"
                                               : "a filled outline or hole is written as a line, without its fill");
  if (!plan.sheet && plan.is_layout && document.find(Kind::stock))
    notes.emplace_back("the sheets lie one above the other; --files 'cut-{}.dxf' writes a file for each");

  dxf::Output comments(version, 0);
  if (const std::string own = undrawn_records_of(document, plan); !own.empty())
    comments.put_long(999, 999, own, "snug: ");
  return comments.bytes + writer.out.finish(unit ? unit->dxf_code : 0);
}

}  // namespace snug
