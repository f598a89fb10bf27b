#pragma once

#include "core/faults.hpp"
#include "domain/domain.hpp"

namespace cosserat::domain {

/// Finds the faces of the plates and interfaces on the uncut mesh.
void find_sheets(Domain& domain, Faults& faults);

/// Cuts the mesh along the sheets, gives them their nodes, and extends the periodic pairs to the
/// new nodes. The stages must have their joints.
void cut_at_sheets(Domain& domain);

}  // namespace cosserat::domain
