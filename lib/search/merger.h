// Joins the answers to the pieces of a split search. They may come in any order, with duplicates, and from several
// splits of one piece. A bound counts only where all the pieces of some split have it.
#pragma once

#include <map>
#include <string>

#include "model/check.h"
#include "model/scene.h"

namespace snug {

// Piece `id`, from 1, of the `of` pieces that one split made.
struct PieceStep {
  std::string split;
  size_t id = 1;
  size_t of = 1;
};

class Merger {
 public:
  // Where the proof falls short. A piece is named as "3.5".
  struct Gaps {
    struct Undecided {
      std::string name;
      size_t answer = 0;  // Counts the calls of `add`, from 0.
      double bound = 0;
    };
    std::vector<Undecided> undecided;
    std::vector<std::string> missing;  // The first few.
    size_t missing_count = 0;
  };
  static constexpr size_t kMostNamed = 20;

  Merger(const Scene& scene, double accuracy) : scene_(scene), accuracy_(accuracy) {}

  // An answer whose layout would be the best is checked again. If that fails, it does not count.
  std::optional<LayoutFault> add(const std::vector<PieceStep>& path, const Result& answer);

  Result result() const;
  // Whether nothing is left to search.
  bool is_complete() const { return bound() >= needed(); }
  Gaps gaps() const;

 private:
  // A piece, and the ways in which it was split again. Each bound holds for the piece alone, and is infinite if the
  // piece holds no layout at all.
  struct Node {
    struct Split {
      size_t count = 0;
      std::map<size_t, Node> pieces;
      double bound() const;
    };

    std::optional<size_t> answer;
    double own_bound = 0;
    std::uint64_t nodes = 0;
    std::map<std::string, Split> splits;

    double bound() const;
    std::uint64_t all_nodes() const;
  };

  std::optional<LayoutFault> take(const Layout& layout);
  double bound() const;
  double needed() const;
  void find_gaps(const Node& node, const std::string& name, Gaps& gaps) const;

  const Scene& scene_;
  double accuracy_;
  Node root_;
  std::optional<Layout> best_;
  size_t answers_ = 0;
};

}  // namespace snug
