#include "mesh/subdomains.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "mesh/geometry.hpp"
#include "support/block_mesh.hpp"

namespace cosserat::mesh {
namespace {

std::vector<int> every_cell_of(const Mesh& mesh) {
  std::vector<int> cells(mesh.cells.size());
  std::iota(cells.begin(), cells.end(), 0);
  return cells;
}

TEST(Subdomains, HoldEachCellOnceAndAreNeitherTooLargeNorTiny) {
  for (const cell::Shape shape : testing::cell_shapes) {
    const Mesh mesh = testing::block_mesh(shape, {7, 5, 3});
    std::vector<int> found;
    for (const std::vector<int>& part : split_into_subdomains(mesh, 20)) {
      EXPECT_LE(part.size(), 20U);
      EXPECT_GE(part.size(), 7U);
      found.insert(found.end(), part.begin(), part.end());
    }
    std::ranges::sort(found);
    EXPECT_EQ(found, every_cell_of(mesh));
  }
}

TEST(Subdomains, DoNotPartFlatCellsAlongTheirBroadFaces) {
  // By the number of faces alone, the cut would be a level one.
  Mesh mesh = testing::block_mesh(cell::Shape::quadrilateral, {4, 12, 1});
  for (Vector3& node : mesh.nodes) node.y() /= 10;
  const std::vector<std::vector<int>> parts = split_into_subdomains(mesh, 24);
  ASSERT_EQ(parts.size(), 2U);
  for (const int cell : parts[0]) EXPECT_LT(centroid(mesh, mesh.cells[cell]).x(), 2);
}

}  // namespace
}  // namespace cosserat::mesh
