// The walk on a problem as it is, with an explorer for each thread.
#pragma once

#include "nest/explorer.h"
#include "nest/ways/way.h"

namespace snug {

class Walks final : public Way {
 public:
  Walks(Incumbent& incumbent, Terms terms)
      : incumbent_(incumbent), terms_(std::move(terms)), explorers_(terms_.threads) {}

  double attempt(size_t thread) override;
  double start_from(size_t thread, const std::vector<Layout>& starts) override;

 private:
  double with_explorer(size_t thread, const std::function<void(Explorer&)>& work);

  Incumbent& incumbent_;
  Terms terms_;
  std::once_flag gear_made_;
  std::unique_ptr<Gear> gear_;
  std::vector<std::unique_ptr<Explorer>> explorers_;
};

}  // namespace snug
