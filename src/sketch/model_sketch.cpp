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

results::Sketch sketch_of(const model::Model& model) {
  const problem::Problem& problem = model.problem;
  const GlyphSpreader spreader(model.domain.mesh);
  results::Sketch sketch{spreader.box().diagonal().norm(), model.domain.mesh.is_axisymmetric};
  for (const problem::NamedMaterial& material : problem.materials)
    sketch.materials.push_back(material.name);

  model::SupportSchedule supports(model.domain, model.assembly, model.groundwater);
  model::LoadSchedule loads(model.domain, model.solid);
  std::vector<std::string> warned_already;
  std::map<std::string, int> last_with_label;
  for (const problem::Stage& stage : problem.stages) {
    supports.pass_to(stage, warned_already);
    loads.pass_to(stage);
    sketch.stages.push_back(
        {stage.name, notes_on(stage, problem), stage.ground.acceleration(problem.up)});
    for (const std::vector<Marking>& markings :
         {support_markings(supports, problem, spreader),
          tie_markings(model.domain, stage, spreader), load_markings(loads, problem, spreader),
          water_markings(model, stage, spreader), output_markings(problem)}) {
      for (const Marking& marking : markings) {
        if (marking.glyphs.empty()) continue;
        int& number = last_with_label.try_emplace(marking.label, none).first->second;
        if (number == none || sketch.markings[number] != marking) {
          number = count(sketch.markings);
          sketch.markings.push_back(marking);
        }
        sketch.stages.back().markings.push_back(number);
      }
    }
  }
  return sketch;
}

}  // namespace cosserat::sketch
