#include "cosserat/material/material.hpp"

#include <algorithm>
#include <stdexcept>

#include "material/backward_euler.hpp"
#include "material/return_map.hpp"
#include "material/stress_split.hpp"

namespace cosserat {
namespace {

[[noreturn]] void refuse_variable_count() {
  throw std::invalid_argument("give one value for each of the material's state variables");
}

void require_variable_count(const Plasticity* plasticity, std::size_t size) {
  if (size != (plasticity != nullptr ? plasticity->state_variables().size() : 0))
    refuse_variable_count();
}

StepVariables start_step(const Plasticity* plasticity, std::span<const double> committed,
                         std::span<double> trial) {
  require_variable_count(plasticity, committed.size());
  require_variable_count(plasticity, trial.size());
  std::ranges::copy(committed, trial.begin());
  return {committed, trial};
}

}  // namespace

Material::Material(const Elasticity& elasticity, std::shared_ptr<const Plasticity> plasticity)
    : elasticity_(elasticity), plasticity_(std::move(plasticity)) {
  const auto [K, G, Gc, Kc, B, Bc] = elasticity;
  const bool has_bulk_modulus = K > 0 || (plasticity_ && plasticity_->bulk_modulus(-1));
  const bool classical = Gc == 0 && Kc == 0 && B == 0 && Bc == 0;
  if (!(has_bulk_modulus && G > 0 && (classical || (Gc > 0 && Kc > 0 && B > 0 && Bc > 0)) &&
        std::isfinite(K + G + Gc + Kc + B + Bc))) {
    throw std::invalid_argument("the elastic constants must be finite and above 0");
  }
  if (plasticity_ && traits().needs_compression != plasticity_->bulk_modulus(-1).has_value())
    throw std::logic_error("a model's `bulk_modulus` and its `needs_compression` go together");
}

template <int Dim>
std::optional<Response<Dim>> Material::update(const PointState<Dim>& committed,
                                              const Generalized<Dim>& strain_increment) const {
  static constexpr StepVariables no_variables;
  require_variable_count(plasticity_.get(), 0);
  return backward_euler<Dim>(elasticity_, plasticity_.get(), committed, strain_increment,
                             no_variables, Scheme::plain, nullptr);
}

template <int Dim>
std::optional<Response<Dim>> Material::update(const PointState<Dim>& committed,
                                              std::span<const double> committed_variables,
                                              const Generalized<Dim>& strain_increment,
                                              std::span<double> trial_variables) const {
  return backward_euler<Dim>(elasticity_, plasticity_.get(), committed, strain_increment,
                             start_step(plasticity_.get(), committed_variables, trial_variables),
                             Scheme::plain, nullptr);
}

template <int Dim>
std::optional<Response<Dim>> Material::stabilized_update(
    const PointState<Dim>& committed, std::span<const double> committed_variables,
    const Generalized<Dim>& strain_increment, std::span<double> trial_variables) const {
  // Where r outweighs qs the stabilizer could hold the stress on a weak corner, and so many parts
  // keep most steps from crossing a jump.
  constexpr int parts = 8;
  if (needs_parts(committed) && plasticity_->has_multiplier_derivatives())
    return update_in_parts(committed, strain_increment, parts);
  return backward_euler<Dim>(elasticity_, plasticity_.get(), committed, strain_increment,
                             start_step(plasticity_.get(), committed_variables, trial_variables),
                             Scheme::stabilized, nullptr);
}

template <int Dim>
std::optional<Response<Dim>> Material::update_in_parts(const PointState<Dim>& committed,
                                                       const Generalized<Dim>& strain_increment,
                                                       int parts) const {
  if (parts < 1) throw std::invalid_argument("a step needs at least one part");
  if (parts == 1) return update(committed, strain_increment);
  if (plasticity_ && !plasticity_->has_multiplier_derivatives())
    throw std::invalid_argument(std::string(traits().name) + " takes its steps whole");

  const IsotropicOperator compliance = IsotropicOperator::stiffness(elasticity_).inverse();
  Response<Dim> chain{committed, Tangent<Dim>::Zero()};
  Generalized<Dim> multiplier_gradient = Generalized<Dim>::Zero();
  for (int part = 0; part < parts; ++part) {
    MultiplierDerivatives<Dim> derivatives;
    const auto link =
        backward_euler<Dim>(elasticity_, plasticity_.get(), chain.state, strain_increment / parts,
                            {}, Scheme::plain, &derivatives);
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
void Material::initialize(const Generalized<Dim>& stress, std::span<double> variables) const {
  require_variable_count(plasticity_.get(), variables.size());
  if (variables.empty()) return;
  std::ranges::fill(variables, 0.0);
  plasticity_->initialize(invariants<Dim>(stress), variables);
}

template <int Dim>
bool Material::needs_parts(const PointState<Dim>& state) const {
  if (is_convex() || state.hardening.multiplier == 0) return false;
  const StressParts<Dim> stress(elasticity_, state.stress);
  return stress.r_squared > stress.qs_squared && !plasticity_->bulk_modulus(-1);
}

Elasticity Material::elasticity_at(double mean_stress) const {
  Elasticity current = elasticity_;
  if (plasticity_) current.K = plasticity_->bulk_modulus(mean_stress).value_or(current.K);
  return current;
}

template <int Dim>
Tangent<Dim> Material::elastic_tangent(const PointState<Dim>& state) const {
  const Elasticity current = elasticity_at(state.stress.template head<3>().mean());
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
  return overstress(state, {});
}

template <int Dim>
double Material::overstress(const PointState<Dim>& state, std::span<const double> variables) const {
  require_variable_count(plasticity_.get(), variables.size());
  if (!plasticity_) return -1;
  const StressSplit<Dim> split(elasticity_, state.stress);
  return plasticity_->overstress(
      {split.p, 0, split.x, split.y, split.r_squared, state.hardening, variables}, split.p);
}

const CohesionLaw* Material::cohesion_law() const {
  return plasticity_ ? plasticity_->cohesion_law() : nullptr;
}

std::optional<double> Material::preconsolidation(const Hardening& hardening) const {
  return cap_pressure({hardening});
}

bool Material::is_convex() const {
  return !plasticity_ || plasticity_->is_convex();
}

double Material::strength_lost(const Hardening& from, const Hardening& to) const {
  return softening({from}, {to});
}

MaterialTraits Material::traits() const {
  if (plasticity_) return plasticity_->traits();
  return {.name = "linear elasticity",
          .may_soften = false,
          .hardens_in_shear = false,
          .is_plastic = false};
}

std::span<const StateVariable> Material::state_variables() const {
  return plasticity_ ? plasticity_->state_variables() : std::span<const StateVariable>();
}

double Material::strength(const InternalState& state) const {
  require_variable_count(plasticity_.get(), state.variables.size());
  return plasticity_ ? plasticity_->strength(state) : HUGE_VAL;
}

double Material::softening(const InternalState& from, const InternalState& to) const {
  require_variable_count(plasticity_.get(), from.variables.size());
  require_variable_count(plasticity_.get(), to.variables.size());
  if (!plasticity_ || to.hardening.multiplier == from.hardening.multiplier) return 0;
  return plasticity_->softening(from, to);
}

double Material::softening_since_peak(const InternalState& state) const {
  require_variable_count(plasticity_.get(), state.variables.size());
  if (!plasticity_ || state.hardening.multiplier == 0) return 0;
  const double peak = plasticity_->peak_strength(state);
  return peak > 0 ? std::max(0.0, 1 - plasticity_->strength(state) / peak) : 0;
}

double Material::cohesion(const InternalState& state) const {
  require_variable_count(plasticity_.get(), state.variables.size());
  return plasticity_ ? plasticity_->cohesion(state) : 0;
}

CohesionLaw::Range Material::cohesion_range() const {
  const CohesionLaw* law = cohesion_law();
  return law != nullptr ? law->range() : CohesionLaw::Range{0, HUGE_VAL};
}

std::optional<double> Material::cap_pressure(const InternalState& state) const {
  require_variable_count(plasticity_.get(), state.variables.size());
  return plasticity_ ? plasticity_->cap_pressure(state) : std::nullopt;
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
template double Material::overstress(const PointState<2>&, std::span<const double>) const;
template void Material::initialize<2>(const Generalized<2>&, std::span<double>) const;
template std::optional<Response<2>> Material::update(const PointState<2>&, std::span<const double>,
                                                     const Generalized<2>&,
                                                     std::span<double>) const;
template std::optional<Response<2>> Material::stabilized_update(const PointState<2>&,
                                                                std::span<const double>,
                                                                const Generalized<2>&,
                                                                std::span<double>) const;
template double Material::overstress(const PointState<3>&, std::span<const double>) const;
template void Material::initialize<3>(const Generalized<3>&, std::span<double>) const;
template std::optional<Response<3>> Material::update(const PointState<3>&, std::span<const double>,
                                                     const Generalized<3>&,
                                                     std::span<double>) const;
template std::optional<Response<3>> Material::stabilized_update(const PointState<3>&,
                                                                std::span<const double>,
                                                                const Generalized<3>&,
                                                                std::span<double>) const;

}  // namespace cosserat
