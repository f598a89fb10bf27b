// The C and C++ libraries have not started yet, so `getenv` and streams are of no use here.

#include "cli/restart.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <string>
#include <vector>

#include "cli/last_words.hpp"
#include "linear_solver/blas_threads.hpp"
#include "platform/machine.hpp"
#include "platform/memory_limit.hpp"

namespace cosserat::cli {
namespace {

using Words = std::vector<const char*>;

Words words_of(char** list) {
  Words words;
  for (; *list != nullptr; ++list) words.push_back(*list);
  return words;
}

/// With its `=`.
std::string_view variable_of(std::string_view setting) {
  return setting.substr(0, setting.find('=') + 1);
}

/// Empty if the variable is not set.
std::string_view setting_of(const Words& environment, std::string_view variable) {
  const auto found = std::ranges::find(environment, variable, variable_of);
  return found == environment.end() ? "" : *found;
}

constexpr const char* lone_blas = "OPENBLAS_NUM_THREADS=1";

bool has_lone_blas(const Words& environment) {
  return setting_of(environment, variable_of(lone_blas)) == lone_blas;
}

/// Debian 12's OpenBLAS gives AMD's processors its AVX2 kernels, even those that have AVX-512.
bool has_unused_avx512() {
#ifdef __x86_64__
  __builtin_cpu_init();
  return __builtin_cpu_is("amd") && __builtin_cpu_supports("avx512vl");
#else
  return false;
#endif
}

Words with_settings(Words environment) {
  if (!has_lone_blas(environment)) {
    std::erase_if(environment,
                  [](const char* given) { return variable_of(given) == variable_of(lone_blas); });
    environment.push_back(lone_blas);
  }
  if (has_unused_avx512() && setting_of(environment, "OPENBLAS_CORETYPE=").empty())
    environment.push_back("OPENBLAS_CORETYPE=SkylakeX");
  if (!setting_of(environment, "GOMP_SPINCOUNT=").empty() ||
      !setting_of(environment, "OMP_WAIT_POLICY=").empty())
    return environment;
  // OpenBLAS's timeout is the log2 of the cycles to spin.
  for (const char* setting : {"GOMP_SPINCOUNT=2000", "OPENBLAS_THREAD_TIMEOUT=18",
                              "GLIBC_TUNABLES=glibc.malloc.hugetlb=1"}) {
    if (setting_of(environment, variable_of(setting)).empty()) environment.push_back(setting);
  }
  return environment;
}

/// The words that the kernel was given, each closed by a zero.
std::string whole_command() {
  std::string command;
  const int file = open("/proc/self/cmdline", O_RDONLY | O_CLOEXEC);
  std::array<char, 4096> part{};
  for (ssize_t size = 0; (size = read(file, part.data(), part.size())) > 0;)
    command.append(part.data(), size);
  close(file);
  return command;
}

/// The file that the kernel started. Empty if it is not known, or if it is a tool like Valgrind,
/// which poses as this program, and which a restart would leave behind.
std::string started_file(const Words& environment) {
  if (setting_of(environment, "LD_PRELOAD=").find("/vgpreload_") != std::string::npos) return {};
  constexpr const char* link = "/proc/self/exe";
  std::error_code error;
  std::string name = std::filesystem::read_symlink(link, error);
  // The link leads to the file even after it is replaced, but `ps` would call the program "exe".
  if (std::filesystem::equivalent(name, link, error)) return name;
  return name.ends_with(" (deleted)") ? link : "";
}

void execute_again(Words arguments, Words environment) {
  const std::string file = started_file(environment);
  std::string command;
  if (platform::was_started_by_loader()) {
    // The loader has taken its own name and options out of the arguments.
    command = whole_command();
    arguments.clear();
    for (std::size_t start = 0; start < command.size(); start = command.find('\0', start) + 1)
      arguments.push_back(&command[start]);
  }
  if (file.empty() || arguments.empty()) return;
  arguments.push_back(nullptr);
  environment.push_back(nullptr);
  execve(file.c_str(), const_cast<char**>(arguments.data()),
         const_cast<char**>(environment.data()));
}

}  // namespace

void restart_with_settings(char** arguments, char** environment) {
  const Words given = words_of(environment);
  if (const Words wanted = with_settings(given); wanted != given)
    execute_again(words_of(arguments), wanted);
  if (has_lone_blas(given) || !platform::memory_limit()) return;
  const auto cores = static_cast<double>(sysconf(_SC_NPROCESSORS_ONLN));
  if (!platform::has_room_for(cores * linear_solver::blas_buffer_bytes)) {
    end_with(
        "error: out of memory for OpenBLAS's threads; set OPENBLAS_NUM_THREADS=1, or raise the "
        "memory limit (`ulimit -v` or `-d`)\n");
  }
}

}  // namespace cosserat::cli
