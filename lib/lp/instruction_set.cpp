#include "lp/instruction_set.h"

#include <algorithm>
#include <atomic>

namespace snug {
namespace {

std::atomic<InstructionSet> limit{InstructionSet::avx512};

InstructionSet supported() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl")) {
    return InstructionSet::avx512;
  }
  if (__builtin_cpu_supports("avx2")) return InstructionSet::avx2;
#endif
  return InstructionSet::portable;
}

}  // namespace

InstructionSet instruction_set() { return std::min(supported(), limit.load()); }

void limit_instruction_set(InstructionSet widest) { limit = widest; }

}  // namespace snug
