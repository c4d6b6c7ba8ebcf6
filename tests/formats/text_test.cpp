#include "formats/text/text.h"

#include <gmock/gmock.h>

#include <random>

#include "formats/document/convert.h"

namespace snug {
namespace {

using ::testing::HasSubstr;

const std::string kSquare = " POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))\n";
const std::string kProblem = "container strip width=5\npart a" + kSquare;

std::string rewritten(std::string_view text) { return to_text(read_text(text).at(0)); }

std::string refusal(std::string_view text) {
  try {
    for (Document& document : read_text(text, "f")) {
      make_parts(document);
      const Problem problem = to_problem(document);
      to_layout(document, problem);
      to_hypotheses(document, problem);
    }
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

TEST(Text, WritesBackWhatItReads) {
  const std::string text =
      "snug 1\nunits mm\ncontainer strip width=100000\ngap parts=0.1 border=5\n"
      "part \"left \\\"cuff\\\"\" count=2 angles=-3..3,177..183 flip=yes x-note=\"a b\" "
      "MULTIPOLYGON (((0 0, 9 0, 9 9, 0 9, 0 0), (1 1, 1 8, 8 8, 8 1, 1 1)), ((2 2, 3 2, 2 3, 2 2)))\n"
      "mark a layer=7 LINESTRING (0 0, 1 1e-09)\nshape outside=yes POLYGON ((0 0, 1 0, 0 1, 0 0))\n"
      "shape outside=yes POLYGON EMPTY\npiece job=j id=1.2 of=4.4\nplace a x=0.30000000000000004 y=-1 angle=90 "
      "flip=yes\n"
      "result feasible value=610 bound=405.2 nodes=18446744073709551615 limit=7 share=0.5 overlap=0\nend\n";
  EXPECT_EQ(rewritten(text), text);
}

TEST(Text, NumbersReadBackToTheSameDouble) {
  std::mt19937_64 random(1);
  for (int i = 0; i < 10000; ++i) {
    const double value = std::ldexp(double(std::int64_t(random())), int(random() % 200) - 160);
    ASSERT_EQ(parse_number(to_text(value)), value);
  }
}

TEST(Text, TakesWhatPeopleType) {
  const std::string wanted = "snug 1\npart a angles=0,180" + kSquare + "end\n";
  for (const char* text : {
           "\xEF\xBB\xBF# note\r\n\r\nPART\ta\tAngles = 0, 180 polygon((0 0,4 0,4 4,0 4)) # more\r\n",
           "part 'a' angles=0,180 POLYGON Z (\r (0 0 1, 4 0 1, 4 0 2,\r# between\r 4 4 1, 0 4 1, 0 0 1)\r)",
           "SNUG 1\npart a angles=+0,1.8e2 POLYGON ((0 0, 0 4, 4 4, 6 4, 4 4, 4 0, 0 0))\nEnd\n\x1A",
       }) {
    EXPECT_EQ(rewritten(text), wanted) << text;
  }
}

TEST(Text, ReadsUtf16InEitherOrderAndInAnyPieces) {
  const std::string plain = "part \u00E9" + kSquare;
  for (const std::string mark : {"", "\xFF\xFE", "\xFE\xFF"}) {
    std::string bytes = mark;
    for (const char c : "part \xE9" + kSquare) bytes += mark == "\xFE\xFF" ? std::string{0, c} : std::string{c, 0};
    TextReader reader([whole = source_of(bytes)](char* buffer, size_t) { return whole(buffer, 1); }, "f");
    EXPECT_EQ(to_text(reader.next_document().value_or(Document{})), rewritten(plain));
  }
}

TEST(Text, GivesADocumentWithoutWaitingForTheNext) {
  const std::string text = "snug 1\r\n" + kProblem + "end\r\n";
  TextReader reader(
      [&, first = source_of(text)](char* buffer, size_t size) {
        const size_t count = first(buffer, size);
        EXPECT_GT(count, 0U) << "it asked for more";
        return count;
      },
      "f");
  EXPECT_TRUE(reader.next_document());
}

TEST(Text, NamesFileLineAndCause) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "f:1: the input is empty"},
      {"snug 1\n" + kProblem, "f:3: cut short"},
      {"snug 2\n", "f:1: the header must be 'snug 1'"},
      {"\nprat a" + kSquare, "f:2: unknown record 'prat'; the nearest known word is 'part'"},
      {"part a cuont=2" + kSquare, "f:1: unknown part key 'cuont'; the nearest known word is 'count'"},
      {"part a count=0" + kSquare, "f:1: count: must be at least 1"},
      {"part a count=1 count=2" + kSquare, "f:1: count is given twice"},
      {"part a count=2000000" + kSquare, "f:1: count: past the limit of 1000000"},
      {"part a angles=5..-5" + kSquare, "f:1: angles: the range '5..-5' runs backward"},
      {"part left cuff" + kSquare, "f:1: unexpected word 'cuff'"},
      {"part \"a" + kSquare, "f:1: a quote is not closed"},
      {"part \xE9" + kSquare, "is not UTF-8"},
      {"container strip width=-1", "f:1: width: must be positive"},
      {"container strip width=1,5", "f:1: width: '1,5' is not a number; write decimals with a point"},
      {"container strip", "f:1: container strip needs width="},
      {"container scaled POLYGON ((0 0, 4 0, 1 1, 0 4))", "f:1: a scaled container must be one convex polygon"},
      {"part a POLYGON ((0 0, 2 2, 2 0, 0 2))", "f:1: part 'a' crosses itself at (1, 1); polyround"},
      {"part a POLYGON ((0 0, 2 0, 0 2), (5 5, 6 5, 5 6))", "has a ring out of place"},
      {"part a POLYGON ((0 0, 1 1, 2 2))", "f:1: part 'a' has a ring with no area"},
      {"part a POLYGON ((0 0,\n NaN 0, 0 1))", "f:2: a coordinate is not a finite number"},
      {"part a POLYGON ((0 0, 1e16 0, 0 1))", "f:1: 1e+16 is past the limit of 1e+15"},
      {"part a POLYGON ((0 0, 1 0 1 1, 0 1))", "is a comma missing"},
      {"part a POLYGON ((0 0, 1.2.3, 0 1))", "f:1: expected a number"},
      {"part a POLYGON ((0 0, 1 0,\n", "f:1: the geometry is cut short"},
      {"part a LINESTRING (0 0, 1 1)", "f:1: part 'a' must be a POLYGON"},
      {"part a" + kSquare, "f:1: the document has no container"},
      {kProblem + "container rectangle", "f:3: a second container record; the first is on line 1"},
      {kProblem + "part a" + kSquare, "f:3: a second part named 'a'"},
      {kProblem + "place b x=0 y=0", "f:3: there is no part named 'b'"},
      {kProblem + "place a x=0", "f:3: place needs y="},
      {kProblem + "turn body=1", "f:3: this record needs a 'hypothesis'"},
      {kProblem + "hypothesis\nturn body=2", "f:4: body=2 is not a body from 1 to 1"},
  };
  for (const auto& [text, message] : cases) EXPECT_THAT(refusal(text), HasSubstr(message)) << text;
  std::string deep;
  for (int i = 0; i < 100000; ++i) deep += "GEOMETRYCOLLECTION (";
  EXPECT_THAT(refusal(deep), HasSubstr("limit of 200 levels"));
}

TEST(Convert, NamesShapesAndFillsHolesWithTheirIslands) {
  Document document = read_text(kSquare +
                                "part part1 fill=yes MULTIPOLYGON (((0 0, 9 0, 9 9, 0 9), (1 1, 8 1, 8 8, 1 8)),"
                                "((2 2, 3 2, 2 3)), ((10 0, 12 0, 10 1)))")[0];
  make_parts(document);
  const std::vector<Part> parts = to_parts(document);
  EXPECT_EQ(parts[0].name, "part2");
  EXPECT_EQ(area(parts[1].shape), 82);
  EXPECT_EQ(document.records[1].region.rings.size(), 4U);
}

TEST(Convert, ReplacesTheAnswerAndPassesOnTheRest) {
  Document document = read_text("units in\ngap border=0.5\n" + kProblem + "place a x=1 y=0.5 x-by=me\n")[0];
  const Problem problem = to_problem(document);
  EXPECT_EQ(to_layout(document, problem).value_or(Layout{}).size.value, 5.5);
  set_result(document, problem, {Status::optimal, Layout{{{0, {0.5, 0.5}}}, {5}}, 4.999, 7});
  EXPECT_EQ(to_text(document),
            "snug 1\nunits in\ngap border=0.5\n" + kProblem +
                "place a x=0.5 y=0.5 angle=0 x-by=me\nresult optimal value=5 bound=4.999 nodes=7\nend\n");
}

TEST(Convert, HypothesesSurviveTheText) {
  Document document = read_text("container rectangle\npart a count=2 flip=yes" + kSquare)[0];
  Hypothesis given;
  given.limit = 1.0 / 3;
  given.turns = {{{{{0.1, 45}}}, Flip::yes}, {{}, Flip::either}};
  given.regions = {{Body(1), Body(3), complement(box_region({{0, 0}, {0.1, 2}}))}};
  given.sides = {{Body(0), Body(1), {0.6, 0.8}, -2}};
  given.sectors = {{Body(1), Body(2), {1, 2}, {3, 4}, 0.7, {350, 370}}};
  set_hypotheses(document, std::vector{given, given});
  const Document again = read_text(to_text(document))[0];
  const std::vector<Hypothesis> read = to_hypotheses(again, to_problem(again));
  ASSERT_EQ(read.size(), 2U);
  EXPECT_EQ(read[1].limit, given.limit);
  EXPECT_EQ(read[1].turns[0].angles, given.turns[0].angles);
  EXPECT_EQ(read[1].turns[0].flip, Flip::yes);
  EXPECT_EQ(read[1].regions.at(0).region, given.regions[0].region);
  EXPECT_EQ(read[1].sides.at(0).normal, given.sides[0].normal);
  EXPECT_EQ(read[1].sectors.at(0).directions, given.sectors[0].directions);
}

}  // namespace
}  // namespace snug
