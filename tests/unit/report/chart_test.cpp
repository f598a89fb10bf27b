#include "report/chart.hpp"

#include <gmock/gmock.h>

#include "core/containers.hpp"
#include "support/random.hpp"

namespace cosserat::report {
namespace {

TEST(Thinning, KeepsTheEndsTheExtremesTheOrderAndAGap) {
  testing::Random random(1);
  for (int sample = 0; sample < 50; ++sample) {
    std::vector<Vector2> points(200 + random.below(5000));
    for (int k = 0; k < count(points); ++k) points[k] = {k, random.uniform(-1, 1)};
    const auto [lowest, highest] =
        std::ranges::minmax(points, {}, [](const Vector2& point) { return point.y(); });
    points.insert(points.begin() + 1 + random.below(count(points) - 1), Vector2(NAN, NAN));
    std::vector<Vector2> kept = thinned(points, 120);
    ASSERT_LE(count(kept), 120);
    ASSERT_EQ(std::erase_if(kept, [](const Vector2& point) { return point.hasNaN(); }), 1U);
    ASSERT_TRUE(std::ranges::is_sorted(kept, {}, [](const Vector2& point) { return point.x(); }));
    for (const Vector2& point : {points.front(), points.back(), lowest, highest})
      ASSERT_EQ(std::ranges::count(kept, point), 1);
  }
}

TEST(Thinning, AChartSaysSo) {
  Column values{"value", std::vector<double>(100'000, 1)};
  EXPECT_THAT(draw(chart_of("Long", values, values)), ::testing::HasSubstr("Long (thinned"));
  values.values.resize(1000);
  EXPECT_THAT(draw(chart_of("Short", values, values)), ::testing::HasSubstr("Short<"));
}

}  // namespace
}  // namespace cosserat::report
