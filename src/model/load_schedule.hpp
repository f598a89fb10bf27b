#pragma once

#include "domain/domain.hpp"
#include "elements/solid.hpp"
#include "model/active_region.hpp"

namespace cosserat::model {

/// The stated loads in force, as one stage after another amends them.
class LoadSchedule {
 public:
  struct InForce {
    const problem::Load* load;
    ActiveRegion region;
    std::vector<mesh::Face> faces = {};  // that it was last on
    bool has_side = false;               // it is a pressure, or has been on outer faces alone
  };

  /// By the spelling of the group, and the kind.
  using Entries = std::map<std::pair<std::string, problem::LoadKind>, InForce>;

  LoadSchedule(const domain::Domain& domain, const elements::Solid& solid)
      : domain_(domain), solid_(solid) {}

  /// Their sum at the end of the next stage, on all the DOFs.
  Vector advance(const problem::Stage& stage, std::vector<std::string>& warnings);

  /// Goes to the next stage as `advance` does, but sums nothing.
  void pass_to(const problem::Stage& stage);
  [[nodiscard]] const Entries& in_force() const { return in_force_; }

 private:
  /// Takes an entry's faces on to a stage, which has `part` of its group.
  void follow_faces(InForce& entry, const mesh::ActiveCells& active, const mesh::Group& part) const;
  /// Those that take a point load, each with its share of it.
  [[nodiscard]] std::map<double, std::vector<int>> loaded_nodes(const problem::Load& load,
                                                                const mesh::ActiveCells& active,
                                                                const mesh::Group& part) const;
  [[nodiscard]] Vector load_vector(const InForce& entry, const mesh::ActiveCells& active,
                                   const mesh::Group& part) const;

  const domain::Domain& domain_;
  const elements::Solid& solid_;
  Entries in_force_;
};

}  // namespace cosserat::model
