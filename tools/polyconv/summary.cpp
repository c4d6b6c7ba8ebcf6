#include "tools/polyconv/summary.h"

#include "formats/bytes/words.h"

namespace snug {

std::string summary_of(const Import& import) {
  size_t parts = 0;
  size_t holes = 0;
  size_t marks = 0;
  Box box;
  for (const Record& record : import.document.records) {
    if (record.kind == Kind::mark) marks += record.lines.size();
    if (!record.is_shape_or_part() && (record.kind != Kind::stock || import.options.as != Kind::stock)) continue;
    const size_t count = parse_count(record.text("count", "1"));
    parts += count;
    for (const Ring& ring : record.region.rings) {
      holes += area(ring) < 0 ? count : 0;
      for (const Point point : ring) box.add(point);
    }
  }
  const size_t stock = import.document.all(Kind::stock).size();
  const Record* units = import.document.find(Kind::units);
  return counted(parts, import.options.as == Kind::part ? "part" : "outline") + ", " + counted(holes, "hole") +
         (marks > 0 ? ", " + counted(marks, "mark") : "") +
         (import.document.find(Kind::container) ? ", a container" : "") +
         (stock > 0 && import.options.as != Kind::stock ? ", " + counted(stock, "kind") + " of stock" : "") +
         (box.empty()
              ? ""
              : ", " + brief(box.width(), 5) + " x " + brief(box.height(), 5) + (units ? " " + units->name : "")) +
         "; " + import.unit_story;
}

}  // namespace snug
