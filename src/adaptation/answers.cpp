#include "adaptation/answers.hpp"

#include "adaptation/thresholds.hpp"
#include "mesh/geometry.hpp"
#include "platform/ranks.hpp"
#include "recovery/probe.hpp"

#include <utility>
#include "recovery/structure_results.hpp"
#include "recovery/water_fields.hpp"

namespace cosserat::adaptation {
namespace {

double largest_at_gauss_points(const model::Model& model, int index) {
  if (index == problem::field::p || index == problem::field::q) index = problem::field::stress;
  const bool is_of_tensor = index < problem::field::p;
  const int first = is_of_tensor ? index - index % 9 : index;
  recovery::FieldCache fields(model.solid, model.problem.state_variables);
  double largest = 0;
  for (const int cell : model.solid.own_active_cells()) {
    largest = std::max(
        largest, fields.of(cell).middleRows(first, is_of_tensor ? 9 : 1).cwiseAbs().maxCoeff());
  }
  return ranks::largest(largest);
}

double size_of_kind(const model::Model& model, const problem::HistoryEntry& entry) {
  const double length = mesh::bounding_box(model.domain.mesh.nodes).diagonal().norm();
  if (const auto* sum = std::get_if<problem::ReactionSum>(&entry.what))
    return model.history.largest_force * (sum->component.is_of(rotation_field) ? length : 1);
  if (entry.is_energy()) return tuning::noise_of_energy * std::abs(model.energy->external_work());
  if (entry.is_outflow()) return recovery::outflow_at_nodes(model).cwiseAbs().sum() / 2;
  const double motion =
      model.assembly.solution().cwiseQuotient(model.dofs.scales()).lpNorm<Eigen::Infinity>();
  const auto size_of_motion = [&](Component component) {
    return component.is_of(rotation_field) ? motion / length : motion;
  };
  if (const auto* request = std::get_if<problem::FieldOfStructure>(&entry.what)) {
    if (const auto* component = std::get_if<Component>(&request->field))
      return size_of_motion(*component);
    const std::string_view name =
        problem::fields_of(request->kind, false)[std::get<int>(request->field)];
    return name == "gap" || name.starts_with("slip")
               ? motion
               : recovery::size_of_structure_field(model, *request);
  }
  const problem::ResultField* field = entry.field();
  if (std::holds_alternative<problem::WaterField>(*field) && model.excess) {
    const bool is_head = std::get<problem::WaterField>(*field) == problem::WaterField::head;
    return is_head ? 0 : largest_at_gauss_points(model, problem::field::stress);
  }
  if (const auto* component = std::get_if<Component>(field)) return size_of_motion(*component);
  const auto* at_points = std::get_if<problem::GaussPointField>(field);
  return at_points != nullptr ? largest_at_gauss_points(model, at_points->index) : 0;
}

bool may_be_singular(const problem::HistoryEntry& entry) {
  if (const auto* request = std::get_if<problem::FieldOfStructure>(&entry.what)) {
    return request->kind == problem::StructureKind::interface &&
           (request->position || request->reduction != problem::Reduction::mean);
  }
  const auto* group = std::get_if<problem::FieldOverGroup>(&entry.what);
  return std::get_if<problem::GaussPointField>(entry.field()) != nullptr &&
         (group == nullptr || group->reduction != problem::Reduction::mean);
}

/// The integrals of the plastic multiplier and of the strain's size. Both are weighted with the
/// stress, since sand with no stress flows any amount at no cost.
std::array<double, 2> flow_and_strain(const elements::Solid& solid) {
  std::array<double, 2> sums = {};
  for (const int cell : solid.own_active_cells()) {
    for (int k = 0; const mesh::PlacedPoint& point : mesh::place_quadrature(
                        solid.mesh(), solid.mesh().cells[cell], solid.rule(cell))) {
      const PointRecord record = solid.record(cell, k++);
      const double weight = point.extent * unpack<3>(record.state.stress).force.norm();
      sums[0] += weight * record.state.hardening.multiplier;
      sums[1] += weight * unpack<3>(record.strain).force.norm();
    }
  }
  ranks::sum(sums);
  return sums;
}

}  // namespace

std::array<std::string, 2> answer_names(const problem::HistoryEntry& entry) {
  return {entry.name + ".last", entry.name + ".extreme"};
}

void AnswerLog::Series::persist(const Archive& archive) {
  archive("last", last);
  archive("extreme", extreme);
  archive("size_of_kind", size_of_kind);
  archive("cells", cells);
}

void AnswerLog::add_row(const std::vector<double>& values) {
  for (int k = 0; k < count(values); ++k) {
    if (std::isnan(values[k])) continue;  // its cells are dug out, or not yet placed
    Series& series = present_[k];
    series.last = values[k];
    if (!(std::abs(series.extreme) >= std::abs(values[k]))) series.extreme = values[k];
  }
}

void AnswerLog::end_stage(const model::Model& model, bool has_collapsed) {
  const mesh::CellLocator locator(model.domain.mesh);
  for (int k = 0; k < count(present_); ++k) {
    const problem::HistoryEntry& entry = problem_.history[k];
    if (has_collapsed && !std::holds_alternative<problem::ReactionSum>(entry.what)) continue;
    present_[k].size_of_kind = std::max(present_[k].size_of_kind, size_of_kind(model, entry));
    std::ranges::copy(recovery::cells_of_reading(model, locator, entry),
                      std::back_inserter(present_[k].cells));
    sort_unique(present_[k].cells);
    finished_[k] = present_[k];
  }
  const double work = std::exchange(stage_work_, 0);
  if (has_collapsed) return;
  const auto [flow, strain] = flow_and_strain(model.solid);
  work_ += std::abs(work);
  flow_ += flow;
  strain_ += strain;
}

std::vector<results::Answer> AnswerLog::answers(const results::Summary& summary) const {
  std::vector<results::Answer> answers;
  for (int k = 0; k < count(summary.stages); ++k) {
    const results::StageSummary& stage = summary.stages[k];
    const auto add = [&](const char* kind, double value) {
      answers.push_back({stage.name + kind, value, std::abs(value)});
    };
    const bool has_collapsed =
        summary.status == results::Status::collapsed && k + 1 == count(summary.stages);
    if (!std::isnan(stage.factor_of_safety)) {
      answers.push_back({.name = safety_answer(stage.name),
                         .value = stage.factor_of_safety,
                         .scale = stage.factor_of_safety,
                         .least_error = stage.safety_resolution / 2 / stage.factor_of_safety});
    } else if (has_collapsed && !problem_.stages[k].reduces_strength()) {
      add(".collapse_load_factor", stage.stepping.peak_load_factor);
    } else if (problem_.stages[k].uses_arc_length()) {
      add(".peak_load_factor", stage.stepping.peak_load_factor);
    }
  }
  for (int k = 0; k < count(finished_); ++k) {
    const auto& [last, extreme, largest_of_kind, cells] = finished_[k];
    if (std::isnan(last)) continue;
    const double scale =
        std::abs(extreme) > tuning::noise_part * largest_of_kind ? std::abs(extreme) : 0;
    const auto [last_name, extreme_name] = answer_names(problem_.history[k]);
    results::Answer answer{.name = last_name,
                           .value = last,
                           .scale = scale,
                           .may_be_singular = may_be_singular(problem_.history[k]),
                           .may_vanish = scale < tuning::faint_part * largest_of_kind};
    answers.push_back(answer);
    // The two extremes of a cycle can swap places from one mesh to the next.
    answer.name = extreme_name;
    answer.value = extreme;
    answer.ignores_sign = true;
    answers.push_back(answer);
  }
  return answers;
}

std::vector<results::Answer> AnswerLog::checks() const {
  return {{work_check, work_, work_},
          {flow_check, flow_, std::max(flow_, tuning::negligible_flow * strain_)}};
}

void AnswerLog::persist(const Archive& archive) {
  archive.each("finished", finished_);
  archive.each("present", present_);
  if (finished_.size() != problem_.history.size() || present_.size() != finished_.size())
    throw BadRecord("of the answers");
  archive("work", work_);
  archive("stage_work", stage_work_);
  archive("flow", flow_);
  archive("strain", strain_);
}

}  // namespace cosserat::adaptation
