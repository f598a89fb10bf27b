#pragma once

#include <cstddef>
#include <cstdint>

namespace cosserat {
inline namespace core {

/// Asks for the memory that lies `distance` bytes beyond an object, and is as large. A loop that
/// streams through more than the caches hold then need not wait, which the processor's own
/// prefetching leaves it doing for half its time. That memory need not exist.
template <class Object>
[[gnu::always_inline]] inline void prefetch_beyond(const Object& object, std::ptrdiff_t distance) {
  constexpr std::size_t cache_line = 64;
  const std::uintptr_t first = reinterpret_cast<std::uintptr_t>(&object) + distance;
  for (std::size_t offset = 0; offset < sizeof(Object); offset += cache_line)
    __builtin_prefetch(
        reinterpret_cast<const void*>(first + offset));  // NOLINT(performance-no-int-to-ptr)
}

}  // namespace core
}  // namespace cosserat
