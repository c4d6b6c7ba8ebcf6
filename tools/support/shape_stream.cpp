#include "tools/support/shape_stream.h"

#include "geometry/rounding.h"

namespace snug {
namespace {

// Names the record's place in any error.
template <class Step>
void at_record(const Record& record, Step&& step) {
  try {
    record.origin.blame(step);
  } catch (const LimitError& error) {
    record.origin.fail(error.what());
  }
}

}  // namespace

bool is_claim(const Record& record) {
  return (record.kind >= Kind::piece && record.kind <= Kind::sector) || record.kind == Kind::result;
}

void require_area(const Record& record) {
  if (record.kind == Kind::shape || !record.region.empty()) return;
  throw InputError("nothing is left of " + (record.kind == Kind::part ? "part " + record.name : "the container"));
}

void change_records(const Files& files, Accept accept, const std::function<bool(Record&)>& change) {
  bool claims_hold = true;
  const auto visit = [&](Record& record) {
    at_record(record, [&] {
      if (!change(record) || (record.kind != Kind::part && record.kind != Kind::container)) return;
      require_area(record);
      claims_hold = false;
    });
    if (claims_hold || !is_claim(record)) print(record);
    claims_hold = claims_hold || record.kind == Kind::end;
  };
  for_each_record(files, visit, accept);
}

void consume_shapes(const Files& files, Accept accept, const std::function<void(Record&)>& take) {
  Document rest;
  bool any_shape = false;
  const auto visit = [&](Record& record) {
    if (record.is_shape_or_part()) {
      any_shape = true;
      return at_record(record, [&] { take(record); });
    }
    if (record.kind > Kind::shape) return;
    const Record* earlier = rest.find(record.kind);
    if (earlier != nullptr && record.kind == Kind::units && earlier->name != record.name) {
      record.origin.fail("these shapes are in " + record.name + ", and those before in " + earlier->name);
    }
    if (earlier == nullptr) rest.add(std::move(record));
  };
  for_each_record(files, visit, accept);
  if (!any_shape) throw InputError(input_name(files.back()) + ": there is no shape or part");
  for (const Record& record : rest.records) print(record);
}

}  // namespace snug
