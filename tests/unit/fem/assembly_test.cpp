// The block here is the least that a new kind of element needs, on a field that the program lacks.

#include "fem/assembly.hpp"

#include <gtest/gtest.h>

#include "fem/field_residual.hpp"
#include "support/block_mesh.hpp"

namespace cosserat::fem {
namespace {

constexpr Field charge_field{"charge", {"charge"}, {"voltage"}, false};

/// Maxwell elements between two nodes: a unit spring in series with a unit dashpot.
class MaxwellBlock final : public ElementBlock {
 public:
  MaxwellBlock(const DofMap& dofs, const Connectivity& links)
      : ElementBlock("maxwell", links, std::vector<int>(links.size(), 0)),
        committed_(Vector::Zero(links.size())) {
    for (int slot = 0; slot < links.size(); ++slot)
      dofs_.push_back({dofs.at(links[slot][0], {&charge_field, 0}),
                       dofs.at(links[slot][1], {&charge_field, 0})});
  }

  [[nodiscard]] bool is_active_with(const mesh::ActiveCells& /*cells*/,
                                    int /*element*/) const override {
    return true;
  }
  void place(const mesh::ActiveCells& /*before*/, const mesh::ActiveCells& /*after*/,
             const Vector& /*solution*/) override {}
  void revert(const mesh::ActiveCells& /*cells*/) override { start_ = trial_ = committed_; }
  void reset_strains() override {}
  void persist(const Archive& archive) override { archive("force", committed_); }

  bool update(const Vector& increment, const StepContext& context) override {
    tangent_ = 1 / (1 + context.time_step);
    trial_ = tangent_ * (start_ + stretches(increment));
    return true;
  }
  void commit() override { committed_ = trial_; }
  void begin_substep() override { start_ = trial_; }
  void drop_substeps() override { start_ = committed_; }

  void add_internal_force(Vector& force) const override { pull(trial_, force); }
  void add_tangent(const TangentBlend& blend, const BlockMatrix& matrix) const override {
    for (const auto& ends : dofs_)
      matrix.add(ends, stiffness(blend) * Eigen::Matrix2d{{1, -1}, {-1, 1}});
  }
  void add_tangent_force(const TangentBlend& blend, const Vector& change,
                         Vector& force) const override {
    pull(stiffness(blend) * stretches(change), force);
  }
  [[nodiscard]] bool has_symmetric_tangent() const override { return true; }
  void add_flow(double /*ratio*/, FlowSums& /*sums*/) const override {}
  [[nodiscard]] std::size_t bytes() const override { return 3 * sizeof(double) * dofs_.size(); }

 private:
  [[nodiscard]] double stiffness(const TangentBlend& blend) const {
    return blend.consistent * tangent_ + blend.elastic;
  }

  [[nodiscard]] Vector stretches(const Vector& change) const {
    Vector each(dofs_.size());
    for (int slot = 0; slot < count(dofs_); ++slot)
      each[slot] = change[dofs_[slot][1]] - change[dofs_[slot][0]];
    return each;
  }

  void pull(const Vector& forces, Vector& force) const {
    for (int slot = 0; slot < count(dofs_); ++slot) {
      force[dofs_[slot][0]] -= forces[slot];
      force[dofs_[slot][1]] += forces[slot];
    }
  }

  std::vector<std::array<int, 2>> dofs_;
  Vector committed_;
  Vector start_;
  Vector trial_;
  double tangent_ = 1;
};

/// Two elements in series, from node 0 through node 1 to node 2.
struct AssemblyTest : ::testing::Test {
  AssemblyTest() {
    assembly.add(std::make_unique<MaxwellBlock>(dofs, Connectivity{2, {0, 1, 1, 2}}));
  }

  mesh::Mesh mesh = testing::block_mesh(cell::Shape::quadrilateral, {1, 1, 1});
  DofMap dofs{mesh, {{&charge_field, {0}, {7, 7, 7, 0, 0, 0, 0, 0}}}};
  Timings timings;
  Assembly assembly{dofs, mesh::ActiveCells(mesh), timings};
};

TEST_F(AssemblyTest, ANewBlockOnANewFieldIsSolvedInTime) {
  const Constraints constraints(dofs, {{0, 0}, {2, 6}});
  Equations equations = assembly.make_equations(constraints.elimination());
  const StepContext context{1, 2, 2};
  Vector change = constraints.change_to_satisfy(assembly.solution());
  const auto residual = [&] {
    EXPECT_TRUE(assembly.try_increment(change, context));
    return equations.gather_forces(assembly.trial_force());
  };
  const Vector first = residual();
  EXPECT_NEAR(worst_residual_by_field(equations, first, assembly.trial_force()), std::sqrt(0.5),
              1e-12);

  assembly.assemble({}, equations);
  change += equations.expand(-first / equations.matrix().coeff(0, 0));
  EXPECT_LT(worst_residual_by_field(equations, residual(), assembly.trial_force()), 1e-14);
  assembly.commit();
  EXPECT_NEAR(constraints.reactions(assembly.internal_force())[2], 3.0 / (1 + 2), 1e-14);
}

TEST_F(AssemblyTest, ASubstepTakesWhatIsLeftOfTheIncrementAndTheTime) {
  ASSERT_TRUE(assembly.try_increment(Vector3(0, 0, 4), {0.5, 1, 1}));
  assembly.begin_substep();
  ASSERT_TRUE(assembly.try_increment(Vector3(0, 0, 8), {1, 3, 3}));
  EXPECT_DOUBLE_EQ(assembly.trial_force()[2], (4.0 / 2 + 4) / 3);
  assembly.drop_substeps();
  ASSERT_TRUE(assembly.try_increment(Vector3(0, 0, 8), {1, 3, 3}));
  EXPECT_DOUBLE_EQ(assembly.trial_force()[2], 8.0 / 4);
  ASSERT_TRUE(assembly.try_increment(Vector3(0, 0, 8), {1, 7, 7}));
  EXPECT_DOUBLE_EQ(assembly.trial_force()[2], 8.0 / 8);
}

TEST_F(AssemblyTest, ItsStateIsStoredByNameAndOnlyDisplacementsAreReset) {
  ASSERT_TRUE(assembly.try_increment(Vector3(0, 1, 4)));
  assembly.commit();
  Records records;
  assembly.persist(Archive::saving_to(records), Extent::all_elements);
  EXPECT_EQ(records.numbers.at("maxwell.force"), (std::vector{1.0, 3.0}));
  ASSERT_TRUE(assembly.try_increment(Vector3(0, 1, 4)));
  assembly.commit();
  assembly.persist(Archive::loading_from(records), Extent::all_elements);
  assembly.reset_displacements();
  EXPECT_EQ(assembly.internal_force(), Vector3(-1, -2, 3));
  EXPECT_EQ(assembly.solution(), Vector3(0, 1, 4));
}

}  // namespace
}  // namespace cosserat::fem
