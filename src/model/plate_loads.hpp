#pragma once

#include "elements/loads.hpp"
#include "model/flow_schedule.hpp"

namespace cosserat::model {

/// Under the stage's gravity and earthquake, on all the DOFs.
Vector plate_weights(const domain::Domain& domain, const elements::Solid& solid,
                     const problem::Stage& stage);

/// The watertight plates that stand in the open, with no cell on either side, by the head of the
/// water that presses on them. Null stands for the water table, which is wherever there is neither
/// a pool nor a dry pit.
std::vector<std::pair<const problem::FlowCondition*, elements::LoadedFaces::Item>>
plates_in_free_water(const domain::Domain& domain, const problem::GroundConditions& ground,
                     const mesh::ActiveCells& active, const FlowBoundary& flow);

}  // namespace cosserat::model
