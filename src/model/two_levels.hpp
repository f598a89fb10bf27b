#pragma once

#include "fem/equations.hpp"
#include "linear_solver/decomposition.hpp"

namespace cosserat::model {

/// What the two-level method needs to know of the mesh.
///
/// A subdomain has all the equations of a compact set of cells, so it shares the nodes on its
/// surface with its neighbours. The coarse level has the displacements of linear elements on the
/// same cells. Its rotations are uniform over patches of nodes, which lets a stiff part turn freely
/// at a small part of the cost of one at each corner.
linear_solver::Decomposition decompose(const fem::Equations& equations,
                                       const fem::Elimination& elimination);

}  // namespace cosserat::model
