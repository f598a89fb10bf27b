#include "cosserat/material/material.hpp"

#include <stdexcept>

#include "material/backward_euler.hpp"
#include "material/return_map.hpp"
#include "material/stress_split.hpp"

namespace cosserat {

Material::Material(const Elasticity& elasticity, std::shared_ptr<const Plasticity> plasticity)
    : elasticity_(elasticity), plasticity_(std::move(plasticity)) {
  const auto [K, G, Gc, Kc, B, Bc] = elasticity;
  const bool has_bulk_modulus = K > 0 || (plasticity_ && plasticity_->bulk_modulus(-1));
  const bool classical = Gc == 0 && Kc == 0 && B == 0 && Bc == 0;
  if (!(has_bulk_modulus && G > 0 && (classical || (Gc > 0 && Kc > 0 && B > 0 && Bc > 0)) &&
        std::isfinite(K + G + Gc + Kc + B + Bc))) {
    throw std::invalid_argument("the elastic constants must be finite and above 0");
  }
}

template <int Dim>
std::optional<Response<Dim>> Material::update(const PointState<Dim>& committed,
                                              const Generalized<Dim>& strain_increment) const {
  return backward_euler<Dim>(elasticity_, plasticity_.get(), committed, strain_increment, nullptr);
}

template <int Dim>
std::optional<Response<Dim>> Material::update_in_parts(const PointState<Dim>& committed,
                                                       const Generalized<Dim>& strain_increment,
                                                       int parts) const {
  if (parts < 1) throw std::invalid_argument("a step needs at least one part");
  if (parts > 1 && preconsolidation({}))
    throw std::invalid_argument("Cam-Clay takes its steps whole");

  const IsotropicOperator compliance = IsotropicOperator::stiffness(elasticity_).inverse();
  Response<Dim> chain{committed, Tangent<Dim>::Zero()};
  Generalized<Dim> multiplier_gradient = Generalized<Dim>::Zero();
  for (int part = 0; part < parts; ++part) {
    MultiplierDerivatives<Dim> derivatives;
    const auto link = backward_euler<Dim>(elasticity_, plasticity_.get(), chain.state,
                                          strain_increment / parts, &derivatives);
    if (!link) return {};

    // A return sees the earlier stress and the new strain only as their joint elastic strain.
    Tangent<Dim> elastic_strain;
    for (int k = 0; k < elastic_strain.cols(); ++k)
      elastic_strain.col(k) = compliance.apply<Dim>(chain.tangent.col(k));
    elastic_strain.diagonal().array() += 1.0 / parts;
    chain.tangent = link->tangent.lazyProduct(elastic_strain) +
                    derivatives.stress_by_multiplier * multiplier_gradient.transpose();
    multiplier_gradient = elastic_strain.transpose().lazyProduct(derivatives.multiplier_by_strain) +
                          derivatives.multiplier_by_multiplier * multiplier_gradient;
    chain.state = link->state;
    if (link->regime != Regime::elastic) chain.regime = link->regime;
  }
  return chain;
}

template <int Dim>
bool Material::needs_parts(const PointState<Dim>& state) const {
  if (is_convex() || state.hardening.multiplier == 0) return false;
  const StressParts<Dim> parts(elasticity_, state.stress);
  return parts.r_squared > parts.qs_squared;
}

template <int Dim>
Tangent<Dim> Material::elastic_tangent(const PointState<Dim>& state) const {
  Elasticity current = elasticity_;
  if (plasticity_) {
    current.K =
        plasticity_->bulk_modulus(state.stress.template head<3>().mean()).value_or(current.K);
  }
  return IsotropicOperator::stiffness(current).matrix<Dim>();
}

template <int Dim>
Invariants Material::invariants(const Generalized<Dim>& stress) const {
  const StressSplit<Dim> split(elasticity_, stress);
  const Trial trial{split.p, 0, split.x, split.y, split.r_squared, {}};
  const double sine = trial.lode().sine;
  const double angle =
      std::abs(sine) < corner_sine ? std::asin(sine) : std::copysign(compression_lode_angle, sine);
  return {split.p, trial.q(), trial.qs(), std::sqrt(split.r_squared), angle};
}

template <int Dim>
double Material::overstress(const PointState<Dim>& state) const {
  if (!plasticity_) return -1;
  const StressSplit<Dim> split(elasticity_, state.stress);
  return plasticity_->overstress({split.p, 0, split.x, split.y, split.r_squared, state.hardening},
                                 split.p);
}

const CohesionLaw* Material::cohesion_law() const {
  return plasticity_ ? plasticity_->cohesion_law() : nullptr;
}

std::optional<double> Material::preconsolidation(const Hardening& hardening) const {
  return plasticity_ ? plasticity_->preconsolidation(hardening) : std::nullopt;
}

bool Material::is_convex() const {
  return !plasticity_ || plasticity_->is_convex();
}

double Material::strength_lost(const Hardening& from, const Hardening& to) const {
  if (to.multiplier == from.multiplier) return 0;
  const CohesionLaw* law = cohesion_law();
  if (law == nullptr)
    return std::max(0.0, 1 - preconsolidation(to).value_or(1) / preconsolidation(from).value_or(1));
  const double lost = law->at(from.multiplier).cohesion - law->at(to.multiplier).cohesion;
  return lost > 0 ? lost / law->range().greatest : 0;
}

bool Material::has_symmetric_tangent() const {
  return !plasticity_ || plasticity_->has_symmetric_tangent();
}

template std::optional<Response<2>> Material::update(const PointState<2>&,
                                                     const Generalized<2>&) const;
template std::optional<Response<3>> Material::update(const PointState<3>&,
                                                     const Generalized<3>&) const;
template std::optional<Response<2>> Material::update_in_parts(const PointState<2>&,
                                                              const Generalized<2>&, int) const;
template std::optional<Response<3>> Material::update_in_parts(const PointState<3>&,
                                                              const Generalized<3>&, int) const;
template bool Material::needs_parts(const PointState<2>&) const;
template bool Material::needs_parts(const PointState<3>&) const;
template Tangent<2> Material::elastic_tangent(const PointState<2>&) const;
template Tangent<3> Material::elastic_tangent(const PointState<3>&) const;
template Invariants Material::invariants<2>(const Generalized<2>&) const;
template Invariants Material::invariants<3>(const Generalized<3>&) const;
template double Material::overstress(const PointState<2>&) const;
template double Material::overstress(const PointState<3>&) const;

}  // namespace cosserat
