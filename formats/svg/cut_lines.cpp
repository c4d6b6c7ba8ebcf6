#include "formats/svg/cut_lines.h"

#include <map>
#include <set>

#include "formats/drawing/lettering.h"
#include "formats/drawing/recurve.h"
#include "formats/drawing/trace.h"
#include "formats/text/own_records.h"

namespace snug::svg {
namespace {

using drawing::Cut;

// Below this bulge an arc is a parabola to within rounding.
constexpr double kFlatBulge = 1e-5;

std::string pair_text(Point point) { return to_text(point.x) + " " + to_text(0 - point.y); }

std::string point_attributes(const char* x, const char* y, Point point) {
  return xml_attribute(x, to_text(point.x)) + xml_attribute(y, to_text(0 - point.y));
}

// From the current point on to `end`.
std::string arc_data(const Curve& arc, Point end) {
  const Affine axes = on_main_axes(arc).frame();
  // Radii that are too small grow to fit, which keeps a half turn exact. Rounding the other way would move its centre.
  const double shrink = std::abs(arc.sweep - 180) < 1e-6 ? 1 - 1e-11 : 1;
  const bool is_round = axes.keeps_shape();
  return "A" + to_text(shrink * length(axes.x_axis)) + " " +
         to_text(shrink * length(is_round ? axes.x_axis : axes.y_axis)) + " " +
         to_text(is_round ? 0 : 0 - angle_of(axes.x_axis)) + (arc.sweep > 180 + 1e-6 ? " 1" : " 0") +
         (arc.frame().mirrors() ? " 1 " : " 0 ") + pair_text(end);
}

std::string step_data(Step kind, std::span<const Point> step) {
  if (kind == kArcStep && std::abs(bulge_of(step)) < kFlatBulge)
    return "Q" + pair_text(2 * step[1] - 0.5 * (step[0] + step[2])) + " " + pair_text(step[2]);
  if (kind == kArcStep || kind == kEllipseStep) return arc_data(arc_of(kind, step), step.back());
  std::string data = kind == kLineStep ? "L" : kind == kCubicStep ? "C" : "Q";
  for (const Point point : step.subspan(1)) data += (data.size() > 1 ? " " : "") + pair_text(point);
  return data;
}

// A notch is a slit or a V, and any other point a dot.
Curve path_of_point(const Entity& point) {
  const std::vector<Point>& points = point.curve.points;
  const Point along = points.back() == points[0] ? Point{} : unit(points[1] - points[0]);
  const Point side = (point.measure("breadth") / 2) * left_normal(along);
  Curve path;
  path.line_to(points[0] + side);
  path.line_to(points[0] + point.measure("depth") * along);
  if (side != Point{}) path.line_to(points[0] - side);
  return path;
}

Curve as_path(const Entity& entity) {
  const Curve& curve = entity.curve;
  if (curve.has_steps()) return curve;
  if (curve.form == CurveForm::point) return path_of_point(entity);
  Curve path;
  if (curve.is_arc()) {
    path.line_to(curve.frame()(direction(curve.start)));
    path.closed = curve.sweep == 360;
    path.arc_to(curve.frame(), curve.start, curve.sweep,
                path.closed ? path.points[0] : curve.frame()(direction(curve.start + curve.sweep)));
    return path;
  }
  path = drawing::curve_of(drawing::path_of(curve));
  path.closed = path.points.size() > 2 && path.points.front() == path.points.back();
  return path;
}

std::string path_data(const Entity& entity) {
  Curve path = as_path(entity);
  const bool closed = std::exchange(path.closed, false);
  std::string data = "M" + pair_text(path.points[0]);
  path.for_each_step([&](Step kind, std::span<const Point> step) { data += step_data(kind, step); });
  return data + (closed ? "Z" : "");
}

std::string text_element(const Entity& text, const std::string& attributes) {
  // Renderers shape tiny and huge fonts badly, so the font has the page's one size and the element is scaled.
  constexpr double kHeight = 16 * drawing::kCapitalHeight;
  const drawing::Lettering lettering(text.curve, text.details);
  const Affine& frame = lettering.frame;
  std::string out =
      "<text" + attributes +
      xml_attribute("transform", "matrix(" + pair_text((1 / kHeight) * frame.x_axis) + " " +
                                     pair_text((-1 / kHeight) * frame.y_axis) + " " + pair_text(frame.origin) + ")");
  if (lettering.anchor > 0) out += xml_attribute("text-anchor", lettering.anchor == 1 ? "end" : "middle");
  // A DXF's font is the name of a file.
  if (text.detail("style").empty() && !text.detail("font").empty())
    out += xml_attribute("font-family", text.detail("font"));
  out += ">";
  for (size_t i = 0; i < lettering.lines.size(); ++i) {
    const std::string words = xml_escaped(lettering.lines[i]);
    out += i == 0 ? words
                  : "<tspan x=\"0\"" + xml_attribute("y", brief(double(i) * drawing::kLinePitch * kHeight)) + ">" +
                        words + "</tspan>";
  }
  return out + "</text>\n";
}

std::string element_of(const Shape& shape, const std::string& attributes) {
  const Curve& curve = shape.back()->entity.curve;
  if (curve.is_text()) return text_element(shape.back()->entity, attributes);
  if (shape.size() == 1 && curve.form == CurveForm::line) {
    return "<line" + attributes + point_attributes("x1", "y1", curve.points[0]) +
           point_attributes("x2", "y2", curve.points[1]) + "/>\n";
  }
  if (shape.size() == 1 && curve.is_arc() && curve.sweep == 360) {
    const Affine axes = on_main_axes(curve).frame();
    const std::string radius = brief(length(axes.x_axis), 12);
    const std::string centre = point_attributes("cx", "cy", axes.origin);
    if (curve.form == CurveForm::arc && axes.keeps_shape())
      return "<circle" + attributes + centre + xml_attribute("r", radius) + "/>\n";
    return "<ellipse" + attributes + centre + xml_attribute("rx", radius) +
           xml_attribute("ry", brief(length(axes.y_axis), 12)) +
           xml_attribute("transform",
                         "rotate(" + to_text(0 - angle_of(axes.x_axis)) + " " + pair_text(axes.origin) + ")") +
           "/>\n";
  }
  std::string data;
  for (const Cut* cut : shape) data += cut->entity.curve.is_text() ? "" : path_data(cut->entity);
  return "<path" + attributes + " d=\"" + data + "\"/>\n";
}

void add_bounds(Box& box, const Entity& entity) {
  const Curve& curve = entity.curve;
  Box rough;
  for (const Point point : curve.points) rough.add(point);
  const Polyline points =
      curve.is_text() ? drawing::Lettering(curve, entity.details).box()
                      : drawing::Flattener(rough.diagonal() / 100 + 1e-30).flatten(drawing::path_of(curve)).points();
  for (const Point point : points) box.add(point);
}

Look look_of(const Cut& cut) {
  Look look = cut.entity.look;
  if (cut.is_plain)
    look.colour = (look.layer.starts_with('#') ? parse_css_colour(look.layer) : std::nullopt)
                      .value_or(std::string(cut.is_edge() ? "#000000" : kMarkInk));
  // A DXF's letters are lines, and an SVG's are fills.
  if (cut.entity.curve.is_text() && look.fill.empty()) look.fill = std::exchange(look.colour, kNoColour);
  return look;
}

}  // namespace

std::string CutPainter::attributes_of(const Cut& cut) {
  const Look look = look_of(cut);
  const bool is_first = !is_begun_[cut.figure];
  is_begun_[cut.figure] = true;
  std::string out = xml_attribute("fill", look.fill.empty() ? "none" : hex_colour(rgb_of(look.fill)));
  if (!look.fill.empty() && !look.is_even_odd) out += xml_attribute("fill-rule", "nonzero");
  // An outline comes after all that lies on its part, and must not hide that.
  if (!look.fill.empty() && cut.entity.role == Role::outline && !is_first) out += xml_attribute("fill-opacity", "0.4");
  if (look.has_line()) {
    const double width = look.width > 0 ? look.width : usual_;
    out += xml_attribute("stroke", hex_colour(rgb_of(look.colour))) +
           xml_attribute("stroke-width", brief(std::max(width, least_)));
  }
  if (!look.dashes.empty()) out += xml_attribute("stroke-dasharray", number_list(look.dashes));
  out += xml_attribute("data-snug", cut.word()) + xml_attribute("data-snug-copy", std::to_string(cut.figure + 1));
  if (is_first) out += xml_attribute("data-snug-head", head_of(plan_.figures[cut.figure].record));
  if (is_colour_number(look.main_colour())) out += xml_attribute("data-snug-colour", look.main_colour());
  if (!look.line_type.empty()) out += xml_attribute("data-snug-line-type", look.line_type);
  return out;
}

Canvas CutPainter::draw(std::span<const Shape> shapes) {
  Canvas canvas;
  std::string layer;
  const auto change_layer = [&](const std::string& next) {
    if (next == layer) return;
    if (!layer.empty()) canvas.body += "</g>\n";
    layer = next;
    if (!layer.empty())
      canvas.body += "<g inkscape:groupmode=\"layer\"" + xml_attribute("inkscape:label", layer) + ">\n";
  };
  for (const Shape& shape : shapes) {
    change_layer(shape.back()->entity.look.layer);
    canvas.body += element_of(shape, attributes_of(*shape.back()));
    for (const Cut* cut : shape) add_bounds(canvas.box, cut->entity);
  }
  change_layer("");
  return canvas;
}

void gather_layers(std::vector<Shape>& shapes) {
  std::map<std::string_view, size_t> ranks;
  std::set<std::string_view> of_edges;
  for (const Shape& shape : shapes) {
    const Entity& entity = shape.back()->entity;
    ranks.emplace(entity.look.layer, ranks.size());
    if (entity.role > Role::mark) of_edges.insert(entity.look.layer);
  }
  std::ranges::stable_sort(shapes, {}, [&](const Shape& shape) {
    const Cut& cut = *shape.back();
    const size_t rank = ranks[cut.entity.look.layer];
    if (cut.entity.role <= Role::mark) return std::tuple(-kInfinity, Role::mark, rank);
    if (of_edges.size() == 1) return std::tuple(0.0, Role::mark, size_t{0});
    // Inner lines lie one within another, so they keep their order.
    return std::tuple(-double(cut.depth), cut.entity.role, cut.entity.role == Role::inner ? 0 : rank);
  });
}

}  // namespace snug::svg
