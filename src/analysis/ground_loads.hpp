#pragma once

#include "analysis/problem.hpp"
#include "assembly/body.hpp"

namespace cosserat {

/// The forces of a stage's gravity and water on the soil's skeleton. `prescribed` is sorted.
Vector ground_loads(const Problem& problem, const Body& body, const Stage& stage,
                    const std::vector<int>& prescribed);

}  // namespace cosserat
