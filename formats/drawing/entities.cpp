#include "formats/drawing/entities.h"

#include <numeric>

#include "formats/drawing/recurve.h"

namespace snug::drawing {

EntityFinder::EntityFinder(Reading& reading) : reading_(reading) {
  const std::vector<Loop>& loops = reading.parts.loops;
  runs_.reserve(reading.drawing.strokes.size());
  for (const Mark& mark : reading.marks.attached) add_runs(*mark.trace, mark.outline, mark.role);
  // A hole that may be a pocket is cut before those that surely go through.
  for (const bool blocked : {true, false}) {
    for (size_t i = 0; i < loops.size(); ++i) {
      if (loops[i].is_blocked != blocked) continue;
      if (loops[i].use == Loop::Use::outline) add_runs(loops[i].trace, i, Role::outline);
      if (loops[i].use == Loop::Use::hole) add_runs(loops[i].trace, loops[i].parent.value_or(i), Role::hole);
    }
  }
  std::vector<size_t> order(runs_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](size_t i) { return std::tuple(runs_[i].stroke, runs_[i].outline, i); });
  auto first = order.begin();
  for (size_t stroke = 0; stroke < reading.sorted.lengths.size(); ++stroke) {
    const auto last = std::find_if(first, order.end(), [&](size_t i) { return runs_[i].stroke != stroke; });
    first == last ? add_repeat(stroke) : settle_stroke({first, last});
    first = last;
  }
  std::ranges::stable_sort(runs_, {}, [](const Run& run) { return std::pair(run.outline, run.role); });
}

void EntityFinder::add_runs(const Trace& trace, size_t outline, Role role) {
  const size_t count = trace.edge_count();
  for (size_t first = 0, last = 0; first == 0 || first < count; first = std::max<size_t>(last, 1)) {
    const size_t stroke = trace.corners[first].stroke;
    while (last < count && trace.corners[last].stroke == stroke) ++last;
    if (!reading_.drawing.pen_of(stroke).is_plain) runs_.push_back({outline, stroke, role, &trace, first, last});
  }
}

// The runs are by outline.
void EntityFinder::settle_stroke(std::span<const size_t> runs) {
  const size_t stroke = runs_[runs.front()].stroke;
  const bool is_shared = runs_[runs.front()].outline != runs_[runs.back()].outline;
  while (!runs.empty()) {
    const size_t outline = runs_[runs.front()].outline;
    double covered = 0;
    size_t count = 0;
    size_t chief = runs.front();
    for (; count < runs.size() && runs_[runs[count]].outline == outline; ++count) {
      const Run& run = runs_[runs[count]];
      for (size_t i = run.first; i < run.last; ++i)
        covered += distance(run.trace->corners[i].at, run.trace->corners[i + 1].at);
      if (run.role > runs_[chief].role) chief = runs[count];
    }
    const bool is_whole = covered >= reading_.sorted.lengths[stroke] - 2 * reading_.fineness.join ||
                          (!is_shared && !reading_.owners.sticks_out(reading_.flatten(stroke), outline));
    for (const size_t i : runs.first(count))
      runs_[i].take = !is_whole ? Run::Take::piece : i == chief ? Run::Take::whole : Run::Take::nothing;
    runs = runs.subspan(count);
  }
}

// A line that is drawn twice is cut twice, unless the two serve the parts on either side.
void EntityFinder::add_repeat(size_t stroke) {
  const Drawing& drawing = reading_.drawing;
  if (reading_.uses[drawing.strokes[stroke].pen].purpose != Purpose::cut || drawing.pen_of(stroke).is_plain ||
      reading_.sorted.lengths[stroke] <= 0 || drawing.strokes[stroke].curve.is_text()) {
    return;
  }
  const std::vector<size_t> under = reading_.owners.loops_under(reading_.flatten(stroke));
  if (under.size() != 1) return;
  const Loop& loop = reading_.parts.loops[under[0]];
  const bool is_hole = loop.use == Loop::Use::hole;
  runs_.push_back({is_hole ? loop.parent.value_or(0) : under[0], stroke, is_hole ? Role::hole : Role::outline});
}

Curve EntityFinder::piece_for(const Run& run) const {
  const std::span corners = std::span(run.trace->corners).subspan(run.first, run.last - run.first + 1);
  const Path whole = path_of(reading_.drawing.strokes[run.stroke].curve);
  reading_.effort.spend(whole.nodes.size());
  if (!std::ranges::all_of(whole.nodes, &PathNode::on_curve)) {
    reading_.effort.spend(100 * whole.nodes.size());
    const Point via = 0.5 * (corners[(corners.size() - 1) / 2].at + corners[corners.size() / 2].at);
    Curve piece = curve_of(piece_of(whole, corners.front().at, via, corners.back().at));
    if (piece.points.size() > 1) return piece;
  }
  Curve piece;
  for (const TraceCorner& corner : corners) piece.line_to(corner.at);
  return corners.size() == 2 ? Curve{CurveForm::line, piece.points} : piece;
}

// Where a wide --join moved a stroke's end, a line leads from the true end to the joint.
void EntityFinder::add_joints(const Run& run, const Entity& entity, std::vector<Entity>& entities,
                              std::vector<Polyline>& room) {
  const Trace drawn = reading_.flatten(run.stroke);
  if (drawn.front() == drawn.back()) return;
  for (const Point joint : {run.trace->corners[run.first].at, run.trace->corners[run.last].at}) {
    const Point end = distance(joint, drawn.front()) < distance(joint, drawn.back()) ? drawn.front() : drawn.back();
    if (distance(joint, end) <= reading_.fineness.usual || distance(joint, end) > 2 * reading_.fineness.join) continue;
    entities.push_back({{CurveForm::line, {end, joint}}, entity.look, entity.role});
    if (run.role == Role::outline && reading_.owners.sticks_out(drawn, run.outline)) room.push_back(drawn.points());
  }
}

std::vector<Entity> EntityFinder::entities_of(size_t outline, std::vector<Polyline>& room) {
  std::vector<Entity> entities;
  const std::span runs(std::ranges::lower_bound(runs_, outline, {}, &Run::outline),
                       std::ranges::upper_bound(runs_, outline, {}, &Run::outline));
  entities.reserve(runs.size());
  for (const Run& run : runs) {
    if (run.take == Run::Take::nothing) continue;
    const Stroke& stroke = reading_.drawing.strokes[run.stroke];
    Entity entity{run.take == Run::Take::whole ? stroke.curve : piece_for(run), reading_.drawing.pens[stroke.pen].look,
                  run.role, stroke.details};
    if (run.take == Run::Take::piece && entity.look.has_line()) entity.look.fill.clear();
    if (stroke.paint != Paint::none) entity.details.push_back({"element", std::to_string(stroke.element)});
    if (run.trace && run.take == Run::Take::whole && reading_.fineness.join > reading_.fineness.usual)
      add_joints(run, entity, entities, room);
    entities.push_back(std::move(entity));
  }
  return entities;
}

}  // namespace snug::drawing
