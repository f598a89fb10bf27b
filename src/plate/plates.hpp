#pragma once

#include "structural/family.hpp"

namespace cosserat::plate {

/// Null if the domain has none. All the arguments must outlive the result.
std::unique_ptr<structural::Family> make_plates(const domain::Domain& domain,
                                                fem::Assembly& assembly,
                                                const elements::Solid& solid);

}  // namespace cosserat::plate
