// The choice between the ways to bound.
#pragma once

#include <functional>
#include <memory>

#include "prove/method.h"

namespace snug {

enum class MethodChoice { automatic, ranges, sectors };

// Makes one Method for each thread. They may share what the maker holds, so it must outlive them.
using MethodMaker = std::function<std::unique_ptr<Method>()>;

class Tracer;

// Only the method of ranges has steps to trace.
MethodMaker method_maker(const Scene& scene, MethodChoice choice, size_t threads = 1, Tracer* tracer = nullptr);

}  // namespace snug
