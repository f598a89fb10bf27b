#include "sketch/model_sketch.hpp"

#include <fmt/format.h>

#include "sketch/markings.hpp"

namespace cosserat::sketch {
namespace {

std::vector<std::string> notes_on(const problem::Stage& stage, const problem::Problem& problem) {
  std::vector<std::string> notes;
  if (stage.reduces_strength()) notes.emplace_back("strength reduction");
  if (stage.finds_seepage()) notes.emplace_back("seepage");
  if (const problem::ConsolidationStage* consolidation = stage.consolidation())
    notes.push_back(fmt::format("consolidation for a time of {:g}", consolidation->time));
  if (stage.is_undrained) notes.emplace_back("undrained");
  notes.emplace_back(stage.ground.has_gravity ? "gravity" : "no gravity");
  if (!stage.ground.seismic.isZero(0))
    notes.push_back("seismic " + position_text(stage.ground.seismic, problem.dimension()));
  for (const problem::GroupName& group : stage.ground.dry_groups)
    notes.push_back(group.text + " kept dry");
  for (const problem::Prestress& prestress : stage.prestresses)
    notes.push_back(fmt::format("{} prestressed to {:g}",
                                problem.structures[prestress.structure].name, prestress.force));
  if (stage.resets_displacements) notes.emplace_back("displacements reset");
  return notes;
}

std::vector<Marking> tie_markings(const domain::Domain& domain, const problem::Stage& stage,
                                  const GlyphSpreader& spreader) {
  const auto over = [&](const problem::GroupName& name) {
    return spreader.over(domain.active(stage).part_of(domain.mesh, domain.group(name)));
  };
  std::vector<Marking> markings;
  for (const problem::RigidBody& body : domain.problem.rigid_bodies)
    markings.push_back({Symbol::tie, body.name + ": rigid body", over(body.group)});
  for (const problem::PeriodicPair& pair : domain.problem.periodic_pairs) {
    markings.push_back(
        {Symbol::tie,
         fmt::format("{} and {}: periodic", domain.spelling(pair.from), domain.spelling(pair.to)),
         over(pair.from)});
    std::ranges::copy(over(pair.to), std::back_inserter(markings.back().glyphs));
  }
  return markings;
}

std::vector<Marking> output_markings(const problem::Problem& problem) {
  Marking points{Symbol::probe, "history points", {}};
  for (const problem::HistoryEntry& entry : problem.history) {
    if (const auto* point = std::get_if<problem::FieldAtPoint>(&entry.what))
      points.glyphs.push_back({point->position});
  }
  std::vector<Marking> markings = {points};
  for (const problem::Profile& profile : problem.profiles)
    markings.push_back(
        {Symbol::profile, "profile " + profile.name, {piece_between(profile.from, profile.to)}});
  return markings;
}

}  // namespace

std::string sketch_of(const domain::Domain& domain, const model::Model* model) {
  const problem::Problem& problem = domain.problem;
  const GlyphSpreader spreader(domain.mesh);
  output::SketchText text(problem, spreader.box().diagonal().norm());
  model::SupportsInForce supports(domain);
  model::LoadsInForce loads(domain);
  std::vector<std::string> warned_already;
  for (const problem::Stage& stage : problem.stages) {
    supports.pass_to(stage, warned_already);
    loads.pass_to(stage);
    results::StageSketch sketch{stage.name, notes_on(stage, problem),
                                stage.ground.acceleration(problem.up)};
    const auto add = [&](std::vector<Marking> markings) {
      std::ranges::move(markings, std::back_inserter(sketch.markings));
    };
    add(support_markings(supports, problem, spreader));
    add(tie_markings(domain, stage, spreader));
    add(load_markings(loads, domain, stage, spreader));
    if (model != nullptr) {
      add(water_markings(*model, stage, spreader));
    } else if (stage.ground.water_table) {
      add({table_marking(*stage.ground.water_table, problem.dimension(), spreader)});
    }
    add(output_markings(problem));
    text.add_stage(sketch);
  }
  return text.json();
}

}  // namespace cosserat::sketch
