#include "model/reaction_weights.hpp"

#include <Eigen/Geometry>
#include "domain/reach.hpp"

namespace cosserat::model {

std::vector<fem::DofTerm> reaction_weights(const domain::Domain& domain, const fem::DofMap& dofs,
                                           const mesh::ActiveCells& active,
                                           const problem::ReactionSum& sum) {
  if (sum.group.is_rigid_body())
    return {{dofs.at(dofs.reference_node(sum.group.rigid_body), sum.component), 1}};
  const mesh::Group& group = domain.group(sum.group);
  std::vector<int> nodes = domain::nodes_in_reach(domain, active, group, group);
  for (int k = 0; k < count(domain.problem.rigid_bodies); ++k) {
    if (std::ranges::includes(group.nodes,
                              domain.group(domain.problem.rigid_bodies[k].group).nodes))
      nodes.push_back(dofs.reference_node(k));
  }

  std::vector<fem::DofTerm> weights;
  for (const int node : nodes) {
    for (int axis = 0; sum.component.is_of(rotation_field) && axis < domain.mesh.dimension;
         ++axis) {
      const Vector3 moment = dofs.position(node).cross(Vector3::Unit(axis));
      weights.push_back({dofs.at(node, displacement_along(axis)), moment[sum.component.axis]});
    }
    if (const int dof = dofs.at(node, sum.component); dof != none) weights.push_back({dof, 1});
  }
  return weights;
}

}  // namespace cosserat::model
