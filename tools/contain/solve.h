// One document through the search: what its records ask for, and what is printed.
#pragma once

#include "search/search.h"
#include "tools/support/problem_options.h"
#include "tools/support/run_options.h"

namespace snug {

class ProofFile;

struct Wishes {
  SearchOptions search;  // Those of its options that the command line gives as they are.
  bool all = false;
  bool improving = false;
  size_t split = 0;
  std::string frontier;
  ProofFile* proof = nullptr;
};

Exit solve(Document& document, const Problem& problem, const Wishes& wishes, const RunOptions& run);

}  // namespace snug
