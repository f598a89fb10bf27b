#pragma once

namespace cosserat::testing {

/// How far a structural law's tangent is from central differences, relative to the elastic one.
template <class Law>
double tangent_error(const Law& law, const typename Law::State& state,
                     const typename Law::Strain& strain) {
  constexpr double step = 1e-7;
  typename Law::Tangent differences;
  for (int k = 0; k < strain.size(); ++k) {
    const typename Law::Strain change = step * Law::Strain::Unit(k);
    differences.col(k) = (law.stress(law.update(state, strain + change).state) -
                          law.stress(law.update(state, strain - change).state)) /
                         (2 * step);
  }
  return (law.update(state, strain).tangent - differences).norm() /
         law.elastic_tangent(state).norm();
}

}  // namespace cosserat::testing
