#pragma once

#include <fmt/core.h>

#include "platform/memory_limit.hpp"
#include "platform/ranks.hpp"
#include "results/summary.hpp"

namespace cosserat::cli {

/// Says why the two-level method is in use, for a summary that has it.
inline std::string note_of_two_levels(const results::Summary& summary) {
  if (summary.memory_with_factors == 0) return "two-level, as `solver.linear` says";
  return fmt::format("two-level, since whole factors would need about {:.0f} MB{}",
                     summary.memory_with_factors / platform::mebibyte,
                     ranks::count() > 1 ? " on a rank" : "");
}

}  // namespace cosserat::cli
