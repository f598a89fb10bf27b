#include "recovery/probe.hpp"

#include <utility>

#include "core/containers.hpp"
#include "mesh/geometry.hpp"
#include "model/reaction_weights.hpp"
#include "platform/ranks.hpp"
#include "recovery/structure_results.hpp"
#include "recovery/water_fields.hpp"

namespace cosserat::recovery {
namespace {

/// One value of a field: the mean over some cells of weighted sums of each one's Gauss points, or
/// else of its nodes.
struct Sample {
  struct Term {
    int cell;
    Vector weights;
  };

  std::vector<Term> terms;
  double measure = 1;
};

bool is_nodal(const problem::ResultField& field) {
  return !std::holds_alternative<problem::GaussPointField>(field);
}

/// Where materials meet, a field has a value on each side. This takes that of the later material.
Sample sample_at(const domain::Domain& domain, const elements::Solid& solid,
                 const problem::ResultField& field, const std::vector<mesh::CellPoint>& points,
                 double measure = 1) {
  int material = 0;
  for (const mesh::CellPoint& point : points) {
    material = std::max(material, solid.material_numbers()[point.cell]);
  }
  Sample sample{{}, measure};
  for (const auto& [cell, local] : points) {
    if (solid.material_numbers()[cell] != material) continue;
    const cell::Shape shape = domain.mesh.cells[cell].shape;
    if (!is_nodal(field)) {
      sample.terms.push_back({cell, cell::extrapolation_weights(shape, solid.rule(cell), local)});
    } else {
      const auto* component = std::get_if<Component>(&field);
      const bool is_linear = component != nullptr && component->is_of(rotation_field);
      sample.terms.push_back(
          {cell,
           (is_linear ? cell::linear_functions : cell::quadratic_functions)(shape, local).values});
    }
  }
  return sample;
}

std::vector<Sample> samples_at_nodes(const domain::Domain& domain, const elements::Solid& solid,
                                     const problem::ResultField& field,
                                     const std::vector<int>& nodes, const std::vector<int>& cells) {
  std::vector<std::vector<mesh::CellPoint>> around(nodes.size());
  for (const int index : cells) {
    const mesh::Cell& cell = domain.mesh.cells[index];
    for (int k = 0; k < cell.reference().node_count; ++k) {
      const auto place = std::ranges::lower_bound(nodes, cell.node_slots[k]);
      if (place == nodes.end() || *place != cell.node_slots[k]) continue;
      std::vector<mesh::CellPoint>& points = around[place - nodes.begin()];
      if (!is_nodal(field) || points.empty()) points.push_back({index, cell.reference().nodes[k]});
    }
  }
  std::vector<Sample> samples;
  samples.reserve(around.size());
  for (const auto& points : around) samples.push_back(sample_at(domain, solid, field, points));
  return samples;
}

std::vector<Sample> samples_in_cells(const domain::Domain& domain, const elements::Solid& solid,
                                     const problem::ResultField& field,
                                     const std::vector<int>& cells) {
  std::vector<Sample> samples;
  for (const int cell : cells) {
    const auto points =
        mesh::place_quadrature(domain.mesh, domain.mesh.cells[cell], solid.rule(cell));
    for (int k = 0; k < count(points); ++k) {
      samples.push_back(is_nodal(field)
                            ? sample_at(domain, solid, field, {{cell, points[k].reference->local}},
                                        points[k].extent)
                            : Sample{{{cell, Vector::Unit(count(points), k)}}, points[k].extent});
    }
  }
  return samples;
}

std::vector<Sample> samples_on_faces(const domain::Domain& domain, const elements::Solid& solid,
                                     const problem::ResultField& field,
                                     const std::vector<mesh::Face>& faces) {
  std::vector<Sample> samples;
  for (const mesh::Face& face : faces) {
    const cell::ReferenceCell& reference = domain.mesh.cells[face.cell].reference();
    for (const mesh::PlacedPoint& point :
         mesh::place_quadrature(domain.mesh, domain.mesh.face(face), cell::Rule::accurate)) {
      const cell::NodalValues& shares = point.reference->linear.values;
      Vector3 local = Vector3::Zero();
      for (int k = 0; k < shares.size(); ++k) {
        local += shares[k] * reference.nodes[reference.facets[face.facet].nodes[k]];
      }
      // The axis of symmetry has no area, and is weighed by its length.
      samples.push_back(sample_at(domain, solid, field, {{face.cell, local}},
                                  std::max(point.extent, 1e-12 * point.measure)));
    }
  }
  return samples;
}

/// Of a field at the Gauss points, it gives the part that comes from this rank's cells.
double value_of(const Sample& sample, const problem::ResultField& field, const model::Model& model,
                FieldCache& fields) {
  const elements::Solid& solid = model.solid;
  if (const auto* water = std::get_if<problem::WaterField>(&field)) {
    const auto& [cell, weights] = sample.terms.front();
    return water_field_at(model, *water, cell, weights);
  }
  double sum = 0;
  for (const auto& [cell, weights] : sample.terms) {
    if (!is_nodal(field)) {
      if (solid.owns(cell))
        sum += fields.of(cell).row(std::get<problem::GaussPointField>(field).index).dot(weights);
      continue;
    }
    for (int k = 0; k < weights.size(); ++k) {
      const int node = solid.mesh().cells[cell].node_slots[k];
      sum += weights[k] *
             model.dofs.value(model.assembly.solution(), node, std::get<Component>(field));
    }
  }
  return sum / count(sample.terms);
}

Vector values_of(const std::vector<Sample>& samples, const problem::ResultField& field,
                 const model::Model& model, FieldCache& fields) {
  Vector values(count(samples));
  for (int k = 0; k < count(samples); ++k) values[k] = value_of(samples[k], field, model, fields);
  if (is_nodal(field)) return values;
  ranks::sum(values);
  for (int k = 0; k < count(samples); ++k) {
    const int cell = samples[k].terms[0].cell;
    values[k] = results::within_range(std::get<problem::GaussPointField>(field).index,
                                      model.solid.material(cell), model.problem.state_variables,
                                      values[k], model.material(cell).recipe.variation.has_value());
  }
  return values;
}

Probe reduce(const model::Model& model, std::vector<Sample> samples,
             const problem::ResultField& field, problem::Reduction reduction) {
  return [&model, all = std::move(samples), field, reduction](
             FieldCache& fields, const Vector& /*reactions*/) -> double {
    if (all.empty()) return NAN;
    const Vector values = values_of(all, field, model, fields);
    Vector measures(count(all));
    for (int k = 0; k < count(all); ++k) measures[k] = all[k].measure;
    return reduce_values(values, measures, reduction);
  };
}

mesh::Group active_part(const model::Model& model, const problem::GroupName& name) {
  mesh::Group whole = model.domain.group(name);
  mesh::Group group = model.solid.active().part_of(model.domain.mesh, whole);
  // A surface that is covered can still settle.
  if (group.faces.empty() && std::exchange(whole.is_outer_only, false))
    return model.solid.active().part_of(model.domain.mesh, whole);
  return group;
}

std::vector<Sample> samples_over(const model::Model& model, const problem::FieldOverGroup& request,
                                 const mesh::Group& group) {
  const bool mean = request.reduction == problem::Reduction::mean;
  if (!group.faces.empty() && mean)
    return samples_on_faces(model.domain, model.solid, request.field, group.faces);
  if (group.faces.empty() && !group.cells.empty() && (mean || !is_nodal(request.field)))
    return samples_in_cells(model.domain, model.solid, request.field, group.cells);
  // The pore pressure can jump at a material's edge, where the group's own side is meant.
  std::vector<int> cells;
  if (std::holds_alternative<problem::WaterField>(request.field)) {
    cells = group.cells;
    for (const mesh::Face& face : group.faces) cells.push_back(face.cell);
  }
  std::ranges::copy(model.solid.active().all(), std::back_inserter(cells));
  return samples_at_nodes(model.domain, model.solid, request.field, group.nodes, cells);
}

std::vector<mesh::CellPoint> active_points(const model::Model& model,
                                           const mesh::CellLocator& locator,
                                           const Vector3& position) {
  std::vector<mesh::CellPoint> points = locator.locate(position);
  std::erase_if(
      points, [&](const mesh::CellPoint& point) { return !model.solid.active().has(point.cell); });
  return points;
}

struct ProbeMaker {
  const model::Model& model;
  const domain::Domain& domain;
  const elements::Solid& solid;
  const mesh::CellLocator& locator;

  Probe operator()(const problem::ReactionSum& sum) const {
    return [weights = model::reaction_weights(domain, model.dofs, solid.active(), sum)](
               FieldCache& /*fields*/, const Vector& reactions) {
      double total = 0;
      for (const auto& [dof, weight] : weights) total += weight * reactions[dof];
      return total;
    };
  }

  Probe operator()(const problem::OutflowSum& sum) const {
    return [&whole = model, faces = active_part(model, sum.group).faces](
               FieldCache& /*fields*/, const Vector& /*reactions*/) {
      return outflow_through(whole, faces);
    };
  }

  Probe operator()(const problem::EnergySum& sum) const {
    std::vector<int> cells =
        sum.group ? domain.group(*sum.group).cells : mesh::ActiveCells(domain.mesh).all();
    return [&energy = model.energy, kind = sum.kind, is_whole = !sum.group, all = std::move(cells)](
               FieldCache& /*fields*/, const Vector& /*reactions*/) {
      const model::EnergyBalance& balance = energy.value();
      if (kind == problem::EnergySum::Kind::external) return balance.external_work();
      const bool is_stored = kind == problem::EnergySum::Kind::elastic;
      const Vector& of_cell = is_stored ? balance.stored() : balance.dissipated();
      double total = 0;
      if (is_whole)
        total = is_stored ? balance.stored_in_structures() : balance.dissipated_in_structures();
      for (const int cell : all) total += of_cell[cell];
      return total;
    };
  }

  Probe operator()(const problem::FieldOfStructure& request) const {
    return [&whole = model, request](FieldCache& /*fields*/, const Vector& /*reactions*/) {
      return read_structure(whole, request).value;
    };
  }

  /// Empty unless the field is a motion, and a plate has the place that `where` gives.
  template <class... Place>
  [[nodiscard]] Probe on_plate(const problem::ResultField& field, const Place&... where) const {
    const auto* component = std::get_if<Component>(&field);
    if (component == nullptr || !plate_motion(model, *component, where...)) return nullptr;
    return [&whole = model, own = *component, where...](FieldCache& /*fields*/,
                                                        const Vector& /*reactions*/) {
      return plate_motion(whole, own, where...).value_or(NAN);
    };
  }

  Probe operator()(const problem::FieldAtPoint& request) const {
    if (Probe probe = on_plate(request.field, request.position)) return probe;
    std::vector<mesh::CellPoint> points = active_points(model, locator, request.position);
    if (std::holds_alternative<problem::WaterField>(request.field) && !points.empty()) {
      points = {std::ranges::max(
          points, {}, [&](const mesh::CellPoint& point) { return wetness_of(model, point.cell); })};
    }
    std::vector<Sample> samples;
    if (!points.empty()) samples.push_back(sample_at(domain, solid, request.field, points));
    return reduce(model, std::move(samples), request.field, problem::Reduction::mean);
  }

  Probe operator()(const problem::FieldOverGroup& request) const {
    const mesh::Group group = active_part(model, request.group);
    const auto* component = std::get_if<Component>(&request.field);
    if (request.group.is_rigid_body() && component != nullptr && !group.nodes.empty()) {
      const int dof =
          model.dofs.at(model.dofs.reference_node(request.group.rigid_body), *component);
      return
          [&assembly = model.assembly, dof](FieldCache& /*fields*/, const Vector& /*reactions*/) {
            return assembly.solution()[dof];
          };
    }
    if (Probe probe = on_plate(request.field, domain.group(request.group), request.reduction))
      return probe;
    return reduce(model, samples_over(model, request, group), request.field, request.reduction);
  }
};

}  // namespace

const FieldCache::CellValues& FieldCache::of(int cell) {
  CellValues& values = cells_[cell];
  if (values.size() == 0) {
    values.resize(problem::field::total + count(variables_), solid_.point_count(cell));
    for (int k = 0; k < values.cols(); ++k) {
      results::evaluate_fields(solid_.point_material(cell, k), solid_.record(cell, k), variables_,
                               values.col(k));
    }
  }
  return values;
}

void FieldCache::fill() {
#pragma omp parallel for schedule(static) if (cells_.size() > 100)
  for (int cell = 0; cell < count(cells_); ++cell) {
    if (solid_.owns(cell) && solid_.active().has(cell)) of(cell);
  }
}

Probe make_probe(const model::Model& model, const mesh::CellLocator& locator,
                 const problem::HistoryEntry& entry) {
  return std::visit(ProbeMaker{model, model.domain, model.solid, locator}, entry.what);
}

Eigen::MatrixXd read_profile(const model::Model& model, const mesh::CellLocator& locator,
                             const problem::Profile& profile) {
  const ProbeMaker probe_for{model, model.domain, model.solid, locator};
  FieldCache fields(model.solid, model.problem.state_variables);
  Eigen::MatrixXd values(profile.point_count, count(profile.columns));
  for (int point = 0; point < values.rows(); ++point) {
    for (int k = 0; k < values.cols(); ++k) {
      const problem::FieldAtPoint request{profile.columns[k].field, profile.position(point)};
      values(point, k) = probe_for(request)(fields, {});
    }
  }
  return values;
}

std::vector<int> cells_of_reading(const model::Model& model, const mesh::CellLocator& locator,
                                  const problem::HistoryEntry& entry) {
  std::vector<int> cells;
  if (const auto* request = std::get_if<problem::FieldAtPoint>(&entry.what)) {
    for (const mesh::CellPoint& point : active_points(model, locator, request->position))
      cells.push_back(point.cell);
  }
  if (const auto* request = std::get_if<problem::FieldOfStructure>(&entry.what)) {
    const std::optional<Vector3> place = read_structure(model, *request).place;
    if (!place) return cells;
    for (const mesh::CellPoint& point : locator.locate(*place)) cells.push_back(point.cell);
  }
  const auto* request = std::get_if<problem::FieldOverGroup>(&entry.what);
  if (request == nullptr || request->reduction == problem::Reduction::mean) return cells;
  const std::vector<Sample> samples =
      samples_over(model, *request, active_part(model, request->group));
  if (samples.empty()) return cells;
  FieldCache fields(model.solid, model.problem.state_variables);
  Vector values = values_of(samples, request->field, model, fields);
  if (request->reduction == problem::Reduction::min) values = -values;
  if (request->reduction == problem::Reduction::max_abs) values = values.cwiseAbs();
  int extreme = 0;
  values.maxCoeff(&extreme);
  for (const Sample::Term& term : samples[extreme].terms) cells.push_back(term.cell);
  return cells;
}

}  // namespace cosserat::recovery
