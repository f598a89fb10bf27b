// Shears a von Mises material until it flows. Its shear stress is then 2 c / √3.

#include <cmath>
#include <cosserat/material/material.hpp>
#include <iostream>

int main() {
  using namespace cosserat;
  constexpr double cohesion = 50;
  const Material clay(Elasticity::with_length(2e4, 1e4, 5e3, 0.01),
                      cone_plasticity({.cohesion = constant_cohesion(cohesion)}));

  TensorPair strain;
  strain.force(0, 1) = strain.force(1, 0) = 1e-3;
  PointState<3> state;
  for (int step = 0; step < 10; ++step) {
    const std::optional<Response<3>> response = clay.update(state, pack<3>(strain));
    if (!response) return 1;
    state = response->state;
  }

  const double stress = unpack<3>(state.stress).force(0, 1);
  std::cout << "shear stress " << stress << '\n';
  return std::abs(stress - 2 * cohesion / std::sqrt(3)) < 1e-9 ? 0 : 1;
}
