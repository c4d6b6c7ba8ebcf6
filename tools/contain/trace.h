// `contain --trace DIR`: each step of the paper's search as files, with the command that replays it.
#pragma once

#include <fstream>

#include "search/search.h"
#include "tools/support/steps.h"

namespace snug {

class Trace final : public Tracer {
 public:
  // Adds --trace, --trace-limit and --trace-node.
  explicit Trace(Command& command);

  // If a trace was asked for, starts it and sets the options for it. It takes the method of ranges, and one thread so
  // that the nodes have the same numbers in each run.
  void attach(SearchOptions& options);

  Node open(Node parent) override;
  void restricted(Node node, const Scene& scene, const Hypothesis& before, Rules rules, const Hypothesis& after,
                  bool possible) override;
  void evaluated(Node node, const Scene& scene, const Hypothesis& hypothesis, const Descent& found) override;
  void subdivided(Node node, const Scene& scene, const Hypothesis& hypothesis, const Layout& at,
                  const Subdivision& subdivision) override;

 private:
  bool wanted(Node node) const { return only_ ? node == *only_ : node <= most_.value_or(kDefaultMost); }
  void save(Node node, const std::string& step, const std::string& command, const std::string& input,
            const std::string& output, const std::string& outcome);
  void add_to_index(const std::string& line);

  static constexpr Node kDefaultMost = 1000;
  std::string folder_;
  std::optional<Node> most_;
  std::optional<Node> only_;
  std::ofstream index_;
  Node count_ = 0;
  Node parent_ = 0;  // Of the latest node.
};

}  // namespace snug
