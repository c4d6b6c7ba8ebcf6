// Room for tables that are read at random. Most of such a read is the walk through the page tables, so all but the
// first megabyte lies in huge pages, where the system has them. Any number of threads may use it.
#pragma once

#include <boost/align/aligned_delete.hpp>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "prove/sectors/cuts/cut_kernels.h"

namespace snug {

class TableMemory {
 public:
  // For the lines of one band. It is not cleared, and lasts as long as this does.
  Entry* take(size_t count);

 private:
  std::mutex mutex_;
  std::vector<std::unique_ptr<Entry, boost::alignment::aligned_delete>> chunks_;
  std::span<Entry> left_;
};

}  // namespace snug
