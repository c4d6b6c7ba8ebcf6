// The nesting XML of the ESICUP data sets. Its no-fit polygons are left out.
#include <map>

#include "formats/bytes/encoding.h"
#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"
#include "formats/bytes/xml.h"
#include "formats/data/data.h"
#include "formats/data/solution.h"
#include "formats/document/convert.h"
#include "geometry/set_operations.h"
#include "geometry/validity.h"

namespace snug {
namespace {

using Node = pugi::xml_node;

// Solutions are printed with few digits, which leaves overlaps up to this share of the largest piece.
constexpr double kRoundingShare = 0.005;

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
    if (boards.empty() || !import_.document.find(Kind::part)) return;
    if (boards.size() == 1 && (number(boards[0], "quantity", 1) <= 1 || import_.options.as == Kind::container)) {
      read_board(boards[0]);
    } else {
      for (const Node board : boards) read_stock(board);
    }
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
        !import_.options.is_inward()) {
      container.name = "strip";
      container.region = {};
      container.set("width", box.height());
      corner_ = box.low;
    }
    add_record(std::move(container), "", import_);
  }

  void read_stock(Node board) {
    const double quantity = number(board, "quantity", 1);
    const std::string id = printable(attribute(board, "id").substr(0, 1000));
    Record stock{Kind::stock,           stock_namer_.unique(id.empty() ? "board" : id), {}, region_of(board), {},
                 file_.origin_of(board)};
    if (quantity != 0) add_record(stock.set("count", quantity), "", import_);
  }

  // Keeps the best that is valid. Authors differ on which way an angle turns.
  void read_solutions() {
    constexpr size_t kMostTried = 50;
    std::vector<Node> solutions = children(child(file_.root(), "solutions"), "solution");
    solutions.resize(std::min(solutions.size(), kMostTried));
    std::optional<Document> best;
    std::optional<Document> near_miss;
    std::optional<std::string> first_fault;
    const auto keep_better = [](std::optional<Document>& kept, const Document& tried) {
      if (!kept || tried.records.back().number("value") < kept->records.back().number("value")) kept = tried;
    };
    for (const Node solution : solutions) {
      for (const double sign : {1, -1}) {
        try {
          Document tried = with_solution(solution, sign);
          const std::optional<std::string> fault = fault_of_layout(tried);
          if (!first_fault) first_fault = fault;
          if (fault) tried.add({Kind::tolerance}).set("factor", kRoundingShare);
          if (!fault || !fault_of_layout(tried)) keep_better(fault ? near_miss : best, tried);
        } catch (const InputError& error) {
          if (!first_fault) first_fault = error.what();  // The problem is good without it.
        }
      }
    }
    if (best) {
      import_.document = std::move(*best);
    } else if (near_miss) {
      import_.document = std::move(*near_miss);
      import_.document.erase(Kind::tolerance);
      import_.document.erase(Kind::result);
      import_.notes.emplace_back(
          "the best solution has too few digits to be exact, and is only a start; compact makes a layout of it");
    } else if (first_fault) {
      import_.notes.push_back("left out " + counted(solutions.size(), "solution") +
                              ", as none is a valid layout; in the first, " + *first_fault);
    }
  }

  Document with_solution(Node solution, double sign) const {
    Document document = import_.document;
    const bool is_on_stock = document.find(Kind::stock) != nullptr;
    std::map<std::pair<std::string, double>, std::string> sheets;
    for (const Node placement : children(solution, "placement")) {
      const std::string mirror = lower(attribute(placement, "mirror"));
      if (!mirror.empty() && mirror != "none")
        throw InputError("a piece is mirrored, which the problem does not allow");
      Record place{Kind::place, printable(attribute(placement, "idPiece"))};
      place.set("x", number(placement, "x") - corner_.x).set("y", number(placement, "y") - corner_.y);
      place.set("angle", sign * number(placement, "angle", 0));
      if (is_on_stock) {
        const std::pair board(printable(attribute(placement, "idBoard")), number(placement, "boardNumber", 1));
        const auto [sheet, is_new] = sheets.try_emplace(board, std::to_string(sheets.size() + 1));
        if (is_new) document.add({Kind::sheet, sheet->second}).set("stock", board.first);
        place.set("sheet", sheet->second);
      }
      document.add(std::move(place));
    }
    if (!document.find(Kind::place)) throw InputError("nothing is placed");
    document.add(feasible_result(document));
    return document;
  }

  const XmlFile& file_;
  Import& import_;
  std::map<std::string_view, Node> polygons_;
  Namer namer_;
  Namer stock_namer_;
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
