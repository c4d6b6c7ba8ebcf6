// Any text as a proof, of problems whose answers are known: it must neither crash the checker nor prove too much.
#include <cstdlib>

#include "proof/checker.h"

namespace snug {
namespace {

void require_at_most(proof::Checker checker, std::string_view text, double truth) {
  const auto source = [&](char* buffer, size_t size) {
    size = text.copy(buffer, size);
    text.remove_prefix(size);
    return size;
  };
  if (!checker.read(source) && checker.bound() >= truth) std::abort();
}

Region box(double length, double width) { return {{{{0, 0}, {length, 0}, {length, width}, {0, width}}}}; }

}  // namespace
}  // namespace snug

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, size_t size) {
  using namespace snug;
  using enum ContainerKind;
  const std::string text(data, data + size);
  const std::vector<Part> upright{{"a", box(1, 1), 2, {{{0, 0}}}}};
  const std::vector<Part> free{{"a", box(1, 1), 2, {}, true}};
  require_at_most(proof::Checker(Problem{upright, {strip, {}, 1}}), text, 2);
  require_at_most(proof::Checker(Problem{free, {scaled, box(1, 1)}}), text, 2);
  require_at_most(proof::Checker(Problem{free, {rectangle}}), text, 2);
  const Problem pinned{free, {fixed, box(2, 1)}, {}, kDefaultToleranceFactor, {{.pinned = true}}};
  require_at_most(proof::Checker(pinned), text, 0);
  require_at_most(proof::Checker(Order{upright, {{"s", box(1.9, 1.5)}}}), text, std::nextafter(2.0, 3.0));
  return 0;
}
