// What CSS and XML make of an SVG's elements.
#include "formats/reading.h"

namespace snug {
namespace {

using ::testing::HasSubstr;

// Squares of 1, 4, 9 and 16.
std::string styled(const std::string& css) {
  return svg("<style>" + css + R"(</style><g class="a  b" data-kind="guide-line"><rect id="one" width="1" height="1"/>
      <g><rect x="5" width="2" height="2" style="display:inline"/></g><path class="c" d="M10 0h3v3h-3z"/></g><rect x="20" width="4" height="4"/>)");
}

TEST(Css, KnowsSelectors) {
  const std::vector<std::pair<std::string, std::string>> left_by = {{"g.a rect", "9 16"},
                                                                    {"g.a>rect", "4 9 16"},
                                                                    {".a.b g *", "1 9 16"},
                                                                    {".a.c", "1 4 9 16"},
                                                                    {"#one + g, .c", "1 16"},
                                                                    {"#one ~ path", "1 4 16"},
                                                                    {"[data-kind|=guide]", "16"},
                                                                    {"[data-kind$='line'] > :not(g)", "4 16"},
                                                                    {"[x]", "1 9"},
                                                                    {".a > :last-child", "1 4 16"},
                                                                    {".a > :nth-child(2n+1)", "4 16"},
                                                                    {":root > rect:first-of-type", "1 4 9"},
                                                                    {"rect:hover", "1 4 9 16"}};
  for (const auto& [selector, left] : left_by) EXPECT_EQ(reading(styled(selector + "{opacity:0}")), left) << selector;
  EXPECT_THAT(notes(styled("*{stroke:var(--cut)}")), HasSubstr("of an unknown kind"));
  EXPECT_THAT(notes(styled("g:has(path){opacity:0}")), HasSubstr("1 style rule of an unknown kind"));
}

TEST(Css, FollowsTheCascade) {
  EXPECT_EQ(reading(styled("rect{display:none}")), "4 9");
  EXPECT_EQ(reading(styled("rect{display:none ! important} #one{display:inline}")), "9");
  EXPECT_EQ(reading(styled("#one{display:inline} .a rect{display:none}")), "1 4 9 16");
  EXPECT_EQ(reading(styled(".a{opacity:0} .b{opacity:1}")), "1 4 9 16");
  EXPECT_EQ(reading(styled("@media print{.c{opacity:0}} @media screen{#one{opacity:0}}")), "4 9 16");
  EXPECT_EQ(reading(styled(".c{fill:rgba(0,0,0,0)} #one{fill:#0000}")), "4 16");
}

TEST(Css, MatchingMeetsALimit) {
  std::string deep;
  std::string selector = "a";
  for (int i = 0; i < 300; ++i) deep += i < 150 ? "<g>" : "</g>";
  for (int i = 0; i < 30; ++i) selector += " g";
  EXPECT_THAT(reading(svg("<style>" + selector + "{fill:red}</style>" + deep)),
              HasSubstr("steps in matching style rules"));
}

TEST(Css, ALineIsDashedOnlyIfItHasGaps) {
  const auto with = [](const std::string& dashes) {
    return reading(
        svg("<g fill='none' stroke='red'><rect width='9' height='9'/><path d='M2 2h2v2h-2z' stroke-dasharray='" +
            dashes + "'/></g>"));
  };
  for (const char* solid : {"3 0", "none", "0", "1,0,2,0", "1 -1"}) EXPECT_EQ(with(solid), "77o") << solid;
  for (const char* dashed : {"0 3", "2", "1 0 2", "1mm, 2%"}) EXPECT_EQ(with(dashed), "81/") << dashed;
}

TEST(Css, TransformsHaveAnOrigin) {
  const auto corner = [](const std::string& style) {
    return brief(bounds(imported(svg("<g style='transform:rotate(90deg);" + style +
                                     "'><rect x='10' y='20' width='8' height='2'/></g>"))
                            .find(Kind::part)
                            ->region)
                     .low);
  };
  EXPECT_EQ(corner(""), "(-22, 82)");
  EXPECT_EQ(corner("transform-origin:10px 20px"), "(8, 72)");
  EXPECT_EQ(corner("transform-origin:center"), "(78, 82)");
  EXPECT_EQ(corner("transform-origin:bottom left"), "(78, -18)");
  EXPECT_EQ(corner("transform-box:fill-box;transform-origin:50% 50%"), "(13, 75)");
  EXPECT_EQ(corner("transform-box:fill-box"), "(8, 72)");
}

TEST(Xml, ExpandsItsOwnEntitiesWithinALimit) {
  const std::string type = R"(<!DOCTYPE svg [<!ENTITY no "none"> <!ENTITY off 'font-family:"A";display:&no;'>]>)";
  EXPECT_EQ(reading(type + svg(R"(<rect width="2" height="2"/><rect x="5" width="3" height="3" style="&off;"/>)")),
            "4");
  std::string doubling = "<!DOCTYPE svg [<!ENTITY e0 'ha'>";
  for (int i = 1; i < 60; ++i) {
    const std::string last = "&e" + std::to_string(i - 1) + ";";
    doubling.append("<!ENTITY e").append(std::to_string(i)).append(" '").append(last).append(last).append("'>");
  }
  EXPECT_THAT(reading(doubling + "]>" + svg("&e59;")), HasSubstr("past the limit"));
}

TEST(Svg, KnowsIllustratorWithoutItsComment) {
  const std::string inch = "<rect width='72' height='72'/></svg>";
  EXPECT_EQ(reading("<svg viewBox='0 0 99 99' style='enable-background:new 0 0 99 99'>" + inch), "645");
  EXPECT_EQ(reading("<svg viewBox='0 0 99 99'>" + inch), "363");
}

TEST(Svg, EachLineOfATextTravelsWithItsPart) {
  const Document document = imported(svg(R"(<rect width="60" height="40" fill="none" stroke="red"/><g font-size="10">
      <text x="30" y="10" font-size="50%" text-anchor="middle"> 5%%d <tspan>off</tspan><tspan x="30" dy="1.2em">today</tspan></text></g>)"));
  const std::vector<const Record*> entities = document.all(Kind::entity);
  ASSERT_EQ(entities.size(), 3U);
  EXPECT_EQ(entities[0]->text("text"), "5%%037%%037d off");
  EXPECT_EQ(entities[1]->text("align"), "centre");
  EXPECT_EQ(brief(entities[1]->lines[0][2]), "(30, 87.6)");
}

}  // namespace
}  // namespace snug
