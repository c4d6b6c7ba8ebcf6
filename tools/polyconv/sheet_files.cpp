#include "tools/polyconv/sheet_files.h"

#include <filesystem>

#include "formats/bytes/words.h"
#include "tools/support/io.h"

namespace snug {
namespace {

std::string path_for(std::string pattern, size_t number) {
  for (size_t at = pattern.find("{}"); at != pattern.npos; at = pattern.find("{}"))
    pattern.replace(at, 2, std::to_string(number));
  return pattern;
}

// Such as "1-3, 7".
std::string numbers_alike(const std::vector<SheetLayout>& sheets, size_t first) {
  std::string text;
  const auto is_alike = [&](size_t i) { return i < sheets.size() && sheets[i].first_alike == first; };
  for (size_t i = 0; i < sheets.size(); ++i) {
    if (!is_alike(i) || (is_alike(i - 1) && is_alike(i + 1))) continue;
    text += (is_alike(i - 1) ? "-" : text.empty() ? "" : ", ") + std::to_string(sheets[i].number);
  }
  return text;
}

}  // namespace

std::vector<std::string> write_sheet_files(const Document& document, const std::string& pattern,
                                           const std::string& format, ExportOptions options) {
  if (!document.find(Kind::place)) document.origin.fail("no part is placed here, so there is no sheet to write");
  options.is_one_sheet = true;
  std::vector<std::string> notes;
  const auto write = [&](const Document& alone, size_t number) {
    const Export out = export_documents({&alone, 1}, format, options);
    write_file(path_for(pattern, number), out.bytes);
    for (const std::string& text : out.notes) {
      if (std::ranges::count(notes, text) == 0) notes.push_back(text);
    }
  };
  const std::vector<SheetLayout> sheets = sheets_of(document);
  if (sheets.empty()) write(document, 1);
  for (const SheetLayout& sheet : sheets) {
    write(sheet_alone(document, sheet), sheet.number);
    if (sheet.first_alike != sheet.number) continue;
    notes.push_back(path_for(pattern, sheet.number) + ": " + counted(sheet.places.size(), "part") + " on " +
                    sheet.stock->name);
    if (sheet.times > 1) {
      notes.back() +=
          ", cut " + counted(sheet.times, "time") + " (sheets " + numbers_alike(sheets, sheet.number) + " are equal)";
    }
  }
  std::error_code unknown;
  const std::string next = path_for(pattern, sheets.empty() ? 2 : sheets.back().number + 1);
  if (std::filesystem::exists(next, unknown)) notes.push_back(next + " was there before, and is not of this job");
  return notes;
}

}  // namespace snug
