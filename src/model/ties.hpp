#pragma once

#include "model/conditions.hpp"
#include "model/constraint_list.hpp"

namespace cosserat::model {

/// Has the nodes of each periodic pair share their DOFs while both are `present`, and returns the
/// outer faces that this ties. `body_of_node` gives the reference node that each follows, or
/// `none`.
std::set<mesh::Face> tie_periodic_nodes(const domain::Domain& domain,
                                        const mesh::ActiveCells& active,
                                        const std::vector<bool>& present,
                                        const std::vector<int>& body_of_node, ConstraintList& list);

/// Has the displacements of some nodes follow a reference node: u = U + Θ × (x - X). Those that
/// are among the sorted `clamped` ones, as those of plates are, also turn with it.
void tie_to_reference_node(const std::vector<int>& nodes, const std::vector<int>& clamped,
                           int reference_node, const Location& where, ConstraintList& list);

/// The outer faces that have all their nodes at the sites of these.
std::set<mesh::Face> outer_faces_within(const mesh::Mesh& mesh, const mesh::ActiveCells& active,
                                        const std::vector<int>& nodes);

}  // namespace cosserat::model
