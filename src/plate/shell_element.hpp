#pragma once

#include "plate/section.hpp"
#include "structural/spring.hpp"
#include "structural/surface.hpp"

// A plate's element has quadratic displacements and rotations about the global axes. Its DOFs are
// the three displacements of each node, and then the three rotations of each.

namespace cosserat::plate {

/// At the points of the reduced rule. In 3D they all have the face's mean shear strain.
std::vector<structural::Element<Section>::Point> section_points(const structural::Surface& surface,
                                                                const problem::Plate& plate,
                                                                double model_size);

/// Springs against the motions that those points do not see. The first `shear_springs` take the
/// rest of the shear strain. The others hold the turning about the normal, and the hourglass modes
/// of a quadrilateral. A line has none.
std::vector<structural::Element<structural::Spring>::Point> stabilizing_points(
    const structural::Surface& surface, const problem::Plate& plate);

int shear_springs(cell::Shape shape);

}  // namespace cosserat::plate
