#include <algorithm>

#include "formats/bytes/limits.h"
#include "formats/document/convert.h"

namespace snug {
namespace {

bool belongs_to_hypothesis(const Record& record) {
  return record.kind >= Kind::hypothesis && record.kind <= Kind::sector;
}

Body body_of(const Record& record, const std::string& key, size_t least, size_t most) {
  const size_t body = parse_count(record.text(key));
  if (body < least || body > most) {
    record.origin.fail(key + "=" + record.text(key) + " is not a body from " + std::to_string(least) + " to " +
                       std::to_string(most));
  }
  return Body(body);
}

Hypothesis opened_by(const Record& record, const Problem& problem) {
  Hypothesis hypothesis;
  hypothesis.limit = record.number("limit").value_or(hypothesis.limit);
  hypothesis.share = record.number("share").value_or(hypothesis.share);
  hypothesis.detail = parse_count(record.text("detail", "0"));
  if (const std::string* diagonal = record.find("diagonal")) hypothesis.diagonal = parse_range(*diagonal);
  const std::vector<size_t> counts = problem.free_counts();
  for (size_t index = 0; index < counts.size(); ++index) {
    const Part& part = problem.parts[index];
    hypothesis.turns.insert(hypothesis.turns.end(), counts[index],
                            {part.angles, part.may_flip ? Flip::either : Flip::no});
  }
  return hypothesis;
}

void add_turn(Hypothesis& hypothesis, const Record& record) {
  Turn& turn = hypothesis.turns[body_of(record, "body", 1, hypothesis.turns.size()).copy()];
  if (const std::string* angles = record.find("angles")) turn.angles = parse_angles(*angles);
  if (const std::string* flip = record.find("flip")) {
    if (*flip != "no" && turn.flip == Flip::no) record.origin.fail("flip=" + *flip + ", but this body may not flip");
    turn.flip = *flip == "no" ? Flip::no : *flip == "yes" ? Flip::yes : Flip::either;
  }
}

void add_constraint(Hypothesis& hypothesis, const Record& record, size_t last_body) {
  const Body first = body_of(record, "first", 0, last_body);
  const Body second = body_of(record, "second", record.kind == Kind::pair ? first.number() + 1 : 0, last_body);
  const auto point = [&](std::string_view key) { return parse_point(record.text(key)); };
  const auto number = [&](std::string_view key) { return parse_number(record.text(key)); };
  if (record.kind == Kind::pair) {
    hypothesis.regions.push_back(
        {first, second, record.region, record.number("slack").value_or(0), record.yes("settled")});
  }
  if (record.kind == Kind::side && record.find("against") != nullptr)
    hypothesis.leads.push_back({first, second, point("normal"), point("against"), number("offset")});
  else if (record.kind == Kind::side)
    hypothesis.sides.push_back({first, second, point("normal"), number("offset")});
  if (record.kind == Kind::sector) {
    const AngleRange directions = parse_range(record.text("directions"));
    if (directions.width() >= 180) record.origin.fail("a sector's directions must span less than 180 degrees");
    hypothesis.sectors.push_back(
        {first, second, point("from"), point("to"), number("radius"), directions, record.yes("tiles")});
  }
}

void append_records(std::vector<Record>& records, const Hypothesis& hypothesis) {
  const Hypothesis plain;
  Record& head = records.emplace_back(Record{Kind::hypothesis});
  if (std::isfinite(hypothesis.limit)) head.set("limit", hypothesis.limit);
  if (hypothesis.diagonal != plain.diagonal) head.set("diagonal", to_text(hypothesis.diagonal));
  if (hypothesis.detail != plain.detail) head.set("detail", std::to_string(hypothesis.detail));
  if (hypothesis.share != plain.share) head.set("share", hypothesis.share);

  for (size_t i = 0; i < hypothesis.turns.size(); ++i) {
    const Turn& turn = hypothesis.turns[i];
    const char* flip = turn.flip == Flip::no ? "no" : turn.flip == Flip::yes ? "yes" : "either";
    records.push_back(
        {Kind::turn, "", {{"body", std::to_string(i + 1)}, {"angles", to_text(turn.angles)}, {"flip", flip}}});
  }
  const auto add = [&](Kind kind, const auto& constraint) -> Record& {
    return records.emplace_back(Record{kind,
                                       "",
                                       {{"first", std::to_string(constraint.first.number())},
                                        {"second", std::to_string(constraint.second.number())}}});
  };
  for (const PairRegion& pair : hypothesis.regions) {
    Record& record = add(Kind::pair, pair);
    record.region = pair.region;
    if (pair.slack != 0) record.set("slack", pair.slack);
    if (pair.settled) record.set("settled", "yes");
  }
  for (const Side& side : hypothesis.sides) {
    add(Kind::side, side).set("normal", to_text(side.normal)).set("offset", side.offset);
  }
  for (const Lead& lead : hypothesis.leads)
    add(Kind::side, lead)
        .set("normal", to_text(lead.normal))
        .set("against", to_text(lead.against))
        .set("offset", lead.offset);
  for (const Sector& sector : hypothesis.sectors) {
    Record& record = add(Kind::sector, sector).set("from", to_text(sector.from)).set("to", to_text(sector.to));
    record.set("radius", sector.radius).set("directions", to_text(sector.directions));
    if (sector.of_tiles) record.set("tiles", "yes");
  }
}

}  // namespace

std::vector<Hypothesis> to_hypotheses(const Document& document, const Problem& problem) {
  const size_t copies = problem.copy_count() - problem.pins.size();
  const size_t last_body = copies + (problem.container.kind == ContainerKind::rectangle ? 1 : 0);
  std::vector<Hypothesis> hypotheses;
  for (const Record& record : document.records) {
    if (!belongs_to_hypothesis(record)) continue;
    if (record.kind == Kind::hypothesis) {
      kRecordLimit.check((hypotheses.size() + 1) * copies, record.origin);
      hypotheses.push_back(opened_by(record, problem));
    } else if (hypotheses.empty()) {
      record.origin.fail("this record needs a 'hypothesis' record before it");
    } else if (record.kind == Kind::turn) {
      add_turn(hypotheses.back(), record);
    } else {
      add_constraint(hypotheses.back(), record, last_body);
    }
  }
  return hypotheses;
}

void set_hypotheses(Document& document, std::span<const Hypothesis> hypotheses) {
  std::erase_if(document.records, belongs_to_hypothesis);
  std::vector<Record> records;
  for (const Hypothesis& hypothesis : hypotheses) append_records(records, hypothesis);
  const auto place =
      std::ranges::find_if(document.records, [](const Record& other) { return other.kind > Kind::sector; });
  document.records.insert(place, std::move_iterator(records.begin()), std::move_iterator(records.end()));
}

}  // namespace snug
