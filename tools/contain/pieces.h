// The pieces of a search that was split. A `piece` record says which one a document is:
//
//   piece job=PROBLEM.SPLIT.SPLIT id=3.5 of=256.8
//
// This is piece 5 of the 8 into which piece 3 of 256 was split again. `job` holds a digest of the problem and one of
// each split, so that pieces of different problems, or of different splits of one, are never taken for each other.
// A piece's result speaks only of the piece's own hypotheses.
#pragma once

#include "formats/document/convert.h"
#include "search/merger.h"

namespace snug {

struct PieceName {
  std::string problem;
  std::vector<PieceStep> steps;

  // Whether it stands for the whole search.
  bool is_whole() const;
  // "3.5"
  std::string id() const;
  Record record() const;
};

std::string digest(const Scene& scene);

// Nothing if the document is no piece. An error if it is the piece of some other problem than it now states.
// One whose claims cannot be trusted loses them, with a note, and then stands for the whole search.
std::optional<PieceName> open_piece(Document& document, const Scene& scene);

// Deals the hypotheses into at most `count` documents, each a copy of `answered`. With none, there is one piece.
std::vector<Document> deal_pieces(const Document& answered, const Scene& scene, std::vector<Hypothesis> open,
                                  size_t count);

}  // namespace snug
