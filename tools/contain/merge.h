// Joins the answers to the pieces of a search into the answer to its problem.
#pragma once

#include "tools/support/problem_options.h"

namespace snug {

// Prints the answer. A piece that is missing, unreadable, foreign or undecided is named, and counts as unsearched.
// With `open_only`, prints the undecided pieces instead, each with the best layout of all.
Exit merge(const Files& files, const ProblemOptions& options, double accuracy, bool open_only);

}  // namespace snug
