#include "material/stress_split.hpp"

#include <Eigen/Eigenvalues>
#include <numbers>

namespace cosserat {
namespace {

/// Eigenvalues in falling order, with their vectors.
struct Spectrum {
  Vector3 values;
  Matrix3 axes;
};

Spectrum plane_spectrum(const Matrix3& tensor) {
  const double centre = (tensor(0, 0) + tensor(1, 1)) / 2;
  const double half_difference = (tensor(0, 0) - tensor(1, 1)) / 2;
  const double shear = tensor(0, 1);
  const double radius = std::sqrt(half_difference * half_difference + shear * shear);

  // Of the two expressions for the major axis, take the one that does not cancel.
  Vector3 major = half_difference >= 0 ? Vector3(radius + half_difference, shear, 0)
                                       : Vector3(shear, radius - half_difference, 0);
  major = radius > 0 ? major.normalized() : Vector3::UnitX();

  Spectrum spectrum{{centre + radius, centre - radius, tensor(2, 2)}, {}};
  spectrum.axes << major, Vector3(-major.y(), major.x(), 0), Vector3::UnitZ();
  for (int k = 2; k > 0 && spectrum.values[k] > spectrum.values[k - 1]; --k) {
    std::swap(spectrum.values[k], spectrum.values[k - 1]);
    spectrum.axes.col(k).swap(spectrum.axes.col(k - 1));
  }
  return spectrum;
}

// The iterative solver, because the closed form loses half the digits of equal eigenvalues.
Spectrum solid_spectrum(const Matrix3& tensor) {
  const Eigen::SelfAdjointEigenSolver<Matrix3> solver(tensor);
  return {solver.eigenvalues().reverse(), solver.eigenvectors().rowwise().reverse()};
}

}  // namespace

template <int Dim>
StressSplit<Dim>::StressSplit(const Elasticity& elasticity, const Generalized<Dim>& stress)
    : p(stress.template head<3>().mean()) {
  const Matrix3 force = unpack<Dim>(stress).force;
  const Matrix3 deviator = (force + force.transpose()) / 2 - p * Matrix3::Identity();
  const Spectrum spectrum = Dim == 2 ? plane_spectrum(deviator) : solid_spectrum(deviator);
  const Vector3& s = spectrum.values;
  axes = spectrum.axes;
  x = std::numbers::sqrt3 / 2 * (s[0] - s[2]);
  y = ((s[1] - s[0]) + (s[1] - s[2])) / 2;

  polar = stress;
  polar.template head<3>().setZero();
  for (int k = 3; k < (Dim == 2 ? 5 : 9); k += 2) {
    polar[k] = (stress[k] - stress[k + 1]) / 2;
    polar[k + 1] = -polar[k];
  }
  const IsotropicOperator compliance = IsotropicOperator::stiffness(elasticity).polar().inverse();
  r_squared = std::max(0.0, 3 * elasticity.G * polar.dot(compliance.apply<Dim>(polar)));
}

template struct StressSplit<2>;
template struct StressSplit<3>;

}  // namespace cosserat
