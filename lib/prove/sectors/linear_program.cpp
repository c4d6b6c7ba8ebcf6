#include "prove/sectors/linear_program.h"

namespace snug {
namespace {

// Sines and cosines are rounded, so rows about a rotation give way by this much.
constexpr double kTurnMargin = 1e-14;

}  // namespace

void LinearProgram::start(std::span<const Variable> sizes) {
  variables_.assign(sizes.begin(), sizes.end());
  length_ = sizes.size() > 1 ? 1 : 0;
  bodies_.reset({});
  owners_.assign(sizes.size(), kContainer);
}

void LinearProgram::add_body(Variable x, Variable y, const Point* rotation) {
  Unknowns body;
  body.x = static_cast<int>(variables_.size());
  variables_.push_back(x);
  variables_.push_back(y);
  if (rotation != nullptr) {
    body.rotation = *rotation;
  } else {
    body.c = static_cast<int>(variables_.size());
    variables_.resize(variables_.size() + 2, {-1, 1});
  }
  bodies_.push_back(body);
  owners_.resize(variables_.size(), owners_.back().next());
}

void LinearProgram::finish() {
  simplex_.reset(variables_, DenseSimplex::Ranges::implied);
  premises_.assign(simplex_.row_count(), {});
}

void LinearProgram::add(const Row& row, Premises premises) {
  const size_t index = simplex_.add(row);
  if (index >= premises_.size()) premises_.resize(2 * index + 1);
  premises_[index] = premises;
}

void LinearProgram::put(const Term& term, Row& row, int& terms) const {
  const auto put_pair = [&](int variable, Point coefficients) {
    row.variables[terms] = variable;
    row.coefficients[terms++] = coefficients.x;
    row.variables[terms] = variable + 1;
    row.coefficients[terms++] = coefficients.y;
  };
  const Unknowns& body = bodies_[term.body];
  if (body.x >= 0) put_pair(body.x, term.of_position);
  if (body.c >= 0) {
    put_pair(body.c, term.of_rotation);
  } else {
    row.floor -= dot(term.of_rotation, body.rotation);
  }
}

void LinearProgram::add(Point growth, const Term& term, double floor, Premises premises) {
  Row row{{growth.x, growth.y}, {length_, length_ + 1}, floor};
  int terms = 2;
  put(term, row, terms);
  add(row, premises);
}

void LinearProgram::add(const Term& first, const Term& second, double floor, Premises premises) {
  Row row{.floor = floor};
  int terms = 0;
  put(first, row, terms);
  put(second, row, terms);
  add(row, premises);
}

void LinearProgram::add(Point growth, const Term& first, const Term& second, double floor) {
  const int a = bodies_[first.body].x;
  const int b = bodies_[second.body].x;
  add({{growth.x, growth.y, first.of_position.x, first.of_position.y, second.of_position.x, second.of_position.y},
       {length_, length_ + 1, a, a + 1, b, b + 1},
       floor},
      {});
}

void LinearProgram::add_on_rotation(Body body, Point normal, double floor, Premises premises) {
  if (const int c = bodies_[body].c; c >= 0) add({{normal.x, normal.y}, {c, c + 1}, floor - kTurnMargin}, premises);
}

// Which premises a row has is hard to predict, so those near the root are gathered without a branch.
void LinearProgram::add_premises(Depths& needed) const {
  constexpr int kNear = 63;
  std::uint64_t near = 0;
  for (const size_t row : simplex_.proof()) {
    const auto& [own, turns, flips] = premises_[row];
    const auto add = [&](int depth) {
      near |= std::uint64_t{1} << (depth < kNear ? depth + 1 : 0);
      if (depth >= kNear) needed[static_cast<size_t>(depth)] = true;
    };
    add(own);
    for (const int depth : turns) add(depth);
    for (const int depth : flips) add(depth);
  }
  needed |= near >> 1U;
}

// Terms come in twos, and body by body. A row about one pivot alone keeps it off an obstacle.
void LinearProgram::list_loads(std::vector<Load>& loads) const {
  constexpr double kLeastForce = 1e-9;
  loads.clear();
  for (size_t slot = 0; slot < simplex_.slots(); ++slot) {
    if (simplex_.multiplier(slot) < kLeastForce || simplex_.tight_row(slot) < simplex_.range_rows()) continue;
    const Row& row = simplex_.row(simplex_.tight_row(slot));
    const Body first = owners_[static_cast<size_t>(row.variables[0])];
    Body second = first;
    int pairs = 0;
    for (int term = 0; term < Row::kTerms; term += 2) {
      if (row.coefficients[term] == 0 && row.coefficients[term + 1] == 0) continue;
      second = owners_[static_cast<size_t>(row.variables[term])];
      ++pairs;
    }
    if (second == kContainer) continue;
    const bool is_alone = first == second && row.variables[0] == bodies_[first].x;
    loads.push_back({is_alone ? kContainer : std::min(first, second), std::max(first, second),
                     simplex_.multiplier(slot), pairs > 2});
  }
}

void LinearProgram::read_solution() {
  const double* point = simplex_.point();
  extent_ = {point[length_], length_ > 0 ? point[length_ + 1] : 0};
  for (Unknowns& body : bodies_) {
    if (body.x >= 0) body.position = {point[body.x], point[body.x + 1]};
    if (body.c >= 0) body.rotation = {point[body.c], point[body.c + 1]};
  }
}

}  // namespace snug
