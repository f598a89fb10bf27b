#pragma once

#include "input/entry.hpp"
#include "problem/problem.hpp"

namespace cosserat::input {

/// A field of the solid, by its name in the table of keys. If this problem lacks it, that is a
/// fault of `entry`.
problem::ResultField result_field_named(const std::string& name, const Entry& entry,
                                        const problem::Problem& problem);

}  // namespace cosserat::input
