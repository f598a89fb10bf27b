#include "support/structure_parts.hpp"

#include "output/pass_folders.hpp"
#include "output/vtk_series.hpp"
#include "support/damage.hpp"
#include "support/scratch_files.hpp"

namespace cosserat::output {
namespace {

using problem::StructureKind;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// A series of steps 0 and 1, each with plates and interfaces.
class SeriesWithParts : public ::testing::Test {
 protected:
  SeriesWithParts() {
    const testing::TriangleWithParts model(
        {testing::PartBuilder(StructureKind::plate, {"wall"}).part(),
         testing::PartBuilder(StructureKind::interface, {"skin"}).part()});
    for (const int step : {0, 1})
      series.append(write_step(folder.path(), step, model.mesh, model.snapshot));
  }

  static StepFiles whole(int step) {
    return {step, false, {StructureKind::plate, StructureKind::interface}};
  }

  testing::ScratchFiles folder;
  VtkSeries series{folder.path()};
};

TEST_F(SeriesWithParts, ListsEachAsANamedBlock) {
  EXPECT_THAT(folder.read("results.pvd"), HasSubstr(R"(
    <DataSet timestep="1" part="0" name="solid" file="results_0001.vtu"/>
    <DataSet timestep="1" part="1" name="plates" file="results_0001_plates.vtu"/>
    <DataSet timestep="1" part="3" name="interfaces" file="results_0001_interfaces.vtu"/>
)"));
  EXPECT_THAT(listed_steps(folder.path()), ElementsAre(whole(0), whole(1)));
}

TEST_F(SeriesWithParts, ResumingKeepsThePartsOfTheKeptStepsAlone) {
  const VtkSeries resumed(folder.path(), {0});
  EXPECT_THAT(listed_steps(folder.path()), ElementsAre(whole(0)));
  EXPECT_THAT(folder.names(),
              ElementsAre("results.pvd", "results_0000.vtu", "results_0000_interfaces.vtu",
                          "results_0000_plates.vtu"));
}

TEST_F(SeriesWithParts, ResumingFindsThePartsThatADamagedIndexHasLost) {
  const std::string index = folder.read("results.pvd");
  folder.write("results.pvd", index.substr(0, index.find("plates")));
  const VtkSeries resumed(folder.path(), {0, 1});
  EXPECT_EQ(folder.read("results.pvd"), index);
}

TEST_F(SeriesWithParts, ReplacingAStepRemovesOnlyWhatWasNotWrittenAgain) {
  folder.write("results_0001.pvtu", "");
  series.append({1, true, {StructureKind::plate}});
  EXPECT_THAT(folder.names(), ElementsAre("results.pvd", "results_0000.vtu",
                                          "results_0000_interfaces.vtu", "results_0000_plates.vtu",
                                          "results_0001.pvtu", "results_0001_plates.vtu"));
}

TEST_F(SeriesWithParts, ANewRunLeavesAnyFileThatWasNotListedAsAPart) {
  folder.write("mine.vtu", "");
  folder.write("results_0000_bars.vtu", "");
  folder.write("results.pvd", testing::with_replaced(folder.read("results.pvd"),
                                                     "results_0001_plates.vtu", "mine.vtu"));
  const VtkSeries fresh(folder.path());
  EXPECT_THAT(folder.names(), ElementsAre("mine.vtu", "results.pvd", "results_0000_bars.vtu",
                                          "results_0001_plates.vtu"));
}

TEST_F(SeriesWithParts, APassTakesItsPartsAlong) {
  results::Summary summary;
  summary.passes.emplace_back();
  keep_pass(folder.path(), summary);
  EXPECT_EQ(folder.read("passes/1/results_0001_plates.vtu"),
            folder.read("results_0001_plates.vtu"));
  remove_pass(folder.path(), 1);
  EXPECT_FALSE(std::filesystem::exists(folder.path() / "passes"));
}

TEST(VtkSeries, ASolidAloneIsNoBlock) {
  const testing::ScratchFiles folder;
  VtkSeries(folder.path()).append({2, false});
  EXPECT_THAT(folder.read("results.pvd"),
              HasSubstr("\n    <DataSet timestep=\"2\" file=\"results_0002.vtu\"/>\n"));
}

}  // namespace
}  // namespace cosserat::output
