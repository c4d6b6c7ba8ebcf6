// Several ways that share the effort. The one that last bettered the layout gets more.
#pragma once

#include "nest/ways/way.h"

namespace snug {

class Mix final : public Way {
 public:
  Mix(const Incumbent& incumbent, const Terms& terms) : incumbent_(incumbent), charged_(terms.threads) {}

  // It waits until the others have had the effort `delay` for each unit of their shares.
  void add(std::unique_ptr<Way> way, double share, double delay = 0);
  double attempt(size_t thread) override;
  // Goes to the way that was added last.
  double start_from(size_t thread, const std::vector<Layout>& starts) override {
    return ways_.back()->start_from(thread, starts);
  }
  void gather() override;

 private:
  const Incumbent& incumbent_;
  std::vector<std::unique_ptr<Way>> ways_;
  std::vector<double> shares_;
  std::vector<std::vector<double>> charged_;  // For each thread and way: its effort over its share.
  std::atomic<size_t> leader_ = 0;
};

}  // namespace snug
