#pragma once

#include "model/model.hpp"
#include "results/structure_part.hpp"

// The ranks call these together.

namespace cosserat::recovery {

std::vector<results::StructurePart> structure_parts(const model::Model& model);

struct StructureReading {
  double value = NAN;                 ///< if the structure is not there
  std::optional<Vector3> place = {};  ///< unless it is a mean
};

StructureReading read_structure(const model::Model& model,
                                const problem::FieldOfStructure& request);

/// The largest size that results of a request's kind have in any structure, to tell a small answer
/// from noise.
double size_of_structure_field(const model::Model& model, const problem::FieldOfStructure& request);

/// The motion of the plates that have all of a group, or a point. Empty if there are none, and the
/// soil's motion is meant.
std::optional<double> plate_motion(const model::Model& model, Component component,
                                   const mesh::Group& group, problem::Reduction reduction);
std::optional<double> plate_motion(const model::Model& model, Component component,
                                   const Vector3& point);

/// `measures` weigh the mean.
double reduce_values(const Vector& values, const Vector& measures, problem::Reduction reduction);

}  // namespace cosserat::recovery
