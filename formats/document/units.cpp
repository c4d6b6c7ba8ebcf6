#include "formats/document/units.h"

#include <array>

#include "formats/bytes/words.h"

namespace snug {
namespace {

struct Entry {
  Unit unit;
  std::string_view other_names;
};

constexpr std::array<Entry, 24> kUnits = {{
    {{"mm", 1, 4}, "millimetre millimeter"},
    {{"cm", 10, 5}, "centimetre centimeter"},
    {{"m", 1000, 6}, "metre meter"},
    {{"in", 25.4, 1}, "inch inches"},
    {{"ft", 304.8, 2}, "foot feet"},
    {{"yd", 914.4, 10}, "yard"},
    {{"pt", 25.4 / 72}, "point"},
    {{"pc", 25.4 / 6}, "pica"},
    {{"px", 25.4 / 96}, "pixel"},
    {{"q", 0.25}, ""},
    {{"mi", 1609344, 3}, "mile"},
    {{"km", 1e6, 7}, "kilometre kilometer"},
    {{"uin", 25.4e-6, 8}, "microinch"},
    {{"mil", 0.0254, 9}, "thou"},
    {{"angstrom", 1e-7, 11}, ""},
    {{"nm", 1e-6, 12}, "nanometre nanometer"},
    {{"um", 1e-3, 13}, "micron micrometre micrometer"},
    {{"dm", 100, 14}, "decimetre decimeter"},
    {{"dam", 1e4, 15}, ""},
    {{"hm", 1e5, 16}, ""},
    {{"us-ft", 1200000.0 / 3937, 21}, ""},
    {{"us-in", 100000.0 / 3937, 22}, ""},
    {{"us-yd", 3600000.0 / 3937, 23}, ""},
    {{"us-mi", 6336000000.0 / 3937, 24}, ""},
}};

}  // namespace

std::optional<Unit> find_unit(std::string_view name) {
  for (const Entry& entry : kUnits) {
    if (same_word(name, entry.unit.name)) return entry.unit;
    for (const std::string_view other : split(entry.other_names, ' ')) {
      if (!other.empty() && (same_word(name, other) || same_word(name, std::string(other) + "s"))) return entry.unit;
    }
  }
  return std::nullopt;
}

std::optional<Unit> find_dxf_unit(int code) {
  for (const Entry& entry : kUnits) {
    if (code != 0 && entry.unit.dxf_code == code) return entry.unit;
  }
  return std::nullopt;
}

Unit parse_unit(std::string_view name) {
  if (const std::optional<Unit> unit = find_unit(name)) return *unit;
  throw InputError("unknown unit " + in_quotes(name) + "; known are mm, cm, m, in, ft, yd, mil, um, pt, px and more");
}

std::optional<Unit> unit_of(const Document& document) {
  const Record* units = document.find(Kind::units);
  return units ? find_unit(units->name) : std::nullopt;
}

void adopt_units(Document& document, const Record& units) {
  const Record* own = document.find(Kind::units);
  if (!own) {
    document.add(units);
    return;
  }
  const auto plain = [](const std::string& name) { return lower(find_unit(name).value_or(Unit{name}).name); };
  if (plain(own->name) != plain(units.name)) {
    units.origin.fail("the units disagree: " + units.name + " here, but " + own->origin.say("units " + own->name));
  }
}

}  // namespace snug
