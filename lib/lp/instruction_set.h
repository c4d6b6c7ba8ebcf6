// Run-time choice among the builds of a vector kernel.
//
// Each source file named *_lanes.cpp is compiled once for each instruction set, and defines its function templates
// for that set alone. All builds do the same roundings in the same order, so they give the same bits.
#pragma once

namespace snug {

enum class InstructionSet { portable, avx2, avx512 };

// The widest that this processor has, within the limit.
InstructionSet instruction_set();
// Holds for the objects that are made afterwards.
void limit_instruction_set(InstructionSet widest);

template <class Kernel>
Kernel pick_kernel(Kernel portable, Kernel avx2, Kernel avx512) {
  const InstructionSet set = instruction_set();
  return set == InstructionSet::avx512 ? avx512 : set == InstructionSet::avx2 ? avx2 : portable;
}

}  // namespace snug
