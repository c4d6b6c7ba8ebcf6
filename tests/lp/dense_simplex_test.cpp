#include "lp/dense_simplex.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "model/random.h"

namespace snug {
namespace {

constexpr double kNoCutoff = std::numeric_limits<double>::infinity();

struct Program {
  std::vector<Variable> variables;
  std::vector<Row> rows;
};

double slack(const Row& row, const double* point) {
  double sum = -row.floor;
  for (int term = 0; term < Row::kTerms; ++term) sum += row.coefficients[term] * point[row.variables[term]];
  return sum;
}

// The origin meets every row. Whole coefficients and zero costs make ties of every kind.
Program random_program(Random& random, size_t variables, size_t rows, bool degenerate) {
  const auto number = [&] { return degenerate ? std::round(random.between(-1.5, 1.5)) : random.between(-1, 1); };
  Program program;
  for (size_t v = 0; v < variables; ++v) program.variables.push_back({-2, 3, number()});
  for (size_t r = 0; r < rows; ++r) {
    Row& row = program.rows.emplace_back();
    for (int term = 0; term < Row::kTerms; ++term) {
      row.coefficients[term] = number();
      row.variables[term] = static_cast<int>(random.below(variables));
    }
    row.floor = -std::abs(number());
  }
  return program;
}

Program program_of_any_size(Random& random, bool degenerate) {
  const size_t variables = 1 + random.below(70);
  return random_program(random, variables, 4 * variables, degenerate);
}

DenseSimplex loaded(const Program& program) {
  DenseSimplex simplex;
  simplex.reset(program.variables, DenseSimplex::Ranges::enforced);
  for (const Row& row : program.rows) simplex.add(row);
  return simplex;
}

// The slow twin for two variables: the best of all crossings of two rows.
double best_crossing(const Program& program) {
  std::vector<std::array<double, 3>> lines{{1, 0, -2}, {-1, 0, -3}, {0, 1, -2}, {0, -1, -3}};
  for (const Row& row : program.rows) {
    std::array<double, 3> line{0, 0, row.floor};
    for (int t = 0; t < Row::kTerms; ++t) line[static_cast<size_t>(row.variables[t])] += row.coefficients[t];
    lines.push_back(line);
  }
  double best = kNoCutoff;
  for (const auto& a : lines) {
    for (const auto& b : lines) {
      const double det = a[0] * b[1] - a[1] * b[0];
      if (std::abs(det) < 1e-9) continue;
      const double x = (a[2] * b[1] - a[1] * b[2]) / det;
      const double y = (a[0] * b[2] - a[2] * b[0]) / det;
      if (std::ranges::all_of(lines, [&](const auto& c) { return c[0] * x + c[1] * y >= c[2] - 1e-10; })) {
        best = std::min(best, program.variables[0].cost * x + program.variables[1].cost * y);
      }
    }
  }
  return best;
}

TEST(DenseSimplex, AgreesWithAllCrossings) {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    const Program program = random_program(random, 2, 12, round % 2 == 0);
    DenseSimplex simplex = loaded(program);
    ASSERT_EQ(simplex.solve(kNoCutoff, 1000), Verdict::optimal);
    EXPECT_NEAR(simplex.objective(), best_crossing(program), 1e-9);
  }
}

TEST(DenseSimplex, ProvesJustBelowItsOptimumAndNeverAbove) {
  Random random(2);
  for (int round = 0; round < 200; ++round) {
    const Program program = program_of_any_size(random, round % 2 == 0);
    DenseSimplex simplex = loaded(program);
    ASSERT_EQ(simplex.solve(kNoCutoff, 100000), Verdict::optimal) << round;
    for (const Row& row : program.rows) ASSERT_GT(slack(row, simplex.point()), -1e-9);
    EXPECT_TRUE(simplex.proves(Verdict::optimal, simplex.objective() - 1e-7)) << round;
    EXPECT_FALSE(simplex.proves(Verdict::optimal, simplex.objective() + 1e-10)) << round;
    EXPECT_FALSE(simplex.proves(Verdict::infeasible, 0)) << round;
  }
}

std::vector<size_t> tight_rows(const DenseSimplex& simplex) {
  std::vector<size_t> rows(simplex.slots());
  for (size_t slot = 0; slot < rows.size(); ++slot) rows[slot] = simplex.tight_row(slot);
  return rows;
}

TEST(DenseSimplex, ReachesTheSameOptimumFromAnyRows) {
  Random random(4);
  for (int round = 0; round < 200; ++round) {
    const Program program = program_of_any_size(random, round % 2 == 0);
    DenseSimplex cold = loaded(program);
    ASSERT_EQ(cold.solve(kNoCutoff, 100000), Verdict::optimal) << round;
    DenseSimplex warm = loaded(program);
    std::vector<size_t> rows(warm.slots());
    for (size_t& row : rows) row = random.below(warm.row_count());
    warm.restart_at(rows, 0);
    ASSERT_EQ(warm.solve(kNoCutoff, 100000), Verdict::optimal) << round;
    EXPECT_NEAR(warm.objective(), cold.objective(), 1e-7) << round;
  }
}

TEST(DenseSimplex, NeedsNoPivotAfterStartingAtTheOptimalRows) {
  Random random(5);
  for (const size_t variables : {5U, 30U, 60U}) {
    const Program program = random_program(random, variables, 4 * variables, false);
    DenseSimplex cold = loaded(program);
    ASSERT_EQ(cold.solve(kNoCutoff, 100000), Verdict::optimal);
    DenseSimplex warm = loaded(program);
    warm.restart_at(tight_rows(cold), 0);
    EXPECT_EQ(warm.solve(kNoCutoff, 1), Verdict::optimal);
    EXPECT_NEAR(warm.objective(), cold.objective(), 1e-9);
  }
}

TEST(DenseSimplex, NamesOnlyTheRowsThatContradictAndGoesBack) {
  DenseSimplex simplex = loaded({{{-9, 9, 1}, {-9, 9, 0}, {-9, 9, 0}}, {}});
  const size_t ahead = simplex.add({{1, -1}, {0, 1}, 1});
  simplex.add({{1}, {2}, 4});
  ASSERT_EQ(simplex.solve(kNoCutoff, 100), Verdict::optimal);
  DenseSimplex::Snapshot snapshot;
  simplex.save(snapshot);

  const size_t behind = simplex.add({{-1, 1}, {0, 1}, 0});
  ASSERT_EQ(simplex.solve(kNoCutoff, 100), Verdict::infeasible);
  ASSERT_TRUE(simplex.proves(Verdict::infeasible, 0));
  EXPECT_EQ(std::vector(simplex.proof().begin(), simplex.proof().end()), (std::vector{behind, ahead}));

  simplex.restore(snapshot);
  simplex.add({{1}, {1}, 2});
  EXPECT_EQ(simplex.solve(2.5, 100), Verdict::above_cutoff);
  EXPECT_EQ(simplex.objective(), 3);
}

TEST(DenseSimplex, EveryInstructionSetGivesTheSameBits) {
  Random random(3);
  for (const size_t variables : {5U, 17U, 30U, 60U}) {
    const Program program = random_program(random, variables, 5 * variables, false);
    std::vector<std::vector<double>> points;
    for (const InstructionSet set : {InstructionSet::portable, InstructionSet::avx2, InstructionSet::avx512}) {
      limit_instruction_set(set);
      DenseSimplex simplex = loaded(program);
      ASSERT_EQ(simplex.solve(kNoCutoff, 100000), Verdict::optimal);
      points.emplace_back(simplex.point(), simplex.point() + variables);
    }
    EXPECT_EQ(points[0], points[1]);
    EXPECT_EQ(points[0], points[2]);
  }
}

// With no costs every pivot is a tie, as when the prover's container is still at its least size.
TEST(DenseSimplex, FindsAPointSoonWhereNoPivotGains) {
  constexpr int kCount = 28;
  const std::vector<Variable> variables(kCount, {-1, 1});
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    Random random(seed);
    DenseSimplex simplex;
    simplex.reset(variables, DenseSimplex::Ranges::implied);
    for (int index = 0; index < 350; ++index) {
      Row row;
      for (int term = 0; term < Row::kTerms; ++term) {
        row.variables[term] = static_cast<int>(random.below(kCount));
        row.coefficients[term] = random.between(-1, 1);
      }
      row.floor = -0.01 * random.fraction();
      simplex.add(row);
    }
    EXPECT_EQ(simplex.solve(1, 400), Verdict::optimal) << "seed " << seed;
  }
}

}  // namespace
}  // namespace snug
