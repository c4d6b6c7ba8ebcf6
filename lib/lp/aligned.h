// Storage for the vector kernels: a load that straddles two cache lines costs double.
#pragma once

#include <boost/align/aligned_allocator.hpp>
#include <vector>

namespace snug {

template <class Number>
using AlignedVector = std::vector<Number, boost::alignment::aligned_allocator<Number, 64>>;

constexpr size_t round_up(size_t count, size_t step) { return (count + step - 1) / step * step; }

}  // namespace snug
