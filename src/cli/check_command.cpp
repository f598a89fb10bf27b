#include <fmt/core.h>

#include <unistd.h>
#include "cli/commands.hpp"
#include "cli/job_record.hpp"
#include "cli/progress.hpp"
#include "cli/solver_note.hpp"
#include "core/containers.hpp"
#include "input/point_input.hpp"
#include "linear_solver/engine.hpp"
#include "mesh/geometry.hpp"
#include "platform/machine.hpp"
#include "platform/ranks.hpp"
#include "report/report.hpp"
#include "simulation/simulation.hpp"

namespace cosserat::cli {
namespace {

bool is_plane(const mesh::Mesh& mesh) {
  return mesh.dimension == 2 && !mesh.is_axisymmetric;
}

const char* plural_of(cell::Shape shape) {
  switch (shape) {
    case cell::Shape::point:
      return "points";
    case cell::Shape::line:
      return "lines";
    case cell::Shape::triangle:
      return "triangles";
    case cell::Shape::quadrilateral:
      return "quadrilaterals";
    case cell::Shape::tetrahedron:
      return "tetrahedra";
    case cell::Shape::hexahedron:
      return "hexahedra";
    case cell::Shape::wedge:
      return "wedges";
  }
  throw std::logic_error("a shape has no name");
}

void print_size(const domain::Domain& domain, const simulation::Simulation& simulation,
                double memory) {
  const mesh::Mesh& mesh = domain.mesh;
  std::map<cell::Shape, int> cells_of_shape;
  for (const mesh::Cell& cell : mesh.cells) ++cells_of_shape[cell.shape];
  std::string shapes;
  for (const auto& [shape, cells] : cells_of_shape)
    shapes += fmt::format("{}{} {}", shapes.empty() ? "" : ", ", cells, plural_of(shape));
  const mesh::Box box = mesh::bounding_box(mesh.nodes);
  fmt::print("analysis   {}, {} continuum\n",
             mesh.is_axisymmetric  ? "axisymmetric"
             : mesh.dimension == 2 ? "plane strain"
                                   : "3D",
             domain.problem.has_rotations ? "Cosserat" : "classical");
  fmt::print("cells      {} ({})\n", mesh.cells.size(), shapes);
  fmt::print("nodes      {}\n", mesh.nodes.size());
  fmt::print("unknowns   {}\n", simulation.summary().unknowns);
  fmt::print("extent     {} to {}\n", position_text(box.min(), mesh.dimension),
             position_text(box.max(), mesh.dimension));
  fmt::print("{:10} {:.9g}\n", is_plane(mesh) ? "area" : "volume", simulation.summary().volume);
  fmt::print("memory     about {:.0f} MB{}\n", memory / (1 << 20),
             ranks::count() > 1 ? fmt::format(" on each of {} ranks", ranks::count()) : "");
  if (simulation.summary().linear_method == LinearMethod::two_level)
    fmt::print("solver     {}\n", note_of_two_levels(simulation.summary()));
}

void print_contents(const domain::Domain& domain) {
  fmt::print("\n{:24} {:>9} {:>9} {:>9} {:>14}\n", "group", "cells", "faces", "nodes",
             is_plane(domain.mesh) ? "face length" : "face area");
  for (const auto& [name, group] : domain.mesh.groups) {
    double area = 0;
    for (const mesh::Face& face : group.faces)
      area += mesh::measure(domain.mesh, domain.mesh.face(face));
    fmt::print("{:24} {:9} {:9} {:9} {:14.6g}\n", name, group.cells.size(), group.faces.size(),
               group.nodes.size(), area);
  }
  fmt::print("\n{:24} {:>9} {:>9}\n", "material", "cells", "number");
  for (int k = 0; k < count(domain.problem.materials); ++k) {
    fmt::print("{:24} {:9} {:9}\n", domain.problem.materials[k].name,
               std::ranges::count(domain.material_of_cell, k), k);
  }
  fmt::print("\n{:24} {:>9} {:>9}\n", "stage", "steps", "cells");
  for (const problem::Stage& stage : domain.problem.stages)
    fmt::print("{:24} {:9} {:9}\n", stage.name, stage.steps(), domain.active(stage).all().size());
  if (!domain.material_changes.empty())
    fmt::print("\n{:24} {:24} {:>9}\n", "stage", "new material", "cells");
  for (const auto& [stage, change] : domain.material_changes) {
    std::map<int, int> cells;  // by material
    for (const int cell : change.cells) ++cells[change.material_of_cell[cell]];
    for (const auto& [material, number] : cells)
      fmt::print("{:24} {:24} {:9}\n", domain.problem.stages[stage].name,
                 domain.problem.materials[material].name, number);
  }
}

std::string describe_end(const domain::BarEnd& end) {
  constexpr std::array words = {"free", "fixed in space", "in the solid", "on a plate or support"};
  return words[static_cast<int>(end.kind)];
}

void print_structures(const domain::Domain& domain) {
  const problem::Problem& problem = domain.problem;
  if (problem.structures.empty()) return;
  fmt::print("\n{:24} {:6} {:24} {}\n", "structure", "type", "first stage", "held");
  for (int k = 0; k < count(problem.structures); ++k) {
    const auto first = std::ranges::find_if(problem.stages, [&](const problem::Stage& stage) {
      return domain.active(stage).structures[k];
    });
    const auto path = std::ranges::find(domain.bars, k, &domain::BarPath::structure);
    const bool is_bar = path != domain.bars.end();
    std::string held = is_bar ? "" : "on " + domain.spelling(problem.plate(k).group);
    if (is_bar && first != problem.stages.end()) {
      const auto& [head, tail] = path->ends[first->number];
      held = fmt::format("head {}, tail {}", describe_end(head),
                         tail.kind != domain::BarEnd::Kind::free ? describe_end(tail) : "bonded");
    }
    fmt::print("{:24} {:6} {:24} {}\n", problem.structures[k].name, is_bar ? "bar" : "plate",
               first != problem.stages.end() ? first->name : "none", held);
  }
}

/// `--picture job.yaml` is an easy slip, and must not cost the input.
void require_place_for_picture(const std::filesystem::path& page) {
  const std::string extension = lower_case(page.extension().string());
  if (extension != ".html" && extension != ".htm")
    throw InputError(
        {"--picture"},
        fmt::format("the picture is a page for a browser; give a name such as model.html, not '{}'",
                    page.string()));
  const std::filesystem::path folder = page.has_parent_path() ? page.parent_path() : ".";
  std::error_code ignored;
  if (!std::filesystem::is_directory(folder, ignored) || access(folder.c_str(), W_OK) != 0 ||
      std::filesystem::is_directory(page, ignored))
    throw InputError(
        {"--picture"},
        fmt::format(
            "cannot write '{}'; choose a file in a folder that exists and can be written to",
            page.string()));
}

void draw_picture(const std::filesystem::path& page, const output::Job& job,
                  const simulation::Setup& setup, const model::Model* model,
                  const report::Findings& findings) {
  report::write_picture(page, setup.domain(), described_job(job, setup.domain(), model), findings);
  fmt::print("Open {} in a browser to see it.\n", page.string());
}

/// Supports that conflict or let the model go are the very ones to look at, so a refusal has its
/// picture too.
simulation::Simulation simulation_or_picture(const Options& options, const output::Job& job,
                                             const simulation::Setup& setup) {
  try {
    return simulation::Simulation(setup);
  } catch (const InputError& error) {
    if (options.picture && ranks::is_first())
      draw_picture(*options.picture, job, setup, nullptr, {error.warnings(), error.what()});
    throw;
  }
}

}  // namespace

ExitStatus check_command(const Options& options) {
  const linear_solver::EngineSession engine(options.engine_options);
  const auto [job, document] = LoadedInput(options);
  if (options.picture) require_place_for_picture(*options.picture);
  if (input::describes_point(document)) {
    if (options.picture)
      document.fail(
          "a material point has no model to draw; leave out --picture, or see its path in the "
          "report of `cosserat point`");
    const problem::PointProblem point = input::read_point_problem(document);
    if (ranks::is_first())
      fmt::print("{} is a valid material point, with {} leg(s).\n", options.input.string(),
                 point.path.size());
    return ExitStatus::finished;
  }
  const simulation::Setup setup(document, options.input.parent_path());
  const problem::Problem& problem = setup.problem();
  simulation::Simulation simulation = simulation_or_picture(options, job, setup);
  const double memory = ranks::largest(simulation.memory_estimate());
  if (!ranks::is_first()) return ExitStatus::finished;
  if (!problem.title.empty()) fmt::print("{}\n\n", problem.title);
  print_size(setup.domain(), simulation, memory);
  print_contents(setup.domain());
  print_structures(setup.domain());
  fmt::print("\n{} is valid.\n", options.input.string());
  Progress(problem, ProgressStyle::silent).warn(simulation.summary());
  if (const std::string shortage = platform::memory_shortage(memory, "about"); !shortage.empty())
    fmt::print(stderr, "warning: {}\n", shortage);
  if (options.picture)
    draw_picture(*options.picture, job, setup, &simulation.state().model,
                 {simulation.summary().warnings});
  return ExitStatus::finished;
}

}  // namespace cosserat::cli
