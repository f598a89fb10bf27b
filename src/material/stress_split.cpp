#include "material/stress_split.hpp"

#include <Eigen/Geometry>
#include <Eigen/LU>
#include <numbers>

#include "material/trisection.hpp"

namespace cosserat {
namespace {

double square(double value) {
  return value * value;
}

/// Eigenvalues in falling order, with their vectors.
struct Spectrum {
  Vector3 values;
  Matrix3 axes;
};

/// The spectrum of a tensor whose last axis in `frame` is a principal one, given in that frame.
Spectrum spectrum_around(const Matrix3& frame, const Vector3& diagonal, double shear) {
  const double centre = (diagonal[0] + diagonal[1]) / 2;
  const double half_difference = (diagonal[0] - diagonal[1]) / 2;
  const double radius = std::sqrt(half_difference * half_difference + shear * shear);

  // Of the two expressions for the major axis, take the one that does not cancel.
  Vector2 major = half_difference >= 0 ? Vector2(radius + half_difference, shear)
                                       : Vector2(shear, radius - half_difference);
  major = radius > 0 ? major.normalized() : Vector2::UnitX();

  Spectrum spectrum{{centre + radius, centre - radius, diagonal[2]}, frame};
  spectrum.axes.col(0) = major.x() * frame.col(0) + major.y() * frame.col(1);
  spectrum.axes.col(1) = major.x() * frame.col(1) - major.y() * frame.col(0);
  for (int k = 2; k > 0 && spectrum.values[k] > spectrum.values[k - 1]; --k) {
    std::swap(spectrum.values[k], spectrum.values[k - 1]);
    spectrum.axes.col(k).swap(spectrum.axes.col(k - 1));
  }
  return spectrum;
}

Spectrum plane_spectrum(const Matrix3& deviator) {
  return spectrum_around(Matrix3::Identity(), deviator.diagonal(), deviator(0, 1));
}

// The closed form loses half the digits of two eigenvalues that are nearly equal. So it gives only
// the one that stands apart, and the others come from the plane across its axis.
Spectrum solid_spectrum(const Matrix3& deviator, double qs_squared) {
  if (qs_squared < 1e-280) return {Vector3::Zero(), Matrix3::Identity()};
  Matrix3 unit = deviator * (3 / std::sqrt(qs_squared));  // its eigenvalues are 2 cos φ
  const double triple_cosine = unit.determinant() / 2;
  const double size = std::min(1.0, std::abs(triple_cosine));
  unit.diagonal().array() -=
      std::copysign(2 * third_of({size, std::sqrt(1 - size * size)}).cosine, triple_cosine);

  Vector3 axis = unit.col(0).cross(unit.col(1));
  for (const Vector3& other : {unit.col(1).cross(unit.col(2)), unit.col(2).cross(unit.col(0))}) {
    if (other.squaredNorm() > axis.squaredNorm()) axis = other;
  }
  axis.normalize();
  const Vector3 first = axis.unitOrthogonal();
  const Vector3 second = axis.cross(first);
  Matrix3 frame;
  frame << first, second, axis;
  const Vector3 traction = deviator * first;
  const double along_first = first.dot(traction);
  const double along_second = second.dot(deviator * second);
  return spectrum_around(frame, {along_first, along_second, -along_first - along_second},
                         second.dot(traction));
}

}  // namespace

template <int Dim>
StressParts<Dim>::StressParts(const Elasticity& elasticity, const Generalized<Dim>& stress)
    : p((stress[0] + stress[1] + stress[2]) / 3), stress_(stress) {
  // Three times the sum of squares of a deviator's normal components.
  const auto spread = [&](int k) {
    return square(stress[k] - stress[k + 1]) + square(stress[k + 1] - stress[k + 2]) +
           square(stress[k + 2] - stress[k]);
  };
  // The sums of squares of the sums, and of the differences, of some pairs.
  const auto pairs = [&](int first, int end) {
    std::pair sums{0.0, 0.0};
    for (int k = first; k < end; k += 2) {
      sums.first += square(stress[k] + stress[k + 1]);
      sums.second += square(stress[k] - stress[k + 1]);
    }
    return sums;
  };
  const auto [shear, skew] = pairs(3, stress_count<Dim>);
  qs_squared = spread(0) / 2 + 0.75 * shear;
  if (elasticity.Gc == 0) return;

  const auto [bending, twisting] = pairs(Dim == 2 ? 5 : 12, Components<Dim>::count);
  double energy = 0.75 * (skew / elasticity.Gc + bending / elasticity.B + twisting / elasticity.Bc);
  if constexpr (Dim == 3)
    energy += spread(9) / (2 * elasticity.B) +
              square(stress[9] + stress[10] + stress[11]) / (3 * elasticity.Kc);
  r_squared = elasticity.G * energy;
}

template <int Dim>
Matrix3 StressParts<Dim>::deviator() const {
  const Matrix3 force = unpack<Dim>(stress_).force;
  Matrix3 symmetric = (force + force.transpose()) / 2;
  for (int k = 0; k < 3; ++k) {  // by differences, so that a large p leaves no trace behind
    symmetric(k, k) =
        ((stress_[k] - stress_[(k + 1) % 3]) + (stress_[k] - stress_[(k + 2) % 3])) * (1.0 / 3);
  }
  return symmetric;
}

template <int Dim>
Generalized<Dim> StressParts<Dim>::polar() const {
  Generalized<Dim> part = stress_;
  part.template head<3>().setZero();
  for (int k = 3; k < stress_count<Dim>; k += 2) {
    part[k] = (stress_[k] - stress_[k + 1]) / 2;
    part[k + 1] = -part[k];
  }
  return part;
}

template <int Dim>
double StressParts<Dim>::triple_sine() const {
  return std::clamp(-13.5 * deviator().determinant() / (qs_squared * std::sqrt(qs_squared)), -1.0,
                    1.0);
}

template <int Dim>
StressSplit<Dim>::StressSplit(const StressParts<Dim>& parts) : StressParts<Dim>(parts) {
  const Matrix3 deviator = parts.deviator();
  const bool plane = deviator(0, 2) == 0 && deviator(1, 2) == 0;
  const Spectrum spectrum =
      plane ? plane_spectrum(deviator) : solid_spectrum(deviator, parts.qs_squared);
  const Vector3& s = spectrum.values;
  axes = spectrum.axes;
  x = std::numbers::sqrt3 / 2 * (s[0] - s[2]);
  y = ((s[1] - s[0]) + (s[1] - s[2])) / 2;
}

template class StressParts<2>;
template class StressParts<3>;
template struct StressSplit<2>;
template struct StressSplit<3>;

}  // namespace cosserat
