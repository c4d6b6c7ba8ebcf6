// polyconv's reading side: its options, and files of any format as documents.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/import.h"
#include "tools/polyconv/order.h"
#include "tools/support/command.h"

namespace snug {

class Input {
 public:
  using Visit = std::function<void(Document&)>;

  explicit Input(Command& command);
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;

  // Snug's own documents come one by one, as they arrive. With any other file, or --merge, all become one.
  void read(const Files& files, const Visit& visit);

  bool quiet = false;

 private:
  struct Count {
    size_t first_file;
    std::uint64_t times;
  };

  Format format_of(const std::string& path, std::string_view start) const;
  std::optional<std::uint64_t> count_for(size_t file) const;
  void tell(const Origin& origin, const std::vector<std::string>& notes) const;
  void read_folder(const std::string& path, const Visit& take);
  void read_listed(const std::string& list, const ListedFile& row, const Visit& take);
  void read_foreign(const std::string& path, std::string bytes, Format format, const Visit& take);
  void read_file(const std::string& path, const Visit& take);
  void finish(Document& document) const;

  ImportOptions options_;
  std::string from_;
  std::string as_;
  std::optional<Unit> to_unit_;
  Turning turning_;
  std::vector<Count> counts_;
  bool must_merge_ = false;
  bool is_in_list_ = false;
};

}  // namespace snug
