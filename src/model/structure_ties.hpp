#pragma once

#include "model/constraint_list.hpp"

namespace cosserat::model {

/// Shuts the cuts where no interface acts, bonds the plates to the soil, and holds the bars' ends.
void tie_structures(const domain::Domain& domain, const problem::Stage& stage,
                    ConstraintList& list);

/// Throws `InputError` if constraints hold both the soil and what lies beyond its interface, and
/// press one into the other.
void refuse_penetration(const domain::Domain& domain, const fem::DofMap& dofs,
                        const problem::Stage& stage, const fem::Constraints& constraints);

/// Warns of each interface whose backing is free in some direction, and so takes no traction there.
void warn_of_loose_backings(const domain::Domain& domain, const fem::DofMap& dofs,
                            const problem::Stage& stage, const fem::Constraints& constraints,
                            std::vector<std::string>& warnings);

/// The structure that has a node in a stage, or null.
const problem::Structure* structure_at(const domain::Domain& domain, const fem::DofMap& dofs,
                                       const mesh::ActiveCells& active, int node);

}  // namespace cosserat::model
