// Drawings that can be read in two ways: the safe reading is taken, and a note names the option for the other.
#include "formats/reading.h"

namespace snug {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

const std::string kMillimetres = "9=$INSUNITS 70=4";
const std::string kPlate = closed_box(0, 0, 100, 50);

std::string in_mm(const std::string& entities, const std::string& blocks = "") {
  return dxf(entities, blocks, kMillimetres);
}

double room_of(const std::string& bytes, const ImportOptions& options = {}) {
  return area(to_parts(imported(bytes, options)).at(0).shape);
}

TEST(Guesses, AClosedLineOfAnotherLayerOrColourHoldsNoPart) {
  for (const auto& [look, name] : {std::pair("8=deep", "deep"), std::pair("62=3", "#00ff00")}) {
    const std::string drawing = in_mm(kPlate + closed_box(5, 5, 15, 15, look) + closed_box(40, 5, 70, 35));
    EXPECT_EQ(reading(drawing), "4000oo");
    EXPECT_EQ(room_of(drawing), 4100);
    EXPECT_THAT(notes(drawing), HasSubstr("--holes '" + std::string(name) + "'"));
    EXPECT_EQ(room_of(drawing, {.hole_layers = {name}}), 4000);
  }
}

TEST(Guesses, APocketAtTheEdgeStaysOnItsPartAndHoldsNoOther) {
  const std::string rebate = in_mm(kPlate + closed_box(0, 0, 10, 50, "8=deep"));
  EXPECT_EQ(reading(rebate), "5000/");
  EXPECT_THAT(notes(rebate), HasSubstr("--holes 'deep' makes loose parts"));
  EXPECT_EQ(reading(rebate, {.hole_layers = {"deep"}}), "500 5000");
  const std::string runs_out = in_mm(kPlate + closed_box(40, -5, 50, 55, "62=3") + closed_box(44, 20, 46, 22));
  EXPECT_EQ(imported(runs_out).all(Kind::entity).size(), 3U);
  EXPECT_NEAR(room_of(runs_out), 5000 + 100 - 4, 2);
  for (const double top : {20, 50}) {
    const std::string groove = in_mm(kPlate + closed_box(40, 0, 50, top, "8=deep"));
    EXPECT_EQ(room_of(groove), 5000);
    EXPECT_EQ(room_of(groove, {.hole_layers = {"deep"}}), 5000 - 10 * top);
  }
  EXPECT_EQ(reading(svg("<rect width='80' height='50' fill='none' stroke='red'/><rect width='9' height='9'/>")),
            "4000/");
}

TEST(Guesses, APocketThatTouchesTwoEdgesInPointsHoldsNoPart) {
  const std::string diamond = " LWPOLYLINE 70=1 8=deep 10=30 20=0 10=40 20=25 10=30 20=50 10=20 20=25";
  const std::string text = to_text(imported(in_mm(kPlate + diamond + closed_box(50, 5, 95, 45))));
  const Document again = read_text(text).at(0);
  EXPECT_EQ(to_text(again), text);
  EXPECT_EQ(area(to_parts(again).at(0).shape), 5000);
}

TEST(Guesses, PartsOfTwoLayersThatBarelyOverlapOrAreStackedStayApart) {
  EXPECT_EQ(reading(in_mm(kPlate + closed_box(99, 0, 119, 50, "8=other"))), "1000 5000");
  EXPECT_EQ(reading(in_mm(kPlate + closed_box(0, 0, 80, 60, "8=other"))), "4800 5000");
}

TEST(Guesses, ABentLineOfAnotherColourMayStickOutOfItsPart) {
  const std::vector<Point> wave = {{-4, 20}, {20, 30}, {50, 20}, {80, 30}, {104, 20}};
  EXPECT_EQ(reading(in_mm(kPlate + lines(wave, "62=5"))), "5000/");
  EXPECT_NEAR(bounds(to_parts(imported(in_mm(kPlate + lines(wave, "62=5")))).at(0).shape).width(), 108, 0.1);
  EXPECT_THAT(reading(in_mm(kPlate + lines(wave))), HasSubstr("--marks keeps layers as marks"));
}

TEST(Guesses, WhatIsRepeatedOrLeftOutIsInTheLegend) {
  const std::string drawing = svg(R"(<g fill="none" stroke="red"><rect width="50" height="50"/>
      <rect width="50" height="50" stroke="blue"/><path d="M60 90H90" stroke-dasharray="2 1"/></g>)");
  EXPECT_THAT(import_file(drawing, Format::svg, "f", {}).legend,
              ::testing::ElementsAre("  colour #0000ff: 1 repeated line", "  colour #ff0000: 1 outline",
                                     "  colour #ff0000, dashed: 1 stray mark"));
  EXPECT_THAT(notes(drawing), HasSubstr("1 mark lying on no part, the first at (60, 10); --layers"));
}

TEST(Guesses, ALineOverAHoleKeepsPartsOutOfIt) {
  EXPECT_EQ(room_of(in_mm(kPlate + closed_box(40, 5, 70, 35) + lines({{30, 20}, {80, 20}}))), 5000);
}

TEST(Guesses, AnOutlineDrawnTwiceIsNoThinWall) {
  const std::string drawing = in_mm(kPlate + closed_box(0.08, 0.08, 99.92, 49.92));
  EXPECT_EQ(reading(drawing), "5000/");
  EXPECT_THAT(notes(drawing), HasSubstr("drawn twice"));
  EXPECT_EQ(reading(drawing, {.hole_layers = {"black"}}), "24o");
  EXPECT_EQ(reading(in_mm(kPlate + closed_box(1, 1, 99, 49))), "296o");
}

TEST(Guesses, ConcentricCirclesStayOnTheirPart) {
  const std::string drawing = in_mm(kPlate + " CIRCLE 10=20 20=20 40=8 CIRCLE 10=20 20=20 40=4");
  EXPECT_EQ(reading(drawing, {.curve_error = 1e-4}), "4799o/");
  EXPECT_THAT(notes(drawing), HasSubstr("counterbore"));
  EXPECT_EQ(imported(drawing).all(Kind::entity).size(), 3U);
  EXPECT_EQ(reading(drawing, {.curve_error = 1e-4, .hole_layers = {"black"}}), "50 4799o");
}

TEST(Guesses, ADrawnSheetIsNamedAndCanBeLeftOut) {
  const std::string parts = closed_box(5, 5, 35, 25) + closed_box(9, 9, 11, 11) + closed_box(35, 5, 75, 25);
  for (const char* layer : {"", "8=Sheet"}) {
    const std::string drawing = in_mm(closed_box(0, 0, 100, 50, layer) + parts);
    EXPECT_THAT(notes(drawing), HasSubstr("--frame"));
    EXPECT_EQ(reading(drawing, {.drop_frame = true}), "596o 800");
  }
  EXPECT_THAT(notes(in_mm(kPlate + closed_box(5, 5, 9, 9) + closed_box(15, 5, 19, 9))), Not(HasSubstr("--frame")));
}

TEST(Guesses, ALineThatPartsAnOutlineIsNamed) {
  const std::string drawing = in_mm(loose_box(0, 0, 30, 10) + lines({{10, 0}, {10, 10}}));
  EXPECT_THAT(notes(drawing), HasSubstr("a line parts an outline at (10, 5)"));
  EXPECT_THAT(notes(drawing), HasSubstr("--keep-whole"));
  EXPECT_EQ(reading(drawing, {.keep_whole = true}), "300/");
}

TEST(Guesses, AnUnlikelySizeIsNamed) {
  EXPECT_THAT(notes(in_mm(closed_box(0, 0, 2, 1))), HasSubstr("--units"));
  EXPECT_THAT(notes(in_mm(closed_box(0, 0, 25400, 1000))), HasSubstr("--units"));
  EXPECT_THAT(notes(dxf(closed_box(0, 0, 4, 2))), HasSubstr("--assume in"));
  EXPECT_EQ(notes(in_mm(kPlate)), "");
}

TEST(Guesses, ANameThatMatchesNothingGetsTheNamesThatExist) {
  const std::string drawing = in_mm(kPlate + closed_box(5, 5, 15, 15, "8=logo 62=1"));
  EXPECT_THAT(
      notes(drawing, {.mark_layers = {"lgoo"}}),
      HasSubstr("no layer matches 'lgoo'; the layers are '0', 'logo', and the colours are '#000000', '#ff0000'"));
  for (const char* name : {"red", "#FF0000", "colour:1"})
    EXPECT_EQ(reading(drawing, {.mark_layers = {name}}), "5000/") << name;
  EXPECT_EQ(reading(svg("<rect width='9' height='9'/><rect x='20' width='5' height='5' fill='blue'/>"),
                    {.skip_layers = {"fill:blue"}}),
            "81");
}

TEST(Openings, ASmallOneWithOneWayToCloseIsClosed) {
  const std::string hole = in_mm(kPlate + lines({{10, 10}, {30, 10}, {30, 30}, {10, 30}, {10, 10.3}}));
  EXPECT_EQ(reading(hole), "4600o");
  EXPECT_THAT(notes(hole), HasSubstr("closed 1 small opening with a line, the widest of 0.3 mm"));
  EXPECT_EQ(imported(hole).all(Kind::entity).size(), 6U);
  EXPECT_EQ(reading(in_mm(kPlate + lines({{100.1, 10}, {130, 10}, {130, 40}, {100.1, 40}}))), "900 5000");
}

TEST(Openings, TheRestAreRefusedWithTheirTrueSize) {
  EXPECT_THAT(reading(in_mm(kPlate + lines({{101, 10}, {130, 10}, {130, 40}, {101, 40}}))),
              HasSubstr("an opening of 1 mm"));
  const std::string three_ends =
      lines({{0, 0}, {50, 0}, {50, 50}, {0, 50}, {0, 0.2}}) + lines({{-0.2, 0.1}, {-30, 0}, {-30, 30}});
  EXPECT_THAT(reading(in_mm(three_ends)), HasSubstr("an opening of 0.2 mm"));
}

TEST(Assembly, LoopsAtTheCornersOfAHoleAreCutButAreNoHoles) {
  const std::string drawing = svg(R"(<g fill="none" stroke="red"><rect width="60" height="40"/>
      <path d="M15 10H20C20.3 10 20 9.7 20 10V20C20 20.3 20.3 20 20 20H10C9.7 20 10 20.3 10 20V10z"/></g>)");
  EXPECT_EQ(reading(drawing), "2300o");
  EXPECT_EQ(imported(drawing).find(Kind::entity)->text("steps"), "lclclcl");
}

TEST(Assembly, AMarkThatIsPartlyDrawnTwiceRepeatsNoPoint) {
  const std::string vee = lines({{90, 40}, {60, 10}}) + " LWPOLYLINE 10=90 20=40 10=60 20=10 10=30 20=40";
  EXPECT_EQ(imported(in_mm(kPlate + vee)).find(Kind::mark)->lines.at(0).size(), 3U);
}

TEST(Assembly, AGroupOrBlockCanBeOneRigidPart) {
  const ImportOptions rigid{.keep_groups = true};
  const std::string letters = "<rect width='5' height='9'/><g><rect x='7' width='2' height='9'/></g>";
  const std::string drawing =
      svg("<g id='Layer_1'><g id='logo'>" + letters + "</g><g><rect y='20' width='3' height='3'/></g></g>");
  EXPECT_EQ(reading(drawing), "9 18 45");
  EXPECT_EQ(reading(drawing, rigid), "9 63");
  EXPECT_EQ(imported(drawing, rigid).find(Kind::part)->name, "logo");
  EXPECT_EQ(reading(svg("<g id='logo'>" + letters + "</g>"), rigid), "63");
  const std::string pair = closed_box(0, 0, 5, 9, "5=A1") + closed_box(7, 0, 9, 9, "5=A2");
  EXPECT_EQ(reading(dxf("INSERT 2=A INSERT 2=A 20=20", "BLOCK 2=A" + pair + " ENDBLK"), rigid), "63 63");
  EXPECT_EQ(reading(dxf(pair + closed_box(20, 0, 23, 3) + " ENDSEC SECTION 2=OBJECTS GROUP 340=A1 340=A2"), rigid),
            "9 63");
}

TEST(Dxf, ALineThatRisesIsRefusedOrTakenFromAbove) {
  const std::string ramp = lines({{0, 0}, {40, 0}}) + lines({{40, 0}, {40, 30}}, "31=40") +
                           lines({{40, 30}, {0, 30}}, "30=40 31=40") + lines({{0, 30}, {0, 0}}, "30=40");
  EXPECT_THAT(reading(dxf(ramp)), HasSubstr("rises out of the XY plane"));
  EXPECT_EQ(reading(dxf(ramp), {.from_above = true}), "1200");
  EXPECT_EQ(reading(dxf(loose_box(0, 0, 40, 30, "30=7 31=7"))), "1200");
}

TEST(Dxf, APolylinesWidthIsNamedAsLost) {
  EXPECT_EQ(notes(in_mm(closed_box(0, 0, 40, 30, "43=2"))), "not read: 1 width of a polyline\n");
  EXPECT_EQ(notes(in_mm(closed_box(0, 0, 40, 30, "43=0"))), "");
}

TEST(Dxf, ALayerThatIsOffHidesLessThanAFrozenOne) {
  const auto with_layer = [](const std::string& state) {
    const std::string block = "BLOCK 2=A" + closed_box(5, 5, 7, 7, "8=cut") + closed_box(15, 5, 18, 8) + " ENDBLK";
    return dxf(closed_box(0, 0, 30, 10, "8=cut") + " INSERT 2=A 8=hidden", block,
               "ENDSEC SECTION 2=TABLES LAYER 2=hidden " + state);
  };
  EXPECT_EQ(reading(with_layer("62=7")), "287oo");
  EXPECT_EQ(reading(with_layer("62=-7")), "296o");
  EXPECT_EQ(reading(with_layer("70=1")), "300");
}

}  // namespace
}  // namespace snug
