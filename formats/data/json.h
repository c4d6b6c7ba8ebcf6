// JSON values that know their place in the file, so that each refusal can name it.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/bytes/error.h"
#include "geometry/point.h"

namespace snug {

// A missing value and null are alike: false, with no members and no items.
class Json {
 public:
  // Also takes several values one after another, as an array.
  static Json parse(std::string_view text, const Origin& origin);

  explicit operator bool() const { return value_ != nullptr; }
  // Letter case and underscores in the key do not count.
  Json operator[](std::string_view key) const;
  // The same, but an InputError if it is missing.
  Json at(std::string_view key) const;
  std::vector<std::pair<std::string, Json>> members() const;
  bool is_array() const;
  bool is_structured() const;  // An array or an object.

  // These throw an InputError for a value of another type.
  std::vector<Json> items() const;
  std::string text() const;  // Also of a number or a truth value; empty if missing.
  double number() const;     // Also from a string. Within the limits for coordinates.
  Point point() const;       // [x, y], with any more ignored.
  std::vector<Point> points() const;

  // Such as "items[3].shape".
  const std::string& path() const { return path_; }
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  struct File;
  Json(std::shared_ptr<const File> file, const void* value, std::string path);

  std::shared_ptr<const File> file_;
  const void* value_;
  std::string path_;
};

}  // namespace snug
