#include "adaptation/singular_places.hpp"

#include "adaptation/thresholds.hpp"
#include "mesh/geometry.hpp"

namespace cosserat::adaptation {
namespace {

bool rules(const mesh::Mesh& mesh, const Survey& survey,
           const std::function<bool(const mesh::Cell&)>& is_there) {
  double error = 0;
  for (int cell = 0; cell < count(mesh.cells); ++cell)
    error += is_there(mesh.cells[cell]) ? survey.errors().col(cell).sum() : 0;
  return error > tuning::ruling_part * survey.errors().sum();
}

/// The group's nodes, less those of any face that lies wholly among them.
std::vector<int> nodes_without_face(const mesh::Mesh& mesh, const mesh::Group& group) {
  if (!group.faces.empty() || !group.cells.empty()) return {};
  std::vector<bool> is_on_face(mesh.nodes.size());
  const auto is_member = [&](int node) { return std::ranges::binary_search(group.nodes, node); };
  for (const mesh::Cell& cell : mesh.cells) {
    for (int facet = 0; facet < count(cell.reference().facets); ++facet) {
      const mesh::Cell face = cell.facet(facet);
      if (!std::ranges::all_of(face.nodes(), is_member)) continue;
      for (const int node : face.nodes()) is_on_face[node] = true;
    }
  }
  std::vector<int> nodes = group.nodes;
  std::erase_if(nodes, [&](int node) { return is_on_face[node]; });
  return nodes;
}

}  // namespace

bool is_ruled_by_points(const domain::Domain& domain, const Survey& survey) {
  const mesh::Mesh& mesh = domain.mesh;
  std::vector<bool> is_point(mesh.nodes.size());
  for (const problem::Stage& stage : domain.problem.stages) {
    for (const problem::Load& load : stage.loads) {
      const bool is_on_nodes =
          load.kind == problem::LoadKind::force || load.kind == problem::LoadKind::moment;
      if (!is_on_nodes || load.group.is_rigid_body()) continue;
      for (const int node : domain.group(load.group).nodes) {
        if (mesh.site_of(node) < mesh.original_node_count) is_point[node] = true;
      }
    }
    for (const problem::Constraint& constraint : stage.constraints) {
      for (const int node : nodes_without_face(mesh, domain.group(constraint.group)))
        is_point[node] = true;
    }
  }
  return rules(mesh, survey, [&](const mesh::Cell& cell) {
    return std::ranges::any_of(cell.nodes(), [&](int node) { return is_point[node]; });
  });
}

double least_cell_size(const mesh::Mesh& mesh) {
  return tuning::least_size * mesh::bounding_box(mesh.nodes).diagonal().norm();
}

bool is_ruled_by_least_cells(const mesh::Mesh& mesh, const Survey& survey) {
  const double least = least_cell_size(mesh);
  return rules(mesh, survey,
               [&](const mesh::Cell& cell) { return mesh::cell_size(mesh, cell) < 2 * least; });
}

}  // namespace cosserat::adaptation
