#pragma once

#include "analysis/problem.hpp"
#include "input/entry.hpp"

namespace cosserat {

inline constexpr int step_limit = 1'000'000;

Stage read_stage(const Mapping& stage, std::string name, const Mesh& mesh,
                 const std::vector<HistoryEntry>& history);

}  // namespace cosserat
