// Answers the stock prover's questions, each a search in a fixed container, and remembers the answers.
#pragma once

#include <map>

#include "nest/sheets/box_packer.h"
#include "search/search.h"

namespace snug {

class SheetQuestions {
 public:
  // A layout that turns up on the way is offered to the board.
  SheetQuestions(const Ledger& ledger, const BoxPacker& packer, Board& board, SearchOptions options);

  // From now on a search may take so many nodes, and all together about so many computed microseconds.
  void allow(std::uint64_t nodes, double effort);
  // As a Refuter.
  bool refutes(size_t blank, const std::vector<size_t>& copies);
  // Whether more effort could change an answer given since `allow`.
  bool left_open() const { return left_open_; }
  double effort() const { return effort_; }

 private:
  struct Answer {
    Status status = Status::unknown;
    std::uint64_t nodes = 0;  // That were allowed.
  };

  bool is_seen_to_fit(size_t blank, const std::vector<size_t>& copies) const;
  Status ask(size_t blank, const std::vector<size_t>& copies);
  void offer(const SharedPattern& found);

  const Ledger& ledger_;
  const BoxPacker& packer_;
  Board& board_;
  SearchOptions options_;
  std::map<std::pair<size_t, std::vector<size_t>>, Answer> answers_;
  double effort_ = 0;
  double most_effort_ = 0;
  bool left_open_ = false;
};

}  // namespace snug
