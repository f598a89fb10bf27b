#include "linear_solver/engine.hpp"

#include <fmt/core.h>

#include "core/error.hpp"
#include "core/ranks.hpp"
#include "linear_solver/mpi/petsc_solver.hpp"

namespace cosserat {
namespace {

// PETSc keeps pointers to its arguments until it ends.
std::vector<std::string> words;
std::vector<char*> arguments;

int unconverged_solves = 0;

}  // namespace

Engine::Engine(const std::vector<std::string>& options) {
  words = {"cosserat", "-no_signal_handler"};
  words.insert(words.end(), options.begin(), options.end());
  for (std::string& word : words) arguments.push_back(word.data());
  int size = static_cast<int>(arguments.size());
  arguments.push_back(nullptr);
  char** start = arguments.data();

  ranks::wait_for_all();
  check(PetscPushErrorHandler(PetscReturnErrorHandler, nullptr));
  if (const PetscErrorCode code = PetscInitialize(&size, &start, nullptr, nullptr); code != 0)
    throw InputError({}, "PETSc refuses its options: " + petsc_message(code));
}

Engine::~Engine() {
  if (std::uncaught_exceptions() == 0) PetscFinalize();
}

std::vector<std::string> Engine::warnings() {
  std::vector<std::string> found;
  PetscInt size = 0;
  char** names = nullptr;
  char** values = nullptr;
  check(PetscOptionsLeftGet(nullptr, &size, &names, &values));
  for (const std::string_view name : std::span(names, size)) {
    // PETSc reads these as it ends.
    if (name.starts_with("options_") || name.starts_with("memory_") || name == "citations")
      continue;
    found.push_back(fmt::format("PETSc did not use the option -{}; check its spelling", name));
  }
  check(PetscOptionsLeftRestore(nullptr, &size, &names, &values));
  if (unconverged_solves > 0) {
    found.push_back(fmt::format(
        "{} linear solves did not converge with the chosen -pc_type. The results that were "
        "written are in equilibrium, but the run is slower or stops; leave the option out",
        unconverged_solves));
  }
  return found;
}

std::unique_ptr<LinearSolver> make_linear_solver(const MatrixFamily& family, Timings& timings) {
  return std::make_unique<PetscSolver>(family, timings, unconverged_solves);
}

}  // namespace cosserat
