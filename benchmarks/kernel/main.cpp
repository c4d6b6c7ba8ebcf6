#include <cstdio>

#include "benchmark.h"

int main(int argc, char** argv) {
  using namespace snug;
  const std::string table = argc > 1 ? argv[1] : "";
  try {
    if (table == "peers") return compare_with_peers({argv + 2, argv + argc}) ? 0 : 1;
    if (table == "scaling") return show_scaling() ? 0 : 1;
    if (table == "drift") return show_drift() ? 0 : 1;
    std::fputs("usage: kernel_benchmark peers [FILE...] | scaling | drift\n", stderr);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "kernel_benchmark: %s\n", error.what());
  }
  return 2;
}
