// One factorization and one solve of a Cosserat stiffness matrix, by each engine.

#include <benchmark/benchmark.h>

#include "linear_solver/multifrontal.hpp"
#include "platform/machine.hpp"
#include "support/block_mesh.hpp"
#include "support/specimen.hpp"

namespace cosserat {
namespace {

/// Of an elastic block that stands on a fixed face.
SparseMatrix stiffness_of(cell::Shape shape, const std::array<int, 3>& cells) {
  const testing::Specimen block(testing::block_mesh(shape, cells),
                                Material(Elasticity::with_length(4e4, 2e4, 1e4, 0.5)));
  return block
      .elastic_equations(
          block.hold("ymin", {displacement_along(0), displacement_along(1), displacement_along(2)}))
      .matrix();
}

struct Engine {
  const char* name;
  std::unique_ptr<linear_solver::Factorization> (*make)(const SparseMatrix&);
  bool symmetric;
};

std::unique_ptr<linear_solver::Factorization> make_multifrontal(const SparseMatrix& pattern) {
  auto factors = std::make_unique<linear_solver::Multifrontal>(pattern);
  factors->set_storage(linear_solver::Storage::half);
  return factors;
}

void factorize_and_solve(benchmark::State& state, const Engine& engine,
                         const SparseMatrix* matrix) {
  const std::unique_ptr<linear_solver::Factorization> factors = engine.make(*matrix);
  if (!factors->factorize(*matrix, engine.symmetric)) state.SkipWithError("not factorized");
  while (state.KeepRunning())
    benchmark::DoNotOptimize(factors->factorize(*matrix, engine.symmetric));

  constexpr int solves = 20;
  const Vector right_side = Vector::Ones(matrix->rows());
  const Stopwatch watch;
  for (int k = 0; k < solves; ++k) benchmark::DoNotOptimize(factors->solve(right_side));
  state.counters["solve_ms"] = 1e3 * watch.seconds() / solves;
  state.counters["unknowns"] = static_cast<double>(matrix->rows());
}

}  // namespace
}  // namespace cosserat

int main(int argc, char** argv) {
  using namespace cosserat;
  benchmark::Initialize(&argc, argv);
  platform::keep_freed_memory();
  const std::map<std::string, SparseMatrix> matrices = {
      {"2d_small", stiffness_of(cell::Shape::quadrilateral, {38, 38, 1})},
      {"2d_large", stiffness_of(cell::Shape::quadrilateral, {120, 120, 1})},
      {"3d", stiffness_of(cell::Shape::hexahedron, {12, 10, 9})}};
  for (const auto& [name, matrix] : matrices) {
    for (const Engine& engine : {Engine{"cholmod", linear_solver::make_cholesky, true},
                                 {"single_ldlt", make_multifrontal, true},
                                 {"umfpack", linear_solver::make_lu, false},
                                 {"single_ldu", make_multifrontal, false}}) {
      benchmark::RegisterBenchmark((name + "/" + engine.name).c_str(), factorize_and_solve, engine,
                                   &matrix)
          ->Unit(benchmark::kMillisecond)
          ->UseRealTime();
    }
  }
  benchmark::RunSpecifiedBenchmarks();
}
