#include "mesh_file/gmsh_program.hpp"

#include <fmt/core.h>

#include <fstream>
#include <sstream>

#include "core/limits.hpp"
#include "core/ranks.hpp"
#include "core/temporary_folder.hpp"
#include "core/user_file.hpp"
#include "mesh_file/gmsh_file.hpp"
#include "mesh_file/program.hpp"

namespace cosserat {
namespace {

std::string first_errors(const std::string& log) {
  std::istringstream lines(log);
  std::string errors;
  int left = 3;
  for (std::string line; left > 0 && std::getline(lines, line);) {
    if (!line.starts_with("Error")) continue;
    errors += "\n  " + line;
    --left;
  }
  return errors;
}

std::string run_gmsh(const std::filesystem::path& script, int dimension, const Location& asked_by) {
  const TemporaryFolder folder;
  const std::filesystem::path output = folder.path() / "mesh.msh";
  // The second script overrides any choice of format in the first.
  const std::filesystem::path settings = folder.path() / "settings.geo";
  std::ofstream(settings) << "Mesh.Binary = 0; Mesh.MshFileVersion = 4.1; Mesh.Format = 1;\n";

  const std::optional<ProgramRun> run =
      run_program({"gmsh", std::filesystem::absolute(script), settings,
                   fmt::format("-{}", dimension), "-o", output});
  if (!run) {
    throw InputError(asked_by,
                     "a .geo file needs the `gmsh` program, which could not be started; install it "
                     "(apt install gmsh), or give a .msh file");
  }
  if (const std::string errors = first_errors(run->log); !run->succeeded || !errors.empty()) {
    throw InputError(asked_by,
                     fmt::format("Gmsh could not mesh '{}'; open it in Gmsh and mend it{}",
                                 script.string(), errors));
  }
  return read_file(output, asked_by, limit::mesh_bytes);
}

}  // namespace

RawMesh mesh_with_gmsh(const std::filesystem::path& script, int dimension,
                       const Location& asked_by) {
  // Two runs of Gmsh need not give the same mesh.
  RawMesh mesh =
      parse_gmsh(ranks::from_first(ranks::is_first() ? run_gmsh(script, dimension, asked_by) : ""),
                 "Gmsh's mesh of " + script.string());
  mesh.source = {script};
  return mesh;
}

}  // namespace cosserat
