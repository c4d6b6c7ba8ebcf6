#include "formats/document/convert.h"
#include "formats/svg/picture.h"

namespace snug::svg {
namespace {

// A fan from the origin over the range.
Ring fan(AngleRange range, double radius) {
  constexpr int kSteps = 48;
  const double width = std::min(range.width(), 360.0);
  Ring ring = width < 360 ? Ring{{}} : Ring{};
  for (int i = 0; i <= kSteps; ++i) ring.push_back(radius * direction(range.low + width * i / kSteps));
  return ring;
}

Canvas titled(Canvas canvas, const std::vector<std::string>& lines, const Pens& pens) {
  const double height = 0.8 * pens.text;
  Point at = canvas.box.empty() ? Point{} : canvas.box.low;
  for (const std::string& line : lines) canvas.add_text(at = at - Point{0, 1.3 * height}, height, line, false);
  return canvas;
}

std::string rough(AngleRange range) {
  return brief(range.low, 4) + (range.width() > 0 ? ".." + brief(range.high, 4) : "") + "\u00B0";
}

std::string bodies_of(const Record& record) { return record.text("first") + "," + record.text("second"); }

Canvas draw_turn(const Record& turn, const Pens& pens) {
  const double radius = 2.5 * pens.space;
  const AngleSet angles = parse_angles(turn.text("angles", "any"));
  Canvas dial;
  dial.add_region({{fan({}, radius)}}, " fill=\"none\"" + pens.stroke("#bbb"));
  const std::string paint =
      xml_attribute("fill", fill_colour(parse_count(turn.text("body")) - 1)) + pens.stroke("#27313f");
  for (const AngleRange range : angles.ranges) dial.add_region({{fan(range, radius)}}, paint);
  const std::string flip = turn.text("flip", "no");
  return titled(dial,
                {"body " + turn.text("body") + (flip == "no" ? "" : ", flip " + flip),
                 angles.is_any() ? "any angle" : rough(angles.ranges[0]) + (angles.ranges.size() > 1 ? " \u2026" : "")},
                pens);
}

Canvas draw_pair(const Record& pair, const Pens& pens) {
  Canvas canvas = draw_region(pair.region, " fill=\"#b8e0c2\"" + pens.stroke("#2b6a3f"), pens);
  if (!canvas.box.empty() && canvas.box.grown(pens.space).meets({{}, {}}))
    canvas.add_lines({{Point{}}}, pens.stroke("#c1272d", 6));
  return titled(canvas, {"U " + bodies_of(pair) + (pair.region.empty() ? " is empty" : "")}, pens);
}

Canvas draw_sector(const Record& sector, const Pens& pens) {
  const AngleRange directions = parse_range(sector.text("directions"));
  Ring band = fan(directions, 4 * pens.space);
  const Ring inner = fan(directions, 2 * pens.space);
  band.erase(band.begin());
  band.insert(band.end(), inner.rbegin(), inner.rend() - 1);
  Canvas canvas;
  canvas.add_region({{fan({}, 2 * pens.space)}}, " fill=\"none\"" + pens.stroke("#bbb"));
  canvas.add_region({{band}}, " fill=\"#ffe08a\"" + pens.stroke("#27313f"));
  return titled(
      canvas,
      {"sector " + bodies_of(sector), rough(directions), "\u2265 " + brief(sector.number("radius").value_or(0), 4)},
      pens);
}

}  // namespace

std::vector<Canvas> draw_hypotheses(const Document& document, const Pens& pens) {
  std::vector<Canvas> panels;
  for (const Record& record : document.records) {
    if (record.kind == Kind::hypothesis) {
      const std::optional<double> limit = record.number("limit");
      panels.push_back(titled({}, {"hypothesis", limit ? "size \u2264 " + brief(*limit) : ""}, pens));
    }
    if (record.kind == Kind::turn) panels.push_back(draw_turn(record, pens));
    if (record.kind == Kind::pair) panels.push_back(draw_pair(record, pens));
    if (record.kind == Kind::sector) panels.push_back(draw_sector(record, pens));
    if (record.kind == Kind::side) {
      const double towards = angle_of(parse_point(record.text("normal")));
      Canvas half;
      half.add_region({{fan({towards - 90, towards + 90}, 2 * pens.space)}},
                      " fill=\"#a9bdf0\"" + pens.stroke("#27313f"));
      panels.push_back(
          titled(half, {"side " + bodies_of(record), "\u2265 " + brief(record.number("offset").value_or(0), 4)}, pens));
    }
  }
  return panels;
}

}  // namespace snug::svg
