#include <optional>

#include "geometry/minkowski.h"
#include "geometry/set_operations.h"
#include "tools/support/command.h"
#include "tools/support/shape_stream.h"

namespace snug {
namespace {

Region operand_of(const Record& record, bool reflect) {
  Region region = record.region;
  for (const Polyline& line : record.lines) region.rings.push_back(there_and_back(line));
  return reflect ? scaled(std::move(region), -1) : region;
}

// A sum keeps only what has area, so lines and points wait for a shape that has some.
Region sum_of_all(const Files& files, bool reflect) {
  std::optional<Region> sum;
  std::vector<Region> waiting;
  size_t count = 0;
  consume_shapes(files, Accept::lines, [&](Record& record) {
    Region operand = operand_of(record, reflect && count > 0);
    ++count;
    if (sum) {
      sum = minkowski_sum(*sum, operand);
    } else if (record.lines.empty()) {
      sum = std::move(operand);
    } else {
      waiting.push_back(std::move(operand));
    }
  });
  if (!sum) {
    if (waiting.size() != 2) throw InputError("the input must have a polygon, or else be just two lines");
    return minkowski_sum(waiting[0], waiting[1]);
  }
  for (const Region& operand : waiting) sum = minkowski_sum(*sum, operand);
  return count == 1 ? rounded(*sum) : *sum;
}

void print_all_pairs(const Files& files, bool reflect) {
  std::vector<Record> shapes;
  consume_shapes(files, Accept::lines, [&](Record& record) {
    if (record.name.empty()) record.name = std::to_string(shapes.size() + 1);
    shapes.push_back(std::move(record));
  });
  for (const Record& first : shapes) {
    for (const Record& second : shapes) {
      print(Record{.kind = Kind::shape,
                   .name = first.name + (reflect ? "-" : "+") + second.name,
                   .region = minkowski_sum(operand_of(first, false), operand_of(second, reflect))});
    }
  }
}

}  // namespace
}  // namespace snug

int main(int argc, char** argv) {
  using namespace snug;
  Command command("minksum", "Minkowski sums and no-fit polygons",
                  "Sums all the shapes and parts of the input. They may have holes, be complements (outside=yes), or "
                  "be lines or points. A hole that shrinks to a point or a line is closed.");
  bool reflect = false;
  bool all_pairs = false;
  command.flag("--reflect", reflect, "Negate each shape after the first, which gives the no-fit polygon");
  command.flag("--all-pairs", all_pairs, "One shape for each ordered pair, named A+B, or A-B with --reflect");
  command.example("minksum --reflect fixed.snug moving.snug", "The moves at which the second part hits the first");
  command.example("minksum --reflect --all-pairs parts.snug", "A table of no-fit polygons");
  return command.run(argc, argv, [&] {
    if (all_pairs) {
      print_all_pairs(command.files(), reflect);
    } else {
      print(Record{.kind = Kind::shape, .region = sum_of_all(command.files(), reflect)});
    }
    print(Record{Kind::end});
    return Exit::yes;
  });
}
