#pragma once

#include "core/faults.hpp"
#include "domain/domain.hpp"

namespace cosserat::domain {

/// Checks that each point of the history that names a structure lies on it.
void check_structure_points(const Domain& domain, Faults& faults);

/// Checks that each interface with a `strength` has soil beside it that can lend it one.
void check_interface_soils(Domain& domain, Faults& faults);

/// Whether a stage has an interface or a bond that a strength reduction weakens.
bool has_reducible_contact(const Domain& domain, const problem::Stage& stage);

}  // namespace cosserat::domain
