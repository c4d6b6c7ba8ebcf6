#include "lp/lp_solve_program.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <mutex>

// Last, since it defines macros with common names.
#include <lpsolve/lp_lib.h>

namespace snug {
namespace {

constexpr double kBrokenBy = 1e-9;
constexpr int kMostRounds = 30;
// Ends a cycling solve, counted and not timed so that runs repeat.
constexpr long long kMostIterations = 5000;

std::mutex solver_lock;

// A row as lp_solve takes it, with columns counted from 1.
struct SparseRow {
  explicit SparseRow(std::span<const LpSolveProgram::Term> terms) {
    for (const auto& [variable, factor] : terms) {
      columns.push_back(static_cast<int>(variable) + 1);
      factors.push_back(factor);
    }
  }
  int size() const { return static_cast<int>(columns.size()); }

  std::vector<int> columns;
  std::vector<double> factors;
};

}  // namespace

struct LpSolveProgram::Solver {
  std::unique_ptr<lprec, decltype(&delete_lp)> program;
};

LpSolveProgram::LpSolveProgram(std::vector<Range> ranges) : ranges_(std::move(ranges)) {
  const std::scoped_lock lock(solver_lock);
  solver_ = std::make_unique<Solver>(Solver{{make_lp(0, static_cast<int>(ranges_.size())), delete_lp}});
  lprec* program = solver_->program.get();
  if (program == nullptr) throw std::bad_alloc();
  set_verbose(program, NEUTRAL);
  set_scaling(program, SCALE_NONE);
  set_presolve(program, PRESOLVE_SENSDUALS, get_presolveloops(program));
  put_abortfunc(
      program, [](lprec* running, void*) { return static_cast<int>(get_total_iter(running) > kMostIterations); },
      nullptr);
  set_maxim(program);
  for (size_t i = 0; i < ranges_.size(); ++i)
    set_bounds(program, static_cast<int>(i) + 1, ranges_[i].low, ranges_[i].high);
}

LpSolveProgram::~LpSolveProgram() {
  const std::scoped_lock lock(solver_lock);
  solver_.reset();
}

void LpSolveProgram::add_row(std::vector<Term> terms, double bound) { rows_.push_back({std::move(terms), bound}); }

double LpSolveProgram::upper_bound(std::span<const Term> objective) {
  const std::scoped_lock lock(solver_lock);
  lprec* program = solver_->program.get();
  std::vector<double> costs(ranges_.size() + 1);
  for (const auto& [variable, factor] : objective) costs[variable + 1] += factor;
  set_obj_fn(program, costs.data());
  double best = bound_from(objective, {});
  for (int round = 0; round < kMostRounds && solve(program) == OPTIMAL; ++round) {
    double* duals = nullptr;
    if (!given_.empty() && get_ptr_sensitivity_rhs(program, &duals, nullptr, nullptr) != 0) {
      best = std::min(best, bound_from(objective, {duals, given_.size()}));
    }
    if (!give_broken_rows()) break;
  }
  return best;
}

// The worst, as many as there are variables.
bool LpSolveProgram::give_broken_rows() {
  lprec* program = solver_->program.get();
  std::vector<double> point(ranges_.size());
  get_variables(program, point.data());
  std::vector<std::pair<double, size_t>> broken;
  for (size_t index = 0; index < rows_.size(); ++index) {
    double room = rows_[index].bound;
    for (const auto& [variable, factor] : rows_[index].terms) room -= factor * point[variable];
    if (room < -kBrokenBy && !rows_[index].given) broken.emplace_back(room, index);
  }
  std::ranges::sort(broken);
  broken.resize(std::min(broken.size(), ranges_.size()));
  for (const auto& [room, index] : broken) {
    SparseRow row(rows_[index].terms);
    if (add_constraintex(program, row.size(), row.factors.data(), row.columns.data(), LE, rows_[index].bound) == 0)
      return false;
    rows_[index].given = true;
    given_.push_back(index);
  }
  return !broken.empty();
}

// For any y >= 0, c x = y A x + (c - y A) x, which is at most y b plus the most that the residual gives in the ranges.
double LpSolveProgram::bound_from(std::span<const Term> objective, std::span<const double> multipliers) const {
  std::vector<double> residual(ranges_.size());
  double bound = 0;
  double magnitude = 0;  // Of all that is summed.
  const auto add = [&](std::span<const Term> terms, double times) {
    for (const auto& [variable, factor] : terms) {
      residual[variable] += times * factor;
      magnitude += std::abs(times * factor) * std::max(-ranges_[variable].low, ranges_[variable].high);
    }
  };
  add(objective, 1);
  auto roundings = static_cast<double>(objective.size() + ranges_.size() + 2);
  for (size_t i = 0; i < multipliers.size(); ++i) {
    if (!(multipliers[i] > 0)) continue;
    const Row& row = rows_[given_[i]];
    add(row.terms, -multipliers[i]);
    bound += multipliers[i] * row.bound;
    magnitude += std::abs(multipliers[i] * row.bound);
    roundings += 2;
  }
  for (size_t i = 0; i < ranges_.size(); ++i)
    bound += residual[i] * (residual[i] > 0 ? ranges_[i].high : ranges_[i].low);
  bound += roundings * std::numeric_limits<double>::epsilon() * magnitude;
  return std::isnan(bound) ? std::numeric_limits<double>::infinity() : bound;
}

}  // namespace snug
