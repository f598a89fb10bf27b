#include "procedures/diagnosis.hpp"

#include <fmt/format.h>

#include "core/containers.hpp"
#include "core/text.hpp"
#include "mesh/geometry.hpp"
#include "model/structure_ties.hpp"
#include "model/varying_materials.hpp"

namespace cosserat::procedures {
namespace {

/// An active cell at a node of the mesh, or else the nearest, as for a structure or a rigid body.
int cell_at_node(const model::Model& model, int node) {
  const mesh::Mesh& mesh = model.domain.mesh;
  return std::ranges::min(model.assembly.active().all(), {}, [&](int cell) {
    if (std::ranges::count(mesh.cells[cell].nodes(), node) > 0) return 0.0;
    return (mesh::centroid(mesh, mesh.cells[cell]) - model.dofs.position(node)).norm();
  });
}

std::vector<std::string> remedies(const problem::Problem& problem, const problem::Stage& stage,
                                  const Material& material, double residual) {
  std::vector<std::string> list;
  if (residual < 1e-9)
    list.emplace_back("a larger `solver.tolerance`, since what is left is rounding error");
  const MaterialTraits traits = material.traits();
  if (traits.may_be_cohesionless) list.emplace_back("a small cohesion in place of none");
  if (traits.may_soften && !stage.uses_arc_length() && stage.consolidation() == nullptr)
    list.emplace_back("`control: arc_length`, which follows a snap-back");
  if (!traits.is_associated) list.emplace_back("a dilation angle nearer the friction angle");
  if (traits.needs_compression)
    list.emplace_back("a surcharge that keeps the mean stress compressive");
  list.emplace_back(problem.has_rotations ? "a larger `length`" : "`continuum: cosserat`");
  if (problem.has_rotations && !material.is_convex()) list.emplace_back("`form: convex`");
  list.emplace_back("spreading any load or support that acts on a point there");
  return list;
}

std::string way_to_factor_of_safety(const model::Model& model) {
  const problem::Stage& stage = model.stage();
  if (stage.consolidation() != nullptr)
    return "For the factor of safety on the way, end this stage sooner and let one of `type: "
           "strength_reduction` follow it";
  if (stage.finds_seepage())
    return "For the factor of safety under this flow, give the soil more strength in this stage, "
           "and its own again by the `materials` of a strength reduction that follows";
  if (model.water() && model.water()->moves())
    return "For the factor of safety at a level, give a stage of `type: strength_reduction` that "
           "`water_table`";
  std::vector<std::string> changes = {"type=strength_reduction"};
  if (stage.uses_arc_length()) changes.emplace_back("control=null");
  if (stage.until() != nullptr) changes.emplace_back("until=null");
  std::string text =
      "For the factor of safety under the whole load, make this stage a strength reduction:";
  std::string key = stage.where.key;
  replace_all(key, "'", R"('\'')");  // for the shell
  for (const std::string& change : changes) text += fmt::format(" --set '{}.{}'", key, change);
  return text;
}

/// The quoted names of the stage's materials that have `reduces: false`; empty if there is none.
std::string unreduced_materials(const model::Model& model) {
  std::vector<std::string> names;
  for (const int index : model.domain.active_materials(model.stage())) {
    const problem::NamedMaterial& soil = model.problem.materials[index];
    if (soil.recipe.is_plastic() && !soil.reduces) names.push_back("'" + soil.name + "'");
  }
  return fmt::format("{}", fmt::join(names, " and "));
}

std::string near_cell(const model::Model& model, int cell) {
  const mesh::Mesh& mesh = model.domain.mesh;
  return position_text(mesh::centroid(mesh, mesh.cells[cell]), mesh.dimension);
}

}  // namespace

std::string explain_lack_of_compression(const model::Model& model, int cell) {
  return fmt::format(
      "stage '{}' gives the material '{}' to cells with no compressive mean stress, as near {}, "
      "and there {} has no stiffness. Load those cells in an earlier stage, or leave them out of "
      "the "
      "group",
      model.stage().name, model.material(cell).name, near_cell(model, cell),
      model.solid.material(cell).traits().name);
}

std::string remark_on_overstress(const model::Model& model,
                                 const model::StressMisfit::Points& points) {
  return fmt::format(
      "in stage '{}' the stress lies outside the yield surface of the new material at {} Gauss "
      "points, the first in '{}' near {}; they yield at once, and shed the excess over the stage",
      model.stage().name, points.count, model.material(points.first_cell).name,
      near_cell(model, points.first_cell));
}

std::string remark_on_estimated_plastic_strain() {
  return "the release that began this run did not keep `plastic_strain`. So far as it arose before "
         "the checkpoint, the `plastic_multiplier` stands in for it, which is exact for von Mises "
         "and a rough estimate for the other criteria, and in Cam-Clay it is left out. Run without "
         "--resume to get it in full";
}

std::string explain_collapse(const model::Model& model, const SteppingRecord& record) {
  const problem::Stage& stage = model.stage();
  std::string level;
  if (const std::optional<model::WaterPath>& water = model.water(); water && water->moves()) {
    const problem::WaterTable table = water->table_at(record.peak_load_factor);
    if (table.is_level()) level = fmt::format(", with the water table at {:.4g}", table.height(0));
  }
  if (stage.consolidation() != nullptr)
    level += fmt::format(", at time {:.6g}", model.history.time);
  return fmt::format(
      "the model collapses in stage '{}', at load factor {:.6g}{}. That is how far the stage got, "
      "and is not a factor of safety. "
      "The last step's `plastic_multiplier` and `mechanism` show how it fails{}. {}",
      stage.name, record.peak_load_factor, level,
      stage.uses_arc_length() || stage.consolidation() != nullptr
          ? ""
          : ", and `control: arc_length` follows the path past the peak",
      way_to_factor_of_safety(model));
}

std::optional<std::string> remark_on_until(const problem::Stage& stage,
                                           const StageStepper& stepper) {
  if (const std::optional<double> value = stepper.missed_limit()) {
    return fmt::format(
        "stage '{}' ends at {:.6g}, past its `until`, because the path jumps there{}", stage.name,
        *value,
        stage.uses_arc_length() ? "" : "; `control: arc_length` may follow it to the limit");
  }
  if (!stepper.was_always_beyond_limit()) return {};
  return fmt::format(
      "the `until` of stage '{}' had no effect, because the value was never short of its limit. "
      "Check the sign, and give a limit a little beyond the starting value",
      stage.name);
}

std::string explain_failed_lead_in(const model::Model& model, const problem::Stage& next,
                                   stepping::Outcome outcome, const SteppingRecord& record) {
  return fmt::format(
      "stage '{}' {} stage '{}', but at its stated strength "
      "the model {} {:.4g}% of the way to that stage's loads and water. Apply them in an ordinary "
      "stage to see how",
      next.name,
      next.consolidation() != nullptr ? "starts from" : "moves the water from where it stands in",
      model.stage().name,
      outcome == stepping::Outcome::collapsed ? "collapses" : "finds no equilibrium",
      100 * record.load_factor);
}

std::vector<std::string> remarks_on_safety(const model::Model& model, const Safety& safety,
                                           double starting_factor) {
  const problem::Stage& stage = model.stage();
  std::vector<std::string> remarks;
  if (safety.verdict == Safety::Verdict::never_fails)
    remarks.push_back(explain_safety(model, safety));
  if (safety.verdict == Safety::Verdict::fails && safety.factor < 1) {
    remarks.push_back(
        fmt::format("the factor of safety of stage '{}' is {:.3f}, which is below 1: the model "
                    "does not stand at its stated strength",
                    stage.name, std::min(safety.factor, 0.999)));
  } else if (safety.has_stable_state() && starting_factor < 1 && model.water() &&
             model.water()->moves()) {
    remarks.push_back(
        fmt::format("the factor of safety of stage '{}' holds for its last water level only. On "
                    "the way there the model finds no equilibrium at its stated strength; move the "
                    "water in an ordinary stage to see where",
                    stage.name));
  }
  for (const int index : model.domain.active_materials(stage)) {
    const problem::NamedMaterial& soil = model.problem.materials[index];
    const auto is_replaced = [&](double factor) {
      return model::replaces_section(model.domain, model.solid, index, factor);
    };
    if (!soil.is_reduced() || !is_replaced(starting_factor)) continue;
    remarks.push_back(fmt::format(
        "{}: the stage '{}' raised the strength to F = {:g}, where a section with this "
        "`rounding` is not convex, so it used Matsuoka-Nakai's in its place{}. Give a "
        "`beta` nearer 1 to avoid that",
        soil.where.text(), stage.name, starting_factor,
        is_replaced(safety.factor) ? ", also for its result" : ", though not for its result"));
  }
  return remarks;
}

std::string explain_interruption(const problem::Stage& stage, double stands_at_factor) {
  if (std::isnan(stands_at_factor))
    return fmt::format("stage '{}' had not yet found its factor of safety", stage.name);
  return fmt::format("stage '{}' had shown that the factor of safety is at least {:.3f}",
                     stage.name, stands_at_factor);
}

std::string explain_safety(const model::Model& model, const Safety& safety) {
  const problem::Stage& stage = model.stage();
  const std::string unreduced = unreduced_materials(model);
  if (safety.verdict == Safety::Verdict::never_fails && !unreduced.empty()) {
    return fmt::format(
        "stage '{}' has no factor of safety, because the model still stands with the strength of "
        "the "
        "other materials divided by {:g}, while `reduces: false` keeps that of {}. Remove that key "
        "where a mechanism has to pass; and only loads and weight can bring a model down, not "
        "prescribed displacements",
        stage.name, safety.factor, unreduced);
  }
  if (safety.verdict == Safety::Verdict::never_stands && !unreduced.empty()) {
    return fmt::format(
        "the model does not carry the loads of stage '{}' even with {:g} times the strength of the "
        "other materials, so it likely fails in {}, which `reduces: false` keeps as stated. Remove "
        "that key to find by how much, or apply the loads in an ordinary stage to see where",
        stage.name, 1 / safety.factor, unreduced);
  }
  if (safety.verdict == Safety::Verdict::never_fails) {
    return fmt::format(
        "stage '{}' has no factor of safety, because the model still stands with its strength "
        "divided by {:g}; only loads and weight can bring it down, not prescribed displacements",
        stage.name, safety.factor);
  }
  if (safety.verdict == Safety::Verdict::never_converges) {
    return fmt::format(
        "stage '{}' finds no equilibrium under its loads at any strength, though nothing "
        "collapses. Apply them in an ordinary stage first, whose message will say where the "
        "trouble lies",
        stage.name);
  }
  if (safety.verdict == Safety::Verdict::never_stands) {
    return fmt::format(
        "the model does not carry the loads of stage '{}' even with {:g} times its strength. Check "
        "the units, and give ground that must take tension some cohesion, and a `tensile_strength` "
        "above 0 if it has one. No factor raises the tensile strength of Hoek-Brown rock",
        stage.name, 1 / safety.factor);
  }
  return fmt::format(
      "stage '{}' shows only that the factor of safety is at least {:.3f}: beyond that the solver "
      "finds neither equilibrium nor a collapse. Try a larger dilation angle, a small cohesion in "
      "place of none, or `form: convex`",
      stage.name, safety.factor);
}

std::vector<std::string> remarks_on_format_1(const model::Model& model, int stages_begun) {
  const problem::Problem& problem = model.problem;
  const domain::Domain& domain = model.domain;
  std::vector<std::string> remarks;
  for (int k = 1; k < stages_begun; ++k) {
    const std::optional<model::WaterPath> water = model::stated_water_path(domain, k);
    if (!water || !water->moves() || problem.stages[k].reduces_strength()) continue;
    remarks.push_back(
        fmt::format("the release that began this run blended the pore pressures of the two water "
                    "tables in stage '{}', and so may have passed a critical level. Run without "
                    "--resume to move the table itself",
                    problem.stages[k].name));
  }
  for (int cell = 0; cell < count(domain.mesh.cells); ++cell) {
    if (model.solid.rule(cell) != cell::Rule::full) continue;
    remarks.push_back(fmt::format(
        "this run keeps the elements that it began with. In cells with few neighbours, as at {}, "
        "those are too stiff and their pressure swings where the volume hardly changes. Run "
        "without --resume to use today's",
        position_text(mesh::centroid(domain.mesh, domain.mesh.cells[cell]),
                      domain.mesh.dimension)));
    break;
  }
  return remarks;
}

std::string explain_stall(const model::Model& model, const fem::Equations& equations,
                          const stepping::Path& path) {
  const problem::Problem& problem = model.problem;
  const domain::Domain& domain = model.domain;
  const problem::Stage& stage = model.stage();
  const std::string opening = fmt::format(
      "stage '{}' finds no equilibrium beyond load factor {:.6g}", stage.name, path.load_factor());
  const Vector& residual = path.failure().residual;
  if (residual.size() == 0 || !residual.allFinite()) {
    return opening +
           ", because the stiffness is singular or the stresses overflow. Check the units of the "
           "loads and moduli, and look for parts of the mesh that hang on one node or edge";
  }
  int equation = 0;
  residual.cwiseAbs().maxCoeff(&equation);
  const auto [node, component] = model.dofs.owner(equations.dof_of(equation));
  const int cell = cell_at_node(model, node);
  const problem::Structure* structure =
      model::structure_at(domain, model.dofs, model.assembly.active(), node);
  return fmt::format(
      "{}. The residual is {:.2g} against a tolerance of {:.2g}, and is largest on {} at {}, in "
      "{}the material '{}'. Try:\n  - {}",
      opening, residual.norm(), problem.tolerance, component.name(),
      position_text(model.dofs.position(node), domain.mesh.dimension),
      structure != nullptr ? "the structure '" + structure->name + "' beside " : "",
      model.material(cell).name,
      fmt::join(remedies(problem, stage, model.solid.material(cell), residual.norm()), "\n  - "));
}

}  // namespace cosserat::procedures
