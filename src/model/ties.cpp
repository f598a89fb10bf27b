#include "model/ties.hpp"

#include <Eigen/Geometry>
#include "mesh/cut.hpp"

namespace cosserat::model {
namespace {

/// Two ties can each be off by the mismatch, and elimination can double that.
constexpr double mismatch_margin = 4;

/// How far the shifts between matching nodes differ.
double largest_mismatch(const mesh::Mesh& mesh, const std::vector<domain::NodePair>& pairs) {
  Eigen::AlignedBox3d shifts;
  for (const auto [from, to] : pairs) shifts.extend(Vector3(mesh.nodes[to] - mesh.nodes[from]));
  return shifts.diagonal().norm();
}

}  // namespace

std::set<mesh::Face> tie_periodic_nodes(const domain::Domain& domain,
                                        const mesh::ActiveCells& active,
                                        const std::vector<bool>& present,
                                        const std::vector<int>& body_of_node,
                                        ConstraintList& list) {
  const fem::DofMap& dofs = list.dofs();
  std::set<mesh::Face> faces;
  for (int k = 0; k < count(domain.periodic_nodes); ++k) {
    std::array<std::vector<int>, 2> sides;
    const double mismatch = largest_mismatch(domain.mesh, domain.periodic_nodes[k]);
    for (const auto [from, to] : domain.periodic_nodes[k]) {
      if (!present[from] || !present[to]) continue;
      sides[0].push_back(from);
      sides[1].push_back(to);
      // Within one body the tie limits its rotation, and the rounding of the nodes must not stop
      // that.
      const int body = body_of_node[to];
      const double uncertainty =
          body != none && body_of_node[from] != none
              ? mismatch_margin * mismatch * dofs.scales()[dofs.at(body, rotation_about(2))]
              : 0;
      for (int dof = dofs.first(to); dof < dofs.first(to + 1); ++dof) {
        if (const int master = dofs.at(from, dofs.owner(dof).component); master != none)
          list.add({fem::LinearConstraint::Kind::tie,
                    {{dof, 1}, {master, -1}},
                    0,
                    dofs.owner(dof).component.is_of(displacement_field) ? uncertainty : 0},
                   domain.problem.periodic_pairs[k].where);
      }
    }
    for (const std::vector<int>& nodes : sides)
      faces.merge(outer_faces_within(domain.mesh, active, nodes));
  }
  return faces;
}

void tie_to_reference_node(const std::vector<int>& nodes, const std::vector<int>& clamped,
                           int reference_node, const Location& where, ConstraintList& list) {
  const fem::DofMap& dofs = list.dofs();
  for (const int node : nodes) {
    const Vector3 arm = dofs.position(node) - dofs.position(reference_node);
    for (int axis = 0; axis < dofs.mesh().dimension; ++axis) {
      fem::LinearConstraint tie{fem::LinearConstraint::Kind::tie,
                                {{dofs.at(node, displacement_along(axis)), 1},
                                 {dofs.at(reference_node, displacement_along(axis)), -1}}};
      for (int about = 0; about < 3; ++about) {
        const int rotation = dofs.at(reference_node, rotation_about(about));
        if (rotation != none && about != axis)
          tie.terms.push_back({rotation, -Vector3::Unit(about).cross(arm)[axis]});
      }
      list.add(std::move(tie), where);
    }
    if (!std::ranges::binary_search(clamped, node)) continue;
    for (int axis = 0; axis < 3; ++axis) {
      if (const int dof = dofs.at(node, rotation_about(axis)); dof != none)
        list.add({fem::LinearConstraint::Kind::tie,
                  {{dof, 1}, {dofs.at(reference_node, rotation_about(axis)), -1}}},
                 where);
    }
  }
}

std::set<mesh::Face> outer_faces_within(const mesh::Mesh& mesh, const mesh::ActiveCells& active,
                                        const std::vector<int>& nodes) {
  std::set<mesh::Face> faces;
  const std::vector<int> sites = mesh::sites_of(mesh, nodes);
  const auto is_among = [&](int node) {
    return std::ranges::binary_search(sites, mesh.site_of(node));
  };
  for (const mesh::Face& face : active.outer_faces(mesh)) {
    if (std::ranges::all_of(mesh.face(face).nodes(), is_among)) faces.insert(face);
  }
  return faces;
}

}  // namespace cosserat::model
