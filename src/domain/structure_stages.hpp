#pragma once

#include "domain/domain.hpp"

namespace cosserat::domain {

/// Adds to each stage's active cells the structures that are there, and the sheets on which an
/// interface acts. The mesh must be uncut. Throws `InputError`.
void stage_structures(Domain& domain);

}  // namespace cosserat::domain
