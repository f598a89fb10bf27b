#pragma once

#include <filesystem>
#include "domain/domain.hpp"
#include "output/job_file.hpp"

namespace cosserat::report {

/// Writes `report.html` from the files of a results folder, and returns its path. Throws
/// `InputError` if the folder has no results.
std::filesystem::path write_report(const std::filesystem::path& folder);

/// So that an earlier run's report never passes for the present one's. It leaves a file of that
/// name alone if that is no report.
void remove_report(const std::filesystem::path& folder);

/// What a check of a model has found.
struct Findings {
  std::vector<std::string> warnings;
  std::string fault = {};  ///< empty if the model is valid
};

/// Writes a page with the report's view of a model that has not been solved.
void write_picture(const std::filesystem::path& path, const domain::Domain& domain,
                   const output::Job& job, const Findings& findings);

}  // namespace cosserat::report
