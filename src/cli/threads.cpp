#include "cli/threads.hpp"

#include <omp.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>

#include "linear_solver/linear_solver.hpp"

namespace cosserat {

void restart_with_yielding_threads(char** argv) {
  if (std::getenv("GOMP_SPINCOUNT") != nullptr || std::getenv("OMP_WAIT_POLICY") != nullptr) return;
  std::error_code error;
  const std::filesystem::path self = std::filesystem::read_symlink("/proc/self/exe", error);
  if (error || setenv("GOMP_SPINCOUNT", "2000", 0) != 0) return;
  setenv("OPENBLAS_THREAD_TIMEOUT", "18", 0);  // log2 of the cycles to spin
  execv(self.c_str(), argv);
}

void use_threads(int requested, int dimension) {
  const int threads = requested > 0 ? requested : omp_get_max_threads();
  omp_set_num_threads(threads);
  set_blas_threads(dimension == 3 ? threads : 1);  // plane factors have only small dense blocks
}

}  // namespace cosserat
