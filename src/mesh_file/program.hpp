#pragma once

#include <optional>
#include <string>
#include <vector>

namespace cosserat {

struct ProgramRun {
  bool succeeded;
  std::string log;  ///< all that it printed
};

/// Runs another program, without a shell. Empty if it could not be started.
std::optional<ProgramRun> run_program(std::vector<std::string> arguments);

}  // namespace cosserat
