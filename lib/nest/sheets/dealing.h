// Deals an order to sheets one pattern at a time. A pattern is made from a share of what is left, so that it can be cut
// many times: the number of patterns grows only with the logarithm of the order.
#pragma once

#include "nest/sheets/box_packer.h"
#include "nest/sheets/filling.h"

namespace snug {

// Gets more onto one sheet. `share` is how much of the effort that is left it deserves.
using Refill = std::function<Load(Load load, double share)>;

// Places what the draft has left, on further sheets or on pinned ones that have nothing else yet. With no `refill`,
// parts go only by their boxes.
Draft deal(const Ledger& ledger, const BoxPacker& packer, Draft draft, const Refill& refill = {});

// Some of the copies that are left, of several times this area if there are so many: a part for each.
std::vector<size_t> pool_for(const Ledger& ledger, const std::vector<size_t>& left, double area, Random& random);

}  // namespace snug
