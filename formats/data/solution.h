// The layouts that other programs' files hold. They are believed only as far as the exact check goes.
#pragma once

#include <optional>
#include <string>

#include "formats/document/document.h"

namespace snug {

// What is wrong with the document's layout, in a container or on sheets.
std::optional<std::string> fault_of_layout(const Document& document);
// The cost of one sheet of each kind of stock, in their order.
std::vector<double> costs_of_stock(const Document& document);
// For a layout in a container or on sheets. `length` is that of a strip, if it is known.
Record feasible_result(const Document& document, std::optional<double> length = {});

}  // namespace snug
