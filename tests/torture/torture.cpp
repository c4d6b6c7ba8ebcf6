// torture COUNT SEED: a seeded cascade of checked operations, and how far their rounding moved anything.
#include <cstdio>
#include <random>

#include "torture/cascade.h"

int main(int argc, char** argv) {
  using namespace snug;
  try {
    if (argc != 3 || parse_count(argv[1]) == 0) throw InputError("usage: torture COUNT SEED");
    std::vector<double> drifts(parse_count(argv[1]));
    std::mt19937_64 random(parse_count(argv[2]));
    Cascade cascade([&](int count) { return static_cast<int>(random() % static_cast<unsigned>(count)); });
    for (double& drift : drifts) {
      cascade.step();
      drift = cascade.drift();
    }
    std::ranges::sort(drifts);
    std::printf("%zu operations passed. Rounding units moved, at most: median %.0f, 99%% %.0f, worst %.0f\n",
                drifts.size(), drifts[drifts.size() / 2], drifts[drifts.size() * 99 / 100], drifts.back());
    return 0;
  } catch (const std::runtime_error& error) {
    std::fprintf(stderr, "torture: %s\n", error.what());
    return 1;
  }
}
