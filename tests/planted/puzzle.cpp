#include "planted/puzzle.h"

#include "formats/document/convert.h"
#include "formats/text/text.h"
#include "planted/grid.h"

namespace snug {
namespace {

AngleSet angles_around(double angle, size_t kind, Random& random) {
  const auto listed = [&](std::initializer_list<double> steps) {
    AngleSet set{{}};
    for (const double step : steps) set.ranges.push_back({angle + step, angle + step});
    return set;
  };
  // The other angles just miss being images of the one that is needed.
  const double miss = std::pow(10.0, -random.between(1, 5));
  const AngleSet choices[] = {
      {},
      {},
      listed({0}),
      listed({0, 180}),
      listed({-180, -90, 0, 90}),
      listed({-180 + miss, 0}),
      listed({-270 - miss, -180 - miss, -90 - miss, 0}),
      {{{angle - random.between(0, 40), angle + (random.chance(0.5) ? 0 : random.between(0, 40))}}}};
  return choices[kind % std::size(choices)];
}

// The part is drawn elsewhere and another way round. Its copies lie `pitch` apart.
void add_part(Jigsaw& jigsaw, const Region& piece, size_t count, double pitch, size_t angles, bool flips,
              Random& random) {
  const Placement first{jigsaw.problem.parts.size(),
                        {static_cast<double>(random.below(9)), static_cast<double>(random.below(9))},
                        90 * static_cast<double>(random.below(4)),
                        flips && random.chance(0.5)};
  const Region shape = rotated(translated(piece, -first.move), -first.angle);
  jigsaw.problem.parts.push_back({"p" + std::to_string(first.part), first.flip ? mirrored(shape) : shape, count,
                                  angles_around(first.angle, angles, random), flips});
  for (size_t copy = 0; copy < count; ++copy)
    jigsaw.layout.placements.emplace_back(first).move.x += pitch * static_cast<double>(copy);
}

void shift_angles(AngleSet& angles, double by) {
  for (AngleRange& range : angles.ranges) range = {range.low + by, range.high + by};
}

// Each part is drawn anew as `change` makes it, and `follow` keeps its copies where they were.
template <class Change, class Follow>
void redraw(Jigsaw& jigsaw, Change change, Follow follow) {
  for (Part& part : jigsaw.problem.parts) change(part);
  for (Placement& placement : jigsaw.layout.placements) follow(placement);
}

void write_counts_out(Jigsaw& jigsaw, Random& random) {
  random.shuffle(jigsaw.layout.placements);
  std::vector<Part> parts;
  for (Placement& placement : jigsaw.layout.placements) {
    Part& part = parts.emplace_back(jigsaw.problem.parts[placement.part]);
    placement.part = parts.size() - 1;
    part.name = "q" + std::to_string(placement.part);
    part.count = 1;
  }
  jigsaw.problem.parts = std::move(parts);
}

void mirror(Jigsaw& jigsaw) {
  Container& container = jigsaw.problem.container;
  container.region = mirrored(container.region);
  const Size& size = jigsaw.layout.size;
  const double length = container.kind == ContainerKind::strip ? size.value : size.length;
  redraw(
      jigsaw,
      [](Part& part) {
        part.shape = mirrored(part.shape);
        for (AngleRange& range : part.angles.ranges) range = {-range.high, -range.low};
      },
      [&](Placement& placement) {
        placement.move.x = length - placement.move.x;
        placement.angle = 0 - placement.angle;
      });
}

void turn_container(Jigsaw& jigsaw, double angle) {
  jigsaw.problem.container.region = rotated(jigsaw.problem.container.region, angle);
  redraw(
      jigsaw, [&](Part& part) { shift_angles(part.angles, angle); },
      [&](Placement& placement) {
        placement.move = rotated(placement.move, direction(angle));
        placement.angle += angle;
      });
}

double scale(Jigsaw& jigsaw, double by) {
  Problem& problem = jigsaw.problem;
  problem.container.width *= by;
  problem.gap = {by * problem.gap.parts, by * problem.gap.border};
  if (problem.container.is_fixed()) problem.container.region = scaled(problem.container.region, by);
  redraw(
      jigsaw, [&](Part& part) { part.shape = scaled(part.shape, by); },
      [&](Placement& placement) { placement.move = by * placement.move; });
  const double factor = problem.container.kind == ContainerKind::rectangle ? by * by : by;
  Size& size = jigsaw.layout.size;
  size = {factor * size.value, by * size.length, by * size.width};
  return factor;
}

void move_far_off(Jigsaw& jigsaw, Point by) {
  const Point shift = jigsaw.problem.container.is_fixed() ? left_normal(by) : Point{};
  jigsaw.problem.container.region = translated(jigsaw.problem.container.region, shift);
  redraw(
      jigsaw, [&](Part& part) { part.shape = translated(part.shape, by); },
      [&](Placement& placement) {
        placement.move =
            placement.move + shift - rotated({placement.flip ? -by.x : by.x, by.y}, direction(placement.angle));
      });
}

void list_pins(Jigsaw& jigsaw) {
  jigsaw.problem.pins.clear();
  std::ranges::copy_if(jigsaw.layout.placements, std::back_inserter(jigsaw.problem.pins), &Placement::pinned);
}

}  // namespace

Jigsaw deal_jigsaw(Random& random) {
  const auto kind = random.chance(0.3) ? ContainerKind::fixed : static_cast<ContainerKind>(random.below(4));
  const size_t repeats = random.chance(0.15) ? 2 : 1;
  const int parts = repeats > 1 ? 2 : 2 + static_cast<int>(random.below(3));
  const double warp = random.chance(0.3) ? std::ldexp(1, -4 - static_cast<int>(random.below(16))) : 0;
  Grid grid(2 + random.below(4), 2 + random.below(3), warp, random);
  // The owner after the parts is waste, and the one after that is outside the container.
  const int owners = parts + (kind == ContainerKind::fixed && repeats == 1 ? 2 : 1);
  for (int owner = 1; owner < owners; ++owner) {
    for (size_t dabs = random.below(3) + (owner < parts ? 1 : 0); dabs > 0 && (owner != parts || random.chance(0.3));
         --dabs)
      grid.paint(owner, random);
  }

  const double gap = random.chance(0.15) ? 0.125 : 0;
  const Point corner{static_cast<double>(repeats) * grid.corner().x, grid.corner().y};
  Jigsaw jigsaw{{{}, {kind}, {gap, gap / 2}}, {}};
  Container& container = jigsaw.problem.container;
  if (kind == ContainerKind::fixed)
    container.region = repeats == 1 ? grid.trace(0, parts, random) : box_region({{}, corner});
  if (kind == ContainerKind::scaled)
    std::tie(container.region, jigsaw.layout.size) = std::pair(box_region({{}, corner}), Size{1});
  if (kind == ContainerKind::strip) std::tie(container.width, jigsaw.layout.size) = std::pair(corner.y, Size{corner.x});
  if (kind == ContainerKind::rectangle) jigsaw.layout.size = {corner.x * corner.y, corner.x, corner.y};

  const size_t angles = random.below(8);
  const bool flips = random.chance(0.2);
  for (int owner = 0; owner < parts; ++owner) {
    Region piece = grid.trace(owner, owner, random);
    if (gap > 0 && !piece.empty()) piece = offset(piece, -gap / 2, gap / 4, Approximation::inner);
    if (!piece.empty())
      add_part(jigsaw, piece, repeats, grid.corner().x, random.chance(0.8) ? angles : random.below(8), flips, random);
  }
  if (jigsaw.problem.parts.empty()) return deal_jigsaw(random);
  if ((kind == ContainerKind::fixed || kind == ContainerKind::strip) && random.chance(0.15))
    jigsaw.layout.placements[random.below(jigsaw.layout.placements.size())].pinned = true;
  list_pins(jigsaw);
  return jigsaw;
}

Jigsaw restated(Jigsaw jigsaw, Random& random, double& factor) {
  const ContainerKind kind = jigsaw.problem.container.kind;
  const bool is_held = !jigsaw.problem.pins.empty() && kind == ContainerKind::strip;
  if (random.chance(0.4)) write_counts_out(jigsaw, random);
  // A strip's pins would not mirror with it at any other length.
  if (!is_held && random.chance(0.4)) mirror(jigsaw);
  // A turn that rounds would spoil a vertex on an edge, so only containers with none take any angle.
  if (kind == ContainerKind::scaled) turn_container(jigsaw, random.between(0, 360));
  if (kind == ContainerKind::fixed) turn_container(jigsaw, 90 * static_cast<double>(random.below(4)));
  if (random.chance(0.3))
    move_far_off(jigsaw, {std::round(random.between(-1e4, 1e4)), std::round(random.between(-1e4, 1e4))});
  factor = random.chance(0.5) ? scale(jigsaw, std::ldexp(static_cast<double>(3 + 2 * random.below(4)),
                                                         static_cast<int>(random.below(24)) - 14))
                              : 1;
  for (Part& part : jigsaw.problem.parts) shift_angles(part.angles, 360 * (static_cast<double>(random.below(3)) - 1));
  list_pins(jigsaw);
  return jigsaw;
}

std::string sloppy_text(const Problem& problem, Random& random) {
  std::string text;
  for (const Record& record : to_document(problem).records) {
    std::string line;
    append_record(line, record);
    if (const size_t shape = std::min(line.find("MULTIPOLYGON"), line.find("POLYGON")); shape != std::string::npos)
      line = line.substr(0, shape) + sloppy_wkt(record.region, random) + "\n";
    text += line;
  }
  return text;
}

}  // namespace snug
