#include "simulation/fingerprint.hpp"

#include <fmt/core.h>

#include "core/containers.hpp"
#include "platform/checksum.hpp"

namespace cosserat::simulation {
namespace {

template <class Integers>
std::string digest(const Integers& values) {
  const std::vector<std::int32_t> fixed(values.begin(), values.end());
  return fmt::format(" {:08x}", platform::checksum({reinterpret_cast<const char*>(fixed.data()),
                                                    sizeof(std::int32_t) * fixed.size()}));
}

std::string digest_of_history_groups(const domain::Domain& domain) {
  std::string text;
  for (const problem::HistoryEntry& entry : domain.problem.history) {
    if (entry.group() == nullptr) continue;
    // An appended excavation may add to a group of outer faces.
    mesh::Group group = domain.group(*entry.group());
    if (group.is_outer_only) group = mesh::ActiveCells(domain.mesh).part_of(domain.mesh, group);
    text += digest(group.nodes);
  }
  return text;
}

std::string digest_of_tied_groups(const domain::Domain& domain) {
  std::string text;
  for (const problem::PeriodicPair& pair : domain.problem.periodic_pairs)
    text += digest(domain.group(pair.from).nodes) + digest(domain.group(pair.to).nodes);
  for (const problem::RigidBody& body : domain.problem.rigid_bodies)
    text += digest(domain.group(body.group).nodes);
  return text;
}

std::string digest_of_sheets(const domain::Domain& domain) {
  std::vector<int> numbers;
  for (const domain::Sheet& sheet : domain.sheets) {
    numbers.insert(numbers.end(), {sheet.sides[0].cell, sheet.sides[0].facet,
                                   sheet.interface.number, sheet.cover.node_slots[0]});
    for (const domain::Sheet::Layer& plate : sheet.plates) numbers.push_back(plate.number);
  }
  return numbers.empty() ? "" : digest(numbers);
}

/// Appends a sum with irregular weights, and the size against which it is compared.
void add_sums(std::span<const double> values, std::vector<double>& sums) {
  long double sum = 0;
  long double size = 0;
  for (std::size_t k = 0; k < values.size(); ++k) {
    sum += static_cast<double>(1 + k * 7919 % 1009) / 1009 * values[k];
    size += values[k] * values[k];
  }
  sums.insert(sums.end(), {static_cast<double>(sum), static_cast<double>(std::sqrt(size))});
}

bool agree(const std::vector<double>& a, const std::vector<double>& b) {
  for (std::size_t k = 0; k + 1 < std::min(a.size(), b.size()); k += 2) {
    if (std::abs(a[k] - b[k]) > 1e-11 * std::max(a[k + 1], b[k + 1])) return false;
  }
  return a.size() == b.size();
}

}  // namespace

Fingerprint::Fingerprint(const model::Model& model) {
  const problem::Problem& problem = model.problem;
  const domain::Domain& domain = model.domain;
  const mesh::Mesh& mesh = domain.mesh;
  std::vector<int> connections;
  for (const mesh::Cell& cell : mesh.cells)
    connections.insert(connections.end(), cell.nodes().begin(), cell.nodes().end());
  std::vector<int> rule_numbers(mesh.cells.size());
  for (int cell = 0; cell < count(mesh.cells); ++cell)
    rule_numbers[cell] = static_cast<int>(model.solid.rule(cell));

  const auto& [settings, materials, history, ties, water, structures, profiles] =
      problem.statements;
  parts_ = {{"mesh", "the mesh", problem.mesh_source.where, digest(connections)},
            {"settings", "one of `analysis`, `continuum`, `up` and `initial_stress`",
             settings.where, settings.text},
            {"materials", "a material, or the cells that it fills,", materials.where,
             materials.text + digest(domain.material_of_cell)},
            {"history", "the list of history entries, or a group that they use,", history.where,
             history.text + digest_of_history_groups(domain)},
            {"ties", "`periodic` or `rigid_bodies`, or a group that they use,", ties.where,
             ties.text + digest_of_tied_groups(domain)}};
  add_sums({mesh.nodes.front().data(), 3 * mesh.nodes.size()}, parts_.front().sums);
  if (problem.has_flow()) {
    parts_.push_back({"water",
                      "`water_unit_weight` or `water_bulk_modulus`",
                      water.where,
                      water.text,
                      {},
                      IfUnsaved::accept});
  }
  // They cut the mesh, and so are blamed before it.
  parts_.insert(
      parts_.begin(),
      {"structures",
       "`structures` or `interfaces`, a group that they use, or the digging at their ends,",
       structures.where,
       structures.text + digest_of_sheets(domain),
       {},
       IfUnsaved::take_as_empty});
  parts_.push_back({"profiles",
                    "the list of profiles",
                    profiles.where,
                    profiles.text,
                    {},
                    IfUnsaved::take_as_empty});
  layout_ = {problem.stages.back().where, problem.has_excess(), problem.has_time()};
  parts_.push_back({"rules",
                    "the set of cells that some stage leaves with few neighbours, and that so need "
                    "more Gauss points,",
                    problem.stages.back().where, digest(rule_numbers)});
  first_stage_ = count(parts_);

  for (int k = 0; k < count(problem.stages); ++k) {
    const problem::Stage& stage = problem.stages[k];
    const model::StageConditions& conditions = model.conditions[k];
    Part part{fmt::format("stage_{}", k),
              fmt::format("the stage '{}', or a group or the water that it uses,", stage.name),
              stage.where,
              stage.statement + digest(conditions.constraints.elimination().constrained) +
                  digest(domain.active(stage).flags)};
    if (const auto change = domain.material_changes.find(k);
        change != domain.material_changes.end())
      part.text += digest(change->second.cells) + digest(change->second.material_of_cell);
    const Vector targets =
        conditions.constraints.change_to_satisfy(Vector::Zero(model.dofs.size()));
    for (const problem::FlowCondition& condition : stage.flow)
      part.text += digest(domain.group(condition.group).nodes);
    // A steady flow is found by iteration, so its last digits may differ on another machine.
    if (!stage.ground.has_seepage()) {
      for (const Vector* values : {&conditions.load, &targets})
        add_sums({values->data(), static_cast<std::size_t>(values->size())}, part.sums);
    }
    parts_.push_back(std::move(part));
  }
}

void Fingerprint::save(const Archive& archive, int stages_begun) const {
  Layout(layout_).persist(archive);
  for (Part part : std::span(parts_).first(first_stage_ + stages_begun)) {
    archive(part.key, part.text);
    archive(part.key, part.sums);
  }
}

void Fingerprint::require_same(const Archive& archive, int stages_begun) const {
  require_parts(archive, stages_begun,
                "Only later stages, `title`, `output` and `solver` may change; undo it, or run "
                "without --resume");
}

void Fingerprint::require_all_same(const Archive& archive, int stages) const {
  constexpr std::string_view remedy =
      "Each pass of `adapt` solves every stage, so only `adapt`, `title`, `output` and `solver` "
      "may change; undo it, or run without --resume";
  require_parts(archive, stages, remedy);
  if (first_stage_ + stages == count(parts_)) return;
  throw InputError(parts_[first_stage_ + stages].where,
                   fmt::format("this stage is new since the checkpoint. {}", remedy));
}

void Fingerprint::require_parts(const Archive& archive, int stages_begun,
                                std::string_view remedy) const {
  if (first_stage_ + stages_begun > count(parts_)) {
    throw InputError(parts_.back().where,
                     fmt::format("the checkpoint has begun {} stages, and this file has fewer. {}",
                                 stages_begun, remedy));
  }
  Layout stored;
  stored.persist(archive);
  if (stored.has_excess != layout_.has_excess || stored.has_time != layout_.has_time) {
    throw InputError(
        layout_.where,
        "a run's first undrained stage and its first consolidation change its unknowns "
        "and columns from the start, so they cannot be added or removed now; run "
        "without --resume");
  }
  const auto require = [&](const Part& part) {
    Part saved;
    if (part.if_unsaved == IfUnsaved::accept && !archive.has(part.key)) return;
    if (part.if_unsaved == IfUnsaved::refuse || archive.has(part.key)) {
      archive(part.key, saved.text);
      archive(part.key, saved.sums);
    }
    if (saved.text == part.text && agree(saved.sums, part.sums)) return;
    throw InputError(part.where,
                     fmt::format("{} has changed since the checkpoint. {}", part.name, remedy));
  };
  // The rules follow from the rest, so they are blamed last.
  for (const Part& part : std::span(parts_).first(first_stage_ + stages_begun)) {
    if (part.key != "rules") require(part);
  }
  require(parts_[first_stage_ - 1]);
}

}  // namespace cosserat::simulation
