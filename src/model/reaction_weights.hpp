#pragma once

#include "domain/domain.hpp"
#include "fem/constraints.hpp"

namespace cosserat::model {

/// The sum that turns the reactions on all the DOFs into a force or moment on a group.
///
/// A group's moments are about the origin, and it takes in the supports of any rigid body that lies
/// wholly within it. Those of a rigid body are about its centre.
std::vector<fem::DofTerm> reaction_weights(const domain::Domain& domain, const fem::DofMap& dofs,
                                           const mesh::ActiveCells& active,
                                           const problem::ReactionSum& sum);

}  // namespace cosserat::model
