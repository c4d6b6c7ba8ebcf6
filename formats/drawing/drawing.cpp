#include "formats/drawing/drawing.h"

#include "formats/bytes/limits.h"

namespace snug::drawing {

std::string Pen::layer() const {
  const bool is_coloured = look.colour.starts_with('#') && look.colour != "#000000" && !is_plain;
  return look.layer.empty() && is_coloured ? look.colour : look.layer;
}

void Pen::take_own_word(std::string_view word) {
  constexpr std::string_view kDrawn = "drawn-";
  is_plain = !word.starts_with(kDrawn);
  purpose = word == "container" ? Purpose::container : word == "mark" ? Purpose::mark : Purpose::cut;
  const auto known = std::ranges::find(kRoleWords, is_plain ? "" : word.substr(kDrawn.size()));
  if (known == kRoleWords.end() || *known == "hole" || *known == "outline") return;
  role = Role(known - kRoleWords.begin());
  purpose = role == Role::aid ? std::nullopt : std::optional(Purpose::mark);
}

size_t Drawing::pen_index(const Pen& pen) {
  const auto [entry, is_new] = pen_indices_.try_emplace(pen, pens.size());
  if (is_new) pens.push_back(pen);
  return entry->second;
}

void Drawing::add(Stroke stroke) {
  if (stroke.curve.points.empty()) return;
  const Origin origin = origin_.at(stroke.line);
  kPointLimit.check(point_count_ += stroke.curve.points.size(), origin);
  kRecordLimit.check(groups.size(), origin);
  count_element(stroke.line);
  origin.blame([&] {
    for (Point& point : stroke.curve.points) point = {checked_coordinate(point.x), checked_coordinate(point.y)};
  });
  strokes.push_back(std::move(stroke));
}

void Drawing::count_element(size_t line) {
  if (++element_count_ > kElementLimit.most) origin_.at(line).fail(kElementLimit.message());
}

}  // namespace snug::drawing
