#include "sketch/glyphs.hpp"

#include <gmock/gmock.h>

#include "mesh/active_cells.hpp"
#include "support/block_mesh.hpp"

namespace cosserat::sketch {
namespace {

TEST(Glyphs, SpreadEvenlyOverAnEdgeWhateverItsCells) {
  for (const int cells : {1, 7, 200}) {
    const mesh::Mesh mesh = testing::unit_block(2, cells);
    mesh::Group top{.faces = mesh::ActiveCells(mesh).outer_faces(mesh)};
    std::erase_if(top.faces, [&](const mesh::Face& face) {
      return mesh::bounding_box(mesh, mesh.face(face)).min().y() < 0.999;
    });
    const std::vector<Glyph> glyphs = GlyphSpreader(mesh).over(top);
    EXPECT_NEAR(count(glyphs), 106, 2);
    EXPECT_NEAR(glyphs.front().position.x(), 0, 0.01);
    EXPECT_NEAR(glyphs.back().position.x(), 1, 0.01);
    for (int k = 1; k < count(glyphs); ++k) {
      ASSERT_NEAR(glyphs[k].position.x() - glyphs[k - 1].position.x(), 0.01, 0.009);
      ASSERT_TRUE(glyphs[k].normal.isApprox(Vector3::UnitY()));
    }
  }
}

TEST(Glyphs, OneNodeHasOneAndAnEmptyGroupNone) {
  const mesh::Mesh mesh = testing::unit_block(3, 2);
  EXPECT_EQ(GlyphSpreader(mesh).over({.nodes = {3}}), std::vector<Glyph>{{mesh.nodes[3]}});
  EXPECT_TRUE(GlyphSpreader(mesh).over({}).empty());
}

TEST(RangeText, GivesOneValueInFullAndSamplesRoughly) {
  EXPECT_EQ(range_text({-0.0, 0}), "0");
  EXPECT_EQ(range_text({12.345, 12.345}), "12.345");
  EXPECT_EQ(range_text({49.987, 0}), "about 0 to 50");
}

}  // namespace
}  // namespace cosserat::sketch
