#include "formats/svg/picture.h"

#include <array>
#include <map>

#include "formats/bytes/words.h"
#include "formats/document/rings.h"
#include "formats/drawing/layers.h"
#include "formats/svg/cut_lines.h"

namespace snug::svg {
namespace {

constexpr std::array<std::string_view, 10> kFills = {"#8ecae6", "#ffb86b", "#95d5b2", "#f4a3b4", "#c3b1e1",
                                                     "#ffe08a", "#7fd1c7", "#d9b99b", "#a9bdf0", "#cfe08a"};
constexpr std::string_view kInk = "#27313f";
constexpr std::string_view kContainerFill = "#f3f1ec";

std::string layer_attribute(const Record& record) {
  const std::string* layer = record.find("layer");
  return layer ? xml_attribute("data-snug-layer", *layer) : "";
}

// Parts often lie on top of each other at the origin. Shapes stay where they are, since that is what they say.
bool must_part(const Plan& plan) {
  return !plan.is_layout &&
         std::ranges::all_of(plan.figures, [](const Figure& f) { return f.record.kind == Kind::part; });
}

double size_of(const Document& document, const Plan& plan) {
  Box box = plan.container ? bounds(*plan.container) : Box{};
  double squares = 0;
  for (const Figure& figure : plan.figures) {
    Box own = bounds(figure.record.region);
    for (const Polyline& line : figure.record.lines) {
      for (const Point point : line) own.add(point);
    }
    squares += own.diagonal() * own.diagonal();
    if (must_part(plan) || own.empty()) continue;
    box.add(own.low);
    box.add(own.high);
  }
  if (must_part(plan) || document.find(Kind::hypothesis)) squares *= 2 + double(document.all(Kind::pair).size());
  const double size = std::max(box.diagonal(), must_part(plan) ? std::sqrt(squares) : 0);
  return size > 0 ? size : 1;
}

bool has_entities(const Plan& plan) {
  return std::ranges::any_of(plan.figures, [](const Figure& figure) { return !figure.entities.empty(); });
}

bool has_closed_holes(const Figure& figure) {
  return figure.record.yes("fill") || figure.record.find("fill-up-to") != nullptr;
}

void add_label(Canvas& canvas, const Record& record, const Pens& pens) {
  if (record.name.empty() || record.region.rings.empty() || record.region.outside) return;
  const std::string text =
      record.name + (record.find("count") && record.text("count") != "1" ? " \u00D7" + record.text("count") : "");
  const Label label = label_of(record.region, text);
  if (label.height > pens.text / 4) canvas.add_text(label.centre, std::min(label.height, pens.text), text, true);
}

Canvas draw_polygon(const Figure& figure, const Plan& plan, const Pens& pens) {
  const Record& record = figure.record;
  const std::string paint = xml_attribute("fill", fill_colour(figure.kind)) + pens.stroke(kInk) +
                            (plan.is_layout || must_part(plan) ? "" : " fill-opacity=\"0.7\"");
  Canvas inner = draw_region(record.region, paint, pens);
  inner.body.insert(0, "<title>" + xml_escaped(record.name) + "</title>\n");
  inner.add_lines(record.lines, " data-snug=\"mark\"" + pens.stroke(kInk, 2));
  for (const Record& mark : figure.marks) {
    inner.add_lines(mark.lines, " data-snug=\"mark\"" + layer_attribute(mark) + pens.stroke(kMarkInk, 0.8));
  }
  add_label(inner, record, pens);
  Canvas canvas;
  canvas.add(inner, {}, xml_attribute("data-snug", head_of(record)) + layer_attribute(record));
  return canvas;
}

// What the search sees of a part. The holes in which nothing is placed are paler.
Canvas draw_backing(const Figure& figure, const Pens& pens) {
  const Record& record = figure.record;
  const std::string paint = xml_attribute("fill", fill_colour(figure.kind));
  Canvas inner;
  if (has_closed_holes(figure)) inner.add_region(room_taken(record), paint + " fill-opacity=\"0.4\"");
  inner.add(draw_region(record.region, paint, pens), {}, "");
  add_label(inner, record, pens);
  Canvas canvas;
  canvas.add(inner, {}, std::string(kNote));
  return canvas;
}

// One canvas for each figure, or for a layout one for all, in the order of cutting.
std::vector<Canvas> draw_cuts(const Plan& plan, const std::vector<drawing::Cut>& cuts, const Pens& pens, bool bare,
                              bool is_page) {
  std::vector<Canvas> canvases(plan.is_layout ? 1 : plan.figures.size());
  for (size_t i = 0; i < plan.figures.size() && !bare; ++i)
    canvases[plan.is_layout ? 0 : i].add(draw_backing(plan.figures[i], pens), {}, "");
  std::vector<std::vector<Shape>> shapes(canvases.size());
  for (Shape& shape : drawing::shapes_of(cuts))
    shapes[plan.is_layout ? 0 : shape.back()->figure].push_back(std::move(shape));
  CutPainter painter(plan, (bare ? 0.3 : 1) * pens.line, bare || is_page ? 0 : pens.line);
  for (size_t i = 0; i < canvases.size(); ++i) {
    gather_layers(shapes[i]);
    canvases[i].add(painter.draw(shapes[i]), {}, "");
  }
  return canvases;
}

// What was made of each layer and colour.
Canvas draw_legend(const Plan& plan, const std::vector<drawing::Cut>& cuts, const Pens& pens) {
  constexpr size_t kMostLines = 20;
  std::map<std::pair<std::string, std::uint32_t>, std::set<Role>> roles;
  for (const drawing::Cut& cut : cuts) {
    if (!cut.is_plain)
      roles[{drawing::describe(cut.entity.look), rgb_of(cut.entity.look.main_colour())}].insert(cut.entity.role);
  }
  Canvas legend;
  size_t row = 0;
  for (const auto& [look, made] : roles) {
    if (row == kMostLines) break;
    const Point at{0, -1.2 * pens.text * double(row++)};
    std::string words;
    for (const Role role : made) words += (words.empty() ? ": " : ", ") + std::string(kRoleWords.at(size_t(role)));
    legend.add_lines({{at, at + Point{pens.space, 0}}}, pens.stroke(hex_colour(look.second), 3));
    legend.add_text(at + Point{1.4 * pens.space, 0}, 0.8 * pens.text, look.first + words, false);
  }
  if (row > 0 && std::ranges::any_of(plan.figures, has_closed_holes)) {
    legend.add_text({0, -1.2 * pens.text * double(row)}, 0.8 * pens.text, "nothing is placed in the shaded holes",
                    false);
  }
  return legend;
}

constexpr std::string_view kBetween = "  \u00B7  ";

std::string result_caption(const Document& document) {
  const Record* result = document.find(Kind::result);
  std::string caption = result ? result->name : "";
  for (const char* key : {"value", "bound"}) {
    if (const auto value = result ? result->number(key) : std::nullopt)
      caption.append(kBetween).append(key + (" " + brief(*value)));
  }
  return caption;
}

std::string caption_of(const Document& document, const Plan& plan) {
  std::string caption;
  const auto add = [&](const std::string& words) {
    if (!words.empty()) caption.append(caption.empty() ? "" : kBetween).append(words);
  };
  const Record* container = document.find(Kind::container);
  if (container && container->name != "fixed")
    add(container->name + (container->find("width") ? " of width " + container->text("width") : ""));
  if (plan.sheet) {
    add("sheet " + std::to_string(plan.sheet->number) + " (" + plan.sheet->stock->name + ")" +
        (plan.sheet->times > 1 ? ", cut " + counted(plan.sheet->times, "time") : ""));
  } else {
    add(result_caption(document));
  }
  if (plan.is_layout && plan.container) {
    double used = 0;
    for (const Figure& figure : plan.figures) used += area(figure.record.region);
    add(counted(plan.figures.size(), "part") + ", density " + brief(100 * used / area(*plan.container), 3) + "%");
  }
  return caption;
}

void add_caption(Canvas& canvas, const std::string& caption, double height, double space) {
  if (caption.empty()) return;
  const bool is_first = canvas.box.empty();
  const double room = is_first ? kInfinity : 1.7 * canvas.box.width() / double(caption.size());
  Canvas line;
  line.add_text({}, std::min(height, std::max(room, height / 3)), caption, false);
  canvas.add(line, is_first ? Point{} : canvas.box.low - Point{0, space + line.box.high.y}, std::string(kNote));
}

}  // namespace

std::string_view fill_colour(size_t kind) { return kFills[kind % kFills.size()]; }

Canvas draw_region(const Region& region, const std::string& attributes, const Pens& pens) {
  Canvas canvas;
  if (!region.outside) {
    if (!region.empty()) canvas.add_region(region, attributes);
    return canvas;
  }
  Region framed = region;
  const Box box = region.rings.empty() ? Box{{}, {}} : bounds(region);
  framed.rings.push_back(box_region(box.grown(std::max(box.diagonal() / 8, pens.space))).rings[0]);
  canvas.add_region(framed, std::string(kNote) + attributes + " style=\"stroke:none\"");
  canvas.add_region(complement(region), attributes + " style=\"fill:none\"");
  return canvas;
}

bool is_cut_file(const Plan& plan, const ExportOptions& options) {
  return plan.is_layout && plan.container && bounds(*plan.container).width() > 0 &&
         (options.bare || options.is_one_sheet || has_entities(plan));
}

Canvas draw_document(const Document& document, const Plan& plan, const ExportOptions& options, bool is_page,
                     std::vector<std::string>& notes) {
  Pens pens(size_of(document, plan));
  // On a long roll, lines that suit the length would hide the parts.
  if (plan.container && plan.is_layout && !plan.container->empty()) {
    const Box box = bounds(*plan.container);
    pens.line = std::min(pens.line, std::min(box.width(), box.height()) / 200);
  }
  Canvas canvas;
  if (plan.container && !options.bare) {
    canvas.add_region(*plan.container,
                      " data-snug=\"container\"" + xml_attribute("fill", kContainerFill) + pens.stroke("#8b8578", 1.5));
  }
  const auto add_below = [&](const std::vector<Canvas>& items, const std::string& attributes) {
    const Point corner = canvas.box.empty() ? Point{} : canvas.box.low - Point{0, pens.space};
    canvas.add(in_rows(items, corner, canvas.box.empty() ? 0 : canvas.box.width(), pens.space, attributes), {}, "");
  };
  const bool is_for_cutting = options.bare || options.is_one_sheet || options.shared_once || has_entities(plan);
  const std::vector<drawing::Cut> cuts =
      is_for_cutting ? drawing::cuts_of(plan, options, notes) : std::vector<drawing::Cut>();
  std::vector<Canvas> figures =
      is_for_cutting ? draw_cuts(plan, cuts, pens, options.bare, is_page) : std::vector<Canvas>();
  for (size_t i = 0; i < plan.figures.size() && !is_for_cutting; ++i)
    figures.push_back(draw_polygon(plan.figures[i], plan, pens));
  if (must_part(plan) && (figures.size() > 1 || plan.container)) {
    add_below(figures, " class=\"snug-apart\"");
  } else {
    for (const Canvas& figure : figures) canvas.add(figure, {}, "");
  }
  if (options.bare || is_page) return canvas;

  if (!plan.is_layout) add_below({draw_legend(plan, cuts, pens)}, std::string(kNote));
  add_below(draw_hypotheses(document, pens), std::string(kNote));
  add_caption(canvas, caption_of(document, plan), (plan.sheet ? 1.8 : 1) * pens.text,
              (plan.sheet ? 0.5 : 1) * pens.space);
  return canvas;
}

Canvas draw_sheets(const Document& document, std::vector<SheetLayout> sheets, const ExportOptions& options,
                   std::vector<std::string>& notes) {
  std::string caption = counted(sheets.size(), "sheet");
  if (document.find(Kind::result)) caption.append(kBetween).append(result_caption(document));
  size_t left_out = 0;
  for (const Record* left : document.all(Kind::left)) left_out += parse_count(left->text("count", "1"));
  if (left_out > 0) caption.append(kBetween).append(counted(left_out, "part") + " left out");

  std::erase_if(sheets, [](const SheetLayout& sheet) { return sheet.first_alike != sheet.number; });
  std::vector<Canvas> pictures;
  double largest = 0;
  for (const Plan& plan : plans_of(document, sheets)) {
    largest =
        std::max(largest, pictures.emplace_back(draw_document(document, plan, options, false, notes)).box.diagonal());
  }
  Canvas canvas = in_rows(pictures, {}, 0, largest / 25, "");
  const Pens pens(canvas.box.diagonal());
  add_caption(canvas, caption, pens.text, pens.space);
  return canvas;
}

}  // namespace snug::svg
