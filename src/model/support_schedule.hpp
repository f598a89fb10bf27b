#pragma once

#include "model/conditions.hpp"
#include "model/groundwater.hpp"
#include "model/inclined_supports.hpp"
#include "model/supports_in_force.hpp"

namespace cosserat::model {

/// Turns the supports and ties of one stage after another into constraints.
class SupportSchedule {
 public:
  SupportSchedule(const domain::Domain& domain, const fem::Assembly& assembly,
                  const Groundwater& groundwater);

  /// Those of the next stage. Throws `InputError` if they conflict.
  BoundaryConditions advance(const problem::Stage& stage, std::vector<std::string>& warnings);

 private:
  using InForce = SupportsInForce::Entry;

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
  SupportsInForce in_force_;
};

}  // namespace cosserat::model
