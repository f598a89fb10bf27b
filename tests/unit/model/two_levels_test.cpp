#include "model/two_levels.hpp"

#include <gtest/gtest.h>

#include "fem/rigid_modes.hpp"
#include "model/model.hpp"
#include "support/column_problem.hpp"

namespace cosserat::model {
namespace {

TEST(TwoLevels, TheCoarseLevelOfAFreeBodyHasItsRigidMotions) {
  const problem::Problem problem = testing::column_problem();
  for (const cell::Shape shape : {cell::Shape::triangle, cell::Shape::quadrilateral}) {
    const domain::Domain domain = testing::on_column(problem, shape, 1);
    Timings timings;
    std::vector<std::string> warnings;
    const Model model(domain, timings, warnings);
    const fem::Elimination nothing_held;
    const fem::Equations equations = model.assembly.make_equations(nothing_held);
    const SparseMatrix prolongation = decompose(equations, nothing_held).prolongation;
    constexpr int corners = 5 * 9;
    EXPECT_GT(prolongation.cols(), 2 * corners);
    EXPECT_LT(prolongation.cols(), 2 * corners + corners / 3);

    const Eigen::MatrixXd modes = fem::rigid_modes(equations);
    for (int mode = 0; mode < modes.cols(); ++mode) {
      // Each equation of a corner follows one unknown, and so gives its value.
      Vector coarse(prolongation.cols());
      for (int row = 0; row < prolongation.rows(); ++row) {
        const int node = model.dofs.owner(equations.dof_of(row)).node;
        if (model.dofs.corners_of(node)[0] != node) continue;
        const SparseMatrix::InnerIterator entry(prolongation, row);
        coarse[entry.col()] = modes(row, mode) / entry.value();
      }
      EXPECT_LT((prolongation * coarse - modes.col(mode)).norm(), 1e-12);
    }
  }
}

}  // namespace
}  // namespace cosserat::model
