// The preconditions of the code that may say "no". A broken one is an internal fault, and never an answer.
//
// Some cost more than the work that they guard, so they are checked only if SNUG_AUDIT is set in the environment.
// All tests set it.
#pragma once

#include <cstdlib>
#include <stdexcept>
#include <string>

namespace snug {

struct BrokenPrecondition : std::logic_error {
  explicit BrokenPrecondition(const char* claim) : std::logic_error(std::string("it is not true that ") + claim) {}
};

inline bool auditing() {
  static const bool wanted = std::getenv("SNUG_AUDIT") != nullptr;
  return wanted;
}

template <class Holds>
void audit(const char* claim, Holds&& holds) {
  if (auditing() && !holds()) throw BrokenPrecondition(claim);
}

}  // namespace snug
