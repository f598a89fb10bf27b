#pragma once

#include "analysis/problem.hpp"
#include "assembly/body.hpp"

namespace cosserat {

/// Gives the body the problem's initial stress. Throws `InputError` if a material cannot start from
/// it, and warns if it lies outside a yield surface.
void set_initial_state(const Problem& problem, Body& body, std::vector<std::string>& warnings);

/// The part of the initial internal forces that the first stage's supports provide: the traction of
/// the initial stress on the outer faces that are held and not loaded. All the rest counts as load
/// that is already applied.
Vector initial_reactions(const Problem& problem, const Body& body,
                         const std::vector<int>& prescribed);

}  // namespace cosserat
