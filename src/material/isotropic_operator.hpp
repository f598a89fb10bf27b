#pragma once

#include "cosserat/core/tensor.hpp"
#include "cosserat/material/elasticity.hpp"

namespace cosserat {

/// A linear map that scales the spherical, symmetric deviatoric and skew parts of both tensors of a
/// generalized vector. Stiffness, compliance and the projections onto those parts are all such
/// maps.
struct IsotropicOperator {
  struct Factors {
    double spherical;
    double deviatoric;
    double skew;
  };

  Factors force;
  Factors moment;

  static IsotropicOperator stiffness(const Elasticity& e) {
    return {{3 * e.K, 2 * e.G, 2 * e.Gc}, {3 * e.Kc, 2 * e.B, 2 * e.Bc}};
  }

  /// The inverse on the parts that the map does not remove.
  [[nodiscard]] IsotropicOperator inverse() const {
    const auto invert = [](const Factors& f) {
      const auto reciprocal = [](double x) { return x == 0 ? 0 : 1 / x; };
      return Factors{reciprocal(f.spherical), reciprocal(f.deviatoric), reciprocal(f.skew)};
    };
    return {invert(force), invert(moment)};
  }

  /// The map on the polar parts alone, which are the skew stress and the couple stress.
  [[nodiscard]] IsotropicOperator polar() const { return {{0, 0, force.skew}, moment}; }

  template <int Dim>
  [[nodiscard]] Generalized<Dim> apply(const Generalized<Dim>& in) const {
    Generalized<Dim> out;
    for_each_block<Dim>([&](int first, int size, double same, double shared) {
      const double sum = in[first] + in[first + 1] + (size == 3 ? in[first + 2] : 0);
      for (int k = first; k < first + size; ++k) out[k] = same * in[k] + shared * sum;
    });
    return out;
  }

  template <int Dim>
  void add_to(Tangent<Dim>& sum, double factor) const {
    for_each_block<Dim>([&](int first, int size, double same, double shared) {
      for (int i = first; i < first + size; ++i) {
        for (int j = first; j < first + size; ++j)
          sum(j, i) += factor * (i == j ? shared + same : shared);
      }
    });
  }

  template <int Dim>
  [[nodiscard]] Tangent<Dim> matrix() const {
    Tangent<Dim> out = Tangent<Dim>::Zero();
    add_to<Dim>(out, 1);
    return out;
  }

 private:
  // The matrix is block diagonal; each block is `same` times the identity plus `shared` throughout.
  template <int Dim, class Visitor>
  void for_each_block(const Visitor& visit) const {
    const auto normals = [&](int first, const Factors& f) {
      visit(first, 3, f.deviatoric, (f.spherical - f.deviatoric) / 3);
    };
    const auto pairs = [&](int first, int number, const Factors& f) {
      for (int k = 0; k < number; ++k) visit(first + 2 * k, 2, f.skew, (f.deviatoric - f.skew) / 2);
    };
    normals(0, force);
    if constexpr (Dim == 2) {
      pairs(3, 1, force);
      pairs(5, 2, moment);
    } else {
      pairs(3, 3, force);
      normals(9, moment);
      pairs(12, 3, moment);
    }
  }
};

}  // namespace cosserat
