#include "formats/document/units.h"
#include "formats/svg/picture.h"

namespace snug {
namespace {

using namespace svg;

// The longer side of a picture whose unit is not known.
constexpr double kPixels = 960;

// Outward to three digits of its size, so that the page's numbers are short.
Box page_around(const Box& box) {
  const double size = box.diagonal() > 0 ? box.diagonal() : 1;
  const Box wide = (box.empty() ? Box{{}, {}} : box).grown(size / 80);
  const double step = std::exp2(std::floor(std::log2(size / 200)));
  return {{step * std::floor(wide.low.x / step), step * std::floor(wide.low.y / step)},
          {step * (std::floor(wide.high.x / step) + 1), step * (std::floor(wide.high.y / step) + 1)}};
}

std::string size_attributes(const Box& page, const std::optional<Unit>& unit) {
  const bool is_native = unit && (unit->name == "in" || unit->name == "cm" || unit->name == "pt");
  const double scale = !unit ? kPixels / std::max(page.width(), page.height()) : is_native ? 1 : unit->millimetres;
  const std::string name(!unit ? "" : is_native ? unit->name : "mm");
  const auto side = [&](double length) {
    return unit ? to_text(scale * length) + name : to_text(std::ceil(scale * length));
  };
  return xml_attribute("width", side(page.width())) + xml_attribute("height", side(page.height())) +
         xml_attribute("viewBox", to_text(page.low.x) + " " + to_text(0 - page.high.y) + " " + to_text(page.width()) +
                                      " " + to_text(page.height())) +
         xml_attribute("data-snug-units", unit ? unit->name : "none");
}

}  // namespace

std::string to_svg(std::span<const Document> documents, const ExportOptions& options, std::vector<std::string>& notes) {
  std::vector<Canvas> pictures;
  std::string own_records;
  double largest = 0;
  std::optional<Box> sheet;
  for (const Document& document : documents) {
    std::vector<SheetLayout> sheets = sheets_of(document);
    if (options.bare && sheets.size() > 1)
      notes.emplace_back("the sheets lie one above the other; --files 'cut-{}.svg' writes a file for each");
    if (options.bare || (sheets.size() == 1 && document.find(Kind::entity))) sheets.clear();
    const Plan plan = sheets.empty() ? plan_of(document) : Plan{Region{}};
    if (documents.size() == 1) own_records = undrawn_records_of(document, plan);
    if (documents.size() == 1 && plan.container && is_cut_file(plan, options)) sheet = bounds(*plan.container);
    pictures.push_back(sheets.empty() ? draw_document(document, plan, options, sheet.has_value(), notes)
                                      : draw_sheets(document, sheets, options, notes));
    largest = std::max(largest, pictures.back().box.diagonal());
  }
  const Canvas all = pictures.size() == 1 ? std::move(pictures[0]) : in_rows(pictures, {}, 0, largest / 15, "");
  const Box page = sheet.value_or(page_around(all.box));

  std::string out = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\"";
  if (all.body.find("<g inkscape:") != all.body.npos)
    out += xml_attribute("xmlns:inkscape", "http://www.inkscape.org/namespaces/inkscape");
  out += size_attributes(page, documents.empty() ? std::nullopt : unit_of(documents[0]));
  if (!own_records.empty()) out += xml_attribute("data-snug", own_records);
  out +=
      " fill-rule=\"evenodd\" stroke-linejoin=\"round\" stroke-linecap=\"round\" font-family=\"sans-serif\" "
      "font-size=\"16\">\n";
  // A laser cutter would engrave a white shape, and a picture on a dark page needs one.
  if (!options.bare && (documents.empty() || !unit_of(documents[0]))) {
    Canvas paper;
    paper.add_region(box_region(page.grown(page.diagonal())), std::string(kNote) + " fill=\"#fff\"");
    out += paper.body;
  }
  return out + all.body + "</svg>\n";
}

}  // namespace snug
