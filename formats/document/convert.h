// Between documents and the model's types. What cannot be converted is an InputError that names file and line.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "formats/document/document.h"
#include "model/hypothesis.h"
#include "model/layout.h"

namespace snug {

// Turns each shape into a part, and gives each part a name of its own.
void make_parts(Document& document);

// The parts in their order. Shapes count only after make_parts.
std::vector<Part> to_parts(const Document& document);
Gap to_gap(const Document& document);
double to_tolerance_factor(const Document& document);
// The document must have a container and a part.
Problem to_problem(const Document& document);
// Nothing if there is no `place`. A size that `result` does not give is the least that reaches over the parts.
// The layout is not checked: it may overlap or lack copies.
std::optional<Layout> to_layout(const Document& document, const Problem& problem);
Placement to_placement(const Record& place, size_t part);
// Nothing if there is no `result`. Its other keys are at document.find(Kind::result)->number("limit").
std::optional<Result> to_result(const Document& document, const Problem& problem);
// Each `hypothesis` record opens one. Each has a turn for every copy: the part's own where no record narrows it.
std::vector<Hypothesis> to_hypotheses(const Document& document, const Problem& problem);

Document to_document(const Problem& problem);
// Writes the angles of the problem's parts into the records that it was made from.
void set_angles(Document& document, const Problem& problem);
// Replaces the `place` and `result` records. Returns the latter, to which the caller may add keys.
Record& set_result(Document& document, const Problem& problem, const Result& result);
// Replaces all hypothesis records; an empty list removes them.
void set_hypotheses(Document& document, std::span<const Hypothesis> hypotheses);
inline void set_hypothesis(Document& document, const Hypothesis& hypothesis) {
  set_hypotheses(document, {&hypothesis, 1});
}

std::string to_text(Status status);

}  // namespace snug
