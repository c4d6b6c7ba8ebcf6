#include "snug/snug.h"

#include "api/solve.h"
#include "formats/bytes/words.h"
#include "formats/document/convert_order.h"
#include "formats/document/schema.h"
#include "formats/export.h"
#include "formats/import.h"
#include "formats/text/text.h"
#include "geometry/rounding.h"
#include "model/check.h"
#include "model/check_batch.h"

namespace snug {
namespace {

template <class Step>
auto with_public_errors(Step&& step) {
  try {
    return step();
  } catch (const InputError& error) {
    throw Error(error.what());
  } catch (const LimitError& error) {
    throw Error(error.what());
  }
}

Document only_document(std::string_view text, const std::string& name) {
  std::vector<Document> documents = read_text(text, name);
  if (documents.size() > 1) documents[1].origin.fail("a second document, but a job holds one");
  return std::move(documents[0]);
}

}  // namespace

struct Job::Content {
  Document document;
  std::vector<std::string> notes = {};
};

Job::Job(Content content) {
  make_parts(content.document);
  content_ = std::make_shared<const Content>(std::move(content));
}

Job Job::read(std::string_view bytes, const std::string& name) {
  return with_public_errors([&] {
    const Format format = Origin::of(name).blame([&] { return detect_format(bytes); });
    if (format == Format::snug) return Job({only_document(bytes, name)});
    Import import = import_file(std::string(bytes), format, name, {});
    if (!import.listed.empty()) import.origin.fail("this is a list of files, and a job opens none");
    return Job({std::move(import.document), std::move(import.notes)});
  });
}

std::vector<std::string> Job::notes() const { return content_->notes; }

void Job::amend(std::string_view records) {
  with_public_errors([&] {
    Document document = content_->document;
    document.erase(Kind::result);
    for (Record& record : only_document(records, "amendment").records) {
      is_single(record.kind) ? document.put(std::move(record)) : document.add(std::move(record));
    }
    *this = Job({std::move(document), content_->notes});
  });
}

Answer Job::solve(const Limits& limits) {
  return with_public_errors([&] {
    Document document = content_->document;
    if (const Record* hypothesis = document.find(Kind::hypothesis))
      hypothesis->origin.fail("hypotheses are for contain");
    Answer answer = solve_document(document, limits);
    *this = Job({std::move(document), content_->notes});
    return answer;
  });
}

std::vector<CutSheet> Job::sheets() const {
  return with_public_errors([&] { return cut_sheets(content_->document); });
}

std::vector<std::string> Job::left() const {
  std::vector<std::string> names;
  for (const Record* left : content_->document.all(Kind::left))
    names.insert(names.end(), parse_count(left->text("count", "1")), left->name);
  return names;
}

std::optional<std::string> Job::fault() const {
  return with_public_errors([&]() -> std::optional<std::string> {
    if (is_order(content_->document)) {
      const Order order = to_order(content_->document);
      const std::optional<BatchFault> found = check_batch(order, to_batch(content_->document, order));
      return found ? std::optional(found->words) : std::nullopt;
    }
    const Problem problem = to_problem(content_->document);
    const Layout layout = to_layout(content_->document, problem).value_or(Layout{});
    const std::optional<LayoutFault> found = check_layout(problem, layout);
    return found ? std::optional(describe(*found, problem, layout)) : std::nullopt;
  });
}

std::string Job::write(std::string_view format) const {
  std::vector<std::string> unread;
  return write_with_notes(format, unread);
}

std::string Job::write_with_notes(std::string_view format, std::vector<std::string>& notes) const {
  Export out = with_public_errors([&] { return export_documents({&content_->document, 1}, format); });
  notes.insert(notes.end(), out.notes.begin(), out.notes.end());
  return std::move(out.bytes);
}

}  // namespace snug
