// How the filters that work on shapes walk their input, in constant memory.
#pragma once

#include "tools/support/io.h"

namespace snug {

// Whether the record is about the problem's search or answer, and so false for other geometry.
bool is_claim(const Record& record);
// Throws an InputError if a part or a container has become empty. A shape may.
void require_area(const Record& record);

// Prints each record after `change` has seen it. `change` says whether it changed the geometry. Once it has changed a
// part or a container, the document's hypotheses and result are about another problem, and are left out.
void change_records(const Files& files, Accept accept, const std::function<bool(Record&)>& change);

// Gives `take` every shape and part of all the input. The records that do not speak of them are printed as the start of
// one document, which the caller ends. Input without a shape, or in two different units, is an error.
void consume_shapes(const Files& files, Accept accept, const std::function<void(Record&)>& take);

}  // namespace snug
