#include "simulation/publisher.hpp"

#include "core/containers.hpp"
#include "platform/machine.hpp"
#include "platform/ranks.hpp"
#include "recovery/nodal_fields.hpp"
#include "recovery/result_points.hpp"

namespace cosserat::simulation {

Publisher::Publisher(const model::Model& model, results::Summary& summary)
    : model_(model), summary_(summary), locator_(model.domain.mesh) {
  follow_cells();
}

void Publisher::follow_cells() {
  if (shown_ == model_.solid.active() && shown_materials_ == model_.solid.material_numbers())
    return;
  shown_materials_ = model_.solid.material_numbers();
  shown_ = model_.solid.active();
  mesh_ = recovery::make_result_mesh(model_);
  probes_.clear();
  for (const problem::HistoryEntry& entry : model_.problem.history)
    probes_.push_back(recovery::make_probe(model_, locator_, entry));
}

std::vector<double> Publisher::measure() {
  follow_cells();
  const Vector reactions = model_.reactions();
  recovery::FieldCache fields(model_.solid, model_.problem.state_variables);
  std::vector<double> values;
  values.reserve(probes_.size());
  for (const recovery::Probe& probe : probes_) values.push_back(probe(fields, reactions));
  return values;
}

double Publisher::measure(int entry) {
  follow_cells();
  recovery::FieldCache fields(model_.solid, model_.problem.state_variables);
  return probes_[entry](fields, model_.reactions());
}

void Publisher::publish_row(double load_factor, int iterations, results::Observer& observer) {
  const ScopedTimer timer(summary_.timings.output);
  row_ = {row_.step + 1, model_.stage().name, load_factor, iterations, measure()};
  if (model_.problem.has_time()) row_.time = model_.history.time;
  survey_ranks();
  observer.on_row(row_, summary_);
}

void Publisher::publish_profiles(results::Observer& observer) {
  const ScopedTimer timer(summary_.timings.output);
  const std::vector<problem::Profile>& profiles = model_.problem.profiles;
  for (int k = 0; k < count(profiles); ++k)
    observer.on_profile(
        {k, model_.stage().name, recovery::read_profile(model_, locator_, profiles[k])});
}

void Publisher::survey_ranks() {
  const auto [material, assembly, factorization, solve, output] = summary_.timings;
  const double cells = count(model_.solid.own_cells());
  summary_.ranks.clear();
  for (const std::vector<double>& of : ranks::gather(
           {cells, platform::peak_memory(), material, assembly, factorization, solve, output}))
    summary_.ranks.push_back({static_cast<int>(of[0]), of[1], {of[2], of[3], of[4], of[5], of[6]}});
}

void Publisher::publish_snapshot(results::Observer& observer, const Vector& mechanism,
                                 const fem::Equations& equations) {
  publish_with(observer, mechanism.size() > 0 ? equations.expand(mechanism) : Vector());
}

void Publisher::publish_with(results::Observer& observer, const Vector& mechanism) {
  const ScopedTimer timer(summary_.timings.output);
  follow_cells();
  results::Snapshot snapshot = recovery::take_snapshot(*mesh_, model_);
  if (mechanism.size() > 0) {
    const Eigen::Matrix3Xd motion =
        recovery::field_at_points(*mesh_, model_.dofs, mechanism, displacement_field);
    snapshot.mechanism =
        motion / ranks::largest(motion.size() > 0 ? motion.colwise().norm().maxCoeff() : 0);
  }
  observer.on_snapshot(row_.step, *mesh_, snapshot);
  last_snapshot_ = row_.step;
}

void Publisher::ensure_snapshot(results::Observer& observer) {
  if (last_snapshot_ != row_.step) publish_snapshot(observer);
}

void Publisher::persist(const Archive& archive) {
  archive("step", row_.step);
  archive("last_snapshot", last_snapshot_);
}

}  // namespace cosserat::simulation
