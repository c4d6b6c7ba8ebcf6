// The groups of a DXF file as it is written.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "geometry/point.h"

namespace snug::dxf {

// R12 has no handles, subclasses or UTF-8.
enum class Version { r12, r2007 };

class Output {
 public:
  Output(Version version, size_t first_handle) : version_(version), next_handle_(first_handle) {}

  void put(int code, std::string_view value);
  void put(int code, double value);
  void put(std::initializer_list<std::pair<int, std::string_view>> groups);
  void put_flat(int code, Point point);
  void put(int code, Point point);  // With a z of 0.
  // In pieces that a line can hold, each but the last under `earlier_code`.
  void put_long(int earlier_code, int code, std::string_view text, std::string_view prefix = "");
  void subclass(std::string_view name);
  // Opens an entity, a table or its entry. Returns its handle.
  std::string open(std::string_view type, std::string_view owner);
  // Text as this version holds it.
  std::string encoded(std::string_view text) const;

  bool is_r12() const { return version_ == Version::r12; }
  size_t next_handle() const { return next_handle_; }

  std::string bytes;

 private:
  Version version_;
  size_t next_handle_;
};

std::string handle_text(size_t handle);

}  // namespace snug::dxf
