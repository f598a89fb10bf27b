#include "cli/threads.hpp"

#include <omp.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>

#include "core/machine.hpp"

namespace cosserat {

void restart_with_yielding_threads(char** argv) {
  if (std::getenv("GOMP_SPINCOUNT") != nullptr || std::getenv("OMP_WAIT_POLICY") != nullptr) return;
  std::error_code error;
  const std::filesystem::path self = std::filesystem::read_symlink("/proc/self/exe", error);
  if (error || setenv("GOMP_SPINCOUNT", "2000", 0) != 0) return;
  setenv("OPENBLAS_THREAD_TIMEOUT", "18", 0);  // log2 of the cycles to spin
  setenv("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1", 0);
  execv(self.c_str(), argv);
}

void use_threads(int requested) {
  omp_set_num_threads(requested > 0 ? requested
                                    : std::min(omp_get_max_threads(), allotted_cores()));
}

}  // namespace cosserat
