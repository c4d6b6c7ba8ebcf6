#include "tools/contain/proof.h"

#include <cerrno>
#include <system_error>

#include "search/written_order.h"
#include "search/written_proof.h"
#include "tools/support/io.h"

namespace snug {

void ProofFile::require_written(bool done) const {
  if (!done) throw OutputError("cannot write " + path_ + ": " + std::generic_category().message(errno));
}

written::Sink ProofFile::open(const Document& document, const std::string& job) {
  if (file_ && (job.empty() || job != job_)) document.origin.fail("--proof takes one problem, or pieces of one");
  if (!file_) file_ = {std::fopen(path_.c_str(), "we"), [](std::FILE* file) { return std::fclose(file); }};
  require_written(file_ != nullptr);
  job_ = job;
  return [this](std::string_view text) {
    require_written(std::fwrite(text.data(), 1, text.size(), file_.get()) == text.size());
  };
}

SearchResult ProofFile::search(const Document& document, const Scene& scene, const SearchOptions& options,
                               const std::optional<PieceName>& piece) {
  if (!piece && !options.hypotheses.empty()) document.origin.fail("--proof has no rules for hypothesis records");
  std::vector<written::Share> shares;
  if (piece && !piece->is_whole()) {
    for (const PieceStep& step : piece->steps) shares.push_back({step.id - 1, step.of});
  }
  const written::Sink sink = open(document, piece ? piece->problem : "");
  SearchResult found = snug::search(scene, leaving_time_to_write(options, scene.copies()));
  found.result = prove_in_writing(scene, options, found, shares, sink);
  require_written(std::fflush(file_.get()) == 0);
  return found;
}

OrderOutcome ProofFile::cut_order(const Document& document, const Order& order, const OrderOptions& options) {
  if (order.partial) document.origin.fail("there are no proof rules for a partial job");
  const written::Sink sink = open(document, "");
  OrderOptions first = options;
  first.search = leaving_time_to_write(options.search, kUnlimited);
  OrderOutcome outcome = snug::cut_order(order, first);
  outcome.result = prove_in_writing(order, options.search, std::move(outcome.result), sink);
  if (outcome.result.status == Status::unknown && outcome.unplaced.empty()) outcome.unplaced = order.free_counts();
  require_written(std::fflush(file_.get()) == 0);
  return outcome;
}

}  // namespace snug
