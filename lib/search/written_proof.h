// Proves again, in writing, what a search has found, so that proofcheck can confirm it.
//
// 1. The result's bound, or its `infeasible`, is what the file proves. For a piece, that needs the other pieces' files.
// 2. Whenever it is stopped, the file is whole.
#pragma once

#include "prove/written/refutation.h"
#include "search/search.h"

namespace snug {

// The same options with a share of their limits, for the search that comes first.
SearchOptions leaving_time_to_write(SearchOptions options, size_t copies);

// `shares` is empty, unless the search was of one piece.
Result prove_in_writing(const Scene& scene, const SearchOptions& options, const SearchResult& found,
                        const std::vector<written::Share>& shares, const written::Sink& sink);

}  // namespace snug
