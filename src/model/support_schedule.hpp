#pragma once

#include "model/active_region.hpp"
#include "model/conditions.hpp"
#include "model/groundwater.hpp"
#include "model/inclined_supports.hpp"

namespace cosserat::model {

/// The supports and ties in force, as one stage after another amends them.
class SupportSchedule {
 public:
  struct InForce {
    const problem::Constraint* constraint;
    std::string group;
    ActiveRegion region;
    bool was_reset = false;  // the displacements have been reset since it was stated
    mesh::Group part = {};   // what it acts on in the present stage

    [[nodiscard]] double value_at(const Vector3& position) const {
      return was_reset ? 0 : constraint->value(position);
    }
  };

  SupportSchedule(const domain::Domain& domain, const fem::Assembly& assembly,
                  const Groundwater& groundwater);

  /// Those of the next stage. Throws `InputError` if they conflict.
  BoundaryConditions advance(const problem::Stage& stage, std::vector<std::string>& warnings);

  /// Goes to the next stage as `advance` does, but makes no constraints of it.
  void pass_to(const problem::Stage& stage, std::vector<std::string>& warnings);
  [[nodiscard]] const std::vector<InForce>& in_force() const { return in_force_; }

 private:
  void amend(const problem::Stage& stage, std::vector<std::string>& warnings);
  void advance_regions(const mesh::ActiveCells& active);
  void prescribe(const InForce& entry, Component component, ConstraintList& list) const;
  /// At the nodes that the entry acts on.
  [[nodiscard]] std::vector<mesh::NodeNormal> normals_of(const InForce& entry,
                                                         const mesh::ActiveCells& active,
                                                         std::vector<std::string>& warnings) const;
  void hold_along_normals(const InForce& entry, const std::vector<mesh::NodeNormal>& normals,
                          const std::vector<int>& body_of_node,
                          std::vector<InclinedSupport>& supports) const;
  /// By node, the reference node of its rigid body, or `none`.
  [[nodiscard]] std::vector<int> reference_nodes_followed() const;
  void add_inclined(std::vector<InclinedSupport> inclined, const mesh::ActiveCells& active,
                    const std::vector<bool>& present, const std::vector<int>& body_of_node,
                    ConstraintList& list) const;
  /// Holds the nodes that are absent, and keeps the axis of symmetry where it is.
  void hold_implied(const std::vector<bool>& present, ConstraintList& list) const;
  void warn_of_tilting_halves(const fem::Constraints& constraints,
                              std::vector<std::string>& warnings) const;

  const domain::Domain& domain_;
  const fem::Assembly& assembly_;
  const Groundwater& groundwater_;
  const fem::DofMap& dofs_;
  std::vector<InForce> in_force_;
  std::vector<ActiveRegion> body_regions_;
  std::vector<std::vector<int>> body_nodes_;  // that follow each rigid body in the present stage
};

}  // namespace cosserat::model
