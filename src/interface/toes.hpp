#pragma once

#include "structural/family.hpp"
#include "structural/spring.hpp"

namespace cosserat::interface {

/// Where a plate and its interface end together within the soil, the plate's edge bears on that
/// soil and cannot pull on it. These are such springs at each node of the edge. For `model_size`
/// see `elastic_contact`.
std::vector<structural::Element<structural::Spring>> toe_springs(const domain::Domain& domain,
                                                                 const elements::Solid& solid,
                                                                 double model_size);

}  // namespace cosserat::interface
