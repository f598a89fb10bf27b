#include "simulation/mesh_watch.hpp"

#include <utility>
#include "recovery/flow_indicator.hpp"

namespace cosserat::simulation {

MeshWatch::MeshWatch(const model::Model& model, std::vector<std::string>& warnings)
    : model_(model), warnings_(warnings), resolution_(model.domain) {
  if (model.problem.adapt) {
    findings_.emplace(Findings{adaptation::Survey(count(model.domain.mesh.cells)),
                               adaptation::AnswerLog(model.problem)});
  }
}

void MeshWatch::note_start(const std::vector<double>& values) {
  if (findings_) findings_->answers.add_row(values);
}

void MeshWatch::begin_stage() {
  last_step_.start_from(model_);
  time_ = model_.history.time;
}

void MeshWatch::note_step() {
  if (!last_step_.advance_to(model_) || !findings_) return;
  findings_->survey.add_step(
      recovery::indicate_error(model_.domain, model_.solid, last_step_.motion()));
  if (model_.history.time > time_)
    findings_->survey.add_flow(recovery::indicate_error_of_flow(model_),
                               model_.history.time - time_);
  time_ = model_.history.time;
  if (!model_.stage().reduces_strength()) findings_->answers.add_work(last_step_.work());
}

void MeshWatch::note_row(const std::vector<double>& values) {
  const std::vector<recovery::BandCell> bands = recovery::find_band_cells(model_.solid);
  resolution_.inspect_bands(bands, warnings_);
  if (!findings_) return;
  findings_->survey.add_bands(bands);
  if (!model_.stage().reduces_strength()) findings_->answers.add_row(values);
}

void MeshWatch::end_stage(const Vector& mechanism, bool has_collapsed) {
  const recovery::LastStep step = std::exchange(last_step_, {});
  for (const auto& family : model_.structures.families()) family->add_warnings(warnings_);
  const bool has_failed = mechanism.size() > 0;
  const auto indicate = [&] {
    const Vector& motion = has_failed ? mechanism : step.motion();
    return motion.size() > 0 ? recovery::indicate_error(model_.domain, model_.solid, motion)
                             : recovery::ErrorIndicator{};
  };
  const bool is_loading = !model_.stage().reduces_strength();
  // Where only a structure or an interface gives way, the cells have no mechanism to resolve.
  const bool flows =
      (has_failed || has_collapsed || (is_loading && recovery::is_mechanism(model_, step))) &&
      (!model_.problem.has_structures() || model_.solid.has_yielded());
  if (findings_) {
    if (model_.stage().finds_seepage())
      findings_->survey.add_flow(recovery::indicate_error_of_flow(model_), 1);
    findings_->survey.end_stage(indicate(), flows);
    if (is_loading) findings_->answers.end_stage(model_, has_collapsed);
  } else if (flows) {
    resolution_.inspect_mechanism(model_.stage(), indicate(), warnings_);
  }
}

void MeshWatch::persist(const Archive& archive) {
  resolution_.persist(archive.section("resolution"));
  last_step_.persist(archive.section("last_step"));
  if (!findings_) return;
  findings_->survey.persist(archive.section("survey"));
  findings_->answers.persist(archive.section("answers"));
}

}  // namespace cosserat::simulation
