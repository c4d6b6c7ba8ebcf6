// Operations on a small pool of regions, each fed the results of those before, and each checked.
//
// Tiny turns and shifts keep making edges that nearly coincide, which is what breaks kernels in rounded arithmetic.
#pragma once

#include <array>
#include <functional>

#include "../geometry/checks.h"
#include "formats/text/text.h"
#include "geometry/minkowski.h"
#include "geometry/offset.h"
#include "geometry/range_intersection.h"
#include "geometry/simplify.h"

namespace snug {

// Its message ends in a pipeline that repeats the operation.
struct CascadeFailure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Cascade {
 public:
  // `choose(n)` gives a number below n, for n up to 256.
  explicit Cascade(std::function<int(int)> choose) : choose_(std::move(choose)) {
    for (Region& region : pool_) region = fresh();
  }

  void step() {
    Region& target = pick();
    const Region a = pick(), b = pick();
    Region result = attempt([&] { return operate(a, b); });
    // Keeps the pool small and about the origin.
    for (double error = 1e-9; vertex_count(result) > kMostVertices; error *= 8)
      result = attempt([&] { return simplify(result, error); });
    const Box box = bounds(result);
    if (box.diagonal() > 40) result = attempt([&] { return moved(result, 0, 0.3, -0.3 * box.centre()); });
    target = area(result) < 1e-20 || choose_(64) == 0 ? fresh() : std::move(result);
  }

  // The farthest that the last operation's rounding may have moved an edge, in rounding units of its size.
  double drift() const { return drift_; }

 private:
  static constexpr size_t kMostVertices = 90;

  Region& pick() { return pool_[static_cast<size_t>(choose_(static_cast<int>(pool_.size())))]; }
  double signed_share() { return (choose_(256) - 128) / 127.3; }
  double tiny() { return signed_share() * std::pow(10.0, -choose_(18)); }

  Region fresh() {
    Ring ring(static_cast<size_t>(3 + choose_(8)));
    for (Point& point : ring) point = {choose_(7) - 3.0, choose_(7) - 3.0};
    const Region rings = rotated(Region{{ring}}, choose_(2) == 0 ? 0 : 180 * signed_share());
    return attempt([&] {
      begin("polyround", {rings});
      return checked(rounded(rings, Fill::even_odd, rounding_));
    });
  }

  Region operate(const Region& a, const Region& b) {
    switch (choose_(12)) {
      case 0:
        return moved(a, tiny(), 1, {});
      case 1:
        return moved(a, 0, 1, {tiny(), tiny()});
      case 2:
        return moved(a, 90.0 * choose_(4), choose_(2) == 0 ? 1 : 0.5, {choose_(3) - 1.0, 0});
      case 3:
        return sum(a, moved(b, tiny(), choose_(2) == 0 ? -1 : 0.25, {}));
      case 4:
        return complement(sum(complement(a), moved(b, 0, choose_(2) == 0 ? 0.125 : -1, {})));
      case 5:
        return range(a, tiny(), std::abs(choose_(2) == 0 ? tiny() : 30 * signed_share()));
      case 6:
        return grown(a, tiny());
      case 7:
      case 8:
        return set_operation(a, moved(a, tiny(), 1, {tiny(), 0}));
      default:
        return set_operation(a, b);
    }
  }

  Region moved(const Region& a, double angle, double factor, Point by) {
    begin("polymap --rotate " + to_text(angle) + " --scale " + to_text(factor) + " --move " + to_text(by), {a});
    Region result = rounded(rotated(a, angle), Fill::positive, rounding_);
    result = rounded(scaled(result, factor), Fill::positive, rounding_);
    result = checked(rounded(translated(result, by), Fill::positive, rounding_));
    require(std::abs(area(result) - factor * factor * area(a)) <= blur(), "the area changed");
    return result;
  }

  Region set_operation(const Region& a, const Region& b) {
    constexpr std::array kNames{"and", "or", "minus", "xor"};
    std::array<Region, 4> results;
    double error = 0;
    for (size_t i = 0; i < results.size(); ++i) {
      begin(std::string("polybool ") + kNames[i], {a, b});
      results[i] = checked(combined(a, static_cast<SetOperation>(i), b, rounding_));
      error += blur();
      const double common = area(results[0]);
      const std::array expected{std::clamp(common, 0.0, std::max(0.0, std::min(area(a), area(b)))),
                                area(a) + area(b) - common, area(a) - common, area(a) + area(b) - 2 * common};
      require(std::abs(area(results[i]) - expected[i]) <= 2 * error, "the areas do not add up");
    }
    return results[static_cast<size_t>(choose_(4))];
  }

  Region sum(const Region& a, const Region& b) {
    begin("minksum", {a, b});
    Region result = checked(minkowski_sum(a, b, rounding_));
    if (a.empty() || b.empty() || a.rings.empty()) return result;
    require_inside(translated(a, b.rings[0][0]), result, "it lacks a copy of the first operand");
    if (vertex_count(a) * vertex_count(b) > 1000) return result;
    const Region frame = box_region({{-1000, -1000}, {1000, 1000}});
    Region bounded{a.rings};
    if (a.outside) bounded.rings.push_back(frame.rings[0]);
    Region expected = checks::sum_by_convex_tiles(bounded, b);
    if (a.outside) expected = united(expected, complement(scaled(frame, 0.5)));
    require(checks::area_between(result, expected) < 1e-7, "it differs from the union of convex sums");
    return result;
  }

  Region range(const Region& a, double from, double width) {
    constexpr double kError = 1e-3;
    begin("rangeint --error " + to_text(kError) + " --from " + to_text(from) + " --to " + to_text(from + width), {a});
    Region result = checked(range_intersection(a, from, from + width, kError, rounding_));
    for (const double share : {0.0, 0.37, 1.0})
      require_inside(result, rotated(a, from + share * width), "it pokes out");
    require(area(a) - area(result) <= perimeter(a) * (rounding_size(box_) * 2 * radians(width) + 4 * kError) + blur(),
            "too much is lost");
    return result;
  }

  Region grown(const Region& a, double by) {
    if (by == 0) return a;
    begin("polymap --offset " + to_text(by) + " --error " + to_text(std::abs(by) / 8), {a});
    Region result = checked(offset(a, by, std::abs(by) / 8, Approximation::outer, rounding_));
    require_inside(by > 0 ? a : result, by > 0 ? result : a, "it went the wrong way");
    return result;
  }

  Region simplify(const Region& a, double error) {
    const bool inner = choose_(2) == 0;
    begin(std::string("polymap ") + (inner ? "--inner" : "--outer") + " --simplify " + to_text(error), {a});
    Region result = checked(simplified(a, error, inner ? Approximation::inner : Approximation::outer, rounding_));
    require_inside(inner ? result : a, inner ? a : result, "it is on the wrong side");
    return error > 1 ? Region{} : result;
  }

  void begin(std::string command, std::vector<Region> operands) {
    command_ = std::move(command);
    operands_ = std::move(operands);
    rounding_ = {};
  }

  Region checked(Region result) {
    const std::string broken = checks::broken_promise(result);
    require(broken.empty(), broken);
    box_ = bounds(result);
    perimeter_ = perimeter(result);
    for (const Region& operand : operands_) {
      for_each_edge(operand, [&](Point point, Point) { box_.add(point); });
      perimeter_ += perimeter(operand);
    }
    drift_ = rounding_.moved / (kEpsilon * rounding_size(box_));
    return result;
  }

  // The area that the reported rounding, and that of the checks themselves, can account for.
  double blur() const { return (rounding_.moved + least_separation(box_)) * perimeter_; }

  void require_inside(const Region& inner, const Region& outer, const std::string& what) const {
    const Region beyond = difference(inner, outer);
    require(!beyond.outside && area(beyond) <= 2 * blur(), what);
  }

  static void require(bool holds, const std::string& what) {
    if (!holds) throw std::logic_error(what);
  }

  template <class Operation>
  Region attempt(Operation operation) {
    try {
      return operation();
    } catch (const std::logic_error& error) {
      std::string text = std::string(error.what()) + ":\n" + command_ + " <<'END'\n";
      for (const Region& operand : operands_) append_record(text, {.kind = Kind::shape, .region = operand});
      throw CascadeFailure(text + "END");
    }
  }

  std::function<int(int)> choose_;
  std::array<Region, 6> pool_;
  std::string command_;
  std::vector<Region> operands_;
  Rounding rounding_;
  Box box_;
  double perimeter_ = 0;
  double drift_ = 0;
};

}  // namespace snug
