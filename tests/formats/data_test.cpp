// The formats that hold polygons or numbers, against their own documents and as spreadsheets save them.
#include "formats/export.h"
#include "formats/reading.h"

namespace snug {
namespace {

using ::testing::HasSubstr;

std::string wedge_json(const std::string& angles, const std::string& more = "") {
  return R"({"strip_height": 9, "items": [{"id": 0, "demand": 1, "shape": {"type": "simple_polygon", "data": [[0, 0], [5, 0], [0, 2]]},
      "orientation": {"rotation": {"mode": "discrete", "angles": [)" +
         angles + R"(]}, "reflection_axes": [0]}}])" + more + "}";
}

TEST(NestingJson, IsWrittenForOldAndNewVersions) {
  const Document document =
      read_text("container strip width=9\npart a angles=0,90 flip=yes POLYGON ((0 0, 9 0, 0 9), (1 1, 2 1, 1 2))")[0];
  Export out = export_documents({&document, 1}, "json");
  std::erase(out.bytes, ' ');
  EXPECT_THAT(out.bytes, HasSubstr(R"("allowed_orientations":[0,90])"));
  EXPECT_THAT(out.bytes,
              HasSubstr(R"("orientation":{"rotation":{"mode":"discrete","angles":[0,90]},"reflection_axes":[90]})"));
  EXPECT_THAT(out.notes, ::testing::ElementsAre(HasSubstr("does not flip"), HasSubstr("holes")));
}

TEST(NestingJson, AReflectionIsInTheXAxis) {
  const std::string solution = R"(, "solution": {"strip_width": 5, "layout": {"placed_items": [
      {"item_id": 0, "transformation": {"reflected": true, "rotation": 0, "translation": [0, 2]}}]}})";
  EXPECT_THAT(to_text(imported(wedge_json("0, 180", solution))),
              HasSubstr("place p0 x=0 y=2 angle=180 flip=yes\nresult feasible"));
  // With one angle, the part and its mirror image both keep their point toward +x.
  const Part part = to_parts(imported(wedge_json("0"))).at(0);
  ASSERT_TRUE(part.may_flip);
  for (const bool flip : {false, true}) {
    const Box box = bounds(placed(part.shape, {.angle = part.angles.nearest(0), .flip = flip}));
    EXPECT_EQ(brief(box.low) + brief(box.high), flip ? "(0, -2)(5, 0)" : "(0, 0)(5, 2)");
  }
}

TEST(Esicup, SaysWhyASolutionIsLeftOut) {
  std::string overlapping = corpus("esicup/pair.xml");
  overlapping.replace(overlapping.find(R"(angle="180" x="3")"), 17, R"(angle="180" x="2")");
  overlapping.replace(overlapping.find(R"(angle="0" x="3")"), 15, R"(angle="0" x="1")");
  EXPECT_FALSE(imported(overlapping).find(Kind::place));
  EXPECT_THAT(notes(overlapping), HasSubstr("left out 2 solutions, as none is a valid layout"));
}

TEST(GeoJson, APropertyMayHoldAnyJson) {
  for (const char* value : {R"({"en": "a"})", "[1]", "null", "7", "true"}) {
    EXPECT_EQ(reading(std::string(R"({"type": "Feature", "properties": {"name": )") + value +
                      R"(}, "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [6, 0], [0, 3], [0, 0]]]}})"),
              "9")
        << value;
  }
}

TEST(Table, ReadsNumbersAndRowsAsSpreadsheetsSaveThem) {
  for (const char* text :
       {"x,y\n0,0\n\"1,260.5\",0\n0,4", "x;y\n0;0\n1.260,5;0\n0;4", "x;y\n0;0\n1 260,5;0\n0;4",
        "x,y\nmm,mm\n0,0\n1260.5,0\n0,4", "name,x,y\na,0,0\na,1260.5,0\na,0,4\nTotal,1260.5,4",
        "name,x,y\na;b,0,0\na;b,1260.5,0\na;b,0,4", "name,x,y\n\"a;b\",0,0\n\"a;b\",1260.5,0\n\"a;b\",0,4",
        "name,x,y\n\"a\nb\",0,0\n\"a\nb\",1260.5,0\n\"a\nb\",0,4"}) {
    EXPECT_EQ(reading(text), "2521") << text;
  }
  EXPECT_THAT(reading("x\ty\n0\t0\n1,260\t0\n0\t4"), HasSubstr("f:3: '1,260' may be 1260 or 1.26"));
}

TEST(Table, ReadsACutList) {
  EXPECT_EQ(reading(corpus("list/cuts.csv")), "18000x3 150000x2");
  EXPECT_EQ(reading("Name\tWidth\tQty\tLength\nside\t300\t2\t500\nrail\t40\t3\t450"), "18000x3 150000x2");
}

}  // namespace
}  // namespace snug
