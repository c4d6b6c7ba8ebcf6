#include "fuzz/reader.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, size_t size) {
  return snug::fuzz_import(data, size, snug::Format::list);
}
