#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace cosserat {

enum class ExitStatus { finished = 0, stopped = 1, bad_input = 2, interrupted = 130 };

struct Options {
  std::filesystem::path input;
  std::filesystem::path output;  ///< empty for the default
  std::vector<std::string> overrides;
  int threads = 0;  ///< 0 for all the cores
  bool quiet = false;
  bool resume = false;

  [[nodiscard]] std::filesystem::path results_folder() const {
    return output.empty() ? std::filesystem::path(input.stem().string() + "_results") : output;
  }
};

// Each throws `InputError` for bad input, before it solves or writes anything.

ExitStatus run_command(const Options& options);
ExitStatus point_command(const Options& options);
ExitStatus check_command(const Options& options);

}  // namespace cosserat
