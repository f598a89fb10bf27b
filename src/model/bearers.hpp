#pragma once

#include "domain/domain.hpp"
#include "elements/loads.hpp"

// Which nodes take a load on a face that has a plate or an interface.

namespace cosserat::model {

/// The nodes of the plate or the backing on a face, in that face's order, or else its own.
mesh::Cell bearer_of(const domain::Domain& domain, const mesh::ActiveCells& active,
                     const mesh::Face& face);

/// For a load from outside. Where an interface parts a face from another solid, it keeps
/// `own_share` of the load.
elements::LoadedFaces with_bearers(const domain::Domain& domain, const mesh::ActiveCells& active,
                                   const std::vector<mesh::Face>& faces, double own_share = 1);

/// For the pore pressure behind these faces of the `porous` cells. It fills an interface too, and
/// so presses on whatever lies beyond. Between two porous solids it has the mean of their
/// pressures.
elements::LoadedFaces with_bearers_of_water(const domain::Domain& domain,
                                            const mesh::ActiveCells& active,
                                            const mesh::ActiveCells& porous,
                                            const std::vector<mesh::Face>& faces);

/// For a water table in the permeable interfaces that have no `porous` cell beside them, as under a
/// dam on a rigid base. A pressure on these faces pushes each interface open.
elements::LoadedFaces flooded_joints(const domain::Domain& domain, const mesh::ActiveCells& active,
                                     const mesh::ActiveCells& porous);

}  // namespace cosserat::model
