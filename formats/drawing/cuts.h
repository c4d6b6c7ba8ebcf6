// What a cut file holds, in the order of cutting: all marks, and then for each part its holes and its outline. A part
// that lies in a hole comes before the part around it, so that nothing is cut from a piece that has already dropped.
#pragma once

#include <vector>

#include "formats/document/entity.h"
#include "formats/document/plan.h"

namespace snug::drawing {

struct Cut {
  Entity entity;
  size_t figure = 0;
  bool is_plain = false;  // It comes from a polygon or a mark, and not from an entity record.
  size_t depth = 0;       // How many holes its part lies in.

  bool is_edge() const { return entity.role == Role::hole || entity.role == Role::outline; }
  // How a file that Snug wrote tells the reader what this is.
  std::string word() const;
};

// Adds a note if options.shared_once saved anything.
std::vector<Cut> cuts_of(const Plan& plan, const ExportOptions& options, std::vector<std::string>& notes);
// The cuts as shapes: those that one fill paints together, such as a letter and its counter, are one shape, which
// takes the turn of the last of them.
std::vector<std::vector<const Cut*>> shapes_of(const std::vector<Cut>& cuts);

// Takes out of each outline the straight stretches that an earlier part's outline has cut. Returns their length.
double drop_shared_edges(std::vector<Cut>& cuts);

}  // namespace snug::drawing
