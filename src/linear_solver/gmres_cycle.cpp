#include "linear_solver/gmres_cycle.hpp"

#include <Eigen/Jacobi>
#include <vector>

#include "core/containers.hpp"
#include "platform/ranks.hpp"

namespace cosserat::linear_solver {
namespace {

/// This rank's part of every vector.
class RankSlice {
 public:
  explicit RankSlice(Eigen::Index whole_size)
      : whole_size_(whole_size),
        first_(whole_size * ranks::own() / ranks::count()),
        size_(whole_size * (ranks::own() + 1) / ranks::count() - first_) {}

  [[nodiscard]] Vector of(const Vector& whole) const { return whole.segment(first_, size_); }

  /// Together.
  [[nodiscard]] Vector join(const Vector& slice) const {
    Vector whole = Vector::Zero(whole_size_);
    whole.segment(first_, size_) = slice;
    ranks::sum(whole);
    return whole;
  }

 private:
  Eigen::Index whole_size_;
  Eigen::Index first_;
  Eigen::Index size_;
};

/// Takes from a slice its parts along the basis, and returns those. Classical Gram-Schmidt needs
/// one exchange among the ranks for all of them, and is stable if done twice.
Vector orthogonalize(const std::vector<Vector>& basis, Vector& slice) {
  Vector total = Vector::Zero(count(basis));
  for (int pass = 0; pass < 2; ++pass) {
    Vector parts(count(basis));
    for (int j = 0; j < count(basis); ++j) parts[j] = basis[j].dot(slice);
    ranks::sum(parts);
    for (int j = 0; j < count(basis); ++j) slice -= parts[j] * basis[j];
    total += parts;
  }
  return total;
}

double norm_over_ranks(const Vector& slice) {
  double square = slice.squaredNorm();
  ranks::sum({&square, 1});
  return std::sqrt(square);
}

}  // namespace

KrylovResult run_gmres_cycle(const LinearMap& multiply, const LinearMap& precondition,
                             const Vector& right_side, double target, int length) {
  const RankSlice slice(right_side.size());
  const double start = right_side.norm();
  std::vector<Vector> basis = {slice.of(right_side) / start};
  std::vector<Eigen::VectorXf> directions;
  std::vector<Eigen::JacobiRotation<double>> rotations;
  Eigen::MatrixXd triangle = Eigen::MatrixXd::Zero(length + 1, length);
  Vector projected = start * Vector::Unit(length + 1, 0);

  KrylovResult result;
  for (int k = 0; k < length && !result.converged; ++k) {
    ++result.iterations;
    // It is rounded before its product is taken, so the residual that is minimized is the true one.
    const Vector direction =
        precondition(slice.join(basis[k])).normalized().cast<float>().cast<double>();
    Vector next = slice.of(multiply(direction));
    auto column = triangle.col(k);
    column.head(k + 1) = orthogonalize(basis, next);
    column[k + 1] = norm_over_ranks(next);
    basis.emplace_back(next / column[k + 1]);

    for (int j = 0; j < k; ++j) column.applyOnTheLeft(j, j + 1, rotations[j].adjoint());
    rotations.emplace_back().makeGivens(column[k], column[k + 1]);
    column.applyOnTheLeft(k, k + 1, rotations[k].adjoint());
    if (column[k] == 0 || !column.allFinite()) break;
    projected.applyOnTheLeft(k, k + 1, rotations[k].adjoint());
    directions.emplace_back(slice.of(direction).cast<float>());
    result.converged = std::abs(projected[k + 1]) <= target;
  }

  const int size = count(directions);
  const Vector weights =
      triangle.topLeftCorner(size, size).triangularView<Eigen::Upper>().solve(projected.head(size));
  Vector solution = Vector::Zero(basis.front().size());
  for (int j = 0; j < size; ++j) solution += weights[j] * directions[j].cast<double>();
  result.solution = slice.join(solution);
  return result;
}

double gmres_cycle_bytes(std::int64_t equations, int length) {
  constexpr double whole_vectors = 10;
  const double sliced = (sizeof(double) + sizeof(float)) * (length + 1.0) / ranks::count();
  return (sliced + whole_vectors * sizeof(double)) * static_cast<double>(equations);
}

}  // namespace cosserat::linear_solver
