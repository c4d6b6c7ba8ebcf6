// Drawings in a few words, and what comes of reading them.
#pragma once

#include <gmock/gmock.h>

#include <fstream>
#include <sstream>

#include "formats/document/convert.h"
#include "formats/import.h"
#include "formats/text/text.h"

namespace snug {

inline Document imported(const std::string& bytes, const ImportOptions& options = {}) {
  return import_file(bytes, detect_format(bytes), "f", options).document;
}

inline std::string notes(const std::string& bytes, const ImportOptions& options = {}) {
  std::string all;
  for (const std::string& note : import_file(bytes, detect_format(bytes), "f", options).notes) all += note + "\n";
  return all;
}

inline std::string corpus(const std::string& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(SNUG_CORPUS "/" + path).rdbuf();
  return bytes.str();
}

// "LINE 10=0 20=0" as the lines of a DXF file. A ~ stands for a blank.
inline std::string dxf_lines(const std::string& words) {
  std::string out;
  std::istringstream stream(words);
  for (std::string word; stream >> word;) {
    std::ranges::replace(word, '~', ' ');
    const size_t sign = word.find('=');
    out += (sign == word.npos ? "0" : word.substr(0, sign)) + "\n" + word.substr(sign + 1) + "\n";
  }
  return out;
}

inline std::string dxf(const std::string& entities, const std::string& blocks = "", const std::string& header = "") {
  return dxf_lines("SECTION 2=HEADER " + header + " ENDSEC SECTION 2=BLOCKS " + blocks + " ENDSEC SECTION 2=ENTITIES " +
                   entities + " ENDSEC EOF");
}

// One LINE from each point to the next.
inline std::string lines(const std::vector<Point>& points, const std::string& more = "") {
  std::string out;
  for (size_t i = 1; i < points.size(); ++i) {
    out += " LINE " + more + " 10=" + to_text(points[i - 1].x) + " 20=" + to_text(points[i - 1].y) +
           " 11=" + to_text(points[i].x) + " 21=" + to_text(points[i].y);
  }
  return out;
}

inline std::string loose_box(double x0, double y0, double x1, double y1, const std::string& more = "") {
  return lines({{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}, {x0, y0}}, more);
}

inline std::string closed_box(double x0, double y0, double x1, double y1, const std::string& more = "") {
  std::string out = " LWPOLYLINE 70=1 " + more;
  for (const Point p : std::vector<Point>{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}})
    out += " 10=" + to_text(p.x) + " 20=" + to_text(p.y);
  return out;
}

// A page on which a user unit is a millimetre.
inline std::string svg(const std::string& body) {
  return R"(<svg width="100mm" height="100mm" viewBox="0 0 100 100">)" + body + "</svg>";
}

// The area of each part in rising order, with "o" for each hole and "/" for each mark; or else the refusal.
inline std::string reading(const std::string& bytes, const ImportOptions& options = {}) {
  try {
    const Document document = imported(bytes, options);
    std::vector<const Record*> parts = document.all(Kind::part);
    std::ranges::stable_sort(parts, {}, [](const Record* part) { return area(part->region); });
    std::string out;
    for (const Record* part : parts) {
      out += (out.empty() ? "" : " ") + brief(std::round(area(part->region))) +
             (part->text("count", "1") != "1" ? "x" + part->text("count") : "");
      for (const Ring& ring : part->region.rings) out += area(ring) < 0 ? "o" : "";
      for (const Record* mark : document.all(Kind::mark))
        out.append(mark->name == part->name ? mark->lines.size() : 0, '/');
    }
    return out;
  } catch (const InputError& error) {
    return error.what();
  }
}

}  // namespace snug
