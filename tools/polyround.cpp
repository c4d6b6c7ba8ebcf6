#include <utility>

#include "geometry/set_operations.h"
#include "tools/support/command.h"
#include "tools/support/shape_stream.h"

namespace snug {
namespace {

class Rounder {
 public:
  double separation = 0;

  // Each shape by itself, along with any lines that it has.
  bool round(Record& record) {
    if (!record.is_shape_or_part() && (record.kind != Kind::container || record.region.rings.empty())) return false;
    if (!record.lines.empty()) {
      round_together({&record});
      return true;
    }
    Rounding rounding{separation};
    before_ += vertex_count(record.region);
    const Region given = std::exchange(record.region, rounded(record.region, Fill::even_odd, rounding));
    after_ += vertex_count(record.region);
    moved_ = std::max(moved_, rounding.moved);
    return record.region != given;
  }

  void round_together(const std::vector<Record*>& records) {
    std::vector<Linework> lineworks;
    for (Record* record : records) {
      before_ += size_of(*record);
      lineworks.push_back({std::move(record->region), std::move(record->lines)});
    }
    Rounding rounding{separation};
    lineworks = rounded_together(lineworks, rounding);
    for (size_t i = 0; i < records.size(); ++i) {
      records[i]->region = std::move(lineworks[i].region);
      records[i]->lines = std::move(lineworks[i].lines);
      after_ += size_of(*records[i]);
    }
    moved_ = std::max(moved_, rounding.moved);
  }

  std::string statistics() const {
    return "vertices_in=" + std::to_string(before_) + " vertices_out=" + std::to_string(after_) +
           " moved=" + brief(moved_, 3);
  }

 private:
  static size_t size_of(const Record& record) {
    size_t size = vertex_count(record.region);
    for (const Polyline& line : record.lines) size += line.size();
    return size;
  }

  size_t before_ = 0;
  size_t after_ = 0;
  double moved_ = 0;
};

void round_all_together(const Files& files, Rounder& rounder) {
  std::vector<Document> documents = read_documents(files, Accept::any_rings);
  std::vector<Record*> shapes;
  for (Document& document : documents) {
    if (document.find(Kind::part) != nullptr) std::erase_if(document.records, is_claim);
    for (Record& record : document.records) {
      if (record.is_shape_or_part()) shapes.push_back(&record);
    }
  }
  rounder.round_together(shapes);
  for (const Record* shape : shapes) shape->origin.blame([&] { require_area(*shape); });
  for (const Document& document : documents) print(document);
}

}  // namespace
}  // namespace snug

int main(int argc, char** argv) {
  using namespace snug;
  Command command("polyround", "repair any rings into valid regions, by nearest pair rounding",
                  "Rings may cross, overlap and repeat points; they are filled even-odd. Afterwards no vertex is "
                  "nearer than the separation to another, or to an edge that does not end at it.");
  Rounder rounder;
  bool together = false;
  bool statistics = false;
  command.option("--separation", "D", rounder.separation, parse_not_negative,
                 "Keep features D apart (default and least: 16 rounding units of the size)");
  command.flag("--together", together, "Round all shapes and LINESTRINGs as one arrangement");
  command.flag("--stats", statistics, "Say on standard error how far anything moved, at most");
  command.example("echo 'POLYGON ((0 0, 2 2, 2 0, 0 2))' | polyround", "Repair a bow tie");
  command.example("polyround --together --separation 0.01 --stats map.snug", "Close the cracks between neighbours");
  return command.run(argc, argv, [&] {
    if (together) {
      round_all_together(command.files(), rounder);
    } else {
      change_records(command.files(), Accept::any_rings, [&](Record& record) { return rounder.round(record); });
    }
    if (statistics) note(rounder.statistics());
    return Exit::yes;
  });
}
