#include <optional>

#include "geometry/range_intersection.h"
#include "geometry/set_operations.h"
#include "tools/support/command.h"
#include "tools/support/shape_stream.h"

namespace snug {
namespace {

constexpr double kErrorPerSize = 1e-4;

Region turned_about(Point pivot, const Region& region, AngleRange range, std::optional<double> error) {
  if (region.rings.empty()) return region;
  const Region result = range_intersection(translated(region, -pivot), range.low, range.high,
                                           error.value_or(kErrorPerSize * bounds(region).diagonal()));
  return pivot == Point{} ? result : rounded(translated(result, pivot));
}

}  // namespace
}  // namespace snug

int main(int argc, char** argv) {
  using namespace snug;
  Command command("rangeint", "what a shape covers at every angle of a range",
                  "Turns each shape and part counter-clockwise about the pivot, from one angle to another, and gives a "
                  "polygon just inside the points that it never uncovers. That is the range intersection.");
  std::optional<double> from;
  std::optional<double> to;
  std::optional<double> error;
  Point pivot;
  command.option("--from", "A", from, parse_number, "The first angle, in degrees");
  command.option("--to", "B", to, parse_number, "The last angle, at least A");
  command.option("--pivot", "X,Y", pivot, parse_point, "Turn about this point (default the origin)");
  command.option("--error", "E", error, parse_positive,
                 "Stay within E of the true set (default 1e-4 of the shape's size)");
  command.example("rangeint --from -3 --to 3 --pivot 300,200 front.snug", "What a tilted part is sure to cover");
  return command.run(argc, argv, [&] {
    if (!from || !to) throw InputError("--from and --to are both needed; see --help");
    if (*to < *from) throw InputError("--to is below --from; a range through 0 is written as -10 to 10, or 350 to 370");
    change_records(command.files(), Accept::regions, [&](Record& record) {
      if (!record.is_shape_or_part()) return false;
      record.region = turned_about(pivot, record.region, {*from, *to}, error);
      return true;
    });
    return Exit::yes;
  });
}
