#include "simulation/study.hpp"

#include <fmt/core.h>

#include "adaptation/plan.hpp"
#include "adaptation/refinement.hpp"
#include "adaptation/singular_places.hpp"
#include "adaptation/verdict.hpp"
#include "adaptation/watched_cells.hpp"
#include "domain/binding.hpp"
#include "mesh/cut.hpp"
#include "mesh/mesh_records.hpp"
#include "platform/machine.hpp"
#include "platform/memory_limit.hpp"
#include "platform/ranks.hpp"

namespace cosserat::simulation {
namespace {

void require_same_kind_of_run(const problem::Problem& problem, bool was_adaptive) {
  if (was_adaptive == problem.adapt.has_value()) return;
  throw InputError(
      problem.adapt ? problem.adapt->where : problem.mesh_source.where,
      fmt::format("the checkpoint is of a run {} `adapt`; {} it, or run without --resume",
                  was_adaptive ? "with" : "without", was_adaptive ? "restore" : "remove"));
}

bool fits_in_memory(Simulation& simulation) {
  // Under a limit on the address space, the threads have taken their part of it.
  const double memory = simulation.memory_estimate();
  return !ranks::any(memory > platform::usable_memory() || !platform::has_room_for(memory));
}

results::PassSummary summarize_pass(const RunState& run, double seconds) {
  const results::Summary& summary = run.summary;
  results::PassSummary pass{summary.cells, summary.unknowns, summary.iterations(),
                            ranks::largest(seconds),
                            summary.status != results::Status::not_converged};
  if (pass.has_converged) {
    pass.answers = run.watch.findings()->answers.answers(summary);
    pass.checks = run.watch.findings()->answers.checks();
  }
  return pass;
}

adaptation::RefinementAim aim_of_next_pass(const RunState& run, const results::PassSummary& last,
                                           int most_cells) {
  const auto& [survey, answers] = *run.watch.findings();
  adaptation::RefinementAim aim{
      adaptation::cells_to_aim_for(last, survey, run.model.problem.adapt->tolerance), most_cells,
      adaptation::find_watched_cells(run.model.domain, answers, last)};
  for (int cell = 0; cell < last.cells; ++cell)
    aim.finest_sizes.push_back(recovery::finest_useful_size(run.model.solid, cell));
  return aim;
}

}  // namespace

Study::Study(const Setup& setup, const Records& checkpoint)
    : setup_(setup), simulation_(std::make_unique<Simulation>(setup)) {
  const problem::Problem& problem = setup.problem();
  const Archive stored = Archive::loading_from(checkpoint).section("adapt");
  if (!checkpoint.numbers.empty()) require_same_kind_of_run(problem, stored.has("passes"));
  if (!problem.adapt) return;
  simulation_->state().fingerprint().save(Archive::saving_to(first_signature_),
                                          count(problem.stages));
  if (stored.has("passes")) recall_passes(stored);
  hand_over_passes();
}

void Study::recall_passes(const Archive& archive) {
  int stages = 0;
  archive("stages", stages);
  simulation_->state().fingerprint().require_all_same(archive.section("first_signature"), stages);
  archive.each("passes", passes_);
  if (!passes_.empty()) begin_pass_on(mesh::load_mesh(archive.section("mesh")));
}

void Study::begin_pass_on(mesh::Mesh mesh) {
  ranks::wait_for_all();  // a destructor could not say that another rank has failed
  simulation_.reset();
  refined_ = std::make_unique<domain::Domain>(
      domain::bind_to_finer_mesh(setup_.domain(), std::move(mesh)));
  simulation_ = std::make_unique<Simulation>(setup_, *refined_);
}

void Study::hand_over_passes() {
  RunState& run = simulation_->state();
  run.summary.passes = passes_;
  const Archive archive = Archive::saving_to(run.earlier_passes);
  int stages = count(setup_.problem().stages);
  archive("stages", stages);
  archive.save("first_signature", first_signature_);
  archive.each("passes", passes_);
  if (refined_) mesh::save_mesh(mesh::uncut(refined_->mesh), archive.section("mesh"));
}

Records Study::checkpoint() {
  Records records;
  setup_.save(Archive::saving_to(records));
  Archive::saving_to(records).save("adapt", simulation_->state().earlier_passes);
  return records;
}

bool Study::is_between_passes(const Records& checkpoint) {
  const Archive archive = Archive::loading_from(checkpoint);
  return archive.has("adapt.passes") && !archive.has("stages_begun");
}

bool Study::go_on(double seconds) {
  summary_ = simulation_->summary();
  const std::optional<problem::AdaptSettings>& settings = setup_.problem().adapt;
  if (!settings || summary_.status == results::Status::interrupted) return false;
  passes_.push_back(summarize_pass(simulation_->state(), seconds));

  const RunState& run = simulation_->state();
  const adaptation::Survey& survey = run.watch.findings()->survey;
  const adaptation::Verdict verdict(passes_, survey, settings->tolerance,
                                    adaptation::is_ruled_by_points(run.model.domain, survey));
  summary_.passes = passes_;
  std::optional<std::string> obstacle;
  if (!verdict.is_finished()) {
    obstacle = begin_next_pass();
    if (!obstacle) return true;
  }
  std::ranges::move(verdict.warnings(obstacle), std::back_inserter(summary_.warnings));
  return false;
}

std::optional<std::string> Study::begin_next_pass() {
  RunState& run = simulation_->state();
  const domain::Domain& domain = run.model.domain;
  const adaptation::Survey& survey = run.watch.findings()->survey;
  const auto find_limit = [&] {
    const double memory_used =
        ranks::largest(simulation_->memory_estimate() / platform::usable_memory());
    return adaptation::limit_of_next_pass(domain, passes_, survey, memory_used);
  };
  adaptation::Limit limit = find_limit();
  if (limit.reason == adaptation::lack_of_memory) {
    run.model.save_memory();  // as the next pass can
    limit = find_limit();
  }
  if (!adaptation::is_worth_a_pass(passes_.back().cells, limit.cells)) return limit.reason;
  try {
    mesh::Mesh mesh =
        adaptation::refine_mesh(domain, survey, aim_of_next_pass(run, passes_.back(), limit.cells));
    if (!adaptation::is_worth_a_pass(passes_.back().cells, count(mesh.cells))) {
      const bool has_room = limit.cells >> mesh.dimension >= passes_.back().cells;
      return has_room ? "nearly all the cells are much smaller than the length already"
                      : limit.reason;
    }
    begin_pass_on(std::move(mesh));
  } catch (const InputError& error) {
    // A rank builds its own part of a model, so the others may not know of this fault.
    if (!simulation_ && ranks::count() > 1) throw;
    return fmt::format("a finer mesh is refused ({})", error.what());
  }
  if (!fits_in_memory(*simulation_)) simulation_->state().model.save_memory();
  if (!fits_in_memory(*simulation_)) return adaptation::lack_of_memory;
  hand_over_passes();
  return {};
}

}  // namespace cosserat::simulation
