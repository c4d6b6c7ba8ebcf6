#include "snug/snug.h"

#include <thread>

#include "formats/bytes/words.h"
#include "formats/document/convert_order.h"
#include "formats/document/schema.h"
#include "formats/export.h"
#include "formats/import.h"
#include "formats/text/text.h"
#include "geometry/rounding.h"
#include "model/check.h"
#include "search/search.h"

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

SearchOptions options_for(const Limits& limits, const Document& document, const Problem& problem) {
  SearchOptions options;
  options.threads = limits.threads > 0 ? limits.threads : std::max(1U, std::thread::hardware_concurrency());
  options.node_limit = limits.nodes;
  options.interrupted = limits.stop;
  if (limits.seconds) {
    const std::chrono::duration<double> span(std::clamp(*limits.seconds, 0.0, 1e9));
    options.deadline = std::chrono::steady_clock::now() + std::chrono::duration_cast<std::chrono::nanoseconds>(span);
  }
  // A start may overlap, but must place the right copies.
  const std::optional<Layout> start = to_layout(document, problem);
  const std::optional<LayoutFault> fault = start ? check_layout(problem, *start) : std::nullopt;
  if (!fault || fault->cause >= LayoutFault::Cause::overlap) options.start = start;
  return options;
}

}  // namespace

struct Job::Content {
  Document document;
};

Job::Job(Content content) {
  make_parts(content.document);
  content_ = std::make_shared<const Content>(std::move(content));
}

Job Job::read(std::string_view bytes, const std::string& name) {
  return with_public_errors([&] {
    const Format format = Origin::of(name).blame([&] { return detect_format(bytes); });
    return Job({format == Format::snug ? only_document(bytes, name)
                                       : import_file(std::string(bytes), format, name, {}).document});
  });
}

void Job::amend(std::string_view records) {
  with_public_errors([&] {
    Document document = content_->document;
    document.erase(Kind::result);
    for (Record& record : only_document(records, "amendment").records) {
      is_single(record.kind) ? document.put(std::move(record)) : document.add(std::move(record));
    }
    *this = Job({std::move(document)});
  });
}

Answer Job::solve(const Limits& limits) {
  return with_public_errors([&] {
    Document document = content_->document;
    if (const Record* hypothesis = document.find(Kind::hypothesis))
      hypothesis->origin.fail("hypotheses are for contain");
    const Problem problem = to_sound_problem(document);
    const Result result = search(Scene(problem), options_for(limits, document, problem)).result;
    set_result(document, problem, result);
    *this = Job({std::move(document)});

    static_assert(int(Answer::Status::infeasible) == int(Status::infeasible) &&
                  int(Answer::Status::optimal) == int(Status::optimal));
    Answer answer{Answer::Status(result.status), {}, {}, result.bound};
    if (!result.layout) return answer;
    if (!problem.container.is_fixed()) answer.value = result.layout->size.value;
    for (const Placement& placement : result.layout->placements) {
      answer.layout.push_back(
          {problem.parts[placement.part].name, placement.move.x, placement.move.y, placement.angle, placement.flip});
    }
    return answer;
  });
}

std::optional<std::string> Job::fault() const {
  return with_public_errors([&]() -> std::optional<std::string> {
    const Problem problem = to_problem(content_->document);
    const Layout layout = to_layout(content_->document, problem).value_or(Layout{});
    const std::optional<LayoutFault> found = check_layout(problem, layout);
    return found ? std::optional(describe(*found, problem, layout)) : std::nullopt;
  });
}

std::string Job::write(std::string_view format) const {
  return with_public_errors([&] { return export_documents({&content_->document, 1}, format).bytes; });
}

}  // namespace snug
