#include "linear_solver/blas_threads.hpp"

#include <dlfcn.h>
#include <omp.h>

namespace cosserat {
namespace {

// Looked up at run time because the system chooses the BLAS, and it need not be OpenBLAS.
void set_blas_threads(int threads) {
  using Setter = void (*)(int);
  static void* const setter = dlsym(RTLD_DEFAULT, "openblas_set_num_threads");
  if (setter == nullptr) return;
  const int own = omp_get_max_threads();
  reinterpret_cast<Setter>(setter)(threads);
  omp_set_num_threads(own);  // OpenBLAS's OpenMP build sets both
}

}  // namespace

BlasThreads::BlasThreads(double flops) {
  set_blas_threads(flops > 5e9 ? omp_get_max_threads() : 1);
}

void BlasThreads::withdraw() {
  set_blas_threads(1);
}

}  // namespace cosserat
