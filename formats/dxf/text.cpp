#include "formats/dxf/geometry.h"

namespace snug::dxf {
namespace {

constexpr int kBackward = 2;
constexpr int kUpsideDown = 4;
constexpr double kUsualHeight = 2.5;

double height_of(const Item& entity) { return entity.number(40) > 0 ? entity.number(40) : kUsualHeight; }

void add_alignment(drawing::Stroke& stroke, int align, int rise) {
  if (align > 0 && size_t(align) < kAlignWords.size())
    stroke.details.push_back({"align", std::string(kAlignWords.at(size_t(align)))});
  if (rise > 0 && size_t(rise) < kRiseWords.size())
    stroke.details.push_back({"rise", std::string(kRiseWords.at(size_t(rise)))});
}

drawing::Stroke line_of_text(const Item& entity) {
  const double height = height_of(entity);
  const double stretch = entity.number(41) > 0 ? entity.number(41) : 1;
  const double slant = std::tan(radians(std::clamp(std::remainder(entity.number(51), 360), -85.0, 85.0)));
  const int flags = entity.integer(71);
  const Affine mirror = Affine::scaling((flags & kBackward) != 0 ? -1 : 1, (flags & kUpsideDown) != 0 ? -1 : 1);
  drawing::Stroke stroke{
      Curve::framed(CurveForm::text, Affine::moving(entity.point(10)) * Affine::turning(entity.number(50)) * mirror *
                                         Affine{{stretch * height, 0}, {slant * height, height}})};
  add_alignment(stroke, entity.integer(72), entity.integer(entity.is("TEXT") ? 73 : 74));
  stroke.curve.points.push_back(entity.point(!stroke.details.empty() && entity.find(11) ? 11 : 10));
  stroke.curve.transform(plane_of(entity));
  return stroke;
}

drawing::Stroke paragraph(const Item& entity) {
  const double height = height_of(entity);
  const double side = plane_of(entity).x_axis.x;
  const Point along =
      length(entity.point(11)) > 0 ? unit(entity.point(11)) : plane_of(entity)(direction(entity.number(50)));
  drawing::Stroke stroke{
      Curve::framed(CurveForm::mtext, {height * along, side * height * left_normal(along), entity.point(10)})};
  stroke.curve.points.push_back(entity.point(10));
  const int attachment = std::clamp(entity.integer(71, 1), 1, 9) - 1;
  add_alignment(stroke, attachment % 3, 3 - attachment / 3);
  if (entity.number(41) > 0) stroke.details.push_back({"wrap", to_text(std::min(entity.number(41) / height, 1e6))});
  return stroke;
}

}  // namespace

drawing::Stroke text_of(const Item& entity, std::string_view code_page) {
  drawing::Stroke stroke = entity.is("MTEXT") ? paragraph(entity) : line_of_text(entity);
  std::string words;
  for (const Group& group : entity.groups) {
    if (group.code == 101) break;  // An embedded object follows.
    if (group.code == 1 || (group.code == 3 && entity.is("MTEXT"))) words += group.text;
  }
  stroke.details.push_back({"text", decode_text(words, code_page)});
  if (!entity.text(7).empty()) stroke.details.push_back({"style", decode_text(entity.text(7), code_page)});
  return stroke;
}

}  // namespace snug::dxf
