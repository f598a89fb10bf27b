#include "linear_solver/mpi/petsc.hpp"

#include <stdexcept>

#include "core/text.hpp"

namespace cosserat {

std::string petsc_message(PetscErrorCode code) {
  const char* general = nullptr;
  char* specific = nullptr;
  PetscErrorMessage(code, &general, &specific);
  if (specific != nullptr && !trimmed(specific).empty()) return std::string(trimmed(specific));
  return general != nullptr ? general : "error " + std::to_string(code);
}

void check(PetscErrorCode code) {
  if (code == PETSC_ERR_MEM) throw std::bad_alloc();
  if (code != 0) throw std::runtime_error("PETSc failed: " + petsc_message(code));
}

bool has_petsc_option(const char* name) {
  PetscBool given = PETSC_FALSE;
  check(PetscOptionsHasName(nullptr, nullptr, name, &given));
  return given == PETSC_TRUE;
}

}  // namespace cosserat
