#pragma once

#include "model/flow_schedule.hpp"

namespace cosserat::model {

/// By cell that a stage does not have, the head whose free water fills it. That water spreads from
/// the faces that have a head, as far as it is deep and no plate stops it. The nearest head counts.
std::map<int, FaceFlow> find_pools(const domain::Domain& domain, const problem::Stage& stage,
                                   const FaceFlows& free_water);

}  // namespace cosserat::model
