// Changes to a whole document.
#pragma once

#include "formats/document/document.h"
#include "formats/document/units.h"

namespace snug {

// Multiplies every length. Hypotheses cannot be scaled: an InputError.
void scale_document(Document& document, double factor);
// Does nothing if the document's own unit is not known.
void convert_units(Document& document, const Unit& unit);
// Adds the records of `more`, renaming parts and stock whose names are taken. Units, containers and gaps must agree.
// An answer goes if the other has parts too, since it would be only half a layout.
void merge_into(Document& document, Document more);
// The container and each placed copy as shapes. Without placements, the parts where they are.
Document as_shapes(const Document& document);
// Drops the records that answer the problem. Pinned copies and their sheets are part of the problem, and stay.
void drop_answer(Document& document);
// The drawn container if there is one, and otherwise all shapes and parts as one.
Record as_container(const Document& document);
// The stock that the document has. Or else its drawn container, or else each of its shapes and parts, as stock.
std::vector<Record> as_stock(const Document& document, const std::string& name);
// What lies beyond the parts on each sheet, or in a fixed container, as stock with its corner at the origin.
Document offcuts_of(const Document& document);

}  // namespace snug
