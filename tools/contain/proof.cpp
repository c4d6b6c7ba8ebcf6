#include "tools/contain/proof.h"

#include <cerrno>
#include <system_error>

#include "tools/support/io.h"

namespace snug {

void ProofFile::require_written(bool done) const {
  if (!done) throw OutputError("cannot write " + path_ + ": " + std::generic_category().message(errno));
}

void ProofFile::open(const Document& document, const std::string& job) {
  if (file_ && (job.empty() || job != job_)) document.origin.fail("--proof takes one problem, or pieces of one");
  if (!file_) file_ = {std::fopen(path_.c_str(), "we"), [](std::FILE* file) { return std::fclose(file); }};
  require_written(file_ != nullptr);
  job_ = job;
}

SearchResult ProofFile::search(const Document& document, const Scene& scene, const SearchOptions& options,
                               const std::optional<PieceName>& piece) {
  if (!piece && !options.hypotheses.empty()) document.origin.fail("--proof has no rules for hypothesis records");
  std::vector<written::Share> shares;
  if (piece && !piece->is_whole()) {
    for (const PieceStep& step : piece->steps) shares.push_back({step.id - 1, step.of});
  }
  open(document, piece ? piece->problem : "");
  SearchResult found = snug::search(scene, leaving_time_to_write(options, scene.copies()));
  found.result = prove_in_writing(scene, options, found, shares, [this](std::string_view text) {
    require_written(std::fwrite(text.data(), 1, text.size(), file_.get()) == text.size());
  });
  require_written(std::fflush(file_.get()) == 0);
  return found;
}

}  // namespace snug
