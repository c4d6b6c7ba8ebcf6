// Writes entities in the DXF forms that hold them exactly, or in R12 as polylines.
#pragma once

#include <span>

#include "formats/dxf/tables.h"

namespace snug::dxf {

// What Snug writes beside an entity, so that it reads back as it was.
struct OwnData {
  std::string word = {};
  size_t record = 0;      // From 1. With 0 nothing is written.
  std::string head = {};  // On the first entity of a record.
};

class EntityWriter {
 public:
  // R12's polylines stay within `error` of the curves.
  EntityWriter(Version version, double error) : out_(version, kFirstFreeHandle), tables_(version), error_(error) {}

  void add(const Entity& entity, OwnData own);
  // A solid fill between the curves, by the even-odd rule.
  void add_hatch(std::span<const Curve> boundaries, const Look& look, OwnData own);
  std::string finish(int unit_code) const;

 private:
  void open(std::string_view type, std::string_view subclass);
  void close();
  void put_curve(const Curve& curve);
  void put_path(const Curve& path);
  void put_polyline(const Curve& path);
  void put_arc(const Curve& arc);
  void put_spline(const Curve& spline);
  void put_fitted(const Curve& spline);
  void put_point(const Entity& point);
  void put_text(const Entity& text);
  void put_paragraph(const Entity& text);
  void put_boundary(const Curve& curve);

  Output out_;
  Tables tables_;
  double error_;
  Box extent_;
  Look look_;  // These two are of the entity that is being written.
  OwnData own_;
  std::string handle_;
};

}  // namespace snug::dxf
