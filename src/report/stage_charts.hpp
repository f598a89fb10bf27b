#pragma once

#include <filesystem>

#include "output/job_file.hpp"

// The HTML of the sections whose tables have a block of rows for each stage. Each is empty if the
// folder has no such table.

namespace cosserat::report {

/// The factor of each strength reduction against its displacement.
std::string safety_section(const std::filesystem::path& folder);

/// Each field along each profile, with a curve for each stage.
std::string profile_section(const std::filesystem::path& folder, const output::Job& job);

}  // namespace cosserat::report
