#pragma once

#include <string>
#include <unordered_map>

namespace snug {

// Hands out names that differ from all that it gave before.
class Namer {
 public:
  std::string unique(const std::string& wish) {
    std::string name = wish;
    while (!uses_.try_emplace(name, 1).second) name = wish + "-" + std::to_string(++uses_[wish]);
    return name;
  }

 private:
  std::unordered_map<std::string, size_t> uses_;
};

}  // namespace snug
