#include "report/structure_section.hpp"

#include "output/summary_file.hpp"
#include "output/vtk_series.hpp"
#include "report/force_band.hpp"
#include "report/force_diagram.hpp"
#include "report/report.hpp"
#include "support/damage.hpp"
#include "support/random.hpp"
#include "support/scratch_files.hpp"
#include "support/structure_parts.hpp"

namespace cosserat::report {
namespace {

using problem::StructureKind;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;
using testing::PartBuilder;

/// A results folder to which a test adds stages of two steps, of which the second is stored.
class StructureReport : public ::testing::Test {
 protected:
  StructureReport() { summary.status = results::Status::completed; }

  void add_stage(const std::string& name, const std::vector<results::StructurePart>& parts) {
    summary.stages.push_back({name, 2});
    const int last = 2 * count(summary.stages);
    history += fmt::format("{1},{0},0.5,1\n{2},{0},1,1\n", name, last - 1, last);
    folder.write("history.csv", history);
    const testing::TriangleWithParts model(parts);
    series.append(output::write_step(folder.path(), last, model.mesh, model.snapshot));
  }

  [[nodiscard]] std::string page() const {
    output::write_summary(folder.path(), summary, 0);
    write_report(folder.path());
    return folder.read("report.html");
  }

  [[nodiscard]] std::vector<StoredFrame> frames() {
    output::write_summary(folder.path(), summary, 0);
    stored_summary = parse_summary(folder.read("summary.json"));
    return frames_among(output::listed_steps(folder.path()), parse_history(history),
                        stored_summary);
  }

  [[nodiscard]] StructureHistory first_structure() {
    return read_structure_histories(folder.path(), frames()).at(0);
  }

  testing::ScratchFiles folder;
  output::VtkSeries series{folder.path()};
  results::Summary summary;
  StoredSummary stored_summary{};
  std::string history = "step,stage,load_factor,iterations\n0,first,0,0\n";
};

/// From y = 0 up to 1, so that its normal is -x. The moment is `peak` at mid-height.
results::StructurePart bent_wall(double peak) {
  return PartBuilder(StructureKind::plate, {"strut", "<wall> & \"co\""})
      .line(
          1, {0, 0, 0}, {0, 1, 0}, 2,
          [&](const Vector3& at) {
            return std::vector{-7.0, 4 * peak * (1 - 2 * at.y()), 4 * peak * at.y() * (1 - at.y())};
          })
      .part();
}

std::vector<Curve> curves_in(const Chart& chart, Curve::Style style) {
  std::vector<Curve> curves = chart.curves;
  std::erase_if(curves, [&](const Curve& curve) { return curve.style != style; });
  return curves;
}

TEST_F(StructureReport, ARunWithoutPartsHasNoSection) {
  add_stage("dig", {});
  EXPECT_THAT(page(), Not(HasSubstr("<h2>Structures")));
}

TEST_F(StructureReport, TheTableHasEveryStageAndTheDiagramsLeaveOutStrengthReductions) {
  add_stage("before", {PartBuilder(StructureKind::plate, {}).part()});
  add_stage("dig", {bent_wall(30)});
  add_stage("prop", {bent_wall(-10)});
  add_stage("safety", {bent_wall(500)});
  summary.stages.back().factor_of_safety = 1.5;
  const std::string html = page();
  EXPECT_THAT(html, HasSubstr("<h3>Plate &#60;wall&#62; &#38; &#34;co&#34;</h3>"));
  EXPECT_THAT(html, HasSubstr("greatest\n<tr><td>dig<td>0<td>30<td>-120<td>120<td>-7<td>-7\n"));
  EXPECT_THAT(html, HasSubstr("<td>safety (strength reduction)<td>0<td>500"));
  EXPECT_THAT(html, HasSubstr("stage <b>prop</b>."));
  EXPECT_THAT(html, HasSubstr("positive for tension on the right; envelope from -10 to 30<"));
}

TEST_F(StructureReport, TheNameOfAStageStaysText) {
  add_stage("<blink>", {bent_wall(30)});
  EXPECT_THAT(page(), ::testing::AllOf(HasSubstr("stage <b>&#60;blink&#62;</b>"),
                                       Not(HasSubstr("<blink>"))));
}

TEST_F(StructureReport, TheStageOfACollapseIsMarked) {
  add_stage("dig", {bent_wall(30)});
  add_stage("deeper", {bent_wall(40)});
  summary.status = results::Status::collapsed;
  EXPECT_THAT(page(), ::testing::AllOf(HasSubstr("<td>dig<td>0<td>30"),
                                       HasSubstr("<td>deeper (unfinished)<td>0<td>40")));
}

TEST_F(StructureReport, AStageThatTheSummaryOfAKilledRunLacksIsLeftOut) {
  add_stage("dig", {bent_wall(30)});
  add_stage("safety", {bent_wall(500)});
  summary.status = results::Status::running;
  summary.stages.pop_back();
  EXPECT_THAT(page(),
              ::testing::AllOf(HasSubstr("<td>dig<td>0<td>30"), Not(HasSubstr("<td>safety"))));
}

TEST_F(StructureReport, AWallIsDrawnAgainstItsHeight) {
  add_stage("dig", {bent_wall(32)});
  add_stage("prop", {bent_wall(-16)});
  const Chart chart = force_diagram(first_structure(), 0);
  EXPECT_THAT(curves_in(chart, Curve::Style::diagram).at(0).points,
              ElementsAre(Vector2(0, 0), Vector2(-12, 0.25), Vector2(-16, 0.5), Vector2(-16, 0.5),
                          Vector2(-12, 0.75), Vector2(0, 1)));
  EXPECT_EQ(curves_in(chart, Curve::Style::envelope).at(1).points.at(1), Vector2(24, 0.25));
  ASSERT_EQ(chart.marks.size(), 1U);
  EXPECT_EQ(chart.marks[0].text, "-16");
  EXPECT_EQ(chart.marks[0].point, Vector2(-16, 0.5));
}

TEST_F(StructureReport, AFrameHasItsMomentOnTheSideThatIsStretched) {
  const auto sagging = [](const Vector3& at) {
    return std::vector{0.0, 0.0, at.x() * (4 - at.x())};
  };
  add_stage("load", {PartBuilder(StructureKind::plate, {"frame"})
                         .line(0, {0, 0, 0}, {0, 3, 0}, 2, sagging)
                         .line(0, {0, 3, 0}, {4, 3, 0}, 2, sagging)
                         .part()});
  const Chart chart = force_diagram(first_structure(), 0);
  EXPECT_TRUE(chart.keeps_shape);
  ASSERT_EQ(chart.marks.size(), 1U);
  EXPECT_EQ(chart.marks[0].point.x(), 2);
  EXPECT_LT(chart.marks[0].point.y(), 3);
}

TEST_F(StructureReport, AnInterfaceHasACurveForEachSideAndAnEnvelopeWhereItsSoilIsGone) {
  const auto dug_to = [](double level, int cells) {
    return PartBuilder(StructureKind::interface, {"skin"})
        .line(0, {0, 0, 0}, {0, 1, 0}, 2, [](const Vector3&) { return std::vector{-5.0}; })
        .line(0, {0, level, 0}, {0, 0, 0}, cells, [](const Vector3&) { return std::vector{-9.0}; })
        .part();
  };
  add_stage("place", {dug_to(1, 2)});
  add_stage("dig", {dug_to(0.5, 1)});
  const Chart chart = force_diagram(first_structure(), 0);
  EXPECT_THAT(chart.caption,
              HasSubstr("blue for the soil on the left; orange for the soil on the right"));
  const std::vector<Curve> sides = curves_in(chart, Curve::Style::diagram);
  ASSERT_EQ(sides.size(), 2U);
  EXPECT_EQ(sides[0].points.front(), Vector2(-9, 0));
  EXPECT_FALSE(sides[0].points.back().allFinite());
  EXPECT_EQ(curves_in(chart, Curve::Style::envelope).at(0).points.back(), Vector2(-9, 1));
  EXPECT_TRUE(sides[1].has_second_colour);
  EXPECT_EQ(sides[1].points.back(), Vector2(-5, 1));
}

TEST_F(StructureReport, TheStemOfATeeKeepsBothOfItsSides) {
  const auto pressed = [](double by) { return [by](const Vector3&) { return std::vector{-by}; }; };
  add_stage("dig", {PartBuilder(StructureKind::interface, {"skin"})
                        .line(0, {-1, 0, 0}, {1, 0, 0}, 2, pressed(4))
                        .line(0, {0, 0, 0}, {0, 2, 0}, 1, pressed(9))
                        .line(0, {0, 2, 0}, {0, 0, 0}, 1, pressed(2))
                        .part()});
  std::vector<std::string> extremes;
  for (const Mark& mark : force_diagram(first_structure(), 0).marks) extremes.push_back(mark.text);
  EXPECT_THAT(extremes, ::testing::UnorderedElementsAre("-9", "-4", "-2"));
}

TEST_F(StructureReport, OnlyABondedBarHasADiagram) {
  const auto falling = [](const Vector3& at) { return std::vector{4 - at.x()}; };
  add_stage("dig", {PartBuilder(StructureKind::bar, {"nail", "strut"})
                        .line(0, {1, 0, 0}, {4, -4, 0}, 2, falling)
                        .line(1, {0, 0, 0}, {-1, 0, 0}, 1, falling)
                        .part()});
  const Chart chart = force_diagram(first_structure(), 0);
  EXPECT_EQ(chart.x_label, "distance from (1, 0)");
  EXPECT_EQ(curves_in(chart, Curve::Style::diagram).at(0).points.back(), Vector2(5, 0));
  const std::string html = page();
  EXPECT_THAT(html, HasSubstr("The axial force"));
  EXPECT_THAT(html.substr(html.find("Bar strut")), Not(HasSubstr("The axial force")));
}

TEST_F(StructureReport, APlateOfFacesHasABandAlongItsLongestExtent) {
  PartBuilder plates(StructureKind::plate, {"panel"});
  for (const double z : {1, 3, 5}) {
    std::vector<Vector3> points = cell::reference_cell(cell::Shape::quadrilateral).nodes;
    for (Vector3& point : points) point = Vector3(point.x(), 0, z + point.y());
    plates.cell(0, cell::Shape::quadrilateral, points, Vector3::UnitY(), [](const Vector3& at) {
      return std::vector{0.0, 0.0, at.x() * at.z()};
    });
  }
  add_stage("dig", {plates.part()});
  const Chart chart = force_band(first_structure(), 0, 2);
  EXPECT_EQ(chart.y_label, "z");
  EXPECT_THAT(curves_in(chart, Curve::Style::diagram).at(1).points,
              ElementsAre(Vector2(0, 0), Vector2(2, 2), Vector2(4, 4), Vector2(6, 6)));
  EXPECT_EQ(chart.marks.at(0).point, Vector2(-6, 6));
  EXPECT_EQ(force_band(first_structure(), 0, 1).x_label, "z");
}

TEST_F(StructureReport, ADamagedPartIsNamed) {
  add_stage("dig", {bent_wall(30)});
  const std::string sound = folder.read("results_0002_plates.vtu");
  results::StructurePart nameless = bent_wall(30);
  nameless.names.pop_back();
  const testing::TriangleWithParts model({nameless});
  output::write_step(folder.path(), 2, model.mesh, model.snapshot);
  for (const std::string& damaged :
       {folder.read("results_0002_plates.vtu"), sound.substr(0, sound.size() - 100), std::string(),
        testing::with_replaced(sound, "NumberOfTuples=\"2\"", "NumberOfTuples=\"3\""),
        testing::with_replaced(sound, "shear_force", "shear_farce")}) {
    folder.write("results_0002_plates.vtu", damaged);
    EXPECT_THAT(
        page(),
        HasSubstr("no forces to show, because results_0002_plates.vtu is missing or damaged"));
  }
}

TEST_F(StructureReport, AnyChangedByteOfAPartGivesChartsOrAMessage) {
  add_stage("dig", {bent_wall(30)});
  const std::string sound = folder.read("results_0002_plates.vtu");
  const std::vector<StoredFrame> stored = frames();
  testing::Random random(5);
  int refused = 0;
  for (int sample = 0; sample < 500; ++sample) {
    std::string bytes = sound;
    bytes[random.below(count(bytes))] = static_cast<char>(random.below(256));
    folder.write("results_0002_plates.vtu", bytes);
    if (structure_section(folder.path(), stored, 2).find("damaged") != std::string::npos) ++refused;
  }
  EXPECT_GT(refused, 100);
}

}  // namespace
}  // namespace cosserat::report
