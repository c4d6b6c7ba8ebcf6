// The documents that the steps of the paper's search give. The filters print them, and `contain --trace` saves them.
#pragma once

#include "prove/ranges/ranges.h"
#include "tools/support/problem_options.h"

namespace snug {

// "root,geometric,lp", or some of those.
Rules parse_rules(std::string_view text);
std::string to_text(Rules rules);

// If not `possible`, the hypotheses are those that were refuted, and the result says `infeasible` of them.
Exit write_restriction(Document& document, const Problem& problem, std::span<const Hypothesis> hypotheses,
                       bool possible);
// `feasible` with a checked layout, or `unknown` with the configuration and its overlap.
Exit write_evaluation(Document& document, const Scene& scene, const Descent& found);
// One document for each child. With no child, the hypothesis itself with the result `unknown`.
std::string text_of_children(Document document, const Problem& problem, const Subdivision& subdivision);

// Such as "the region of bodies 1 and 2 is empty".
std::string why_refuted(const Hypothesis& refuted);

}  // namespace snug
