#pragma once

#include "report/chart.hpp"
#include "report/structure_history.hpp"

namespace cosserat::report {

/// One of the forces of a structure of faces: the least and the greatest in each slice across its
/// longest extent, in its last state and over all. `up` is the vertical axis.
Chart force_band(const StructureHistory& structure, int force, int up);

}  // namespace cosserat::report
