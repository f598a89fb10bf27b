#include "model/reaction_weights.hpp"

#include <Eigen/Geometry>
#include <set>
#include "domain/reach.hpp"

namespace cosserat::model {

std::vector<fem::DofTerm> reaction_weights(const domain::Domain& domain, const fem::DofMap& dofs,
                                           const mesh::ActiveCells& active,
                                           const problem::ReactionSum& sum) {
  if (sum.group.is_rigid_body())
    return {{dofs.at(dofs.reference_node(sum.group.rigid_body), sum.component), 1}};
  const mesh::Group& group = domain.group(sum.group);
  std::vector<int> nodes = domain::nodes_in_reach(domain, active, group, group);
  // Cells take in the supports behind their interfaces.
  const std::set<int> cells(group.cells.begin(), group.cells.end());
  for (const domain::Sheet& sheet : domain.sheets) {
    if (sheet.is_backed_in(active) &&
        cells.contains(sheet.sides[active.has(sheet.sides[0].cell) ? 0 : 1].cell))
      nodes.insert(nodes.end(), sheet.cover.nodes().begin(), sheet.cover.nodes().end());
  }
  sort_unique(nodes);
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
