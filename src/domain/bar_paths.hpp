#pragma once

#include "core/faults.hpp"
#include "domain/domain.hpp"

namespace cosserat::domain {

/// Finds what holds each bar in each stage. The sheets must have their nodes.
void trace_bars(Domain& domain, Faults& faults);

}  // namespace cosserat::domain
