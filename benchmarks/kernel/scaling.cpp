// Time and memory against size, on shapes that defeat bounding boxes.
#include <sys/resource.h>

#include <cstdio>

#include "benchmark.h"
#include "geometry/minkowski.h"
#include "geometry/range_intersection.h"
#include "geometry/set_operations.h"

namespace snug {
namespace {

// Long teeth, slanted so that the boxes of all their edges meet.
Region comb(int vertices) {
  const int teeth = vertices / 4;
  Ring ring{{0, -0.1}, {1, -0.1}};
  for (int i = teeth; i > 0; --i) {
    const double right = 1.0 * i / teeth, left = (i - 0.5) / teeth;
    ring.insert(ring.end(), {{right, 0}, {right, 1}, {left, 1}, {left, 0}});
  }
  return rotated(Region{{ring}}, 40);
}

// A band that winds round once for every 14 vertices.
Region spiral(int vertices) {
  const int half = vertices / 2;
  Ring ring(2 * static_cast<size_t>(half));
  for (int i = 0; i < half; ++i) {
    const Point spoke = direction(i % 7 * 360.0 / 7);
    ring[static_cast<size_t>(i)] = (i + 10.0) / half * spoke;
    ring[ring.size() - 1 - static_cast<size_t>(i)] = (i + 7.0) / half * spoke;
  }
  return {{ring}};
}

// Slivers of many lengths, a hundredth of a nanoradian apart.
Region bundle(int vertices) {
  Region region;
  for (int i = 0; i < vertices / 3; ++i) {
    const double start = 1 + std::fmod(i * 0.618034, 1.0), end = 3 + std::fmod(i * 0.414214, 1.0);
    region.rings.push_back({{start, start * i * 1e-11}, {end, end * i * 1e-11}, {end, end * (i + 0.5) * 1e-11}});
  }
  return rotated(region, 40);
}

Region gear(int vertices) {
  Ring ring;
  for (int i = 0; i < vertices; ++i) ring.push_back((1 + i % 2 * 6.0 / vertices) * direction(360.0 * i / vertices));
  return {{ring}};
}

Region band() { return rotated(box_region({{-1, 0.4}, {2.5, 0.6}}), 40); }
Region slab() { return rotated(box_region({{2.2, -1}, {2.7, 1}}), 40); }

struct Case {
  const char* name;
  Region (*make)(int);
  std::function<Region(const Region&)> run;
};

}  // namespace

bool show_scaling() {
  const auto size_of = [](const Region& region) { return static_cast<double>(vertex_count(region)); };
  const std::vector<Case> cases{
      {"comb and a band", comb, [](const Region& region) { return intersection(region, band()); }},
      {"comb or itself moved", comb,
       [&](const Region& region) { return united(region, translated(region, 1 / size_of(region) * direction(40))); }},
      {"spiral and a band", spiral, [](const Region& region) { return intersection(region, band()); }},
      {"bundle and a slab", bundle, [](const Region& region) { return intersection(region, slab()); }},
      {"comb plus a triangle", comb,
       [&](const Region& region) {
         return minkowski_sum(region, scaled({{{{0, 0}, {1, 0}, {0, 1}}}}, 1 / size_of(region)));
       }},
      {"rangeint of a gear", gear, [](const Region& region) { return range_intersection(region, 0, 10, 1e-4); }},
      {"rangeint of a comb", comb, [](const Region& region) { return range_intersection(region, 0, 10, 1e-4); }},
  };
  std::printf("%-22s %10s %10s %10s %20s\n", "seconds at", "10,000", "100,000", "1,000,000", "vertices of the last");
  bool all_have_area = true;
  for (const Case& one : cases) {
    std::printf("%-22s", one.name);
    Region result;
    for (const int vertices : {10'000, 100'000, 1'000'000}) {
      const Region input = one.make(vertices);
      std::printf(" %10.3f", seconds_of([&] { result = one.run(input); }));
      std::fflush(stdout);
      all_have_area &= area(result) > 0;
    }
    std::printf(" %20zu\n", vertex_count(result));
  }
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  std::printf("peak memory %ld MB\n", usage.ru_maxrss / 1024);
  return all_have_area;
}

}  // namespace snug
