// Whether whole things of some total size can have some total weight. This is decided exactly.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>
#include <map>
#include <vector>

namespace snug::proof {

using Whole = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

// A double that is not negative, counted in the least step of doubles.
Whole in_least_steps(double value);

struct Item {
  size_t kind = 0;
  Whole size;
  Whole weight;
  size_t count = 0;
};

// How many there are of each kind.
using Choice = std::map<size_t, size_t>;

// Whether some choice within `room` weighs at least `wanted`, and holds none of the conflicts.
// It refuses if that takes more than the `work` that is left.
bool can_reach(std::vector<Item> items, const Whole& room, const Whole& wanted, const std::vector<Choice>& conflicts,
               size_t& work);

}  // namespace snug::proof
