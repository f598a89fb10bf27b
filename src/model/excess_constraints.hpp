#pragma once

#include "model/constraint_list.hpp"
#include "model/groundwater.hpp"

namespace cosserat::model {

/// Holds the excess pore pressure wherever it is no unknown in a stage: outside the wet cells, and
/// in a consolidation also on open faces and beside soil that is drained.
void hold_excess(const domain::Domain& domain, const Groundwater& groundwater,
                 const problem::Stage& stage, ConstraintList& list);

/// Gives it one value across each cut that lets water through. The list must hold all else.
void match_excess(const domain::Domain& domain, const Groundwater& groundwater,
                  const problem::Stage& stage, ConstraintList& list);

}  // namespace cosserat::model
