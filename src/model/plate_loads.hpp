#pragma once

#include "domain/domain.hpp"
#include "elements/loads.hpp"

namespace cosserat::model {

/// Under the stage's gravity and earthquake, on all the DOFs.
Vector plate_weights(const domain::Domain& domain, const elements::Solid& solid,
                     const problem::Stage& stage);

/// The plates that stand in the open, with no cell on either side, and have a dry pit on one side
/// alone. A pressure on these faces is that of the free water on the other.
elements::LoadedFaces plates_between_water_and_pit(const domain::Domain& domain,
                                                   const problem::GroundConditions& ground,
                                                   const mesh::ActiveCells& active);

}  // namespace cosserat::model
