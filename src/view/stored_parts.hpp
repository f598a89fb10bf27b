#pragma once

#include "output/step_files.hpp"
#include "view/part.hpp"

namespace cosserat::view {

/// From the .vtu files of all the ranks. This and its arrays throw `DamagedResult` unless this
/// program wrote them.
Part stored_solid(const std::vector<std::filesystem::path>& pieces);

/// The same for the solid and the structures of a step.
std::vector<Part> stored_parts(const std::filesystem::path& folder, const output::StepFiles& files);

}  // namespace cosserat::view
