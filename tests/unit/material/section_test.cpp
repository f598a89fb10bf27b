#include <gtest/gtest.h>

#include "support/random_material.hpp"

namespace cosserat {
namespace {

/// The principal stresses on the yield surface of a cohesionless cone at p = -1, compression
/// positive and greatest first.
Vector3 stresses_on_cone(const Section& section, double friction, double lode) {
  const double q = 6 * std::sin(friction) / (3 - std::sin(friction)) / section.at(lode).value;
  const auto stress = [&](double shift) { return 1 - 2 * q / 3 * std::sin(lode + radians(shift)); };
  return {stress(-120), stress(0), stress(120)};
}

TEST(Section, MeetsTheClassicalCriteriaInTheirOwnForms) {
  testing::Random random(2);
  for (int sample = 0; sample < 200; ++sample) {
    const double friction = radians(random.uniform(5, 60));
    const double lode = radians(random.uniform(-30, 30));
    const double sine = std::sin(friction);

    Vector3 s = stresses_on_cone(Section::mohr_coulomb(friction), friction, lode);
    EXPECT_NEAR((s[0] - s[2]) / (s[0] + s[2]), sine, 1e-12);

    s = stresses_on_cone(Section::matsuoka_nakai(friction), friction, lode);
    EXPECT_NEAR(s.sum() * s.cwiseInverse().sum(), 9 + 8 * std::pow(std::tan(friction), 2), 1e-9);

    s = stresses_on_cone(Section::lade_duncan(friction), friction, lode);
    EXPECT_NEAR(27 / s.prod(), std::pow(3 - sine, 3) / ((1 + sine) * std::pow(1 - sine, 2)), 1e-8);
  }
}

TEST(Section, SmoothCriteriaBecomeACircleWithoutFriction) {
  for (const double friction : {0.0, radians(1e-6)}) {
    EXPECT_NEAR(Section::matsuoka_nakai(friction).at(-0.3).value, 1, 1e-7);
    EXPECT_NEAR(Section::lade_duncan(friction).at(-0.3).value, 1, 1e-7);
  }
}

TEST(Section, RoundingsLieInsideAndOutsideMohrCoulomb) {
  for (const double friction : {0.0, radians(20), radians(45)}) {
    const Section exact = Section::mohr_coulomb(friction);
    const Section inner = Section::inscribed(friction, 0.99);
    const Section outer = Section::circumscribed(friction, 0.99);
    double closest = HUGE_VAL;
    for (int k = -3000; k <= 3000; ++k) {
      const double lode = radians(k / 100.0);
      closest = std::min(closest, inner.at(lode).value - exact.at(lode).value);
      ASSERT_LE(outer.at(lode).value, exact.at(lode).value + 1e-12);
    }
    EXPECT_NEAR(closest, 0, 1e-8);
    for (const double corner : {radians(-30), radians(30)}) {
      EXPECT_NEAR(outer.at(corner).value, exact.at(corner).value, 1e-12);
    }
  }
}

TEST(Section, DerivativesMatchDifferences) {
  testing::Random random(3);
  for (int sample = 0; sample < 200; ++sample) {
    const Section section = testing::section_of(testing::random_kind(random), random.uniform(0, 1));
    const double lode = radians(random.uniform(-29, 29));
    const Section::Shape above = section.at(lode + 1e-6);
    const Section::Shape below = section.at(lode - 1e-6);
    EXPECT_NEAR(section.at(lode).slope, (above.value - below.value) / 2e-6, 1e-7);
    EXPECT_NEAR(section.at(lode).curvature, (above.slope - below.slope) / 2e-6, 1e-6);
  }
}

TEST(Section, RefusesShapesThatAreNotConvex) {
  EXPECT_THROW(Section(1, 1, -0.2), std::invalid_argument);  // a re-entrant corner
  EXPECT_THROW(Section(1, 0.95, -1), std::invalid_argument);
  EXPECT_THROW(Section(1, 1.1, 1), std::invalid_argument);
  EXPECT_THROW(Section::circumscribed(radians(30), 0.7), std::invalid_argument);
  EXPECT_NO_THROW(Section(1, 0.3, -0.5));
}

TEST(Section, EqualsItsTrigonometricFormAndKnowsItsGreatestValue) {
  for (const double beta : {0.0, 0.3, 0.9, 0.9999, 1.0}) {
    for (const double gamma : {0.0, 0.4, 1.0, 2.0}) {
      const Section section(1.1, beta, gamma);
      double greatest = 0;
      for (int k = -300; k <= 300; ++k) {
        const double angle = compression_lode_angle * k / 300;
        const double phase =
            beta < 1 ? std::acos(-beta * std::sin(3 * angle)) / 3 : angle + compression_lode_angle;
        const double expected = 1.1 * std::cos(phase - gamma * compression_lode_angle);
        EXPECT_NEAR(section.at(angle).value, expected, 1e-14);
        greatest = std::max(greatest, expected);
      }
      EXPECT_NEAR(section.greatest(), greatest, 1e-6);
    }
  }
}

}  // namespace
}  // namespace cosserat
