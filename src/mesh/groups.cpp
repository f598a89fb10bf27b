#include "mesh/groups.hpp"

#include "core/containers.hpp"
#include "mesh/edge_marks.hpp"

namespace cosserat::mesh {
namespace {

double shortest_edge(const Mesh& mesh) {
  double shortest = HUGE_VAL;
  for (const Cell& cell : mesh.cells) {
    for (int edge = 0; edge < count(cell.reference().edges); ++edge)
      shortest = std::min(shortest, edge_length(mesh, cell, edge));
  }
  return shortest;
}

}  // namespace

Box widened(const Mesh& mesh, const Box& box) {
  const Box bounds = bounding_box(mesh.nodes);
  double margin = 1e-7 * bounds.diagonal().norm();
  // Far from the origin, a file in single precision is off by more than that.
  const double rounding = 1e-7 * bounds.max().cwiseMax(-bounds.min()).maxCoeff();
  if (rounding > margin) margin = std::max(margin, std::min(rounding, 0.02 * shortest_edge(mesh)));
  return {box.min().array() - margin, box.max().array() + margin};
}

Box everywhere() {
  return {Vector3::Constant(-HUGE_VAL), Vector3::Constant(HUGE_VAL)};
}

std::vector<int> nodes_of(const Mesh& mesh, const Group& group) {
  std::vector<int> nodes;
  const auto add = [&](const Cell& part) {
    nodes.insert(nodes.end(), part.nodes().begin(), part.nodes().end());
  };
  for (const Face& face : group.faces) add(mesh.face(face));
  if (group.faces.empty()) {
    for (const int cell : group.cells) add(mesh.cells[cell]);
  }
  sort_unique(nodes);
  return nodes;
}

Group select_cells(const Mesh& mesh, const Box& box) {
  const Box region = widened(mesh, box);
  Group group;
  for (int cell = 0; cell < count(mesh.cells); ++cell) {
    if (region.contains(centroid(mesh, mesh.cells[cell]))) group.cells.push_back(cell);
  }
  group.nodes = nodes_of(mesh, group);
  return group;
}

Group select_boundary(const Mesh& mesh, const Box& box, const std::vector<ActiveCells>& parts) {
  const Box region = widened(mesh, box);
  const auto inside = [&](int node) { return region.contains(mesh.nodes[node]); };
  Group group{.is_outer_only = true};
  for (const ActiveCells& part : parts) {
    for (const Face& face : part.outer_faces(mesh)) {
      if (std::ranges::all_of(mesh.face(face).nodes(), inside)) group.faces.push_back(face);
    }
  }
  sort_unique(group.faces);
  group.nodes = nodes_of(mesh, group);
  return group;
}

Group select_nodes(const Mesh& mesh, const Box& box) {
  const Box region = widened(mesh, box);
  Group group;
  for (int node = 0; node < count(mesh.nodes); ++node) {
    if (region.contains(mesh.nodes[node])) group.nodes.push_back(node);
  }
  return group;
}

void add_built_in_groups(Mesh& mesh) {
  const auto add = [&](const std::string& name, const Group& group) {
    if (!group.nodes.empty()) mesh.groups.try_emplace(name, group);
  };
  add("all", select_cells(mesh, everywhere()));
  const std::vector<ActiveCells> whole = {ActiveCells(mesh)};
  add("boundary", select_boundary(mesh, everywhere(), whole));

  const Box bounds = bounding_box(mesh.nodes);
  for (int axis = 0; axis < mesh.dimension; ++axis) {
    const std::string letter(1, "xyz"[axis]);
    Box low = bounds;
    low.max()[axis] = bounds.min()[axis];
    add(letter + "min", select_boundary(mesh, low, whole));
    Box high = bounds;
    high.min()[axis] = bounds.max()[axis];
    add(letter + "max", select_boundary(mesh, high, whole));
  }
}

}  // namespace cosserat::mesh
