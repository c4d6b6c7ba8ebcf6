// What is asked of the parts in a file: how many, and how they may turn.
#pragma once

#include <optional>

#include "formats/document/document.h"

namespace snug {

struct Turning {
  std::optional<AngleSet> angles;  // From the grain, where a part has one.
  bool flip = false;
  std::optional<double> tilt;  // Of the grain.
  bool nap = false;            // The grain points one way only.
};

// Multiplies the counts of the parts. Of a document without parts, it sets or multiplies those of the stock.
void multiply(Document& document, std::uint64_t times);
void apply_turning(Document& document, const Turning& turning);
// Applies what a row of a list says of a file.
void apply_row(Document& document, const Record& head);

}  // namespace snug
