#pragma once

#include "analysis/problem.hpp"
#include "input/entry.hpp"

namespace cosserat {

inline constexpr int step_limit = 1'000'000;

/// Reads how a stage steps, and its constraints and loads. Every stage of the problem must have its
/// active cells already.
void read_stage(const Mapping& entry, const Problem& problem, Stage& stage);

}  // namespace cosserat
