#include "formats/dxf/entity_writer.h"

#include "formats/drawing/lettering.h"
#include "formats/drawing/recurve.h"
#include "formats/drawing/trace.h"
#include "formats/dxf/file.h"
#include "formats/dxf/geometry.h"

namespace snug::dxf {
namespace {

using drawing::PathNode;

bool is_bulge_step(char kind) { return kind == kLineStep || kind == kArcStep; }

Vertices vertices_of(const Curve& path) {
  Vertices vertices;
  path.for_each_step([&](Step kind, std::span<const Point> step) {
    vertices.emplace_back(step[0], kind == kArcStep ? bulge_of(step) : 0);
  });
  if (!path.closed || vertices.empty()) vertices.emplace_back(path.points.back(), 0);
  return vertices;
}

// Of quadratic and cubic steps.
Curve cubic_spline_of(const Curve& path) {
  Curve spline{.form = CurveForm::spline, .points = {path.points[0]}, .knots = {0, 0, 0, 0}};
  path.for_each_step([&](Step, std::span<const Point> step) {
    const auto control = [&](Point end, Point next) {
      return step.size() == 4 ? next : end + (2.0 / 3) * (next - end);
    };
    spline.points.insert(spline.points.end(),
                         {control(step[0], step[1]), control(step.back(), step[step.size() - 2]), step.back()});
    spline.knots.insert(spline.knots.end(), 3, spline.knots.back() + 1);
  });
  spline.knots.push_back(spline.knots.back());
  return spline;
}

double index_of(const std::string& word, std::span<const std::string_view> words) {
  return double(parse_word(word, words));
}

}  // namespace

void EntityWriter::open(std::string_view type, std::string_view subclass) {
  handle_ = out_.open(type, kModelSpace);
  out_.subclass("AcDbEntity");
  tables_.put_look(out_, look_);
  out_.subclass(subclass);
}

void EntityWriter::close() {
  if (own_.record == 0) return;
  out_.put({{1001, kApplication}, {1000, own_.word}, {1071, std::to_string(own_.record)}});
  if (!own_.head.empty()) out_.put_long(1000, 1000, encode_text(std::exchange(own_.head, "")));
}

void EntityWriter::add(const Entity& entity, OwnData own) {
  look_ = entity.look;
  own_ = std::move(own);
  const Curve& curve = entity.curve;
  if (curve.is_text()) return curve.form == CurveForm::text ? put_text(entity) : put_paragraph(entity);
  const bool is_straight = curve.form == CurveForm::point || curve.form == CurveForm::line ||
                           (curve.has_steps() && curve.steps.find_first_not_of(kLineStep) == curve.steps.npos);
  const std::vector<Point> points =
      is_straight ? curve.points : drawing::Flattener(error_).flatten(drawing::path_of(curve)).points();
  for (const Point point : points) extent_.add(point);
  if (curve.form == CurveForm::point) return put_point(entity);
  if (!out_.is_r12()) return put_curve(curve);
  const bool closed = curve.closed || (points.size() > 3 && points.front() == points.back() && !is_straight);
  put_polyline({CurveForm::polyline, points, closed, std::string(points.size() - 1, kLineStep)});
}

void EntityWriter::put_curve(const Curve& curve) {
  if (curve.is_arc()) return put_arc(curve);
  if (curve.form == CurveForm::spline) return put_spline(curve);
  if (curve.form == CurveForm::fitted) return put_fitted(curve);
  if (curve.has_steps()) return std::ranges::all_of(curve.steps, is_bulge_step) ? put_polyline(curve) : put_path(curve);
  open("LINE", "AcDbLine");
  out_.put(10, curve.points[0]);
  out_.put(11, curve.points[1]);
  close();
}

// No one entity holds every kind of step, so each run of one kind is an entity.
void EntityWriter::put_path(const Curve& path) {
  Curve run;
  const auto finish_run = [&] {
    if (!run.steps.empty()) is_bulge_step(run.steps[0]) ? put_polyline(run) : put_spline(cubic_spline_of(run));
    run = {};
  };
  path.for_each_step([&](Step kind, std::span<const Point> step) {
    if (kind == kEllipseStep || (!run.steps.empty() && is_bulge_step(kind) != is_bulge_step(run.steps[0])))
      finish_run();
    if (kind == kEllipseStep) return put_arc(arc_of(kind, step));
    run.steps += char(kind);
    run.points.insert(run.points.end(), step.begin() + (run.points.empty() ? 0 : 1), step.end());
  });
  finish_run();
}

void EntityWriter::put_polyline(const Curve& path) {
  const Vertices vertices = vertices_of(path);
  const bool is_light = path.form != CurveForm::polyline;
  open(is_light ? "LWPOLYLINE" : "POLYLINE", is_light ? "AcDbPolyline" : "AcDb2dPolyline");
  is_light ? out_.put(90, double(vertices.size())) : out_.put(66, "1");
  out_.put(70, path.closed ? "1" : "0");
  if (!is_light) {
    out_.put(10, Point{});
    close();
  }
  const std::string owner = handle_;
  const auto open_member = [&](std::string_view type) {
    out_.open(type, owner);
    out_.subclass("AcDbEntity");
    tables_.put_look(out_, {look_.layer, look_.main_colour(), look_.colour_is_layers});
  };
  for (const auto& [point, bulge] : vertices) {
    if (!is_light) {
      open_member("VERTEX");
      out_.subclass("AcDbVertex");
      out_.subclass("AcDb2dVertex");
    }
    is_light ? out_.put_flat(10, point) : out_.put(10, point);
    if (bulge != 0) out_.put(42, bulge);
  }
  is_light ? close() : open_member("SEQEND");
}

void EntityWriter::put_arc(const Curve& arc) {
  const Curve upright = on_main_axes(arc);
  const Affine frame = upright.frame();
  const auto within_turn = [](double angle) { return angle - 360 * std::floor(angle / 360); };
  if (arc.form == CurveForm::arc && frame.keeps_shape()) {
    open(arc.sweep == 360 ? "CIRCLE" : "ARC", "AcDbCircle");
    out_.put(10, frame.origin);
    // Moving the frame's points has cost the radius its last digits.
    out_.put(40, brief(length(frame.x_axis), 12));
    if (arc.sweep != 360) {
      out_.subclass("AcDbArc");
      out_.put(50, within_turn(angle_of(frame.x_axis) + upright.start));
      out_.put(51, within_turn(angle_of(frame.x_axis) + upright.start + arc.sweep));
    }
  } else {
    open("ELLIPSE", "AcDbEllipse");
    out_.put(10, frame.origin);
    out_.put(11, frame.x_axis);
    out_.put(40, std::clamp(length(frame.y_axis) / length(frame.x_axis), 1e-6, 1.0));
    out_.put(41, arc.sweep == 360 ? 0 : radians(within_turn(upright.start)));
    out_.put(42, radians(arc.sweep == 360 ? 360 : within_turn(upright.start + arc.sweep)));
  }
  close();
}

void EntityWriter::put_spline(const Curve& spline) {
  constexpr int kRational = 4;
  constexpr int kPlanar = 8;
  open("SPLINE", "AcDbSpline");
  out_.put({{210, "0"}, {220, "0"}, {230, "1"}});
  out_.put(70, kPlanar + (spline.weights.empty() ? 0 : kRational));
  out_.put(71, double(spline.degree()));
  out_.put(72, double(spline.knots.size()));
  out_.put(73, double(spline.points.size()));
  out_.put(74, "0");
  for (const double knot : spline.knots) out_.put(40, knot);
  for (const double weight : spline.weights) out_.put(41, weight);
  for (const Point point : spline.points) out_.put(10, point);
  close();
}

void EntityWriter::put_fitted(const Curve& spline) {
  const std::span passed = std::span(spline.points).first(spline.points.size() - 2);
  open("SPLINE", "AcDbSpline");
  out_.put({{210, "0"}, {220, "0"}, {230, "1"}, {70, spline.closed ? "11" : "8"}, {71, "3"}, {72, "0"}, {73, "0"}});
  out_.put(74, double(passed.size()));
  if (const Point tangent = spline.points[passed.size()] - passed.front(); tangent != Point{})
    out_.put(12, unit(tangent));
  if (const Point tangent = spline.points.back() - passed.back(); tangent != Point{}) out_.put(13, unit(tangent));
  for (const Point point : passed) out_.put(11, point);
  close();
}

// Garment cutters read a notch's depth, width and direction from these groups.
void EntityWriter::put_point(const Entity& point) {
  const std::vector<Point>& points = point.curve.points;
  open("POINT", "AcDbPoint");
  out_.put_flat(10, points[0]);
  out_.put(30, point.measure("depth"));
  if (point.measure("breadth") != 0) out_.put(39, point.measure("breadth"));
  if (points.size() > 1) out_.put(50, brief(std::fmod(angle_of(points[1] - points[0]) + 360, 360), 11));
  close();
}

void EntityWriter::put_text(const Entity& text) {
  const Affine frame = text.curve.frame();
  if (frame.stretch() == 0) return;
  const Point along = unit(frame.mirrors() ? -frame.x_axis : frame.x_axis);
  const double height = cross(along, frame.y_axis);
  const double slant = degrees(std::atan2(dot(unit(frame.x_axis), frame.y_axis), height));
  open("TEXT", "AcDbText");
  out_.put(10, frame.origin);
  out_.put({{40, brief(height, 11)}, {1, out_.encoded(text.detail("text"))}, {7, tables_.style_for(text)}});
  if (along != Point{1, 0}) out_.put(50, std::fmod(angle_of(along) + 360, 360));
  if (std::abs(length(frame.x_axis) / height - 1) > 1e-9) out_.put(41, brief(length(frame.x_axis) / height, 10));
  if (std::abs(slant) > 1e-7) out_.put(51, brief(slant, 10));
  if (frame.mirrors()) out_.put(71, "2");
  out_.put(72, index_of(text.detail("align", "left"), kAlignWords));
  out_.put(11, text.curve.points[3]);
  out_.subclass("AcDbText");
  out_.put(73, index_of(text.detail("rise", "baseline"), kRiseWords));
  close();
}

void EntityWriter::put_paragraph(const Entity& text) {
  const Affine frame = text.curve.frame();
  if (frame.stretch() == 0) return;
  if (out_.is_r12()) {
    drawing::Lettering lettering(text.curve, text.details);
    for (const std::string& line : lettering.lines) {
      Entity one{Curve::framed(CurveForm::text, lettering.frame),
                 text.look,
                 text.role,
                 {{"text", drawing::escaped_text(line)}, {"align", text.detail("align", "left")}}};
      one.curve.points.push_back(lettering.frame.origin);
      if (!line.empty()) put_text(one);
      lettering.frame = lettering.frame * Affine::moving({0, -drawing::kLinePitch});
    }
    return;
  }
  const double align = std::min(2.0, index_of(text.detail("align", "left"), kAlignWords));
  const double rise = std::max(1.0, index_of(text.detail("rise", "top"), kRiseWords));
  open("MTEXT", "AcDbMText");
  out_.put(10, frame.origin);
  out_.put({{40, brief(length(frame.y_axis), 11)}, {41, brief(text.measure("wrap") * length(frame.x_axis), 11)}});
  out_.put(71, 1 + align + 3 * (3 - rise));
  out_.put_long(3, 1, out_.encoded(text.detail("text")));
  out_.put(7, tables_.style_for(text));
  if (frame.mirrors()) out_.put({{210, "0"}, {220, "0"}, {230, "-1"}});
  out_.put(11, unit(frame.x_axis));
  close();
}

void EntityWriter::put_boundary(const Curve& curve) {
  Curve path = curve.has_steps() ? curve : drawing::curve_of(drawing::path_of(curve));
  path.closed = true;
  if (std::ranges::all_of(path.steps, is_bulge_step)) {
    const Vertices vertices = vertices_of(path);
    out_.put({{92, "2"}, {72, "1"}, {73, "1"}, {93, std::to_string(vertices.size())}});
    for (const auto& [point, bulge] : vertices) {
      out_.put_flat(10, point);
      out_.put(42, bulge);
    }
    return;
  }
  const drawing::Path segments = drawing::path_of(path);
  out_.put({{92, "0"}, {93, std::to_string(std::ranges::count_if(segments.nodes, &PathNode::on_curve) - 1)}});
  segments.for_each_segment([&](std::span<const PathNode> segment) {
    out_.put(72, segment.size() == 2 ? "1" : "4");
    if (segment.size() == 2) {
      out_.put_flat(10, segment[0].at);
      return out_.put_flat(11, segment[1].at);
    }
    out_.put({{94, std::to_string(segment.size() - 1)}, {73, "1"}, {74, "0"}});
    out_.put({{95, std::to_string(2 * segment.size())}, {96, std::to_string(segment.size())}});
    for (size_t knot = 0; knot < 2 * segment.size(); ++knot) out_.put(40, knot < segment.size() ? "0" : "1");
    for (const PathNode& node : segment) {
      out_.put_flat(10, node.at);
      out_.put(42, node.weight);
    }
  });
}

void EntityWriter::add_hatch(std::span<const Curve> boundaries, const Look& look, OwnData own) {
  look_ = {look.layer, look.fill, look.colour_is_layers && !look.has_line()};
  own_ = std::move(own);
  open("HATCH", "AcDbHatch");
  out_.put(10, Point{});
  out_.put({{210, "0"},
            {220, "0"},
            {230, "1"},
            {2, "SOLID"},
            {70, "1"},
            {71, "0"},
            {91, std::to_string(boundaries.size())}});
  for (const Curve& boundary : boundaries) {
    put_boundary(boundary);
    out_.put(97, "0");
  }
  out_.put({{75, "0"}, {76, "1"}, {98, "0"}});
  close();
}

std::string EntityWriter::finish(int unit_code) const {
  return tables_.file_around(out_, extent_.empty() ? Box{{}, {}} : extent_, unit_code);
}

}  // namespace snug::dxf
