#pragma once

#include "domain/domain.hpp"
#include "fem/constraints.hpp"

// A bar is a chain of reference nodes, each with one DOF: its displacement along the bar.

namespace cosserat::bar {

/// How far each node of a bar is from its head.
std::vector<double> node_distances(const domain::Domain& domain, const domain::BarPath& path);

/// Appends the nodes of all the bars to a model's reference nodes, and returns their field.
fem::FieldLayout add_nodes(const domain::Domain& domain, std::vector<Vector3>& reference_nodes);

/// By bar, the node at its head, which its others follow in order.
std::vector<int> head_nodes(const domain::Domain& domain, const fem::DofMap& dofs);

struct EndTie {
  int structure;
  fem::LinearConstraint constraint;
};

/// What holds the ends of the bars that a stage has.
std::vector<EndTie> end_ties(const domain::Domain& domain, const fem::DofMap& dofs, int stage);

}  // namespace cosserat::bar
