// polyconv's reading side: its options, and files of any format as documents.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/import.h"
#include "tools/support/command.h"

namespace snug {

class Input {
 public:
  explicit Input(Command& command);
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;

  // Snug's own documents come one by one, as they arrive. With any other file, or --merge, all become one.
  void read(const Files& files, const std::function<void(Document&)>& visit);

  bool quiet = false;

 private:
  Format format_of(const std::string& path, std::string_view start) const;
  Document read_foreign(const std::string& path, std::string bytes, Format format) const;
  void finish(Document& document) const;

  ImportOptions options_;
  std::string from_;
  std::string as_;
  std::optional<Unit> to_unit_;
  std::optional<AngleSet> angles_;
  std::optional<std::uint64_t> count_;
  bool flip_ = false;
  bool merge_ = false;
};

}  // namespace snug
