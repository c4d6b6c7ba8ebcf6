// The text of a proof, as it is put together.
#pragma once

#include <charconv>
#include <concepts>
#include <functional>
#include <string>

#include "geometry/region.h"
#include "model/angle_set.h"

namespace snug::written {

// Takes whole lines. It is called from one thread at a time.
using Sink = std::function<void(std::string_view)>;

class Text {
 public:
  // A number of which eight digits will do.
  struct Rough {
    double number = 0;
  };

  template <class... Items>
  void add(const Items&... items) {
    (put(items), ...);
  }
  // Adds these, and ends the line.
  template <class... Items>
  void line(const Items&... items) {
    add(items...);
    text_.back() = '\n';
  }

  const std::string& all() const { return text_; }
  void clear() { text_.clear(); }

 private:
  void put(std::string_view word) { text_.append(word).push_back(' '); }
  template <class Number>
  requires std::is_arithmetic_v<Number>
  void put(Number number, auto... format) {
    char digits[32];
    char* end = std::to_chars(digits, digits + sizeof digits - 1, number + 0, format...).ptr;
    *end = ' ';
    text_.append(digits, end + 1);
  }
  void put(Rough rough) { put(rough.number, std::chars_format::general, 8); }
  void put(Point point) { add(point.x, point.y); }
  void put(AngleRange range) { add(range.low, range.high); }
  template <class Item>
  void put(const std::vector<Item>& items) {
    for (const Item& item : items) put(item);
  }

  std::string text_;
};

}  // namespace snug::written
