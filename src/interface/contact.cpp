#include "interface/contact.hpp"

#include "structural/spring.hpp"

namespace cosserat::interface {
namespace {

/// An open interface carries no shear, but Newton's method needs the cohesion to leave without a
/// jump. It fades as if this were the friction, and so within a gap of some elastic displacements.
constexpr double fading_friction = 0.02;

/// A smaller part of the shear displacement is no plastic slip.
constexpr double rounding_of_slip = 1e-12;

/// Where a return to one of the limits ends.
struct Return {
  double slip = 0;
  double friction = 0;  // the strength that it loses for each unit of normal traction there
  double dilatancy = 0;
};

/// The strength falls with the unlimited normal traction along three lines: closed, opening, and
/// at 0. So the return is on the first of them that holds its own end.
Return return_to(const Contact& contact, const Coulomb& limit, double greatest_tension,
                 double normal, double shear) {
  if (std::isinf(limit.cohesion)) return {};
  double dilatancy = contact.dilatancy;
  for (const Coulomb& any : contact.limits) {
    if (std::isfinite(any.cohesion)) dilatancy = std::min(dilatancy, any.friction);
  }
  const double closing = contact.normal_stiffness * dilatancy;
  const double at_opening = limit.cohesion - limit.friction * greatest_tension;
  const auto along = [&](double friction) {
    const double excess = shear - at_opening + friction * (normal - greatest_tension);
    return Return{std::max(0.0, excess) / (contact.shear_stiffness + friction * closing), friction,
                  dilatancy};
  };
  const Return closed = along(limit.friction);
  if (normal - closing * closed.slip <= greatest_tension) return closed;
  const Return opening = along(fading_friction);
  const double free_slip = shear / contact.shear_stiffness;
  return opening.slip < free_slip ? opening : Return{free_slip, 0, dilatancy};
}

}  // namespace

double Contact::greatest_tension() const {
  double greatest = tensile_strength;
  for (const auto [cohesion, friction] : limits) {
    if (friction > 0) greatest = std::min(greatest, cohesion / friction);
  }
  return greatest;
}

Contact::Strain Contact::stress(const State& state) const {
  Strain tractions;
  tractions << normal_traction(state) - pressure_shares.dot(state.segment<2>(pressures)),
      state.segment<2>(shear_tractions), 0, 0;
  return tractions;
}

Contact::Tangent Contact::elastic_tangent(const State& /*state*/) const {
  Tangent tangent = Tangent::Zero();
  tangent.diagonal().head<3>() << normal_stiffness, shear_stiffness, shear_stiffness;
  tangent.block<1, 2>(0, pressures) = -pressure_shares;
  return tangent;
}

double Contact::stored_energy(const State& state) const {
  const double normal = normal_traction(state);
  return normal * (state[unlimited_traction] - normal / 2) / normal_stiffness +
         state.segment<2>(shear_tractions).squaredNorm() / (2 * shear_stiffness);
}

double Contact::shear_strength(const State& state) const {
  const double normal = normal_traction(state);
  double strength = HUGE_VAL;
  for (const auto [cohesion, friction] : limits)
    strength = std::min(strength, cohesion - friction * normal);
  return std::max(0.0, strength - fading_friction * (state[unlimited_traction] - normal));
}

double Contact::dissipation(const State& from, const State& to, const Strain& increment) const {
  const State change = to - from;
  const double slip =
      (increment.segment<2>(1) - change.segment<2>(shear_tractions) / shear_stiffness).norm();
  if (slip <= rounding_of_slip * (increment.segment<2>(1).norm() +
                                  to.segment<2>(shear_tractions).norm() / shear_stiffness))
    return 0;
  const double dilation = increment[0] - change[unlimited_traction] / normal_stiffness;
  return (slip * (shear_strength(from) + shear_strength(to)) +
          dilation * (normal_traction(from) + normal_traction(to))) /
         2;
}

Contact::Response Contact::update(const State& state, const Strain& increment) const {
  const Vector3 stiffness(normal_stiffness, shear_stiffness, shear_stiffness);
  Response response{state, elastic_tangent(state)};
  State& end = response.state;
  end.head<3>() += stiffness.cwiseProduct(increment.head<3>());
  end.segment<2>(pressures) += increment.tail<2>();
  end.segment<3>(opening) += increment.head<3>();

  const double tension = greatest_tension();
  const double shear = end.segment<2>(shear_tractions).norm();
  const auto [slip, friction, rise] = std::ranges::max(
      return_to(*this, limits[0], tension, end[unlimited_traction], shear),
      return_to(*this, limits[1], tension, end[unlimited_traction], shear), {}, &Return::slip);
  Matrix3 tangent = stiffness.asDiagonal();
  if (slip > 0) {
    const Eigen::Vector2d way = end.segment<2>(shear_tractions) / shear;
    const Vector3 flow = stiffness.cwiseProduct(Vector3(rise, way.x(), way.y()));
    const Vector3 gradient = stiffness.cwiseProduct(Vector3(friction, way.x(), way.y()));
    end.head<3>() -= slip * flow;
    tangent -= flow * gradient.transpose() / (shear_stiffness + friction * flow[0]);
    tangent.bottomRightCorner<2, 2>() -= shear_stiffness * shear_stiffness * slip / shear *
                                         (Eigen::Matrix2d::Identity() - way * way.transpose());
  }
  const bool is_open = end[unlimited_traction] > tension;
  if (is_open) tangent.row(0).setZero();
  response.yields = slip > 0 || is_open;
  response.is_symmetric = slip == 0 || friction == (is_open ? 0 : rise);
  if (response.yields) tangent.diagonal() += structural::residual_stiffness * stiffness;
  response.tangent.topLeftCorner<3, 3>() = tangent;
  return response;
}

Contact::State Contact::bearing(const Vector3& tractions) const {
  State state = State::Zero();
  state[unlimited_traction] = std::min(tractions[0], 0.0);
  const double strength = std::min(tractions.tail<2>().norm(), shear_strength(state));
  if (strength > 0) state.segment<2>(shear_tractions) = strength * tractions.tail<2>().normalized();
  return state;
}

}  // namespace cosserat::interface
