#include "interface/contact.hpp"

#include <gtest/gtest.h>

#include "support/law_tangent.hpp"
#include "support/random.hpp"

namespace cosserat::interface {
namespace {

Contact random_contact(testing::Random& random) {
  Contact contact{{}, random.log_uniform(1, 100), random.log_uniform(1, 10)};
  for (Coulomb& limit : std::span(contact.limits).first(1 + random.below(2)))
    limit = {random.chance(0.5) ? random.uniform(0, 2) : 0, random.uniform(0, 1)};
  contact.dilatancy = random.chance(0.5) ? random.uniform(0, 1) : 0;
  contact.tensile_strength = random.chance(0.5) ? random.uniform(0, 1) : 0;
  contact.pressure_shares = {0.5, 0.5};
  return contact;
}

TEST(Contact, KeepsItsLimitsAndHasTheirTangentOnRandomPaths) {
  testing::Random random(1);
  int slipping = 0;
  int open = 0;
  for (int path = 0; path < 200; ++path) {
    const Contact contact = random_contact(random);
    Contact::State state = contact.bearing(random.matrix<Vector3>());
    for (int step = 0; step < 10; ++step) {
      const auto strain = random.matrix<Contact::Strain>();
      EXPECT_LT(testing::tangent_error(contact, state, strain), 1e-5);
      const Contact::Response response = contact.update(state, strain);
      state = response.state;
      const double normal = contact.normal_traction(state);
      EXPECT_LE(normal, contact.tensile_strength);
      for (const auto [cohesion, friction] : contact.limits)
        EXPECT_LE(state.segment<2>(Contact::shear_tractions).norm(),
                  cohesion - friction * normal + 1e-10);
      const Matrix3 tangent = response.tangent.topLeftCorner<3, 3>();
      EXPECT_TRUE(!response.is_symmetric || tangent.isApprox(tangent.transpose(), 1e-9));
      slipping += response.yields && normal < 0 ? 1 : 0;
      open += normal < state[Contact::unlimited_traction] ? 1 : 0;
    }
  }
  EXPECT_GT(std::min(slipping, open), 50);
}

TEST(Contact, BearsAgainOnlyOnceItsGapHasClosed) {
  const Contact contact{{}, 100, 10, {Coulomb{1, 0.5}}};
  const auto move = [&](const Contact::State& state, double opening, double slip) {
    return contact.update(state, Contact::Strain(opening, slip, 0, 0, 0)).state;
  };
  const Contact::State open = move(Contact::State::Zero(), 2, 1);
  EXPECT_TRUE(contact.stress(open).isZero());
  EXPECT_TRUE(contact.stress(move(open, -1.9, 0)).isZero());
  EXPECT_NEAR(contact.normal_traction(move(open, -2.1, 0)), -10, 1e-10);
}

}  // namespace
}  // namespace cosserat::interface
