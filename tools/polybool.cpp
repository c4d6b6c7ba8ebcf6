#include <map>

#include "geometry/set_operations.h"
#include "tools/support/command.h"
#include "tools/support/shape_stream.h"

namespace snug {
namespace {

bool complement_shape(Record& record) {
  if (!record.is_shape_or_part()) return false;
  record.region = complement(std::move(record.region));
  return true;
}

// A complement cannot be a part, so what is said of parts goes.
void complement_each(const Files& files) {
  for_each_record(files, [](Record& record) {
    if (record.kind == Kind::part) record = {Kind::shape, record.name, {}, std::move(record.region)};
    if (complement_shape(record) || record.kind < Kind::shape || record.kind == Kind::end) print(record);
  });
}

void combine_all(const Files& files, SetOperation operation) {
  Rounding rounding;
  Combination all(operation, rounding);
  consume_shapes(files, Accept::regions, [&](Record& record) { all.add(std::move(record.region)); });
  print(Record{.kind = Kind::shape, .region = all.take()});
  print(Record{Kind::end});
}

}  // namespace
}  // namespace snug

int main(int argc, char** argv) {
  using namespace snug;
  Command command("polybool", "intersect, unite, subtract or complement shapes",
                  "Makes one shape of all the shapes and parts of the input, in order: minus takes all the others "
                  "from the first. not gives the complement of each. Lone points and lines are dropped.");
  std::string name;
  command.choice("OPERATION", name, {"and", "or", "minus", "xor", "not"}, "What to do");
  command.example("polybool or parts.snug", "The union");
  command.example("polybool minus sheet.snug cut.snug", "What is left of a sheet");
  command.example("minksum --reflect two.snug | polybool not", "Where the second part may go");
  return command.run(argc, argv, [&] {
    using enum SetOperation;
    const std::map<std::string, SetOperation> operations{
        {"and", intersection}, {"or", join}, {"minus", difference}, {"xor", symmetric_difference}};
    if (name == "not") {
      complement_each(command.files());
    } else {
      combine_all(command.files(), operations.at(name));
    }
    return Exit::yes;
  });
}
