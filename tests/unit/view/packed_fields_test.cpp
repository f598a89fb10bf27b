#include "view/packed_fields.hpp"

#include <gmock/gmock.h>

#include "support/random.hpp"

namespace cosserat::view {
namespace {

std::vector<PackedField> packed(const std::string& name, int components,
                                const std::vector<double>& values,
                                const std::vector<int>& sources) {
  return pack_fields({name, components, [&] { return values; }}, sources);
}

double unpacked(const PackedField& field, int point) {
  return (field.first + field.levels.at(point)) * field.step;
}

TEST(PackedFields, AValueComesBackWithinAHundredThousandthOfTheRangeAndZeroExactly) {
  testing::Random random(1);
  for (int sample = 0; sample < 500; ++sample) {
    const double size = random.log_uniform(1e-20, 1e20);
    const double offset = sample % 2 == 0 ? 0 : random.uniform(-1e3, 1e3) * size;
    const std::vector values = {offset, offset + size * random.uniform(-1, 1),
                                offset + size * random.uniform(-1, 1), offset + size};
    const PackedField field = packed("p", 1, values, {0, 1, 2, 3}).at(0);
    for (int k = 0; k < count(values); ++k)
      ASSERT_NEAR(unpacked(field, k), values[k], 1e-5 * (field.greatest - field.least));
    ASSERT_TRUE(offset != 0 || unpacked(field, 0) == 0);
  }
}

TEST(PackedFields, TheRangeIsThatOfAllPointsShownOrNot) {
  const PackedField field = packed("p", 1, {1, -7, 2, 9, NAN}, {2, 4}).at(0);
  EXPECT_EQ(std::pair(field.least, field.greatest), std::pair(-7.0, 9.0));
  EXPECT_NEAR(unpacked(field, 0), 2, 1e-3);
  EXPECT_EQ(field.levels.at(1), PackedField::missing);
}

TEST(PackedFields, AVectorHasItsSizeAndNoPatternOfRoundingErrors) {
  const std::vector<PackedField> fields =
      packed("displacement", 3, {3, 4, 1e-17, 6, 4 + 1e-14, -1e-16}, {0, 1});
  ASSERT_EQ(fields.size(), 4U);
  EXPECT_EQ(fields[0].name, "displacement");
  EXPECT_DOUBLE_EQ(fields[0].least, 5);
  EXPECT_EQ(fields[1].name, "ux");
  EXPECT_TRUE(fields[2].levels.empty() && fields[2].least == 4);
  EXPECT_TRUE(fields[3].levels.empty() && fields[3].least == 0 && fields[3].greatest == 0);
  EXPECT_EQ(packed("stress", 9, std::vector<double>(9, 1), {0}).at(1).name, "stress_xy");
}

}  // namespace
}  // namespace cosserat::view
