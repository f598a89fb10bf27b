#include "input/gmsh_program.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <fstream>
#include <sstream>

#include "core/temporary_folder.hpp"
#include "input/document.hpp"
#include "input/gmsh_file.hpp"

namespace cosserat {
namespace {

/// Runs a program, without a shell, with its output in `log`. Empty if it could not be started.
std::optional<int> run_program(Names arguments, const std::filesystem::path& log) {
  std::vector<char*> argv;
  for (std::string& argument : arguments) argv.push_back(argument.data());
  argv.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, log.c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
  pid_t process = 0;
  const int error = posix_spawnp(&process, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);

  int status = 0;
  if (error != 0 || waitpid(process, &status, 0) != process) return {};
  return status;
}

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

}  // namespace

RawMesh mesh_with_gmsh(const std::filesystem::path& script, int dimension,
                       const Location& asked_by) {
  read_file(script, asked_by);  // Gmsh would take a missing script for an empty one
  const TemporaryFolder folder;
  const std::filesystem::path output = folder.path() / "mesh.msh";
  const std::filesystem::path log = folder.path() / "log";
  // The second script overrides any choice of format in the first.
  const std::filesystem::path settings = folder.path() / "settings.geo";
  std::ofstream(settings) << "Mesh.Binary = 0; Mesh.MshFileVersion = 4.1; Mesh.Format = 1;\n";

  const std::optional<int> status =
      run_program({"gmsh", std::filesystem::absolute(script), settings,
                   fmt::format("-{}", dimension), "-o", output},
                  log);
  if (!status) {
    throw InputError(asked_by,
                     "a .geo file needs the `gmsh` program, which could not be started; install it "
                     "(apt install gmsh), or give a .msh file");
  }
  if (const std::string errors = first_errors(read_file(log, asked_by));
      *status != 0 || !errors.empty()) {
    throw InputError(asked_by,
                     fmt::format("Gmsh could not mesh '{}'; open it in Gmsh and mend it{}",
                                 script.string(), errors));
  }
  RawMesh mesh = parse_gmsh(read_file(output, asked_by), "Gmsh's mesh of " + script.string());
  mesh.source = {script};
  return mesh;
}

}  // namespace cosserat
