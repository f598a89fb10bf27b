#include "mesh/cut.hpp"

#include <gtest/gtest.h>

#include "mesh/geometry.hpp"
#include "mesh/surface_sense.hpp"
#include "support/block_mesh.hpp"
#include "support/random.hpp"

namespace cosserat::mesh {
namespace {

/// Each once.
std::vector<Face> inner_faces_where(const Mesh& mesh, const std::function<bool(const Box&)>& test) {
  std::vector<Face> faces;
  for (int cell = 0; cell < count(mesh.cells); ++cell) {
    for (int facet = 0; facet < count(mesh.cells[cell].reference().facets); ++facet) {
      if (mesh.neighbours[cell][facet] > cell && test(bounding_box(mesh, mesh.face({cell, facet}))))
        faces.push_back({cell, facet});
    }
  }
  return faces;
}

TEST(Cut, LeavesItsBuriedEndJoined) {
  Mesh mesh = testing::block_mesh(cell::Shape::quadrilateral, {2, 4, 1});
  cut_along(mesh, inner_faces_where(mesh, [](const Box& box) {
              return box.sizes().x() == 0 && box.min().y() >= 2;
            }));
  std::vector<double> heights;
  for (const int site : mesh.copied_nodes) heights.push_back(mesh.nodes[site].y());
  std::ranges::sort(heights);
  EXPECT_EQ(heights, (std::vector{2.5, 3.0, 3.5, 4.0}));
  EXPECT_EQ(mesh.groups.at("ymax").nodes.size(), 6);
}

TEST(Cut, GivesEachQuarterAroundACrossingItsOwnNode) {
  Mesh mesh = testing::block_mesh(cell::Shape::quadrilateral, {2, 2, 1});
  cut_along(mesh, inner_faces_where(mesh, [](const Box& /*box*/) { return true; }));
  EXPECT_EQ(mesh.nodes.size(), 4 * 8);
}

TEST(Cut, PartsNoOtherFaceAndCanBeUndone) {
  testing::Random random(1);
  for (const cell::Shape shape : testing::cell_shapes) {
    const Mesh whole = testing::block_mesh(shape, {3, 3, 2});
    const std::vector<Face> faces =
        inner_faces_where(whole, [&](const Box& /*box*/) { return random.chance(0.5); });
    Mesh mesh = whole;
    cut_along(mesh, faces);
    ASSERT_FALSE(mesh.copied_nodes.empty());
    for (const Face& face : inner_faces_where(mesh, [](const Box& /*box*/) { return true; })) {
      EXPECT_TRUE(std::ranges::count(faces, face) > 0 || !mesh.is_cut(face));
      EXPECT_EQ(node_positions(mesh.nodes, face_beyond(mesh, face)),
                node_positions(mesh.nodes, mesh.face(face)));
    }
    const Mesh joined = uncut(mesh);
    EXPECT_EQ(joined.nodes, whole.nodes);
    EXPECT_EQ(joined.cells, whole.cells);
    for (const auto& [name, group] : whole.groups)
      EXPECT_EQ(joined.groups.at(name).nodes, group.nodes) << name;
  }
}

TEST(SurfaceSense, AClosedSurfaceLooksOutwardsFromWhicheverSideItsFacesAreGiven) {
  testing::Random random(2);
  for (const cell::Shape shape : testing::cell_shapes) {
    const Mesh mesh = testing::block_mesh(shape, {3, 3, 3});
    const Box core(Vector3(1, 1, mesh.dimension - 2), Vector3(2, 2, 2 * (mesh.dimension - 2)));
    std::vector<Face> faces = inner_faces_where(mesh, [&](const Box& box) {
      return core.contains(box) && (box.sizes().array() == 0).count() == 4 - mesh.dimension;
    });
    for (Face& face : faces) face = random.chance(0.5) ? mesh.other_side(face) : face;
    const std::vector<bool> reverses = faces_to_reverse(mesh, faces, 1);
    ASSERT_GE(faces.size(), 4);
    for (int k = 0; k < count(faces); ++k) {
      const PlacedPoint point =
          place_quadrature(mesh, mesh.face(faces[k]), cell::Rule::reduced).front();
      EXPECT_EQ(point.normal.dot(point.position - core.center()) < 0, reverses[k]);
    }
  }
}

}  // namespace
}  // namespace cosserat::mesh
