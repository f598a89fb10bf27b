#pragma once

#include "analysis/problem.hpp"
#include "assembly/body.hpp"

namespace cosserat {

/// Gives the body the problem's initial stress. Throws `InputError` if a material cannot start from
/// it, and warns if it lies outside a yield surface.
void set_initial_state(const Problem& problem, Body& body, std::vector<std::string>& warnings);

}  // namespace cosserat
