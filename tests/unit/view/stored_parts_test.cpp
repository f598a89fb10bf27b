#include "view/stored_parts.hpp"

#include "output/vtu_file.hpp"
#include "support/damage.hpp"
#include "support/random.hpp"
#include "support/scratch_files.hpp"
#include "view/view_data.hpp"

namespace cosserat::view {
namespace {

/// A file of one triangle, which moves by a tenth of each point's position.
class StoredTriangle : public ::testing::Test {
 protected:
  StoredTriangle() {
    mesh.points = cell::reference_cell(cell::Shape::triangle).nodes;
    mesh.cells = {mesh::Cell{cell::Shape::triangle, {0, 1, 2, 3, 4, 5}}};
    mesh.material_of_cell = {0};
    snapshot.nodal_fields.push_back({"displacement", Eigen::MatrixXd::Zero(3, 6)});
    snapshot.fields.setZero(problem::field::total, 6);
    for (int k = 0; k < 6; ++k) {
      snapshot.nodal_fields[0].values.col(k) = 0.1 * mesh.points[k];
      snapshot.fields(problem::field::plastic_multiplier, k) = k;
    }
    output::write_vtu(folder.path() / "step.vtu", mesh, snapshot);
    sound = folder.read("step.vtu");
  }

  struct Contents {
    Grid grid;
    std::map<std::string, std::vector<double>> arrays = {};
  };

  [[nodiscard]] Contents grid_of(const std::string& bytes,
                                 std::vector<std::filesystem::path> others = {}) const {
    folder.write("step.vtu", bytes);
    others.insert(others.begin(), folder.path() / "step.vtu");
    const Part part = stored_solid(others);
    Contents contents{part.grid};
    for (const PointArray& array : part.arrays) contents.arrays[array.name] = array.read();
    return contents;
  }

  testing::ScratchFiles folder;
  results::ResultMesh mesh;
  results::Snapshot snapshot;
  std::string sound;
};

TEST_F(StoredTriangle, ASecondPieceIsJoinedToTheFirstWhereTheyMoveAlike) {
  snapshot.nodal_fields[0].values(1, 2) = 5;
  output::write_vtu(folder.path() / "second.vtu", mesh, snapshot);
  const auto [grid, arrays] = grid_of(sound, {folder.path() / "second.vtu"});
  ASSERT_EQ(grid.cells.size(), 2U);
  EXPECT_THAT(grid.cells[1].nodes(), ::testing::ElementsAre(0, 1, 8, 3, 4, 5));
  EXPECT_TRUE(grid.points.at(8) == mesh.points[2]);
  EXPECT_EQ(arrays.at("displacement").at(3 * 8 + 1), 5);
  EXPECT_EQ(arrays.at("plastic_multiplier").at(8), 2);
}

TEST_F(StoredTriangle, AnArrayIsFoundInItsOwnSectionOfALongHead) {
  const std::string other_section =
      R"(<FieldData><DataArray Name="displacement" offset="0"/></FieldData>)" +
      std::string(100'000, ' ');
  EXPECT_EQ(grid_of(testing::with_replaced(sound, "<Piece", other_section + "<Piece")).arrays,
            grid_of(sound).arrays);
}

TEST_F(StoredTriangle, AFileInAnotherFormIsNamedAsDamaged) {
  const std::vector<std::pair<const char*, const char*>> changes = {
      {"Endian", "Indian"},
      {"UInt64", "UInt32"},
      {"header_type", "compressor=\"vtkZLibDataCompressor\" header_type"},
      {"\"raw\"", "\"base64\""},
      {"Float64", "Float32"},
      {"NumberOfComponents=\"3\"", "NumberOfComponents=\"2\""},
      {"Name=\"types\"", "Name=\"kinds\""},
      {"offset=\"0\"", "offset=\"none\""},
      {"offset=\"0\"", "offset=\"18446744073709551615\""},
      {"NumberOfPoints=\"6\"", "NumberOfPoints=\"7\""},
      {"NumberOfCells=\"1\"", "NumberOfCells=\"2\""},
      {"</Piece>", "</Piece><Piece/>"},
      {"</Cells>", ""}};
  for (const auto& change : changes) {
    const std::string changed = testing::with_replaced(sound, change.first, change.second);
    EXPECT_THAT([&] { return grid_of(changed); }, testing::finds_damage("step.vtu"))
        << change.second;
  }
  EXPECT_THAT([&] { return stored_solid({folder.path() / "none.vtu"}); },
              testing::finds_damage("none.vtu is missing"));
}

TEST_F(StoredTriangle, AFileThatIsCutShortIsNamedAsDamaged) {
  const std::size_t end_of_data = sound.rfind("\n  </AppendedData>");
  for (std::size_t lost = 1; lost <= end_of_data; lost += 37)
    EXPECT_THAT([&] { return grid_of(sound.substr(0, end_of_data - lost)); },
                testing::finds_damage("step.vtu"));
}

TEST_F(StoredTriangle, AnyChangedByteGivesAGridThatCanBeDrawnOrAMessage) {
  testing::Random random(4);
  int refused = 0;
  for (int sample = 0; sample < 1000; ++sample) {
    std::string bytes = sound;
    bytes[random.below(static_cast<int>(bytes.size()))] = static_cast<char>(random.below(256));
    try {
      folder.write("step.vtu", bytes);
      ViewData view(1);
      view.add_earlier({"", ""}, {stored_solid({folder.path() / "step.vtu"})});
      ASSERT_THAT(view.json(1, "null"), ::testing::HasSubstr(R"("cell_count":1,)"));
    } catch (const output::DamagedResult&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, 100);
}

}  // namespace
}  // namespace cosserat::view
