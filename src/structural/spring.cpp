#include "structural/spring.hpp"

namespace cosserat::structural {

Spring::Response Spring::update(const State& state, const Strain& stretch) const {
  if (has_jack) return {state, elastic_tangent(state)};
  const double trial = state[force] + stiffness * (stretch[0] + state[slack]);
  Response response{state, Tangent(stiffness)};
  response.state[force] = std::clamp(trial, least_force, greatest_force);
  response.state[slack] = 0;
  if (response.state[force] == trial) return response;
  response.state[response.state[force] == 0 ? slack : plastic_stretch] +=
      (trial - response.state[force]) / stiffness;
  response.tangent *= residual_stiffness;
  response.yields = true;
  return response;
}

}  // namespace cosserat::structural
