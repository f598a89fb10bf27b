#pragma once

#include "core/faults.hpp"
#include "input/entry.hpp"
#include "problem/problem.hpp"

namespace cosserat::input {

/// Reads `structures` and `interfaces` from the top level. One that is at fault keeps its name and
/// its kind, so that their uses are not blamed too.
void read_structures(const Mapping& root, problem::Problem& problem, Faults& faults);

/// Reads `activate` or `deactivate`, which may be null.
problem::CellSwitch read_switch(const Entry* names, const problem::Problem& problem);

/// Reads `prestress`, for a stage whose kind is known.
void read_prestresses(const Entry& entry, const problem::Problem& problem, problem::Stage& stage);

template <class Named>
Names names_of(const std::vector<Named>& items) {
  Names names;
  for (const Named& item : items) names.push_back(item.name);
  return names;
}

}  // namespace cosserat::input
