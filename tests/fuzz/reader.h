// What the fuzzers of the readers share. Any bytes must give an InputError or a document that reads back the same.
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "formats/export.h"
#include "formats/import.h"
#include "formats/text/text.h"

namespace snug {

inline void require_round_trip(const Document& document, Accept accept) {
  const std::string text = to_text(document);
  try {
    const std::vector<Document> again = read_text(text, "output", accept);
    if (again.size() == 1 && to_text(again[0]) == text) return;
  } catch (const InputError& error) {
    std::fprintf(stderr, "%s\n", error.what());
  }
  std::fprintf(stderr, "This does not read back the same:\n%s", text.c_str());
  std::abort();
}

inline int fuzz_import(const std::uint8_t* data, size_t size, Format format) {
  const std::string bytes(data, data + size);
  try {
    detect_format(bytes);
    ImportOptions options{.as = size % 4 == 0 ? Kind::container : Kind::part, .skip_open = size % 2 == 1};
    options.keep_groups = options.keep_whole = size % 3 == 0;
    options.drop_frame = size % 7 == 0;
    if (size % 5 == 0) options.sizes = {{"all", 1}};
    Document document = import_file(bytes, format, "input", options).document;
    require_round_trip(document, Accept::lines);
    if (!document.find(Kind::entity)) return 0;
    // What was read must also be written, once it is mirrored and turned.
    const Record place{
        Kind::place, document.find(Kind::entity)->name, {{"x", "1"}, {"y", "2"}, {"angle", "33"}, {"flip", "yes"}}};
    document.add(place);
    export_documents({&document, 1}, size % 2 == 0 ? "svg" : "dxf", {.r12 = size % 3 == 1, .shared_once = true});
  } catch (const InputError&) {
    return 0;  // A refusal is an answer.
  }
  return 0;
}

}  // namespace snug
