#pragma once

#include "domain/domain.hpp"

namespace cosserat::domain {

/// Throws `InputError` for a name in `activate` or `deactivate` that means nothing, or both cells
/// and a structure.
void check_switched_names(const Domain& domain, const problem::CellSwitch& change);

/// Adds to each stage's active cells the structures that are there, and the sheets on which an
/// interface acts. The mesh must be uncut. Throws `InputError`.
void stage_structures(Domain& domain);

}  // namespace cosserat::domain
