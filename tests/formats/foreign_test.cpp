// Each foreign format, read and written.
#include "formats/data/data.h"
#include "formats/dxf/dxf.h"
#include "formats/reading.h"
#include "formats/svg/svg.h"
#include "model/check.h"

namespace snug {
namespace {

using ::testing::HasSubstr;

const ImportOptions kFine{.curve_error = 1e-4};

std::string extent(const std::string& bytes) {
  const Box box = bounds(to_parts(imported(bytes, kFine)).at(0).shape);
  const auto rounded = [](double value) { return brief(std::round(value * 100) / 100); };
  return rounded(box.low.x) + " " + rounded(box.low.y) + " " + rounded(box.high.x) + " " + rounded(box.high.y);
}

TEST(Dxf, ReadsEachEntity) {
  // 80 x 40 and a half disc, less four discs, a slot and an ellipse.
  EXPECT_EQ(reading(corpus("dxf/bracket.dxf"), kFine), "3399oooooo///");
  EXPECT_EQ(extent(dxf("LWPOLYLINE 70=1 10=0 20=0 42=1 10=10 20=0")), "0 -5 10 0");
  EXPECT_EQ(extent(dxf("POLYLINE 70=1 230=-1 VERTEX 10=0 20=0 42=-1 VERTEX 70=16 10=99 20=9 VERTEX 10=10 20=0 SEQEND")),
            "-10 0 0 5");
  EXPECT_EQ(extent(dxf("ELLIPSE 10=1 20=0 11=4 21=0 40=0.5 41=0 42=3.14159265359 230=-1" + lines({{-3, 0}, {5, 0}}))),
            "-3 -2 5 0");
  // A quarter circle as a rational spline, a periodic one over a square, and one through four points.
  EXPECT_EQ(
      reading(
          dxf("SPLINE 71=2 40=0 40=0 40=0 40=1 40=1 40=1 10=20 20=0 41=1 10=20 20=20 41=0.7071067812 10=0 20=20 41=1" +
              lines({{0, 20}, {0, 0}, {20, 0}})),
          kFine),
      "314");
  EXPECT_EQ(
      reading(dxf("SPLINE 70=3 71=2 40=0 40=1 40=2 40=3 40=4 40=5 40=6 40=7 40=8 10=0 20=0 10=12 20=0 10=12 20=12 "
                  "10=0 20=12 10=0 20=0 10=12 20=0"),
              kFine),
      "120");
  EXPECT_EQ(extent(dxf("SPLINE 70=1 11=10 21=0 11=0 21=10 11=-10 21=0 11=0 21=-10")), "-10 -10 10 10");
}

TEST(Dxf, ExpandsBlocks) {
  const std::string blocks =
      "BLOCK 2=a 10=1 20=0" + closed_box(1, 0, 3, 1) + " ENDBLK BLOCK 2=B INSERT 2=A 10=5 41=-2 42=3 ENDBLK";
  EXPECT_EQ(extent(dxf("INSERT 2=b 10=100 50=90", blocks)), "97 1 100 5");
  EXPECT_EQ(extent(dxf("INSERT 2=A 10=10 230=-1", blocks)), "-12 0 -10 1");
  EXPECT_EQ(reading(dxf("INSERT 2=B 70=2 71=2 44=9 45=-9 INSERT 2=A 67=1 INSERT 2=A 60=1", blocks)), "12 12 12 12");
}

TEST(Dxf, KnowsUnitsCodePagesAndDecimalCommas) {
  EXPECT_EQ(extent(dxf("CIRCLE 10=0 20=0 40=0,5", "", "9=$INSUNITS 70=1")), "-12.7 -12.7 12.7 12.7");
  const auto layer = [](const std::string& name, const std::string& header) {
    return imported(dxf(closed_box(0, 0, 1, 1, "8=" + name), "", header)).find(Kind::part)->text("layer");
  };
  EXPECT_EQ(layer("\xD0\xE5\xE7", "9=$DWGCODEPAGE 3=ANSI_1251"), "\u0420\u0435\u0437");
  EXPECT_EQ(layer("\\U+00E4\xE4", ""), "\u00E4\u00E4");
}

TEST(Dxf, ReadsBinary) {
  using namespace std::string_literals;
  const std::string two = "\0\0\0\0\0\0\0\x40"s;
  EXPECT_EQ(extent("AutoCAD Binary DXF\r\n\x1A\0\0\0SECTION\0\2\0ENTITIES\0\0\0CIRCLE\0\x3E\0\7\0\x0A\0"s + two +
                   "\x14\0"s + two + "\x28\0"s + two + "\0\0ENDSEC\0\0\0EOF\0"s),
            "0 0 4 4");
}

TEST(Dxf, ReadsGarmentPieces) {
  // In square inches: the back is unfolded to 400, and the pocket is 17, twice as drawn and once mirrored.
  EXPECT_EQ(reading(corpus("dxf/garment.dxf"), {.units = find_unit("mm")}), "17x2o/ 17o/ 400///");
}

TEST(Dxf, ANotchTakesRoomIfItPointsOutward) {
  const auto height_with = [](const std::string& angle) {
    const std::string piece = "BLOCK 2=A TEXT 8=1 1=Piece~Name:a POINT 8=4 10=40 20=0 30=5 50=" + angle +
                              closed_box(0, 0, 90, 70, "8=1") + " ENDBLK";
    return bounds(to_parts(imported(dxf("INSERT 2=A", piece))).at(0).shape).height();
  };
  EXPECT_EQ(height_with("90"), 70);
  EXPECT_NEAR(height_with("270"), 75, 0.02);
}

TEST(Dxf, RefusesWithTheCause) {
  const std::string whole = dxf(closed_box(0, 0, 1, 1));
  EXPECT_THAT(reading(whole.substr(0, whole.size() - 18)), HasSubstr("cut short"));
  EXPECT_THAT(reading("My part\n" + whole), HasSubstr("f:1: expected a DXF group code"));
  EXPECT_THAT(reading(dxf("CIRCLE 10=nan 20=0 40=1")), HasSubstr("f:20: group 10 must hold a finite number"));
  EXPECT_THAT(reading(dxf("CIRCLE 10=0 20=0 40=1 210=1 230=0")), HasSubstr("XY plane"));
  EXPECT_THAT(reading(dxf("INSERT 2=A", "BLOCK 2=A INSERT 2=A ENDBLK")), HasSubstr("refers to itself"));
  const std::string piece = "BLOCK 2=A TEXT 1=Piece~Name:a INSERT 2=A" + closed_box(0, 0, 1, 1, "8=1") + " ENDBLK";
  EXPECT_THAT(reading(dxf("", piece)), HasSubstr("refers to itself"));
  EXPECT_THAT(reading(dxf("INSERT 2=A", "BLOCK 2=A 70=4 1=other.dxf ENDBLK")), HasSubstr("not opened"));
  EXPECT_THAT(reading(dxf("INSERT 2=A 70=30000 71=30000", "BLOCK 2=A ENDBLK")), HasSubstr("past the limit"));
  std::string chain = "BLOCK 2=0 ENDBLK";
  for (int i = 1; i <= 5000; ++i)
    chain += " BLOCK 2=" + std::to_string(i) + " INSERT 2=" + std::to_string(i - 1) + " ENDBLK";
  EXPECT_THAT(reading(dxf("INSERT 2=5000", chain)), HasSubstr("200 levels"));
}

TEST(Svg, NamesTheFileThatHoldsAHeapOfOutlines) {
  std::string heap;
  for (int i = 0; i < 15000; ++i) heap += R"(<path d="M)" + std::to_string(1 + 3e-3 * i) + R"( 1h50v50h-50z"/>)";
  EXPECT_THAT(reading(svg(heap)), HasSubstr("f: past the limit of 100000000 comparisons"));
}

TEST(Svg, ReadsShapesPathsAndTransforms) {
  EXPECT_EQ(reading(corpus("svg/lid.svg"), kFine), "363 545o 2196ooo//");
  EXPECT_EQ(extent(svg(R"(<path d="m10,10 10,0v1e1h-10z"/>)")), "10 80 20 90");
  EXPECT_EQ(extent(svg(R"(<path d="M10 50A1 1 0 0 1 30 50z"/>)")), "10 50 30 60");
  EXPECT_EQ(extent(svg(R"(<path d="M10 50a10 10 0 1 0 10-10z"/>)")), "10 40 30 60");
  EXPECT_EQ(extent(svg(R"(<path d="M0 50Q10 30 20 50T40 50V90H0z"/>)")), "0 10 40 60");
  EXPECT_EQ(extent(svg(R"*(<g transform="scale(2)"><rect width="1in" height="10%" transform="skewX(45)"/></g>)*")),
            "0 80 212 100");
  EXPECT_EQ(extent(svg(R"(<svg x="10" width="40" height="20" viewBox="0 0 1 1"><rect width="1" height="1"/></svg>)")),
            "20 80 40 100");
}

TEST(Svg, HeedsFillRulesAndHiddenElements) {
  const std::string frame = R"( d="M0 0H10V10H0zM2 2H4V4H2z"/>)";
  EXPECT_EQ(reading(svg("<path" + frame)), "100/");
  EXPECT_EQ(reading(svg("<path fill-rule='evenodd'" + frame)), "96o");
  EXPECT_EQ(reading(svg("<path fill='none' stroke='red'" + frame)), "96o");
  EXPECT_EQ(reading(svg(R"(<path d="M0 0H10V10H0zM5 5H15V15H5z"/>)")), "175");
  EXPECT_EQ(reading(svg(R"(<style>.off{opacity:0}</style><rect width="100%" height="100%" fill="white"/>
      <g visibility="hidden"><circle r="9"/><rect width="2" height="2" visibility="visible"/></g><circle r="8" class="a off"/>
      <g style="display: none"><circle r="7"/></g><clipPath><circle r="6"/></clipPath><circle r="5" fill="none"/>)")),
            "4");
}

TEST(Svg, KnowsThePixelOfEachProgram) {
  const auto inch = [](const std::string& before, const std::string& attributes, const std::string& side) {
    return extent(before + "<svg " + attributes + "><rect y='-" + side + "' width='" + side + "' height='" + side +
                  "'/></svg>");
  };
  EXPECT_EQ(inch("", "", "96"), "0 0 25.4 25.4");
  EXPECT_EQ(inch("", "inkscape:version='0.48.4 r9939'", "90"), "0 0 25.4 25.4");
  EXPECT_EQ(inch("", "inkscape:version='0.92.1'", "96"), "0 0 25.4 25.4");
  EXPECT_EQ(inch("<!-- Generator: Adobe Illustrator 24 -->", "viewBox='0 -72 72 72'", "72"), "0 0 25.4 25.4");
  EXPECT_EQ(inch("", "width='144pt' height='2in' viewBox='0 -5 10 10'", "5"), "0 0 25.4 25.4");
}

TEST(Svg, OpensNothingAndMeetsLimits) {
  EXPECT_THAT(reading(svg(R"(<use href="other.svg#a"/>)")), HasSubstr("not opened"));
  EXPECT_THAT(reading("<!DOCTYPE svg [<!ENTITY w SYSTEM 'width.txt'>]>" + svg(R"(<rect width="&w;" height="1"/>)")),
              HasSubstr("'&w;'"));
  EXPECT_THAT(reading(svg(R"(<g id="a"><use href="#a"/></g>)")), HasSubstr("refers to itself"));
  std::string doubling = "<circle id='0' r='1'/>";
  std::string deep;
  for (int i = 1; i < 60; ++i) {
    const std::string use = "<use href='#" + std::to_string(i - 1) + "'/>";
    doubling.append("<g id='").append(std::to_string(i)).append("'>").append(use).append(use).append("</g>");
  }
  for (int i = 0; i < 20000; ++i) deep += i < 10000 ? "<g>" : "</g>";
  EXPECT_THAT(reading(svg(doubling)), HasSubstr("past the limit"));
  EXPECT_THAT(reading(svg(deep)), HasSubstr("200 levels"));
  EXPECT_THAT(reading(svg("\n<path d='M0 0L1'/>")), HasSubstr("f:2: <path>: expected a finite number"));
}

TEST(Data, ReadsNestingInstancesWithTheirSolutions) {
  for (const char* path : {"json/strip.json", "esicup/pair.xml"}) {
    const Document document = imported(corpus(path));
    const Problem problem = to_problem(document);
    const Layout layout = to_layout(document, problem).value_or(Layout{});
    EXPECT_EQ(problem.container.width, 4);
    EXPECT_EQ(layout.placements.at(1).angle, 180);
    EXPECT_FALSE(check_layout(problem, layout));
  }
  EXPECT_EQ(area(to_problem(imported(corpus("json/bin.json"))).container.region), 77);
  EXPECT_THAT(reading(R"({"items": [{"shape": {"type": "simple_polygon", "data": [[0, 0], [1]]}}]})"),
              HasSubstr("f: items[0].shape.data[1] must be a point"));
  EXPECT_THAT(reading("{\"items\":\n["), HasSubstr("f:2: the JSON is malformed or cut short"));
  EXPECT_THAT(reading(std::string(100000, '[')), HasSubstr("200 levels"));
}

TEST(Data, ReadsGeoJsonAndColumns) {
  EXPECT_EQ(reading(corpus("geojson/plots.geojson")), "1 48o");
  EXPECT_EQ(reading(corpus("xy/named.csv")), "600 6563");
  for (const char* text :
       {"0 0\n10.5 0\n0 20", "part\tx (mm)\ty (mm)\na\t0\t0\na\t10.5\t0\na\t0\t20",
        "part,x,y\n\u0416 \u0416,0,0\n\u0416 \u0416,10.5,0\n\u0416 \u0416,0,20", "My part\nX;Y\n0;0\n10,5;0\n0;20\n",
        "0, 0, 7\r10.5, 0, 7\r0, 20, 7", "n,y,x\n1,0,0\n2,0,\"10,5\"\n3,20,0", "0,0\t0,0\n10,5\t0,0\n0,0\t20,0\n"}) {
    EXPECT_EQ(reading(text), "105") << text;
  }
  EXPECT_THAT(reading("1 0 0\n2 10 0\n3 0 20"), HasSubstr("f:3: it is not clear which"));
  EXPECT_THAT(reading("0 0\n1 0\n1 one\n0 1"), HasSubstr("f:3: 'one' is not a number"));
}

TEST(Export, AProblemReadsBackTheSame) {
  const std::string text =
      "snug 1\nunits mm\ncontainer strip width=40\ngap parts=2\n"
      "part 007 count=2 angles=-3..3,180 flip=yes x-a=\"b;c\" POLYGON ((0 0, 30 0, 30 18, 0 16.5, 0 0), (4 4, 4 12, 14 "
      "12, 4 4))\n"
      "mark 007 layer=Etch MULTILINESTRING ((18 5, 26 5), (18 9, 26 9, 20 12, 18 9))\nmark 007 POINT (1 1)\n"
      "part inside MULTIPOLYGON (((20 1, 22 1, 20 2, 20 1)), ((24 1, 25 1, 24 2, 24 1)))\nend\n";
  const Document document = read_text(text)[0];
  const auto sorted = [](const Document& some) {
    std::vector<std::string> lines(some.records.size());
    for (size_t i = 0; i < lines.size(); ++i) append_record(lines[i], some.records[i]);
    std::ranges::sort(lines);
    return lines;
  };
  std::vector<std::string> lost;
  for (const std::string& bytes : {to_dxf(document, {}, lost), to_svg({&document, 1}, {}, lost),
                                   to_geojson(document, {}), to_nesting_json(document, lost)}) {
    EXPECT_EQ(sorted(imported(bytes)), sorted(document)) << bytes;
  }
}

TEST(Export, ALayoutReadsBackFromJsonAndAsPlacedPartsFromDrawings) {
  const Document document = read_text(corpus("text/layout.snug"))[0];
  std::vector<std::string> lost;
  EXPECT_EQ(to_text(imported(to_nesting_json(document, lost))), to_text(document));
  for (const std::string& bytes :
       {to_dxf(document, {}, lost), to_svg({&document, 1}, {}, lost), to_geojson(document, {})}) {
    EXPECT_EQ(reading(bytes), "8 438o// 438o//");
    EXPECT_EQ(area(imported(bytes).find(Kind::container)->region), 32 * 40);
  }
}

}  // namespace
}  // namespace snug
