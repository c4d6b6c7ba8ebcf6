#include "formats/svg/page.h"

#include "formats/bytes/words.h"

namespace snug::svg {
namespace {

struct Resolution {
  double dpi;
  std::string source;
};

Resolution resolution_of(pugi::xml_node root, std::string_view head, const ImportOptions& options) {
  if (options.dpi) return {*options.dpi, "by --dpi"};
  std::string_view inkscape = attribute(root, "inkscape:version");
  if (!inkscape.empty()) {
    return take_number(inkscape).value_or(1) < 0.92 ? Resolution{90, "as Inkscape before 0.92 has it"}
                                                    : Resolution{96, "as Inkscape has it"};
  }
  // "Export As" leaves no comment, but names the layer on the root. Other programs strip the comment.
  const bool has_its_header = attribute(root, "style").find("enable-background") != head.npos ||
                              !attribute(root, "enable-background").empty() ||
                              (attribute(root, "x") == "0px" && attribute(root, "xml:space") == "preserve");
  const bool is_illustrator = has_its_header || head.find("Adobe Illustrator") != head.npos ||
                              head.find("ns.adobe.com/AdobeIllustrator") != head.npos ||
                              !attribute(root, "data-name").empty();
  return is_illustrator ? Resolution{72, "as Illustrator has it"} : Resolution{96, "as CSS has it"};
}

// A side of the page that does not depend on a window.
std::optional<Length> side_of(pugi::xml_node root, std::string_view name) {
  const std::optional<Length> side = parse_length(attribute(root, name));
  if (side && side->value <= 0) throw InputError("the page's " + std::string(name) + " must be positive");
  return side && side->unit == "%" ? std::nullopt : side;
}

}  // namespace

Page page_of(pugi::xml_node root, std::string_view head, Import& import) {
  const Resolution resolution = resolution_of(root, head, import.options);
  const double pixel = 25.4 / resolution.dpi;
  const std::optional<Length> width = side_of(root, "width");
  const std::optional<Length> height = side_of(root, "height");
  const std::optional<Box> view = view_box(root);
  const auto pixels = [&](const std::optional<Length>& side) { return side ? side->in_pixels(resolution.dpi, 0) : 0; };
  Page page{{resolution.dpi, {pixels(width), pixels(height)}}, view.value_or(Box{}), {}};
  if (!view && width && height) page.box = {{}, page.viewport.size};
  if (view) page.viewport.size = view->high - view->low;

  Point size{pixel, pixel};  // Of a user unit.
  if (view && (width || height)) {
    const auto per_unit = [&](const Length& side, double units) {
      // A page of 100mm over a box of 100 must give exactly 1, also after the box's corner was added and taken away.
      const double ratio = std::abs(side.value / units - 1) < 1e-12 ? 1 : side.value / units;
      return side.is_physical() ? ratio * parse_unit(side.unit).millimetres
                                : Length{ratio, side.unit}.in_pixels(resolution.dpi, 0) * pixel;
    };
    size.x = width ? per_unit(*width, view->width()) : per_unit(*height, view->height());
    size.y = height ? per_unit(*height, view->height()) : size.x;
    const Affine fit = fit_view({{}, {1, 1}}, size, attribute(root, "preserveAspectRatio"));
    size = {fit.x_axis.x, fit.y_axis.y};
  }
  const bool is_physical = view && ((width && width->is_physical()) || (height && height->is_physical()));
  const std::string source =
      is_physical ? "the page size" : brief(resolution.dpi) + " px to the inch, " + resolution.source;
  const std::string_view own_unit = attribute(root, "data-snug-units");
  const bool has_no_size = !own_unit.empty() && !find_unit(own_unit);
  // --assume is for files that state no size, as one in pixels does not.
  const bool is_stated = !has_no_size && (is_physical || import.options.dpi || !import.options.assumed);
  const Unit stated{is_physical ? parse_unit((width && width->is_physical() ? width : height)->unit).name : "px",
                    size.x};
  page.scale = import.take_unit(is_stated ? std::optional(stated) : std::nullopt, source);

  const Point scale{page.scale, page.scale * (is_stated && !import.options.units ? size.y / size.x : 1)};
  // The page's bottom edge becomes y = 0, unless the box already has y negated, as CAD programs write it.
  const double bottom = page.box.empty() || page.box.low.y < 0 || !own_unit.empty() ? 0 : page.box.high.y;
  page.map = Affine::scaling(scale.x, -scale.y) * Affine::moving({0, -bottom});
  return page;
}

}  // namespace snug::svg
