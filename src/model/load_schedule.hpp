#pragma once

#include "elements/solid.hpp"
#include "model/loads_in_force.hpp"

namespace cosserat::model {

/// Turns the stated loads of one stage after another into forces.
class LoadSchedule {
 public:
  LoadSchedule(const domain::Domain& domain, const elements::Solid& solid)
      : domain_(domain), solid_(solid), in_force_(domain) {}

  /// Their sum at the end of the next stage, on all the DOFs.
  Vector advance(const problem::Stage& stage, std::vector<std::string>& warnings);

 private:
  [[nodiscard]] Vector load_vector(const LoadsInForce::Entry& entry,
                                   const mesh::ActiveCells& active, const mesh::Group& part) const;

  const domain::Domain& domain_;
  const elements::Solid& solid_;
  LoadsInForce in_force_;
};

}  // namespace cosserat::model
