#include "linear_solver/engine.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "linear_solver/direct_solver.hpp"
#include "linear_solver/serial_solver.hpp"
#include "linear_solver/two_level_solver.hpp"

namespace cosserat::linear_solver {

EngineSession::EngineSession(const std::vector<std::string>& options) {
  if (options.empty()) return;
  throw InputError({}, "'" + excerpt(options.front()) +
                           "' is not an option: cosserat's start with two dashes (see --help), and "
                           "PETSc's need the MPI build");
}

EngineSession::~EngineSession() = default;

std::vector<std::string> EngineSession::warnings() {
  return {};
}

bool has_chosen_preconditioner() {
  return false;
}

std::unique_ptr<LinearSolver> make_linear_solver(LinearMethod method, const MatrixFamily& family,
                                                 Timings& timings) {
  if (method == LinearMethod::direct) return std::make_unique<DirectSolver>(family, timings);
  if (method == LinearMethod::two_level) return std::make_unique<TwoLevelSolver>(family, timings);
  return std::make_unique<SerialSolver>(family.pattern, timings, family.is_symmetric);
}

}  // namespace cosserat::linear_solver
