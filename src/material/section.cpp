#include "cosserat/material/section.hpp"

#include <fmt/core.h>

#include <cmath>
#include <stdexcept>

namespace cosserat {
namespace {

constexpr double pi = std::numbers::pi;

double mohr_coulomb_skew(double friction_angle) {
  return 6 / pi * std::atan(std::sin(friction_angle) / std::numbers::sqrt3);
}

double mohr_coulomb_alpha(double skew) {
  return 1 / std::cos((skew + 1) * pi / 6);
}

double matsuoka_nakai_beta(double friction_angle) {
  const double s = std::sin(friction_angle);
  return std::min(1.0, s * (9 - s * s) / std::pow(3 + s * s, 1.5));
}

void require_rounding(double beta) {
  if (!(beta > 0 && beta <= 1)) {
    throw std::invalid_argument(fmt::format("beta must be above 0 and at most 1, not {}", beta));
  }
}

}  // namespace

Section::Section(double alpha, double beta, double gamma)
    : alpha_(alpha), beta_(beta), gamma_(gamma) {
  if (!(alpha > 0 && beta >= 0 && beta <= 1)) {
    throw std::invalid_argument("alpha must be above 0, and beta from 0 to 1");
  }
  if (!is_convex()) {
    throw std::invalid_argument(fmt::format(
        "beta {} and gamma {} give a deviatoric section that is not convex; any gamma from 0 to 2 "
        "gives a convex one",
        beta, gamma));
  }
}

Section Section::circle() {
  return {1, 0, 1};
}

Section Section::mohr_coulomb(double friction_angle) {
  const double skew = mohr_coulomb_skew(friction_angle);
  return {mohr_coulomb_alpha(skew), 1, 1 - skew};
}

Section Section::inscribed(double friction_angle, double beta) {
  require_rounding(beta);
  const double skew = mohr_coulomb_skew(friction_angle);
  return {mohr_coulomb_alpha(skew), beta, 2 / pi * std::acos(beta * std::sin(skew * pi / 2))};
}

Section Section::circumscribed(double friction_angle, double beta) {
  require_rounding(beta);
  if (const double least = matsuoka_nakai_beta(friction_angle); beta < least) {
    throw std::invalid_argument(fmt::format(
        "no convex circumscribed section has beta {}: at this angle it must be from {:.8g} "
        "(Matsuoka-Nakai) to 1",
        beta, least));
  }
  const double s = std::sin(friction_angle);
  const double ratio = (3 + s) / (3 - s);
  const double extension = std::acos(beta) / 3;
  const double compression = pi / 3 - extension;
  const double shift = std::atan((ratio * std::cos(compression) - std::cos(extension)) /
                                 (std::sin(extension) - ratio * std::sin(compression)));
  return {1 / std::cos(compression - shift), beta, 6 * shift / pi};
}

Section Section::matsuoka_nakai(double friction_angle) {
  const double s = std::sin(friction_angle);
  return {2 * std::sqrt(3 + s * s) / (3 - s), matsuoka_nakai_beta(friction_angle), 0};
}

Section Section::lade_duncan(double friction_angle) {
  // The usual constants with the factor sin²φ cancelled, so that they hold at zero friction.
  const double s = std::sin(friction_angle);
  const double root = std::sqrt((9 - 7 * s) / (3 - s));
  return {2 / root, std::min(1.0, 2 * s * root / (3 - s)), 0};
}

Section::Shape Section::at(double lode_angle) const {
  const double shift = gamma_ * pi / 6;
  if (is_circle()) return {alpha_ * std::cos(pi / 6 - shift), 0, 0};
  if (has_corners()) {
    const double phase = lode_angle + pi / 6 - shift;
    const double value = alpha_ * std::cos(phase);
    return {value, -alpha_ * std::sin(phase), -value};
  }
  const double sine = beta_ * std::sin(3 * lode_angle);
  const double cosine = beta_ * std::cos(3 * lode_angle);
  const double roundness = (1 - beta_) * (1 + beta_);
  const double root = std::sqrt(roundness + cosine * cosine);  // √(1 - sine²) without cancellation
  const double phase = std::atan2(root, -sine) / 3 - shift;
  const double phase_slope = cosine / root;
  const double phase_curvature = -3 * sine * roundness / (root * root * root);
  const double value = alpha_ * std::cos(phase);
  const double rate = -alpha_ * std::sin(phase);
  return {value, rate * phase_slope, rate * phase_curvature - value * phase_slope * phase_slope};
}

// Γ + Γ'' with its positive factors removed. At β = 1 the end samples test the corners.
bool Section::is_convex() const {
  constexpr int intervals = 360;
  for (int k = 0; k <= intervals; ++k) {
    const double sine = beta_ * std::cos(pi * k / intervals);
    const double phase = std::acos(-sine) / 3 - gamma_ * pi / 6;
    const double bulge = std::cos(phase) * std::sqrt(1 - sine * sine) + 3 * sine * std::sin(phase);
    if (!(std::cos(phase) > 1e-9 && bulge > -1e-9)) return false;
  }
  return true;
}

}  // namespace cosserat
