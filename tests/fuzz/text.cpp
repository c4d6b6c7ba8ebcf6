#include "formats/document/convert.h"
#include "fuzz/reader.h"
#include "model/check.h"

namespace snug {
namespace {

// What the commands do with a document before any search.
void use(Document document) {
  for (const char* format : {"svg", "dxf", "geojson"}) export_documents({&document, 1}, format);
  make_parts(document);
  const Problem problem = to_problem(document);
  if (problem.copy_count() > 100) return;
  set_hypotheses(document, to_hypotheses(document, problem));
  if (const std::optional<Layout> layout = to_layout(document, problem)) check_layout(problem, *layout);
  export_documents({&document, 1}, "json");
}

}  // namespace
}  // namespace snug

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, size_t size) {
  using namespace snug;
  const std::string text(data, data + size);
  TextReader reader(source_of(text), "input", Accept::lines);
  for (bool more = true; more;) {
    std::optional<Document> document;
    try {
      more = (document = reader.next_document()).has_value();
      if (document) require_round_trip(*document, Accept::lines);
      if (document) use(*document);
    } catch (const InputError&) {
      if (!document) more = reader.recover();
    }
  }
  return 0;
}
