#include "prove/sectors/cuts/table_memory.h"

#include <sys/mman.h>

#include <boost/align/aligned_alloc.hpp>

namespace snug {
namespace {

constexpr size_t kFirstChunk = 1 << 20;
constexpr size_t kHugePage = 2 << 20;

}  // namespace

Entry* TableMemory::take(size_t count) {
  const std::scoped_lock lock(mutex_);
  if (left_.size() < count) {
    const size_t bytes = chunks_.empty() ? kFirstChunk : kHugePage;
    auto* chunk = static_cast<Entry*>(boost::alignment::aligned_alloc(bytes, bytes));
    if (chunk == nullptr) throw std::bad_alloc();
    chunks_.emplace_back(chunk);
#ifdef MADV_HUGEPAGE
    if (bytes == kHugePage) madvise(chunk, bytes, MADV_HUGEPAGE);
#endif
    left_ = {chunk, bytes / sizeof(Entry)};
  }
  Entry* taken = left_.data();
  left_ = left_.subspan(count);
  return taken;
}

}  // namespace snug
