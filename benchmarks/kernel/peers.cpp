// Sums and intersections of pairs of parts at random angles, beside other kernels.
#include <array>
#include <cstdio>
#include <fstream>
#include <sstream>

#include "benchmark.h"
#include "formats/text/text.h"
#include "geometry/minkowski.h"
#include "geometry/set_operations.h"
#include "model/random.h"

namespace snug {
namespace {

// Enough that the processor cannot learn their branches.
constexpr size_t kPairs = 500;
constexpr int kRounds = 5;
// Clipper rounds to a billionth of the size.
constexpr double kAreaAgreement = 1e-7;

std::vector<Ring> outlines_in(const std::string& path) {
  std::ostringstream text;
  if (!(text << std::ifstream(path).rdbuf())) throw InputError(path + ": cannot be read");
  std::vector<Ring> outlines;
  for (const Document& document : read_text(text.str(), path)) {
    for (const Record& record : document.records) {
      if (record.is_shape_or_part() && !record.region.rings.empty()) outlines.push_back(record.region.rings[0]);
    }
  }
  if (outlines.empty()) throw InputError(path + ": there is no part");
  return outlines;
}

std::vector<Ring> made_outlines(int vertices) {
  Random random(1);
  std::vector<Ring> outlines(10);
  for (Ring& ring : outlines) {
    const std::array phases{random.between(0, 360), random.between(0, 360)};
    for (int i = 0; i < vertices; ++i) {
      const double angle = (i + random.between(0, 0.8)) * 360 / vertices;
      ring.push_back((1 + 0.4 * direction(2 * angle + phases[0]).x + 0.2 * direction(5 * angle + phases[1]).x) *
                     direction(angle));
    }
  }
  return outlines;
}

// Each is turned about the centre of its box, and the two centres coincide.
std::vector<RingPair> random_pairs(const std::vector<Ring>& outlines) {
  Random random(2);
  const auto pick = [&] {
    const Ring& ring = outlines[random.below(outlines.size())];
    return rotated(translated({{ring}}, -bounds(ring).centre()), random.between(0, 360)).rings[0];
  };
  std::vector<RingPair> pairs(kPairs);
  for (RingPair& pair : pairs) pair = {pick(), pick()};
  return pairs;
}

Job snug_job(const std::vector<RingPair>& pairs, Operation operation) {
  std::vector<Region> own;
  for (const RingPair& pair : pairs) own.insert(own.end(), {Region{{pair.first}}, Region{{pair.second}}});
  return [own, operation](size_t pair, bool measure) {
    const Region &a = own[2 * pair], &b = own[2 * pair + 1];
    const Region result = operation == Operation::sum ? minkowski_sum(a, b) : intersection(a, b);
    return measure ? area(result) : 0;
  };
}

bool compare(const std::string& name, const std::vector<RingPair>& pairs, Operation operation) {
  const std::array jobs{snug_job(pairs, operation), cgal_job(pairs, operation), geos_job(pairs, operation),
                        clipper_job(pairs, operation)};
  double disagreement = 0;
  for (size_t pair = 0; pair < pairs.size(); ++pair) {
    const double own = jobs[0](pair, true), size = area(pairs[pair].first) + area(pairs[pair].second);
    for (const Job& job : jobs) disagreement = std::max(disagreement, job ? std::abs(job(pair, true) - own) / size : 0);
  }
  std::array<double, jobs.size()> best;
  best.fill(kInfinity);
  for (int round = 0; round < kRounds; ++round) {
    for (size_t i = 0; i < jobs.size(); ++i) {
      const auto run = [&] {
        for (size_t pair = 0; pair < pairs.size(); ++pair) jobs[i](pair, false);
      };
      if (jobs[i]) best[i] = std::min(best[i], 1e6 * seconds_of(run) / kPairs);
    }
  }
  std::printf("%-20s %-13s %8.1f", name.c_str(), operation == Operation::sum ? "sum" : "intersection", best[0]);
  for (size_t i = 1; i < jobs.size(); ++i) {
    jobs[i] ? std::printf(" %8.1f (%4.1fx)", best[i], best[i] / best[0]) : std::printf(" %16s", "-");
  }
  std::printf("  %.0e%s\n", disagreement, disagreement < kAreaAgreement ? "" : " DISAGREE");
  return disagreement < kAreaAgreement;
}

}  // namespace

bool compare_with_peers(const std::vector<std::string>& files) {
  std::vector<std::pair<std::string, std::vector<Ring>>> sets;
  sets.reserve(files.size());
  for (const std::string& path : files) sets.emplace_back(path.substr(path.rfind('/') + 1), outlines_in(path));
  if (files.empty()) sets = {{"made, 25 vertices", made_outlines(25)}, {"made, 80 vertices", made_outlines(80)}};
  std::printf("%-34s %8s %16s %16s %16s  %s\n", "microseconds a pair", "Snug", "CGAL", "GEOS", "Clipper 6",
              "areas differ by");
  bool agreed = true;
  for (const auto& [name, outlines] : sets) {
    for (const Operation operation : {Operation::sum, Operation::intersection})
      agreed &= compare(name, random_pairs(outlines), operation);
  }
  return agreed;
}

}  // namespace snug
