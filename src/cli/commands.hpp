#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <optional>
#include "input/document.hpp"
#include "output/job_file.hpp"
#include "results/observer.hpp"

namespace cosserat::cli {

enum class ExitStatus { finished = 0, stopped = 1, bad_input = 2, interrupted = 130 };

struct Options {
  std::filesystem::path input;
  std::filesystem::path output;  ///< empty for the default
  std::optional<std::filesystem::path> picture;
  std::vector<std::string> overrides;
  std::vector<std::string> engine_options;
  int threads = 0;  ///< 0 for all the cores
  bool quiet = false;
  bool resume = false;
  bool trace = false;

  [[nodiscard]] std::filesystem::path results_folder() const {
    return output.empty() ? std::filesystem::path(input.stem().string() + "_results") : output;
  }
};

/// The input file as it is, and as the overrides make it.
struct LoadedInput {
  explicit LoadedInput(const Options& options)
      : job{options.input.string(), input::read_input_text(options.input), options.overrides},
        document(input::load_document(job.text, job.file, job.overrides)) {}

  output::Job job;
  input::Entry document;
};

/// The word that opens the message of an analysis that stopped early. A collapse is a result, often
/// the very one that was sought, and so is no error.
inline const char* opening_word(results::Status status) {
  if (status == results::Status::collapsed) return "collapsed";
  return status == results::Status::interrupted ? "interrupted" : "error";
}

// Each throws `InputError` for bad input, before it solves or writes anything.

ExitStatus run_command(const Options& options);
ExitStatus point_command(const Options& options);
ExitStatus check_command(const Options& options);
ExitStatus report_command(const Options& options);
ExitStatus schema_command(const Options& options);

}  // namespace cosserat::cli
