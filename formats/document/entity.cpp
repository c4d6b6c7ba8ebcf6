#include "formats/document/entity.h"

#include "formats/bytes/limits.h"
#include "formats/bytes/words.h"

namespace snug {
namespace {

void put_look(Record& record, const Look& look) {
  if (!look.layer.empty()) record.set("layer", look.layer);
  if (look.colour != kPlainColour || !look.colour_is_layers) {
    record.set(look.colour_is_layers ? "layer-colour" : "colour", look.colour);
  }
  if (!look.fill.empty()) record.set("paint", look.fill);
  if (!look.fill.empty() && look.is_even_odd) record.set("even-odd", "yes");
  if (!look.line_type.empty()) record.set("line-type", look.line_type);
  if (!look.dashes.empty()) record.set("dashes", number_list(look.dashes));
  if (look.width > 0) record.set("width", look.width);
  if (look.weight >= 0) record.set("weight", look.weight);
}

// False if the key is not about the look.
bool take_look(Look& look, const Key& key) {
  if (key.name == "layer") {
    look.layer = key.value;
  } else if (key.name == "colour" || key.name == "layer-colour") {
    look.colour = key.value;
    look.colour_is_layers = key.name != "colour";
  } else if (key.name == "paint") {
    look.fill = key.value == kNoColour ? "" : key.value;
  } else if (key.name == "even-odd") {
    look.is_even_odd = key.value == "yes";
  } else if (key.name == "line-type") {
    look.line_type = key.value;
  } else if (key.name == "dashes") {
    look.dashes = parse_number_list(key.value);
  } else if (key.name == "width") {
    look.width = parse_number(key.value);
  } else if (key.name == "weight") {
    look.weight = int(std::min<std::uint64_t>(parse_count(key.value), 211));
  } else {
    return false;
  }
  return true;
}

bool take_shape(Curve& curve, const Key& key) {
  if (key.name == "form") {
    curve.form = CurveForm(parse_word(key.value, kFormWords));
  } else if (key.name == "closed") {
    curve.closed = key.value == "yes";
  } else if (key.name == "steps") {
    curve.steps = key.value;
  } else if (key.name == "start" || key.name == "sweep") {
    (key.name == "start" ? curve.start : curve.sweep) = parse_number(key.value);
  } else if (key.name == "knots" || key.name == "weights") {
    (key.name == "knots" ? curve.knots : curve.weights) = parse_number_list(key.value);
  } else {
    return false;
  }
  return true;
}

bool is_whole_spline(const Curve& curve) {
  const size_t count = curve.points.size();
  const auto is_weight = [](double weight) { return weight > 1e-12 && weight < 1e12; };
  return curve.knots.size() >= count + 2 && curve.degree() < count && curve.degree() <= kDegreeLimit.most &&
         std::ranges::is_sorted(curve.knots) && curve.knots[curve.degree()] < curve.knots[count] &&
         (curve.weights.empty() || curve.weights.size() == count) && std::ranges::all_of(curve.weights, is_weight);
}

bool is_whole(const Curve& curve) {
  const size_t count = curve.points.size();
  if (curve.has_steps()) {
    size_t needed = 1;
    for (const char step : curve.steps) needed += point_count(step);
    return count == needed && std::ranges::all_of(curve.steps, point_count);
  }
  if (!curve.steps.empty()) return false;
  if (curve.form == CurveForm::point) return count <= 2;
  if (curve.form == CurveForm::line) return count == 2;
  if (curve.is_arc()) return count == 3 && curve.sweep >= 0 && curve.sweep <= 360;
  if (curve.form == CurveForm::spline) return is_whole_spline(curve);
  return curve.is_text() ? count == 4 : count >= 4;
}

}  // namespace

size_t parse_word(std::string_view word, std::span<const std::string_view> words) {
  const auto found = std::ranges::find_if(words, [&](std::string_view other) { return same_word(word, other); });
  if (found != words.end()) return size_t(found - words.begin());
  throw InputError("unknown word " + in_quotes(word) + "; the nearest known is " +
                   in_quotes(nearest_word(word, words)));
}

std::vector<double> parse_number_list(std::string_view text) {
  std::vector<double> numbers;
  for (const std::string_view field : split(text, ',')) numbers.push_back(parse_coordinate(field));
  return numbers;
}

std::string number_list(std::span<const double> numbers) {
  std::string text;
  for (const double number : numbers) {
    if (!text.empty()) text += ',';
    append_number(text, checked_coordinate(number));
  }
  return text;
}

void Look::scale(double factor) {
  width = checked_coordinate(factor * width);
  for (double& length : dashes) length = checked_coordinate(factor * length);
}

std::string Entity::detail(std::string_view key, std::string_view otherwise) const {
  const auto found = std::ranges::find(details, key, &Key::name);
  return found == details.end() ? std::string(otherwise) : found->value;
}

Record to_record(Entity entity, const std::string& part) {
  Curve& curve = entity.curve;
  Record record{Kind::entity, part};
  record.keys.reserve(3);
  record.keys.push_back({"form", std::string(kFormWords.at(size_t(curve.form)))});
  record.keys.push_back({"role", std::string(kRoleWords.at(size_t(entity.role)))});
  put_look(record, entity.look);
  if (curve.closed && !curve.is_arc()) record.set("closed", "yes");
  if (curve.steps.find_first_not_of(kLineStep) != curve.steps.npos) record.set("steps", std::move(curve.steps));
  if (curve.start != 0) record.set("start", curve.start);
  if (curve.sweep != 360) record.set("sweep", curve.sweep);
  if (!curve.knots.empty()) record.set("knots", number_list(curve.knots));
  if (!curve.weights.empty()) record.set("weights", number_list(curve.weights));
  std::ranges::move(entity.details, std::back_inserter(record.keys));
  for (Point& point : curve.points) point = {checked_coordinate(point.x), checked_coordinate(point.y)};
  record.lines.push_back(std::move(curve.points));
  return record;
}

Entity to_entity(const Record& record) {
  if (record.lines.size() != 1 || !record.region.rings.empty()) {
    throw InputError("an entity's points must be one LINESTRING or POINT");
  }
  Entity entity{{CurveForm::path, record.lines[0]}};
  Curve& curve = entity.curve;
  for (const Key& key : record.keys) {
    if (key.name == "role") {
      entity.role = Role(parse_word(key.value, kRoleWords));
    } else if (!take_shape(curve, key) && !take_look(entity.look, key)) {
      entity.details.push_back(key);
    }
  }
  if (curve.has_steps() && curve.steps.empty()) curve.steps.assign(curve.points.size() - 1, kLineStep);
  if (!is_whole(curve)) {
    throw InputError("the keys of this entity do not fit form=" + std::string(kFormWords.at(size_t(curve.form))) +
                     " with " + counted(curve.points.size(), "point"));
  }
  if (!entity.look.has_line() && entity.look.fill.empty()) throw InputError("an entity needs a colour or paint=");
  if (entity.look.dashes.size() % 2 != 0 || std::ranges::any_of(entity.look.dashes, [](double d) { return d < 0; })) {
    throw InputError("dashes must be pairs of a dash and a gap, none negative");
  }
  return entity;
}

void scale_entity_keys(std::vector<Key>& keys, double factor) {
  for (Key& key : keys) {
    if (key.name != "dashes" && key.name != "width" && key.name != "depth" && key.name != "breadth") continue;
    std::vector<double> lengths = parse_number_list(key.value);
    for (double& length : lengths) length *= factor;
    key.value = number_list(lengths);
  }
}

}  // namespace snug
