#include "formats/svg/canvas.h"

namespace snug::svg {
namespace {

void append_chain(Canvas& canvas, const Polyline& points) {
  char command = 'M';
  for (const Point point : points) {
    canvas.body += std::exchange(command, 'L');
    append_number(canvas.body, point.x);
    canvas.body += ' ';
    append_number(canvas.body, 0 - point.y);
    canvas.box.add(point);
  }
}

}  // namespace

void Canvas::add_region(const Region& region, const std::string& attributes) {
  body += "<path" + attributes + " d=\"";
  for (const Ring& ring : region.rings) {
    append_chain(*this, ring);
    body += 'Z';
  }
  body += "\"/>\n";
}

void Canvas::add_lines(const std::vector<Polyline>& lines, const std::string& attributes) {
  if (lines.empty()) return;
  body += "<path fill=\"none\"" + attributes + " d=\"";
  for (const Polyline& line : lines) {
    append_chain(*this, line);
    if (line.size() == 1) body += "h0";  // A round cap makes it a dot.
  }
  body += "\"/>\n";
}

void Canvas::add_text(Point at, double height, std::string_view text, bool centred) {
  // Renderers shape tiny and huge fonts badly, so the font has one size and the element is scaled.
  body += "<text class=\"snug-note\" stroke=\"none\" fill=\"#223\"" +
          std::string(centred ? " text-anchor=\"middle\"" : "") + " transform=\"translate(" + to_text(at.x) + " " +
          to_text(0.35 * height - at.y) + ") scale(" + brief(height / 16) + ")\">" + xml_escaped(text) + "</text>\n";
  if (centred) return;
  box.add(at + Point{0, 0.6 * height});
  box.add(at + Point{0.58 * height * double(text.size()), -0.6 * height});
}

void Canvas::add(const Canvas& other, Point shift, const std::string& attributes) {
  if (other.box.empty()) return;
  box.add(other.box.low + shift);
  box.add(other.box.high + shift);
  if (attributes.empty() && shift == Point{}) {
    body += other.body;
    return;
  }
  body += "<g" + attributes +
          (shift == Point{}
               ? ""
               : xml_attribute("transform", "translate(" + to_text(shift.x) + " " + to_text(0 - shift.y) + ")"));
  body += ">\n" + other.body + "</g>\n";
}

Canvas in_rows(const std::vector<Canvas>& items, Point corner, double least_width, double space,
               const std::string& attributes) {
  double total = 0;
  for (const Canvas& item : items)
    total += item.box.empty() ? 0 : (item.box.width() + space) * (item.box.height() + space);
  const double width = std::max(least_width, 1.6 * std::sqrt(total));
  Canvas rows;
  Point at = corner;
  for (const Canvas& item : items) {
    if (item.box.empty()) continue;
    if (at.x > corner.x && at.x + item.box.width() > corner.x + width) at = {corner.x, rows.box.low.y - space};
    rows.add(item, at - Point{item.box.low.x, item.box.high.y}, attributes);
    at.x += item.box.width() + space;
  }
  return rows;
}

}  // namespace snug::svg
