#pragma once

#include <Eigen/Core>

namespace cosserat {

using Vector2 = Eigen::Vector2d;
using Vector3 = Eigen::Vector3d;
using Matrix3 = Eigen::Matrix3d;

/// How a stress and a couple stress (or a strain and a curvature) are packed into one vector.
///
/// The normal stresses come first, and each off-diagonal component is next to its transpose.
/// `Dim == 2` keeps only the components that can differ from zero in a plane problem.
template <int Dim>
struct Components {
  static_assert(Dim == 2 || Dim == 3);
  static constexpr int count = Dim == 2 ? 9 : 18;
  static constexpr int absent = -1;

  /// The place of stress or strain component ij, or `absent`.
  static constexpr int stress(int i, int j) {
    return Dim == 3 || slot(i, j) < 5 ? slot(i, j) : absent;
  }

  /// The place of couple-stress or curvature component ij, or `absent`.
  static constexpr int couple(int i, int j) {
    if (Dim == 3) return 9 + slot(i, j);
    return slot(i, j) >= 5 ? slot(i, j) : absent;
  }

 private:
  // xx yy zz xy yx xz zx yz zy
  static constexpr int slot(int i, int j) {
    if (i == j) return i;
    return 2 * (i + j) + (i < j ? 1 : 2);
  }
};

/// Stress with couple stress, or strain with curvature, packed as `Components` says.
template <int Dim>
using Generalized = Eigen::Matrix<double, Components<Dim>::count, 1>;

/// The derivative of a generalized stress with respect to a generalized strain. It is unaligned, so
/// that its layout does not depend on the vector instructions that a caller is compiled for.
template <int Dim>
using Tangent =
    Eigen::Matrix<double, Components<Dim>::count, Components<Dim>::count, Eigen::DontAlign>;

/// The two tensors of a `Generalized` vector. The second index is the face normal.
struct TensorPair {
  Matrix3 force = Matrix3::Zero();   ///< stress or strain
  Matrix3 moment = Matrix3::Zero();  ///< couple stress or curvature
};

template <int Dim>
Generalized<Dim> pack(const TensorPair& tensors) {
  using Layout = Components<Dim>;
  Generalized<Dim> packed;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) {
      if (const int k = Layout::stress(i, j); k >= 0) packed[k] = tensors.force(i, j);
      if (const int k = Layout::couple(i, j); k >= 0) packed[k] = tensors.moment(i, j);
    }
  }
  return packed;
}

template <int Dim>
TensorPair unpack(const Generalized<Dim>& packed) {
  using Layout = Components<Dim>;
  TensorPair tensors;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) {
      if (const int k = Layout::stress(i, j); k >= 0) tensors.force(i, j) = packed[k];
      if (const int k = Layout::couple(i, j); k >= 0) tensors.moment(i, j) = packed[k];
    }
  }
  return tensors;
}

}  // namespace cosserat
