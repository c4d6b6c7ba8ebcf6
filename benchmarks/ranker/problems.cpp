#include "problems.h"

#include "geometry/validity.h"
#include "model/random.h"

namespace snug {
namespace {

using Family = Ring (*)(Random&);

template <class Item>
Item one_of(Random& random, std::initializer_list<Item> items) {
  return items.begin()[random.below(items.size())];
}

// The corners lie at about equal angles.
template <class Radius>
Ring around(Random& random, size_t corners, double jitter, Radius radius_at) {
  Ring ring;
  for (size_t corner = 0; corner < corners; ++corner) {
    const double angle =
        360 * (static_cast<double>(corner) + random.between(-jitter, jitter)) / static_cast<double>(corners);
    ring.push_back(radius_at(angle) * direction(angle));
  }
  return ring;
}

Ring regular(Random& random) {
  return around(random, 3 + random.below(6), 0, [](double) { return 1.0; });
}

Ring convex(Random& random) {
  return around(random, 3 + random.below(5), 0.3, [](double) { return 1.0; });
}

Ring star(Random& random) {
  return around(random, 5 + random.below(5), 0.35, [&](double) { return random.between(0.45, 1.2); });
}

Ring blob(Random& random) {
  std::vector<Point> waves;
  for (int lobes = 2; lobes < 6; ++lobes) {
    const double height = random.between(0, 0.6) / lobes;
    waves.push_back(height * direction(random.between(0, 360)));
  }
  return around(random, 9 + random.below(20), 0.3, [&](double angle) {
    double height = random.between(-0.06, 0.06);
    double lobes = 2;
    for (const Point wave : waves) height += dot(wave, direction(lobes++ * angle));
    return std::exp(height);
  });
}

// A bent band between two curved seams.
Ring panel(Random& random) {
  const auto steps = static_cast<int>(3 + random.below(6));
  const double bend = random.between(-0.5, 0.5);
  Ring ring;
  for (const double side : {-1, 1}) {
    const double heights[] = {random.between(0.15, 0.8), random.between(0, 0.9), random.between(0.15, 0.8)};
    for (int step = 0; step <= steps; ++step) {
      const double t = static_cast<double>(step) / steps;
      const double x = side * (1 - 2 * t);
      const double height = std::lerp(std::lerp(heights[0], heights[1], t), std::lerp(heights[1], heights[2], t), t);
      ring.push_back({x, bend * x * x + side * height});
    }
  }
  return ring;
}

// An L, a U, a T or a square without a corner.
Ring bracket(Random& random) {
  const double a = random.between(0.2, 0.7);
  const double b = random.between(0.3, 0.7);
  const double c = random.between(0.15, 0.3);
  return one_of<Ring>(random, {{{0, 0}, {1, 0}, {1, a}, {b, a}, {b, 1}, {0, 1}},
                               {{0, 0}, {1, 0}, {1, 1}, {1 - c, 1}, {1 - c, b}, {c, b}, {c, 1}, {0, 1}},
                               {{0, 0}, {1, 0}, {1, a}, {1 - c, a}, {1 - c, 1}, {c, 1}, {c, a}, {0, a}},
                               {{0, 0}, {1, 0}, {1, a}, {b, 1}, {0, 1}}});
}

Region shape_of(Family family, double of_area, Random& random) {
  for (;;) {
    Region shape{{family(random)}};
    const double stretch = family == regular ? 1 : random.between(1, 1.8);
    for (Point& point : shape.rings[0]) point.x *= stretch;
    if (area(shape) > 0 && !find_fault(shape)) return scaled(shape, std::sqrt(of_area / area(shape)));
  }
}

}  // namespace

Problem made_up_problem(std::uint64_t seed) {
  Random random(seed);
  const auto families = one_of<std::vector<Family>>(random, {{blob},
                                                             {panel},
                                                             {star},
                                                             {convex},
                                                             {regular},
                                                             {blob, panel},
                                                             {blob, panel, bracket},
                                                             {blob, panel, star, bracket, convex}});
  const bool is_plain = families[0] == regular;
  const bool tilts = !is_plain && random.chance(0.35);
  AngleSet angles;
  if (tilts) {
    const double tilt = one_of(random, {2, 3, 5, 10, 15});
    angles.ranges = {{-tilt, tilt}};
    if (random.chance(0.5)) angles.ranges.push_back({180 - tilt, 180 + tilt});
  }

  Problem problem;
  double total_area = 0;
  const double least_area = random.between(0.15, 0.9);
  for (size_t left = one_of<size_t>(random, {4, 4, 5, 5, 5, 6}) + (tilts ? 1 + random.below(2) : 0); left > 0;) {
    const size_t count = is_plain ? left : std::min<size_t>(left, random.chance(0.15) ? 2 : 1);
    const double part_area = random.between(least_area, 1);
    const Family family = families[random.below(families.size())];
    problem.parts.push_back({"part" + std::to_string(left), shape_of(family, part_area, random), count, angles});
    total_area += part_area * static_cast<double>(count);
    left -= count;
  }

  const double kind = random.fraction();
  if (is_plain || kind < 0.1) {
    problem.container = {ContainerKind::scaled, {{regular(random)}}};
  } else if (kind > 0.15) {
    problem.container = {ContainerKind::strip, {}, std::sqrt(total_area * random.between(0.7, 1.5))};
  }
  return problem;
}

}  // namespace snug
