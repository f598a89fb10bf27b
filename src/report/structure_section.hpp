#pragma once

#include "report/structure_history.hpp"

namespace cosserat::report {

/// The HTML that shows the forces in a folder's plates, bars and interfaces; empty if it has none.
/// `up` is the vertical axis of a 3D model.
std::string structure_section(const std::filesystem::path& folder,
                              const std::vector<StoredFrame>& frames, int up);

}  // namespace cosserat::report
