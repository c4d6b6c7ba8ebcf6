#include "tools/contain/pieces.h"

#include <sstream>

#include "formats/text/text.h"
#include "model/idle_holes.h"
#include "model/random.h"
#include "prove/symmetry.h"
#include "tools/support/io.h"

namespace snug {
namespace {

// Ends the digest of a problem with a pinch. Snug 0.1 wrote no such mark, which is how its pieces are known.
constexpr char kPinchMark = 'u';

// FNV-1a. It tells mistakes apart, and is no defence against forgery.
std::string digest(std::string_view text) {
  std::uint64_t hash = 0xCBF29CE484222325U;
  for (const char byte : text) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001B3U;
  std::string digits;
  for (int i = 0; i < 12; ++i, hash >>= 5U) digits += "0123456789abcdefghjkmnpqrstvwxyz"[hash % 32];
  return digits;
}

std::vector<std::string> fields(const std::string& dotted) {
  std::vector<std::string> found;
  std::istringstream stream(dotted);
  for (std::string field; std::getline(stream, field, '.');) found.push_back(field);
  return found;
}

template <class Field>
std::string dotted(const std::vector<PieceStep>& steps, Field field) {
  std::string text;
  for (const PieceStep& step : steps) text += (text.empty() ? "" : ".") + field(step);
  return text;
}

std::optional<PieceName> piece_name(const Document& document) {
  const Record* record = document.find(Kind::piece);
  if (record == nullptr) return std::nullopt;
  return record->origin.blame([&] {
    const std::vector<std::string> job = fields(record->text("job"));
    const std::vector<std::string> ids = fields(record->text("id"));
    const std::vector<std::string> counts = fields(record->text("of"));
    if (ids.empty() || job.size() != ids.size() + 1 || counts.size() != ids.size()) {
      throw InputError("the piece's job=, id= and of= are not as --split wrote them");
    }
    PieceName name{job[0], {}};
    for (size_t i = 0; i < ids.size(); ++i) {
      const PieceStep& step =
          name.steps.emplace_back(PieceStep{job[i + 1], parse_count(ids[i]), parse_count(counts[i])});
      if (step.id < 1 || step.id > step.of) throw InputError("there is no piece " + ids[i] + " of " + counts[i]);
    }
    return name;
  });
}

}  // namespace

bool PieceName::is_whole() const {
  return std::ranges::all_of(steps, [](const PieceStep& step) { return step.of == 1; });
}

std::string PieceName::id() const {
  return dotted(steps, [](const PieceStep& step) { return std::to_string(step.id); });
}

Record PieceName::record() const {
  Record record{Kind::piece};
  record.set("job", problem + "." + dotted(steps, [](const PieceStep& step) { return step.split; }));
  record.set("id", id());
  record.set("of", dotted(steps, [](const PieceStep& step) { return std::to_string(step.of); }));
  return record;
}

// Spelt out here, and not taken from the writer, so that it stays the same when the format grows.
std::string digest(const Scene& scene) {
  const Problem& problem = scene.problem();
  std::string text;
  const auto add = [&](std::initializer_list<double> numbers) {
    for (const double number : numbers) text += to_text(number + 0.0) + " ";
  };
  const auto add_region = [&](const Region& region) {
    // The order of the rings may change on the way through a file.
    std::vector<Ring> rings = region.rings;
    std::ranges::sort(rings);
    for (const Ring& ring : rings) {
      for (const Point point : ring) add({point.x, point.y});
      text += ";";
    }
  };
  const Container& container = problem.container;
  add({static_cast<double>(container.kind), container.width, problem.gap.parts, problem.gap.border,
       problem.tolerance_factor});
  add_region(container.region);
  for (const Part& part : problem.parts) {
    text += "\n";
    add({static_cast<double>(part.count), part.may_flip ? 1.0 : 0.0});
    for (const AngleRange range : part.angles.ranges) add({range.low, range.high});
    add_region(part.shape);
  }
  for (const Placement& pin : problem.pins)
    add({static_cast<double>(pin.part), pin.move.x, pin.move.y, pin.angle, pin.flip ? 1.0 : 0.0});
  // Hypotheses are about pivots, so a build that chose other pivots would misread them.
  for (const Placement& placement : scene.layout({std::vector<Pose>(scene.copies())}).placements) {
    add({static_cast<float>(placement.move.x), static_cast<float>(placement.move.y)});
  }
  return has_pinch(problem) ? digest(text) + kPinchMark : digest(text);
}

std::optional<PieceName> open_piece(Document& document, const Scene& scene) {
  const Problem& problem = scene.problem();
  std::optional<PieceName> name = piece_name(document);
  if (!name) return std::nullopt;
  const std::string expected = digest(scene);
  if (name->problem == expected) return name;
  const Origin origin = document.find(Kind::piece)->origin;
  if (!expected.ends_with(kPinchMark) || name->problem.ends_with(kPinchMark))
    origin.fail("piece " + name->id() + " was split from another problem: its parts, container or options changed");
  note(origin.say("piece " + name->id() +
                  " is from Snug 0.1, whose proofs could be wrong where an outline touches "
                  "itself. Its layout is kept, and its search starts anew"));
  const std::optional<Layout> layout = to_layout(document, problem);
  set_result(document, problem, {layout ? Status::feasible : Status::unknown, layout});
  set_hypothesis(document, reduced_root(scene));
  name->problem = expected;
  document.put(name->record());
  return name;
}

std::vector<Document> deal_pieces(const Document& answered, const Scene& scene, std::vector<Hypothesis> open,
                                  size_t count) {
  PieceName name = piece_name(answered).value_or(PieceName{digest(scene), {}});
  Document all;
  set_hypotheses(all, open);
  count = std::clamp<size_t>(open.size(), 1, count);
  name.steps.push_back({digest(to_text(all) + std::to_string(count)), 0, count});

  // Neighbours in the tree are alike in cost, so each piece gets hypotheses from all over it.
  Random(1).shuffle(open);
  std::vector<Document> pieces(count, answered);
  for (size_t i = 0; i < count; ++i) {
    name.steps.back().id = i + 1;
    pieces[i].put(name.record());
    const size_t first = i * open.size() / count;
    if (!open.empty()) set_hypotheses(pieces[i], std::span(open).subspan(first, (i + 1) * open.size() / count - first));
  }
  return pieces;
}

}  // namespace snug
