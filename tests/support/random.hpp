#pragma once

#include <Eigen/Geometry>
#include <random>

#include "cosserat/core/tensor.hpp"

namespace cosserat::testing {

/// Seeded random values, so that a failure repeats.
class Random {
 public:
  explicit Random(unsigned seed) : engine_(seed) {}

  double uniform(double low, double high) {
    return std::uniform_real_distribution<double>(low, high)(engine_);
  }

  double log_uniform(double low, double high) {
    return std::exp(uniform(std::log(low), std::log(high)));
  }

  int below(int limit) { return std::uniform_int_distribution<int>(0, limit - 1)(engine_); }
  bool chance(double probability) { return uniform(0, 1) < probability; }

  /// Entries from -1 to 1.
  template <class Matrix>
  Matrix matrix() {
    return Matrix::NullaryExpr([&] { return uniform(-1, 1); });
  }

  Eigen::VectorXd vector(Eigen::Index size) {
    return Eigen::VectorXd::NullaryExpr(size, [&] { return uniform(-1, 1); });
  }

  Matrix3 rotation() { return Eigen::Quaterniond(matrix<Eigen::Vector4d>().normalized()).matrix(); }

 private:
  std::mt19937_64 engine_;
};

}  // namespace cosserat::testing
