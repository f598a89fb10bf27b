#include "view/skin.hpp"

#include <Eigen/Geometry>
#include <numeric>

#include "view/runs.hpp"

namespace cosserat::view {
namespace {

/// The cosine of the angle at which two faces make a crease, and no longer a coarse curve.
constexpr double cosine_of_crease = 0.8;

struct KeyedFacet {
  std::array<int, 4> key;  // its sorted corners but the least, and then its cell's group
  mesh::Face face;
};

/// Calls `visit` with each set of facets that coincide within one group. They are sorted by their
/// least corners first, so only the few that share that corner are ever compared.
template <class Visit>
void visit_facets(const Grid& grid, int point_count, const Visit& visit) {
  const auto for_each_facet = [&](const auto& take) {
    for (int index = 0; index < count(grid.cells); ++index) {
      const mesh::Cell& cell = grid.cells[index];
      const std::vector<cell::Facet>& facets = cell.reference().facets;
      for (int facet = 0; facet < count(facets); ++facet) {
        std::array corners = {point_count, point_count, point_count, point_count};
        const int corner_count = cell::reference_cell(facets[facet].shape).corner_count;
        for (int k = 0; k < corner_count; ++k) corners[k] = cell.node_slots[facets[facet].nodes[k]];
        std::ranges::sort(corners);
        take(corners[0], KeyedFacet{{corners[1], corners[2], corners[3], grid.group_of_cell[index]},
                                    {index, facet}});
      }
    }
  };
  std::vector<int> starts(point_count + 1, 0);
  for_each_facet([&](int least, const KeyedFacet& /*facet*/) { ++starts[least]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<KeyedFacet> sorted(starts.back());
  for_each_facet([&](int least, const KeyedFacet& facet) { sorted[--starts[least]] = facet; });

  for (int point = 0; point < point_count; ++point) {
    const std::span sharing(sorted.begin() + starts[point], sorted.begin() + starts[point + 1]);
    std::ranges::sort(sharing, {}, &KeyedFacet::key);
    visit_runs<KeyedFacet>(sharing, &KeyedFacet::key, visit);
  }
}

void add_facet(const Grid& from, const mesh::Face& face, Grid& to) {
  to.cells.push_back(from.cells[face.cell].facet(face.facet));
  to.group_of_cell.push_back(from.group_of_cell[face.cell]);
}

Vector3 rough_normal(const std::vector<Vector3>& points, const mesh::Cell& face) {
  const std::span<const int> corners = face.corners();
  return (points[corners[2]] - points[corners[0]])
      .cross(points[corners.back()] - points[corners[1]])
      .normalized();
}

}  // namespace

Skin skin_of(const Grid& solid) {
  Skin skin;
  visit_facets(solid, count(solid.points), [&](std::span<const KeyedFacet> alike) {
    if (alike.size() == 1)
      add_facet(solid, alike[0].face, solid.dimension() == 2 ? skin.outline : skin.faces);
  });
  const auto normal = [&](const KeyedFacet& edge) {
    return rough_normal(solid.points, skin.faces.cells[edge.face.cell]);
  };
  visit_facets(skin.faces, count(solid.points), [&](std::span<const KeyedFacet> alike) {
    if (alike.size() != 2 || normal(alike[0]).dot(normal(alike[1])) < cosine_of_crease)
      add_facet(skin.faces, alike[0].face, skin.outline);
  });
  return skin;
}

}  // namespace cosserat::view
