#include "simulation/run_state.hpp"

#include <fmt/core.h>

#include "procedures/diagnosis.hpp"
#include "procedures/headway_remark.hpp"
#include "procedures/water_remarks.hpp"

namespace cosserat::simulation {

RunState::RunState(const Setup& setup, const domain::Domain& domain)
    : summary{.cells = count(domain.mesh.cells),
              .volume = mesh::total_volume(domain.mesh),
              .warnings = setup.warnings()},
      model(keeping_warnings(summary.warnings,
                             [&] {
                               return model::Model(domain, summary.timings, summary.warnings,
                                                   setup.projects_dilatation());
                             })),
      publisher(model, summary),
      watch(model, summary.warnings),
      setup_(setup),
      fingerprint_(model),
      input_warnings_(count(summary.warnings)) {
  for (const model::StageConditions& conditions : model.conditions)
    summary.unknowns = std::max(summary.unknowns, conditions.constraints.free_count());
}

nonlinear::SolverMonitor RunState::monitor_for(std::string name, results::Observer& observer) {
  log.begin_stage(std::move(name));
  return {[this, &observer] { show_progress(observer); }, log};
}

void RunState::show_progress(results::Observer& observer) {
  if (headway_.finds_little_headway(summary, stage().consolidation() != nullptr)) {
    summary.warnings.push_back(procedures::remark_on_headway(model, summary.stages.back()));
    observer.on_urgent_warning(summary);
  }
  if (!observer.on_progress(summary)) throw Interruption{};
}

bool RunState::enter_stage() {
  const model::StressMisfit misfit = model.enter(finished_stages);
  if (const int cell = misfit.without_compression.first_cell; cell != none) {
    stop(results::Status::not_converged, procedures::explain_lack_of_compression(model, cell));
    return false;
  }
  if (misfit.overstressed.count > 0)
    summary.warnings.push_back(procedures::remark_on_overstress(model, misfit.overstressed));
  if (const Location* where = model.broken_constraint()) {
    stop(results::Status::not_converged,
         fmt::format(
             "{}: this conflicts with the other constraints of stage '{}'. Nodes that had moved "
             "before they were tied keep "
             "their distance, and so cannot reach their prescribed totals. Give the stage "
             "`reset_displacements: true`, or prescribe the rigid body in place of its nodes",
             where->text(), stage().name));
  }
  return is_running();
}

void RunState::stop(results::Status status, std::string message) {
  summary.status = status;
  summary.message = std::move(message);
}

void RunState::warn_of_short_solves() {
  const std::string warning =
      "some linear solves of the two-level method did not converge. They were set aside and never "
      "taken for a collapse, so the results hold, but the run is slower or stops early; "
      "`solver.linear: factorized` avoids that, with more memory";
  if (model.has_short_solves() && std::ranges::count(summary.warnings, warning) == 0)
    summary.warnings.push_back(warning);
}

void RunState::note_water() {
  if (!model.excess) return;
  if (model.stage().consolidation() != nullptr)
    summary.stages.back().water = model.excess->balance();
  const std::string opening = procedures::opening_on_cavitation(model.stage());
  if (std::ranges::any_of(summary.warnings,
                          [&](const std::string& given) { return given.starts_with(opening); }))
    return;
  if (std::optional<std::string> remark = procedures::remark_on_cavitation(model))
    summary.warnings.push_back(std::move(*remark));
}

void RunState::write_checkpoint(const StageMemory& stage, results::Observer& observer) {
  warn_of_short_solves();
  const ScopedTimer timer(summary.timings.output);
  Records records;
  const Archive archive = Archive::saving_to(records);
  int stages_begun = count(summary.stages);
  archive("stages_begun", stages_begun);
  fingerprint_.save(archive.section("signature"), stages_begun);
  setup_.save(archive);
  archive.save("adapt", earlier_passes);
  persist(archive);
  if (stage) stage(archive);
  log.flush();
  observer.on_checkpoint(records);
  model.forget_factors();
}

void RunState::recall(const StageMemory& stage) {
  if (unfinished_stage_) stage(Archive::loading_from(*unfinished_stage_));
  unfinished_stage_.reset();
}

void RunState::resume_from(const Records& checkpoint) {
  const Archive archive = Archive::loading_from(checkpoint);
  int stages_begun = 0;
  archive("stages_begun", stages_begun);
  fingerprint_.require_same(archive.section("signature"), stages_begun);
  for (int k = 0; k < stages_begun; ++k) summary.stages.push_back({model.problem.stages[k].name});
  persist(archive);
  if (archive.has("comes_from_format_1"))
    std::ranges::move(procedures::remarks_on_format_1(model, stages_begun),
                      std::back_inserter(summary.warnings));
  if (!archive.has("model.body.block_0.plastic_strain") && model.solid.has_yielded())
    summary.warnings.push_back(procedures::remark_on_estimated_plastic_strain());
  if (stages_begun > finished_stages) unfinished_stage_ = checkpoint;
}

void RunState::persist(const Archive& archive) {
  archive("finished_stages", finished_stages);
  model.persist(archive.section("model"), fem::Extent::all_elements);
  publisher.persist(archive.section("reporter"));
  watch.persist(archive);
  headway_.persist(archive.section("headway"));
  for (int k = 0; k < count(summary.stages); ++k)
    summary.stages[k].persist(archive.section(fmt::format("stage_{}", k)));

  // Those of the input are found anew each time, with lines that may have moved.
  std::vector<std::string> found_by_running(summary.warnings.begin() + input_warnings_,
                                            summary.warnings.end());
  archive("warnings", found_by_running);
  summary.warnings.resize(input_warnings_);
  summary.warnings.insert(summary.warnings.end(), found_by_running.begin(), found_by_running.end());
}

}  // namespace cosserat::simulation
