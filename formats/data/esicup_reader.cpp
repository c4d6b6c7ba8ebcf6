// The nesting XML of the ESICUP data sets. Its no-fit polygons are left out.
#include <map>

#include "formats/bytes/encoding.h"
#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/bytes/xml.h"
#include "formats/data/data.h"
#include "formats/document/convert.h"
#include "geometry/set_operations.h"
#include "geometry/validity.h"
#include "model/check.h"

namespace snug {
namespace {

using Node = pugi::xml_node;

std::vector<Node> children(Node parent, std::string_view name) {
  std::vector<Node> found;
  for (const Node node : parent.children()) {
    if (same_word(local_name(node), name)) found.push_back(node);
  }
  return found;
}

Node child(Node parent, std::string_view name) {
  return parent.find_child([&](Node node) { return same_word(local_name(node), name); });
}

class EsicupReader {
 public:
  EsicupReader(const XmlFile& file, Import& import) : file_(file), import_(import) {}

  void read() {
    const Node problem = child(file_.root(), "problem");
    if (!problem) file_.origin_of(file_.root()).fail("there is no <problem>");
    for (const Node polygon : children(child(file_.root(), "polygons"), "polygon"))
      polygons_[attribute(polygon, "id")] = polygon;
    for (const Node piece : children(child(problem, "lot"), "piece")) read_piece(piece);
    const std::vector<Node> boards = children(child(problem, "boards"), "piece");
    if (boards.size() > 1) import_.notes.emplace_back("there are several boards, and only the first is the container");
    if (boards.empty() || !import_.document.find(Kind::part)) return;
    read_board(boards[0]);
    if (import_.options.as != Kind::shape) read_solutions();
  }

 private:
  double number(Node node, const std::string& name, std::optional<double> otherwise = {}) const {
    const std::string_view text = attribute(node, name);
    if (text.empty() && otherwise) return *otherwise;
    return file_.origin_of(node).blame([&] { return Origin::of(name).blame([&] { return parse_coordinate(text); }); });
  }

  Region region_of(Node piece) {
    Region region;
    for (const Node component : children(piece, "component")) {
      const auto polygon = polygons_.find(attribute(component, "idPolygon"));
      if (polygon == polygons_.end())
        file_.origin_of(component).fail("there is no polygon " + in_quotes(attribute(component, "idPolygon")));
      const Point offset{number(component, "xOffset", 0), number(component, "yOffset", 0)};
      Ring ring;
      for (const Node segment : children(child(polygon->second, "lines"), "segment")) {
        ring.push_back(offset + Point{number(segment, "x0"), number(segment, "y0")});
      }
      kPointLimit.check(point_count_ += ring.size() + 1, file_.origin_of(component));
      add_ring(region, std::move(ring), number(component, "type", 0) < 0);
    }
    // A piece may be given as several polygons side by side.
    return region.rings.size() > 1 && find_fault(region) ? rounded(region) : region;
  }

  void read_piece(Node piece) {
    const std::string id = printable(attribute(piece, "id").substr(0, 1000));
    Record part{Kind::part, namer_.unique(id.empty() ? "piece" : id), {}, region_of(piece), {}, file_.origin_of(piece)};
    const double quantity = number(piece, "quantity", 1);
    if (quantity == 0) return;
    if (quantity != 1) part.set("count", quantity);
    std::string angles;
    for (const Node rule : child(piece, "orientation").children()) {
      const std::string kind = lower(local_name(rule));
      if (kind == "enumeration") {
        angles += "," + to_text(number(rule, "angle"));
      } else if (kind == "interval") {
        angles += "," + to_text(AngleRange{number(rule, "minAngle"), number(rule, "maxAngle")});
      } else if (kind == "free") {
        angles += ",0..360";
      } else if (!kind.empty()) {
        file_.origin_of(rule).fail("unknown orientation " + in_quotes(kind));
      }
    }
    if (!angles.empty()) part.set("angles", angles.substr(1));
    add_record(std::move(part), "", import_);
  }

  // A rectangular board is only as long as its author thought safe: it stands for a strip.
  void read_board(Node board) {
    Record container{Kind::container, "fixed", {}, region_of(board), {}, file_.origin_of(board)};
    const Box box = bounds(container.region);
    if (!box.empty() && area(container.region) >= box.width() * box.height() * (1 - 1e-12) &&
        import_.options.as != Kind::container) {
      container.name = "strip";
      container.region = {};
      container.set("width", box.height());
      corner_ = box.low;
    }
    add_record(std::move(container), "", import_);
  }

  // Keeps the shortest that is valid. Authors differ on which way an angle turns.
  void read_solutions() {
    constexpr size_t kMostTried = 50;
    std::vector<Node> solutions = children(child(file_.root(), "solutions"), "solution");
    if (solutions.empty()) return;
    solutions.resize(std::min(solutions.size(), kMostTried));
    const Problem problem = to_problem(import_.document);
    std::optional<Layout> best;
    for (const Node solution : solutions) {
      for (const double sign : {1, -1}) {
        const std::optional<Layout> layout = layout_of(solution, sign, problem);
        if (layout && (!best || layout->size.value < best->size.value) && !check_layout(problem, *layout))
          best = layout;
      }
    }
    if (best) set_result(import_.document, problem, {Status::feasible, best});
    if (!best) import_.notes.emplace_back("left out the solutions, none of which passes the exact check");
  }

  std::optional<Layout> layout_of(Node solution, double sign, const Problem& problem) const {
    Document places;
    try {
      for (const Node placement : children(solution, "placement")) {
        Record& place = places.add({Kind::place, printable(attribute(placement, "idPiece"))});
        place.set("x", number(placement, "x") - corner_.x).set("y", number(placement, "y") - corner_.y);
        place.set("angle", sign * number(placement, "angle", 0));
      }
      return to_layout(places, problem);
    } catch (const InputError&) {
      return std::nullopt;  // The problem is good without it.
    }
  }

  const XmlFile& file_;
  Import& import_;
  std::map<std::string_view, Node> polygons_;
  Namer namer_;
  Point corner_;
  size_t point_count_ = 0;
};

}  // namespace

void read_esicup(std::string bytes, Import& import) {
  const XmlFile file(std::move(bytes), import.origin);
  EsicupReader(file, import).read();
  take_named_unit("", import);
}

}  // namespace snug
