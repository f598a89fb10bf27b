#pragma once

#include <cstdint>

// The limits on input that docs/input.md states. They lie well above real use, and keep a damaged
// or hostile file from taking the machine's time and memory.

namespace cosserat {
inline namespace core {
namespace limit {

inline constexpr std::int64_t yaml_bytes = 16 << 20;  ///< also with its aliases expanded
inline constexpr int yaml_values = 1'000'000;
inline constexpr int yaml_depth = 64;
inline constexpr int named_items = 10'000;  ///< stages, materials and history entries, each
inline constexpr int profiles = 200;        ///< each keeps a file open
inline constexpr int profile_points = 10'000;
inline constexpr int steps = 1'000'000;

inline constexpr std::int64_t mesh_bytes = std::int64_t{4} << 30;
inline constexpr int cells = 20'000'000;
inline constexpr int nodes = 100'000'000;
inline constexpr int drawn_points = 5'000;  ///< of all regions and lines; a circle counts as 10
inline constexpr int drawn_crossings = 5'000;
inline constexpr int include_depth = 16;
inline constexpr int includes = 10'000;

/// Of all the groups of a mesh file together, repeats included.
constexpr std::int64_t group_members(std::int64_t nodes_and_elements) {
  return 10'000'000 + 50 * nodes_and_elements;
}

}  // namespace limit
}  // namespace core
}  // namespace cosserat
