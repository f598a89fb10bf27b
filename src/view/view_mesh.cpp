#include "view/view_mesh.hpp"

#include "cell/lattice.hpp"
#include "view/clusters.hpp"

namespace cosserat::view {
namespace {

using Detail = ViewMesh::Detail;

constexpr double bytes_of_position = 3 * sizeof(float);
constexpr double bytes_of_value = sizeof(std::uint16_t);
constexpr double bytes_of_node = sizeof(std::uint32_t);
/// The node numbers that the simplices, faces and lines of a merged mesh have for each of its
/// points, by its dimension.
constexpr std::array<double, 4> nodes_per_cluster = {0, 3, 9, 34};
/// Fewer would not show even the shape.
constexpr int least_clusters = 200;

std::span<const int> nodes_at(Detail detail, const mesh::Cell& cell) {
  return detail == Detail::whole ? cell.nodes() : cell.corners();
}

double bytes_at(Detail detail, const Grid& grid, const Skin& skin, double bytes_of_point) {
  std::vector<bool> is_used(grid.points.size(), false);
  double bytes = 0;
  for (const Grid* each : {&grid, &skin.faces, &skin.outline}) {
    for (const mesh::Cell& cell : each->cells) {
      bytes += bytes_of_value;
      for (const int node : nodes_at(detail, cell)) {
        bytes += bytes_of_node + (is_used[node] ? 0 : bytes_of_point);
        is_used[node] = true;
      }
    }
  }
  return bytes;
}

/// Those that fill a cell, by the numbers of its corners.
std::vector<std::vector<int>> simplices_of(cell::Shape shape) {
  cell::Lattice lattice = cell::lattice_of(shape, 1);
  const std::vector<Vector3>& nodes = cell::reference_cell(shape).nodes;
  for (std::vector<int>& simplex : lattice.simplices) {
    for (int& point : simplex)
      point = static_cast<int>(std::ranges::find(nodes, lattice.points[point]) - nodes.begin());
  }
  return lattice.simplices;
}

/// Fills a view mesh, whose points it numbers as its cells come to use them.
class MeshFiller {
 public:
  MeshFiller(const Grid& grid, ViewMesh& mesh)
      : grid_(grid), mesh_(mesh), numbers_(grid.points.size(), none) {}

  ViewMesh::Blocks copy(const Grid& of) {
    ViewMesh::Blocks blocks;
    for (int index = 0; index < count(of.cells); ++index) {
      ViewMesh::Block& block = blocks[of.cells[index].shape];
      for (const int node : nodes_at(mesh_.detail, of.cells[index]))
        block.nodes.push_back(number_of(node, node));
      block.groups.push_back(of.group_of_cell[index]);
    }
    return blocks;
  }

  /// A simplex with two corners in one cluster has no size, and is left out.
  ViewMesh::Blocks merge(const Grid& of, const Clusters& clusters) {
    constexpr std::array shapes = {cell::Shape::line, cell::Shape::triangle,
                                   cell::Shape::tetrahedron};
    ViewMesh::Blocks blocks;
    std::map<cell::Shape, std::vector<std::vector<int>>> simplices;
    for (int index = 0; index < count(of.cells); ++index) {
      const mesh::Cell& cell = of.cells[index];
      std::vector<std::vector<int>>& own = simplices[cell.shape];
      if (own.empty()) own = simplices_of(cell.shape);
      const auto place_of = [&](int corner) { return clusters.place[cell.node_slots[corner]]; };
      for (const std::vector<int>& simplex : own) {
        if (std::ranges::any_of(simplex, [&](int corner) {
              return std::ranges::count(simplex, place_of(corner), place_of) > 1;
            }))
          continue;
        ViewMesh::Block& block = blocks[shapes[simplex.size() - 2]];
        for (const int corner : simplex)
          block.nodes.push_back(
              number_of(clusters.stand_in[cell.node_slots[corner]], place_of(corner)));
        block.groups.push_back(of.group_of_cell[index]);
      }
    }
    return blocks;
  }

 private:
  int number_of(int source, int place) {
    if (numbers_[source] == none) {
      numbers_[source] = count(mesh_.points);
      mesh_.points.push_back(grid_.points[place]);
      mesh_.sources.push_back(source);
    }
    return numbers_[source];
  }

  const Grid& grid_;
  ViewMesh& mesh_;
  std::vector<int> numbers_;
};

}  // namespace

ViewMesh view_mesh_of(const Grid& grid, const Skin& skin, double bytes, int values_per_point) {
  const double bytes_of_point = bytes_of_position + bytes_of_value * values_per_point;
  for (const Detail detail : {Detail::whole, Detail::corners}) {
    if (bytes_at(detail, grid, skin, bytes_of_point) > bytes) continue;
    ViewMesh mesh{detail};
    MeshFiller filler(grid, mesh);
    mesh.cells = filler.copy(grid);
    mesh.faces = filler.copy(skin.faces);
    mesh.outline = filler.copy(skin.outline);
    return mesh;
  }
  const double most =
      bytes / (bytes_of_point + bytes_of_node * nodes_per_cluster[grid.dimension()]);
  const Clusters clusters =
      cluster_corners(grid, skin, std::max(static_cast<int>(most), least_clusters));
  ViewMesh mesh{Detail::merged, clusters.spacing, clusters.keeps_skin};
  MeshFiller filler(grid, mesh);
  mesh.cells = filler.merge(grid, clusters);
  mesh.faces = filler.merge(skin.faces, clusters);
  mesh.outline = filler.merge(skin.outline, clusters);
  return mesh;
}

}  // namespace cosserat::view
