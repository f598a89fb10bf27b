#include "bar/bar_nodes.hpp"

namespace cosserat::bar {
namespace {

/// A smaller weight in a tie is the rounding of an end that lies on a node or an edge.
constexpr double least_tie_weight = 1e-10;

}  // namespace

std::vector<double> node_distances(const domain::Domain& domain, const domain::BarPath& path) {
  std::vector<double> distances = {0};
  for (const domain::BondPiece& piece : path.pieces) distances.push_back(piece.middle());
  if (path.has_tail_node) distances.push_back(domain.problem.bar(path.structure).length());
  return distances;
}

fem::FieldLayout add_nodes(const domain::Domain& domain, std::vector<Vector3>& reference_nodes) {
  fem::FieldLayout layout{
      &axial_field, {0}, std::vector<double>(domain.mesh.nodes.size() + reference_nodes.size(), 0)};
  for (const domain::BarPath& path : domain.bars) {
    const problem::Bar& bar = domain.problem.bar(path.structure);
    for (const double distance : node_distances(domain, path)) {
      reference_nodes.push_back(bar.point_at(distance));
      layout.directions[count(layout.scales)] = bar.direction();
      layout.scales.push_back(1);
    }
  }
  return layout;
}

std::vector<int> head_nodes(const domain::Domain& domain, const fem::DofMap& dofs) {
  std::vector<int> heads;
  for (int nodes = 0; const domain::BarPath& path : domain.bars) {
    heads.push_back(dofs.owner(dofs.dofs_of(axial_field)[nodes]).node);
    nodes += count(node_distances(domain, path));
  }
  return heads;
}

std::vector<EndTie> end_ties(const domain::Domain& domain, const fem::DofMap& dofs, int stage) {
  const std::vector<int> heads = head_nodes(domain, dofs);
  std::vector<EndTie> ties;
  for (int number = 0; const domain::BarPath& path : domain.bars) {
    const Vector3 direction = domain.problem.bar(path.structure).direction();
    const int head = heads[number++];
    for (const int which : {0, 1}) {
      const domain::BarEnd& end = path.ends[stage][which];
      if (end.kind == domain::BarEnd::Kind::free) continue;
      const int node = head + which * (count(path.pieces) + 1);
      fem::LinearConstraint tie{fem::LinearConstraint::Kind::tie,
                                {{dofs.at(node, axial_displacement), 1}}};
      for (int k = 0; k < end.shares.size(); ++k) {
        for (int axis = 0; axis < domain.mesh.dimension; ++axis) {
          const double weight = end.shares[k] * direction[axis];
          if (std::abs(weight) > least_tie_weight)
            tie.terms.push_back(
                {dofs.at(end.carrier.node_slots[k], displacement_along(axis)), -weight});
        }
      }
      ties.push_back({path.structure, std::move(tie)});
    }
  }
  return ties;
}

}  // namespace cosserat::bar
