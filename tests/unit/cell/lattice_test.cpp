#include "cell/lattice.hpp"

#include <gtest/gtest.h>

#include <Eigen/Dense>

#include "cell/shape_functions.hpp"

namespace cosserat::cell {
namespace {

TEST(Lattice, ItsSimplicesAreOfOneSizeAndFillTheCell) {
  for (const auto& [shape, size] : {std::pair(Shape::line, 2.0),
                                    {Shape::triangle, 0.5},
                                    {Shape::quadrilateral, 4.0},
                                    {Shape::tetrahedron, 1.0 / 6},
                                    {Shape::hexahedron, 8.0},
                                    {Shape::wedge, 1.0}}) {
    const ReferenceCell& reference = reference_cell(shape);
    for (const int divisions : {1, 2, 5}) {
      const Lattice lattice = lattice_of(shape, divisions);
      for (const Vector3& point : lattice.points)
        ASSERT_GT(linear_functions(shape, point).values.minCoeff(), -1e-12);
      Vector3 centre = Vector3::Zero();
      for (const std::vector<int>& simplex : lattice.simplices) {
        Matrix3 edges = Matrix3::Identity();
        for (int k = 0; k < reference.dimension; ++k)
          edges.col(k) = lattice.points[simplex.at(k + 1)] - lattice.points[simplex[0]];
        ASSERT_NEAR(std::abs(edges.determinant()) / std::tgamma(reference.dimension + 1),
                    size / lattice.simplices.size(), 1e-12);
        for (const int point : simplex)
          centre += lattice.points[point] / (simplex.size() * lattice.simplices.size());
      }
      EXPECT_LT((centre - reference.centre).norm(), 1e-12);
    }
  }
}

}  // namespace
}  // namespace cosserat::cell
