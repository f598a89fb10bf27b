// A million random returns of each kind, with their tangents. Exits with 1 if any fails.

#include <benchmark/benchmark.h>

#include "support/random_material.hpp"

namespace cosserat {
namespace {

using namespace testing;

std::int64_t total_failures = 0;

enum class Model { published, convex, cam_clay };

Material random_material(Random& random, Model model) {
  const Elasticity elasticity = random_elasticity(random);
  if (model == Model::cam_clay)
    return Material(elasticity, cam_clay_plasticity(random_cam_clay(random)));
  ConeParameters cone = random_cone(random);
  cone.form = model == Model::convex ? Form::convex : Form::published;
  if (random.chance(0.2))
    cone.potential_section = section_of(random_kind(random), cone.dilation_angle);
  return Material(elasticity, cone_plasticity(cone));
}

/// Whether the response is finite, and on the yield surface unless it is elastic.
template <int Dim>
bool is_sound(const Material& material, const std::optional<Response<Dim>>& response) {
  if (!response || !response->tangent.allFinite()) return false;
  const double overstress = material.overstress(response->state);
  return (response->regime == Regime::elastic ? overstress : std::abs(overstress)) < 1e-8;
}

constexpr int batch = 100;

template <int Dim, Model model>
void random_returns(benchmark::State& state) {
  Random random(1);
  std::int64_t failures = 0;
  std::int64_t plastic = 0;
  while (state.KeepRunningBatch(batch)) {
    state.PauseTiming();
    const Material material = random_material(random, model);
    std::array<Generalized<Dim>, batch> strains;
    for (auto& strain : strains)
      strain = random_strain<Dim>(random, material.elasticity(), random.log_uniform(1e-4, 1e-1));
    std::vector<std::optional<Response<Dim>>> responses(batch);
    state.ResumeTiming();

    // Paths of four steps from an isotropic stress.
    for (int k = 0; k < batch; ++k) {
      const bool continues = k % 4 != 0 && responses[k - 1];
      responses[k] = material.update(
          continues ? responses[k - 1]->state : compressed_state<Dim>(100), strains[k]);
    }

    state.PauseTiming();
    for (const auto& response : responses) {
      failures += is_sound(material, response) ? 0 : 1;
      plastic += response && response->regime != Regime::elastic ? 1 : 0;
    }
    state.ResumeTiming();
  }
  state.counters["plastic"] = static_cast<double>(plastic);
  state.counters["failures"] = static_cast<double>(failures);
  total_failures += failures;
}

constexpr int returns = 1'000'000;
BENCHMARK(random_returns<2, Model::published>)->Iterations(returns);
BENCHMARK(random_returns<3, Model::published>)->Iterations(returns);
BENCHMARK(random_returns<2, Model::convex>)->Iterations(returns);
BENCHMARK(random_returns<3, Model::convex>)->Iterations(returns);
BENCHMARK(random_returns<2, Model::cam_clay>)->Iterations(returns);
BENCHMARK(random_returns<3, Model::cam_clay>)->Iterations(returns);

}  // namespace
}  // namespace cosserat

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
  return cosserat::total_failures == 0 ? 0 : 1;
}
