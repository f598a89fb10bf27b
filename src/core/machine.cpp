#include "core/machine.hpp"

#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <vector>

#include "core/ranks.hpp"

namespace cosserat {
namespace {

using std::filesystem::path;

/// The folders of this process's control group and of those above it, in both of Linux's layouts.
std::vector<path> control_groups(const std::string& controller) {
  std::vector<path> folders;
  std::ifstream list("/proc/self/cgroup");
  for (std::string number, names, group; std::getline(list, number, ':') &&
                                         std::getline(list, names, ':') &&
                                         std::getline(list, group);) {
    if (!names.empty() && ("," + names + ",").find("," + controller + ",") == std::string::npos)
      continue;
    folders.push_back(path("/sys/fs/cgroup") / names);
    for (const path& part : path(group).relative_path()) folders.push_back(folders.back() / part);
  }
  return folders;
}

/// A file's first or second number; infinite if it is missing, "max" or -1.
double limit_in(const path& file, int position = 0) {
  std::ifstream stream(file);
  double value = 0;
  for (int k = 0; k <= position; ++k) stream >> value;
  return stream && value > 0 ? value : HUGE_VAL;
}

}  // namespace

std::filesystem::path program_folder() {
  std::error_code ignored;
  return std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
}

int allotted_cores() {
  const ranks::Neighbours neighbours = ranks::on_this_machine();
  double cores = neighbours.cores;
  for (const path& group : control_groups("cpu")) {
    // Without a quota a ratio is infinite or not a number, and `fmin` skips both.
    cores = std::fmin(cores, limit_in(group / "cpu.max") / limit_in(group / "cpu.max", 1));
    cores = std::fmin(cores,
                      limit_in(group / "cpu.cfs_quota_us") / limit_in(group / "cpu.cfs_period_us"));
  }
  return std::max(1, static_cast<int>(std::lround(cores)) / neighbours.ranks);
}

double usable_memory() {
  double bytes =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  for (const path& group : control_groups("memory")) {
    bytes = std::min(
        {bytes, limit_in(group / "memory.max"), limit_in(group / "memory.limit_in_bytes")});
  }
  bytes /= ranks::on_this_machine().ranks;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0)
      bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
  }
  return bytes;
}

std::string memory_shortage(double bytes, std::string_view precision) {
  constexpr double gigabyte = 1 << 30;
  const double usable = usable_memory();
  if (bytes <= usable) return {};
  const bool is_alone = ranks::count() == 1;
  return fmt::format(
      "this model needs {} {:.3g} GB of memory{}, and the program may use {:.3g} GB here; use "
      "fewer "
      "cells, or {}",
      precision, bytes / gigabyte, is_alone ? "" : " on a rank", usable / gigabyte,
      is_alone ? "a larger machine" : "more machines");
}

double peak_memory() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return 1024 * static_cast<double>(usage.ru_maxrss);
}

void require_memory(const Location& mesh, double bytes, std::string_view precision) {
  if (const std::string shortage = memory_shortage(bytes, precision); !shortage.empty())
    throw InputError(mesh, shortage);
}

void keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 256 << 20);
#endif
}

}  // namespace cosserat
