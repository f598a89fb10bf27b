#include "simulation/headway_watch.hpp"

#include <gtest/gtest.h>

namespace cosserat::simulation {
namespace {

/// Feeds a watch with made-up stages, and keeps the iterations at which it warns.
struct HeadwayTest : ::testing::Test {
  void begin_stage() {
    summary.stages.emplace_back();
    look();
  }

  void take_rows(int rows, int iterations_each, double load_factor_each) {
    results::StageSummary& stage = summary.stages.back();
    for (int row = 0; row < rows; ++row) {
      for (int k = 0; k < iterations_each; ++k) {
        ++stage.stepping.iterations;
        look();
      }
      ++stage.steps;
      stage.stepping.peak_load_factor += load_factor_each;
      look();
    }
  }

  void look() {
    if (watch.finds_little_headway(summary))
      warned_at.push_back(summary.stages.back().stepping.iterations);
  }

  HeadwayWatch watch;
  results::Summary summary;
  std::vector<int> warned_at;
};

TEST_F(HeadwayTest, LeavesLongButHealthyStagesAlone) {
  look();  // while the ground comes to rest
  begin_stage();
  take_rows(10'000, 4, 1e-4);
  begin_stage();
  take_rows(2'000, 8, 0);  // past a peak, under arc length
  begin_stage();
  take_rows(20, 40, 0.05);
  for (int stage = 0; stage < 10; ++stage) {
    begin_stage();
    take_rows(1, 400, 1);
  }
  EXPECT_TRUE(warned_at.empty());
}

TEST_F(HeadwayTest, WarnsOnceForEachStageAndWithinAStep) {
  for (int stage = 0; stage < 2; ++stage) {
    begin_stage();
    take_rows(3, 2'000, 0.1);
  }
  EXPECT_EQ(warned_at, std::vector({501, 501}));
}

TEST_F(HeadwayTest, AQuickStartDoesNotHideACrawl) {
  begin_stage();
  take_rows(900, 1, 0.001);
  take_rows(1, 600, 0.001);
  ASSERT_EQ(warned_at.size(), 1);
  EXPECT_NEAR(warned_at[0], 900 + 500, 1);
}

TEST_F(HeadwayTest, WarnsOfSteadyButSlowProgress) {
  begin_stage();
  take_rows(4, 200, 0.05);
  EXPECT_EQ(warned_at.size(), 1);
}

TEST_F(HeadwayTest, GoesOnFromACheckpointAsIfUnbroken) {
  const auto resume = [&] {
    Records records;
    watch.persist(Archive::saving_to(records));
    watch = {};
    watch.persist(Archive::loading_from(records));
  };
  begin_stage();
  take_rows(1, 300, 0);
  resume();
  take_rows(1, 300, 0);
  resume();
  take_rows(1, 900, 0);
  EXPECT_EQ(warned_at, std::vector({513}));  // the row has earned 12
}

}  // namespace
}  // namespace cosserat::simulation
