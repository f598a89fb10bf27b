#pragma once

#include "analysis/strength_reduction.hpp"

// What to tell the user when a stage ends early.

namespace cosserat {

std::string explain_collapse(const Stage& stage, const SteppingRecord& record);

/// For any verdict but a failure.
std::string explain_safety(const Stage& stage, const Safety& safety);

/// Says where the out-of-balance force sits and what to try.
std::string explain_stall(const Problem& problem, const Stage& stage, const Body& body,
                          const Equations& equations, const Path& path);

}  // namespace cosserat
