// The file that --proof names. It is written as the search goes, so it may be a pipe.
#pragma once

#include <cstdio>
#include <memory>

#include "prove/written/text.h"
#include "search/cut_order.h"
#include "tools/contain/pieces.h"

namespace snug {

class ProofFile {
 public:
  explicit ProofFile(std::string path) : path_(std::move(path)) {}

  // As the functions of these names, but the result claims only what the file proves.
  // A file takes one problem, or pieces of one.
  SearchResult search(const Document& document, const Scene& scene, const SearchOptions& options,
                      const std::optional<PieceName>& piece);
  OrderOutcome cut_order(const Document& document, const Order& order, const OrderOptions& options);

 private:
  written::Sink open(const Document& document, const std::string& job);
  void require_written(bool done) const;

  std::string path_;
  std::string job_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, nullptr};
};

}  // namespace snug
