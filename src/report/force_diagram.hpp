#pragma once

#include "report/chart.hpp"
#include "report/structure_history.hpp"

namespace cosserat::report {

/// One of the forces of a structure of lines, in its last state and as the envelope of all. An
/// interface has curves for each side.
Chart force_diagram(const StructureHistory& structure, int force);

}  // namespace cosserat::report
