#include <map>

#include "formats/bytes/xml.h"
#include "formats/data/data.h"
#include "formats/document/convert.h"
#include "formats/document/plan.h"

namespace snug {
namespace {

std::string number_attribute(std::string_view name, double value) { return xml_attribute(name, to_text(value)); }

std::string orientation_of(const AngleSet& angles) {
  if (angles.is_any()) return "<orientation><free/></orientation>";
  std::string out = "<orientation>";
  for (const AngleRange range : angles.ranges) {
    out += range.width() == 0
               ? "<enumeration" + number_attribute("angle", range.low)
               : "<interval" + number_attribute("minAngle", range.low) + number_attribute("maxAngle", range.high);
    out += "/>";
  }
  return out + "</orientation>";
}

class Pieces {
 public:
  std::string piece(const std::string& id, size_t quantity, const Region& region, const std::string& more = "") {
    std::string out =
        "<piece" + xml_attribute("id", id) + xml_attribute("quantity", std::to_string(quantity)) + ">" + more;
    for (const Ring& ring : region.rings) {
      const std::string name = "polygon" + std::to_string(count_++);
      out += "<component" + xml_attribute("idPolygon", name) + xml_attribute("type", area(ring) < 0 ? "-1" : "0") +
             R"( xOffset="0" yOffset="0"/>)";
      polygons +=
          "<polygon" + xml_attribute("id", name) + number_attribute("nVertices", double(ring.size())) + "><lines>\n";
      for (size_t i = 0; i < ring.size(); ++i) {
        const Point to = ring[(i + 1) % ring.size()];
        polygons += "<segment" + number_attribute("n", double(i + 1)) + number_attribute("x0", ring[i].x) +
                    number_attribute("y0", ring[i].y) + number_attribute("x1", to.x) + number_attribute("y1", to.y) +
                    "/>\n";
      }
      polygons += "</lines></polygon>\n";
    }
    return out + "</piece>\n";
  }

  std::string polygons;

 private:
  size_t count_ = 0;
};

std::string placement_of(const Record& place, const std::string& board, size_t number) {
  return "<placement" + xml_attribute("idBoard", board) + number_attribute("boardNumber", double(number)) +
         xml_attribute("idPiece", place.name) + xml_attribute("x", place.text("x")) +
         xml_attribute("y", place.text("y")) + xml_attribute("angle", place.text("angle", "0")) +
         xml_attribute("mirror", "none") + "/>\n";
}

std::string placements_of(const Document& document) {
  std::string out;
  std::map<const Record*, size_t> used;
  for (const SheetLayout& sheet : sheets_of(document)) {
    const size_t number = ++used[sheet.stock];
    for (const Record* place : sheet.places) out += placement_of(*place, sheet.stock->name, number);
  }
  if (document.find(Kind::stock)) return out;
  for (const Record* place : document.all(Kind::place)) out += placement_of(*place, "board", 1);
  return out;
}

}  // namespace

std::string to_esicup(const Document& given, std::vector<std::string>& notes) {
  Document document = given;
  make_parts(document);
  Pieces pieces;
  std::string lot;
  size_t copies = 0;
  double length = 0;  // Of all parts in a row.
  for (const Part& part : to_parts(document)) {
    lot += pieces.piece(part.name, part.count, part.shape, orientation_of(part.angles));
    copies += part.count;
    length += double(part.count) * bounds(part.shape).diagonal();
  }
  std::string boards;
  for (const Record* stock : document.all(Kind::stock)) {
    boards += pieces.piece(stock->name, parse_count(stock->text("count", std::to_string(copies))), stock->region);
  }
  const Record* container = document.find(Kind::container);
  if (container && container->name == "strip") {
    boards = pieces.piece("board", 1, box_region({{}, {std::ceil(length), container->number("width").value_or(0)}}));
  } else if (const std::optional<Region> board = container ? plan_of(document).container : std::nullopt) {
    boards = pieces.piece("board", 1, *board);
  }
  if (boards.empty()) notes.emplace_back("other programs need a board in this XML, and it has none");
  note_lost(document, "this XML", {"flips", "costs", "gaps", "units", "marks", "pins"}, notes);

  const std::vector<const Record*> places = document.all(Kind::place);
  const bool has_flips = std::ranges::any_of(places, [](const Record* place) { return place->yes("flip"); });
  if (has_flips) notes.emplace_back("left out the layout, which has mirrored copies");
  return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<nesting xmlns=\"http://www.fe.up.pt/~esicup/nesting.xsd\">\n"
         "<name>snug</name>\n<coordinatesOrigin>down-left</coordinatesOrigin>\n<problem>\n<boards>\n" +
         boards + "</boards>\n<lot>\n" + lot + "</lot>\n</problem>\n<polygons>\n" + pieces.polygons + "</polygons>\n" +
         (places.empty() || has_flips
              ? ""
              : "<solutions><solution>\n" + placements_of(document) + "</solution></solutions>\n") +
         "</nesting>\n";
}

}  // namespace snug
