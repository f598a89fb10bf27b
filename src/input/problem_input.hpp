#pragma once

#include <filesystem>

#include "analysis/problem.hpp"
#include "input/entry.hpp"

namespace cosserat {

/// Reads an analysis and its mesh. File names are relative to `folder`. Throws `InputError`.
Problem read_problem(const Entry& document, const std::filesystem::path& folder);

}  // namespace cosserat
