#include "linear_solver/engine.hpp"

#include <fmt/core.h>

#include "core/error.hpp"
#include "linear_solver/blas_threads.hpp"
#include "linear_solver/direct_solver.hpp"
#include "linear_solver/mpi/petsc_solver.hpp"
#include "linear_solver/two_level_solver.hpp"
#include "platform/ranks.hpp"

namespace cosserat::linear_solver {
namespace {

// PETSc keeps pointers to its arguments until it ends.
std::vector<std::string> words;
std::vector<char*> arguments;

int unconverged_solves = 0;
std::optional<LinearMethod> method_without_petsc;

/// Sets up the user's preconditioner for a chain of springs. PETSc reads some options only then,
/// and by the first real solve the earlier results are gone.
PetscErrorCode try_preconditioner() {
  constexpr PetscInt own_rows = 200;  // enough for multigrid to have levels
  reserve_blas_memory(1);
  OwnedMat chain;
  check(MatCreateAIJ(PETSC_COMM_WORLD, own_rows, own_rows, PETSC_DETERMINE, PETSC_DETERMINE, 3,
                     nullptr, 2, nullptr, chain.receive()));
  for (PetscInt row = own_rows * ranks::own(); row < own_rows * (ranks::own() + 1); ++row) {
    for (PetscInt column = std::max<PetscInt>(row - 1, 0);
         column < std::min<PetscInt>(row + 2, own_rows * ranks::count()); ++column)
      check(MatSetValue(chain, row, column, column == row ? 2 : -1, INSERT_VALUES));
  }
  check(MatAssemblyBegin(chain, MAT_FINAL_ASSEMBLY));
  check(MatAssemblyEnd(chain, MAT_FINAL_ASSEMBLY));
  Owned<PC, PCDestroy> preconditioner;
  check(PCCreate(PETSC_COMM_WORLD, preconditioner.receive()));
  check(PCSetOperators(preconditioner, chain, chain));
  PetscErrorCode code = PCSetFromOptions(preconditioner);
  if (code == 0) code = PCSetUp(preconditioner);
  if (code == 0) code = PCSetUpOnBlocks(preconditioner);
  return code;
}

}  // namespace

EngineSession::EngineSession(const std::vector<std::string>& options) {
  words = {"cosserat", "-no_signal_handler"};
  words.insert(words.end(), options.begin(), options.end());
  for (std::string& word : words) arguments.push_back(word.data());
  int size = static_cast<int>(arguments.size());
  arguments.push_back(nullptr);
  char** start = arguments.data();

  ranks::wait_for_all();
  check(PetscPushErrorHandler(PetscReturnErrorHandler, nullptr));
  check_options(PetscInitialize(&size, &start, nullptr, nullptr));
  if (has_petsc_option("-pc_type")) check_options(try_preconditioner());
}

EngineSession::~EngineSession() {
  if (std::uncaught_exceptions() == 0) PetscFinalize();
}

std::vector<std::string> EngineSession::warnings() {
  std::vector<std::string> found;
  PetscInt size = 0;
  char** names = nullptr;
  char** values = nullptr;
  check(PetscOptionsLeftGet(nullptr, &size, &names, &values));
  for (const std::string_view name : std::span(names, size)) {
    // PETSc reads these as it ends.
    if (name.starts_with("options_") || name.starts_with("memory_") || name == "citations")
      continue;
    found.push_back(fmt::format("PETSc did not use the option -{}; {}", name,
                                method_without_petsc ? fmt::format("`solver.linear: {}` takes none",
                                                                   name_of(*method_without_petsc))
                                                     : "check its spelling"));
  }
  check(PetscOptionsLeftRestore(nullptr, &size, &names, &values));
  if (unconverged_solves > 0) {
    found.push_back(fmt::format(
        "{} linear solves did not converge with the chosen -pc_type. The results that were "
        "written are in equilibrium, but the run is slower or stops, and a collapse load or factor "
        "of safety may be too low; leave the option out",
        unconverged_solves));
  }
  return found;
}

bool has_chosen_preconditioner() {
  return has_petsc_option("-pc_type") || has_petsc_option("-mat_mumps_icntl_22");
}

std::unique_ptr<LinearSolver> make_linear_solver(LinearMethod method, const MatrixFamily& family,
                                                 Timings& timings) {
  method_without_petsc.reset();
  if (method == LinearMethod::automatic || method == LinearMethod::factorized)
    return std::make_unique<PetscSolver>(family, timings, unconverged_solves);
  if (method == LinearMethod::direct && ranks::count() > 1)
    throw std::logic_error("the input lets a direct solver run on several ranks");
  // The session has tried this option out, so PETSc would not report it as unused.
  if (has_petsc_option("-pc_type")) {
    throw InputError({},
                     fmt::format("`solver.linear: {}` does not use PETSc, so -pc_type would have "
                                 "no effect; leave one of them out",
                                 name_of(method)));
  }
  method_without_petsc = method;
  if (method == LinearMethod::two_level) return std::make_unique<TwoLevelSolver>(family, timings);
  return std::make_unique<DirectSolver>(family, timings);
}

}  // namespace cosserat::linear_solver
