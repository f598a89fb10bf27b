#pragma once

#include "analysis/problem.hpp"
#include "input/entry.hpp"
#include "input/faults.hpp"

namespace cosserat {

std::vector<HistoryEntry> read_history(const std::vector<Entry>& entries, const Mesh& mesh,
                                       Faults& faults);

}  // namespace cosserat
