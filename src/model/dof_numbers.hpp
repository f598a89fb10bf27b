#pragma once

#include "domain/domain.hpp"
#include "fem/dof_map.hpp"

namespace cosserat::model {

/// The fields that a domain needs. The reference nodes are the centres of its rigid bodies, and
/// then the nodes of its bars.
fem::DofMap number_dofs(const domain::Domain& domain);

}  // namespace cosserat::model
