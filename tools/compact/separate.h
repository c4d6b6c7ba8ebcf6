// `compact --separate`: the paper's evaluation, as a filter.
#pragma once

#include "compact/compact.h"
#include "tools/support/problem_options.h"

namespace snug {

// Prints the configuration of least overlap that it finds, within the document's hypothesis if there is one.
Exit separate_document(Document& document, const Scene& scene, const DescentOptions& options);

// The document's placements, which must place each copy once. A flip that is not allowed is an error.
Layout whole_layout(const Document& document, const Problem& problem);

}  // namespace snug
