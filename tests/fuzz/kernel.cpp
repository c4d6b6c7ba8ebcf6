// The bytes make the choices of a cascade of checked operations. A broken promise is an uncaught exception.
#include <cstdint>

#include "../torture/cascade.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, size_t size) {
  constexpr int kMostSteps = 60;
  size_t used = 0;
  snug::Cascade cascade([&](int count) { return used < size ? data[used++] % count : 0; });
  for (int step = 0; step < kMostSteps && used < size; ++step) cascade.step();
  return 0;
}
