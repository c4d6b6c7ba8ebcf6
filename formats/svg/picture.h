// Draws one document.
#pragma once

#include "formats/document/plan.h"
#include "formats/svg/canvas.h"
#include "formats/svg/svg.h"

namespace snug::svg {

inline constexpr std::string_view kNote = " class=\"snug-note\"";

// Sizes that suit a picture of the given size.
struct Pens {
  explicit Pens(double size) : line(size / 900), text(size / 55), space(size / 40) {}

  std::string stroke(std::string_view colour, double weight = 1) const {
    return xml_attribute("stroke", colour) + xml_attribute("stroke-width", brief(weight * line, 3));
  }

  double line;
  double text;
  double space;
};

std::string_view fill_colour(size_t kind);
// Whether the plan is written for a machine, on a page that is its container.
bool is_cut_file(const Plan& plan, const ExportOptions& options);
// `is_page` leaves out what would lie beside the container, and keeps lines as thin as they were drawn.
Canvas draw_document(const Document& document, const Plan& plan, const ExportOptions& options, bool is_page,
                     std::vector<std::string>& notes);
// Each different sheet once, with how often it is cut.
Canvas draw_sheets(const Document& document, std::vector<SheetLayout> sheets, const ExportOptions& options,
                   std::vector<std::string>& notes);
// The turns, regions, sides and sectors of each hypothesis, in panels. Empty if there is none.
std::vector<Canvas> draw_hypotheses(const Document& document, const Pens& pens);
// A region that may be `outside`, which then fills a frame around its rings.
Canvas draw_region(const Region& region, const std::string& attributes, const Pens& pens);

}  // namespace snug::svg
