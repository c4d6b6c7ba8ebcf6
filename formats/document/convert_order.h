// Between documents and orders. A partial job in a fixed container is an order too, with that as its one sheet.
#pragma once

#include "formats/document/convert.h"
#include "model/order.h"

namespace snug {

// Whether the document has stock, or is partial.
bool is_order(const Document& document);
Order to_order(const Document& document);
// These two also refuse pins that overlap, lie outside or are turned as their parts may not be.
Order to_sound_order(const Document& document);
Problem to_sound_problem(const Document& document);

// The sheets and placements as they stand, unchecked.
Batch to_batch(const Document& document, const Order& order);
// The same, as a start for a search. Placements that make no whole sheets are no start, and no fault either.
std::optional<Batch> starting_batch(const Document& document, const Order& order);
// The record of one of that batch's placements.
const Record& place_record(const Document& document, size_t sheet, size_t placement);
// Replaces the `sheet`, `place`, `left` and `result` records. With no batch, the pins stay.
void set_result(Document& document, const Order& order, const OrderResult& result);

}  // namespace snug
