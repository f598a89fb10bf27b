#include "model/model.hpp"

#include <gtest/gtest.h>

#include "model/reaction_weights.hpp"
#include "support/column_problem.hpp"

namespace cosserat::model {
namespace {

using namespace testing;

struct ModelTest : ::testing::Test {
  problem::Problem problem = column_problem();
  Timings timings;
  std::vector<std::string> warnings;
};

TEST_F(ModelTest, RollersAlongTheAxesCoupleNothingAndKeepTheLinearSystem) {
  problem.stages[0].constraints.push_back(held("xmin", displacement_along(0)));
  problem.stages.push_back(
      {.number = 1,
       .constraints = {{{}, named("xmin"), problem::Restraint::everything, nullptr},
                       held("xmin", problem::Restraint::normal_displacement)}});
  const domain::Domain domain = on_column(problem);
  Model model(domain, timings, warnings);
  EXPECT_TRUE(model.conditions[1].constraints.elimination().masters.empty());
  EXPECT_EQ(model.conditions[0].constraints.elimination(),
            model.conditions[1].constraints.elimination());
  EXPECT_EQ(model.conditions[1].sliding_faces.size(), 4U);
}

TEST_F(ModelTest, TheLoadsSumToTheWeightAndTheEarthquake) {
  problem.stages[0].ground.seismic = {0.5, 0.25, 0};
  const domain::Domain domain = on_column(problem, cell::Shape::triangle);
  const Model model(domain, timings, warnings);
  const auto total = [&](Component component) {
    double sum = 0;
    for (const auto& [dof, weight] :
         reaction_weights(domain, model.dofs, model.solid.active(), {component, named("all")}))
      sum += weight * model.conditions[0].load[dof];
    return sum;
  };
  EXPECT_NEAR(total(displacement_along(0)), 12, 1e-12);
  EXPECT_NEAR(total(displacement_along(1)), -18, 1e-12);
  EXPECT_NEAR(total(rotation_about(2)), -18 * 1 - 12 * 2, 1e-12);
}

TEST_F(ModelTest, ARigidBodyLeavesTheOtherDofsTheirNumbers) {
  const domain::Domain plain_domain = on_column(problem);
  const Model plain(plain_domain, timings, warnings);
  problem::Problem capped = problem;
  capped.rigid_bodies.push_back({{}, "cap", named("ymax"), {1, 4, 0}});
  const domain::Domain domain = on_column(capped);
  const Model model(domain, timings, warnings);
  EXPECT_EQ(model.dofs.scales().head(plain.dofs.size()), plain.dofs.scales());
  EXPECT_EQ(model.conditions[0].constraints.free_count(),
            plain.conditions[0].constraints.free_count() - 2 * 5 + 3);
}

}  // namespace
}  // namespace cosserat::model
