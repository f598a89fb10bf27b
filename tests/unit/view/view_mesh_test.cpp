#include "view/view_mesh.hpp"

#include <gmock/gmock.h>

#include <numeric>
#include "mesh/geometry.hpp"
#include "support/block_mesh.hpp"
#include "support/random.hpp"
#include "view/view_data.hpp"

namespace cosserat::view {
namespace {

using Detail = ViewMesh::Detail;

/// A unit square or cube, whose cells beyond x = 1/4 are a second layer.
Grid two_layers(int dimension, int cells) {
  const mesh::Mesh mesh = testing::unit_block(dimension, cells);
  Grid grid{mesh.nodes, mesh.cells};
  for (const mesh::Cell& cell : mesh.cells)
    grid.group_of_cell.push_back(mesh::centroid(mesh, cell).x() > 0.25 ? 1 : 0);
  return grid;
}

/// The length, area or volume of a group's simplices.
double measure_of(const ViewMesh& mesh, const ViewMesh::Blocks& blocks, int group) {
  double sum = 0;
  for (const auto& [shape, block] : blocks) {
    const int dimension = cell::reference_cell(shape).dimension;
    for (int k = 0; k < count(block.groups); ++k) {
      const auto corner = [&, &nodes = block.nodes](int place) {
        return mesh.points.at(nodes.at(k * (dimension + 1) + place));
      };
      Eigen::MatrixXd edges(3, dimension);
      for (int axis = 0; axis < dimension; ++axis) edges.col(axis) = corner(axis + 1) - corner(0);
      if (block.groups[k] == group)
        sum += std::sqrt(std::abs((edges.transpose() * edges).determinant())) /
               std::tgamma(dimension + 1);
    }
  }
  return sum;
}

double stored_bytes(const ViewMesh& mesh, int values) {
  double bytes = (12 + 2 * values) * count(mesh.points);
  for (const ViewMesh::Blocks* blocks : {&mesh.cells, &mesh.faces, &mesh.outline}) {
    for (const auto& [shape, block] : *blocks)
      bytes += 4 * count(block.nodes) + 2 * count(block.groups);
  }
  return bytes;
}

TEST(Skin, BoundsEachLayer) {
  const Skin plane = skin_of(two_layers(2, 4));
  EXPECT_EQ(plane.outline.cells.size(), 2 * (1 + 4) + 2 * (3 + 4));
  EXPECT_TRUE(plane.faces.cells.empty());
  const Skin solid = skin_of(two_layers(3, 4));
  EXPECT_EQ(solid.faces.cells.size(), 6 * 16 + 2 * 16);
  EXPECT_EQ(solid.outline.cells.size(), 4 * (1 + 4 + 4) + 4 * (3 + 4 + 4));
}

TEST(ViewMesh, HasTheMostDetailThatFitsAndKeepsTheLayers) {
  testing::Random random(1);
  for (const int dimension : {2, 3}) {
    const Grid grid = two_layers(dimension, dimension == 2 ? 80 : 20);
    const Skin skin = skin_of(grid);
    std::map<Detail, int> seen;
    for (int sample = 0; sample < 16; ++sample) {
      const double bytes = random.log_uniform(1e5, 2e7);
      const ViewMesh mesh = view_mesh_of(grid, skin, bytes, 40);
      ++seen[mesh.detail];
      EXPECT_LT(stored_bytes(mesh, 40), 1.1 * bytes);
      if (mesh.detail != Detail::merged) continue;
      EXPECT_GT(stored_bytes(mesh, 40), 0.4 * bytes);
      const double within = dimension == 2 ? 1e-9 : 0.02;
      EXPECT_NEAR(measure_of(mesh, mesh.cells, 0), 0.25, within);
      EXPECT_NEAR(measure_of(mesh, mesh.cells, 1), 0.75, within);
      EXPECT_NEAR(measure_of(mesh, mesh.outline, 1), dimension == 2 ? 3.5 : 11, 1e-6);
      for (int point = 0; point < count(mesh.points); ++point)
        ASSERT_LT((mesh.points[point] - grid.points[mesh.sources[point]]).norm(), 2 * mesh.spacing);
    }
    EXPECT_EQ(seen.size(), 3U);
  }
}

TEST(ViewMesh, KeepsALayerFarThinnerThanItsSpacingAndMergesNothingAcrossIt) {
  Grid grid = two_layers(2, 200);
  for (int k = 0; k < count(grid.cells); ++k) {
    const double y = (grid.points[grid.cells[k].node_slots[0]].y() +
                      grid.points[grid.cells[k].node_slots[2]].y()) /
                     2;
    grid.group_of_cell[k] = y > 0.415 && y < 0.42 ? 1 : 0;
  }
  const ViewMesh mesh = view_mesh_of(grid, skin_of(grid), 2.5e5, 40);
  ASSERT_TRUE(mesh.detail == Detail::merged && mesh.keeps_layers && mesh.spacing > 0.02);
  EXPECT_NEAR(measure_of(mesh, mesh.cells, 1), 0.005, 1e-9);
  EXPECT_NEAR(measure_of(mesh, mesh.cells, 0), 0.995, 1e-3);
  EXPECT_FALSE(view_mesh_of(grid, skin_of(grid), 5e4, 40).keeps_layers);
}

TEST(ViewData, ManyStagesShareItsBytesAndTooManyFindNoRoom) {
  const Grid grid = two_layers(2, 60);
  const PointArray stress{"stress", 9, [&] {
                            std::vector<double> values(9 * grid.points.size());
                            std::iota(values.begin(), values.end(), 0);
                            return values;
                          }};
  constexpr double bytes = 3e6;
  for (const int stages : {1, 10, 1000}) {
    ViewData view(stages, bytes);
    for (int k = 0; k < stages && view.has_room(); ++k)
      view.add_earlier({"", ""}, {{{}, grid, {}, std::vector(6, stress)}});
    EXPECT_LT(0.75 * view.arrays().size(), 1.25 * bytes);
    EXPECT_EQ(view.frame_count() == stages, stages < 1000);
    // The last stage has the first mesh.
    EXPECT_THAT(view.json(1, "null"), ::testing::HasSubstr(R"("meshes":[{"detail":"whole")"));
    EXPECT_EQ(view.json(1, "null").find(R"("detail":"merged")") != std::string::npos, stages > 1);
  }
}

}  // namespace
}  // namespace cosserat::view
