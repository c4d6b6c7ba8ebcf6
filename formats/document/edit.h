// Changes to a whole document.
#pragma once

#include "formats/document/document.h"
#include "formats/document/units.h"

namespace snug {

// Multiplies every length. Hypotheses cannot be scaled: an InputError.
void scale_document(Document& document, double factor);
// Does nothing if the document's own unit is not known.
void convert_units(Document& document, const Unit& unit);
// Adds the records of `more`, renaming parts whose names are taken. Units, containers and gaps must agree. Placements
// go if the other has parts too, since they would be only half a layout.
void merge_into(Document& document, Document more);
// The container and each placed copy as shapes. Without placements, the parts where they are.
Document as_shapes(const Document& document);
// The drawn container if there is one, and otherwise all shapes and parts as one.
Record as_container(const Document& document);

}  // namespace snug
