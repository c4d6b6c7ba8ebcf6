// The options by which contain, compact and restrict override a document's records.
#pragma once

#include <optional>

#include "formats/document/convert_order.h"
#include "tools/support/command.h"

namespace snug {

class ProblemOptions {
 public:
  // Adds --strip, --scaled, --rectangle, --into, --sheet, --stock, --partial, --angles, --flip, --fill-holes, --gap,
  // --border and --tolerance.
  explicit ProblemOptions(Command& command);
  ProblemOptions(const ProblemOptions&) = delete;
  ProblemOptions& operator=(const ProblemOptions&) = delete;

  // Makes parts of the shapes, and writes the options into the records.
  // If that changes the problem, the `result` record goes, since its claims were about another.
  void amend(Document& document) const;
  // Amends, and returns the problem that the records now state.
  Problem apply(Document& document) const;

 private:
  void choose(Record container);
  void load(const std::string& path, const std::string& kind);
  void add_stock(Record stock);
  void load_stock(const std::string& path);
  bool put_stock(Document& document) const;

  std::vector<Record> stock_;
  bool partial_ = false;
  std::optional<Record> container_;
  std::optional<Record> container_units_;
  std::optional<AngleSet> angles_;
  std::optional<double> gap_;
  std::optional<double> border_;
  std::optional<double> tolerance_;
  bool flip_ = false;
  bool fill_holes_ = false;
};

// The exit status for an answer.
Exit exit_for(Status status);

}  // namespace snug
