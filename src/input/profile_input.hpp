#pragma once

#include "core/faults.hpp"
#include "input/entry.hpp"
#include "problem/problem.hpp"

namespace cosserat::input {

/// Reads `profiles` from the top level.
void read_profiles(const Mapping& root, problem::Problem& problem, Faults& faults);

}  // namespace cosserat::input
