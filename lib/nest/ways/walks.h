// The walk on a problem as it is, with an explorer for each thread.
#pragma once

#include "model/once.h"
#include "nest/explorer.h"
#include "nest/ways/way.h"

namespace snug {

class Walks final : public Way {
 public:
  Walks(Incumbent& incumbent, Terms terms);

  double attempt(size_t thread) override;
  double start_from(size_t thread, const std::vector<Layout>& starts) override;

 private:
  struct Stage {
    Once gear_made;
    std::unique_ptr<Gear> gear;
    std::vector<std::unique_ptr<Explorer>> explorers;  // For each thread.
  };

  double with_explorer(size_t thread, const std::function<void(Explorer&)>& work);

  Incumbent& incumbent_;
  Terms terms_;
  double opening_effort_ = 0;  // For each thread.
  Stage opening_;
  Stage main_;
};

}  // namespace snug
