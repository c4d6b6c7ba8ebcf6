// The most that the readers take (docs/format.md). Past a limit comes an InputError that names it.
#pragma once

#include <cstddef>
#include <string>

#include "formats/bytes/error.h"
#include "geometry/predicates.h"

namespace snug {

inline constexpr double kMaxCoordinate = kCoordinateLimit;
// Smaller coordinates are read as 0, so that no product of differences underflows.
inline constexpr double kMinCoordinate = 1e-50;
inline constexpr double kMaxAngle = 1e4;

struct Limit {
  size_t most;
  const char* what;

  std::string message() const { return "past the limit of " + std::to_string(most) + " " + what; }
  void check(size_t count, const Origin& origin = {}) const {
    if (count > most) origin.fail(message());
  }
};

inline constexpr Limit kLineLimit{size_t{256} << 20, "bytes in a line"};
inline constexpr Limit kWordLimit{65'536, "bytes in a name or value"};
inline constexpr Limit kKeyLimit{256, "keys in a record"};
inline constexpr Limit kRecordLimit{8'000'000, "records in a document"};
inline constexpr Limit kPointLimit{20'000'000, "points in a document"};
inline constexpr Limit kCopyLimit{1'000'000, "copies of parts"};
inline constexpr Limit kFileLimit{size_t{512} << 20, "bytes in a drawing"};
inline constexpr Limit kDegreeLimit{25, "for a spline's degree"};
inline constexpr Limit kNestingLimit{200, "levels of nesting"};
inline constexpr Limit kElementLimit{5'000'000, "elements in a drawing, with blocks and copies expanded"};
inline constexpr Limit kEffortLimit{100'000'000, "comparisons of lines that lie on top of each other"};
inline constexpr Limit kMatchLimit{200'000'000, "steps in matching style rules"};

}  // namespace snug
