#include "model/excess_water.hpp"

#include <limits>

#include "mesh/geometry.hpp"

namespace cosserat::model {
namespace {

/// A pressure is known only to its last digit. In a gravel, over the time that a clay takes, a few
/// times that digit moves more water than the solver's tolerance allows for.
constexpr double rounding_of_pressure = 8 * std::numeric_limits<double>::epsilon();

void add_inflow(const fem::DofMap& dofs, const mesh::Face& face, const ScalarFunction& inflow,
                Vector& rates) {
  const mesh::Cell side = dofs.mesh().face(face);
  for (const mesh::PlacedPoint& point :
       mesh::place_quadrature(dofs.mesh(), side, cell::Rule::accurate)) {
    const double rate = point.extent * inflow(point.position);
    for (int k = 0; const int corner : side.corners())
      rates[dofs.at(corner, excess_pressure)] += point.reference->linear.values[k++] * rate;
  }
}

/// From all the nodes to the pressure DOFs of the corners.
Vector lump_at_corners(const fem::DofMap& dofs, const Vector& by_node) {
  Vector lumped = Vector::Zero(dofs.size());
  for (int node = 0; node < by_node.size(); ++node) {
    for (const int corner : dofs.corners_of(node)) {
      if (const int dof = dofs.at(corner, excess_pressure); dof != none)
        lumped[dof] += by_node[node] / 2;
    }
  }
  return lumped;
}

}  // namespace

ExcessWater::ExcessWater(const domain::Domain& domain, const Groundwater& groundwater,
                         fem::Assembly& assembly, const elements::Solid& solid)
    : domain_(domain),
      groundwater_(groundwater),
      assembly_(assembly),
      dofs_(assembly.dofs()),
      pores_(assembly, solid),
      sections_(Vector::Zero(dofs_.size())),
      outflow_(Vector::Zero(count(domain.mesh.nodes))) {}

void ExcessWater::use_stage(int stage) {
  if (std::exchange(stage_, stage) == stage) return;
  regime_ = domain_.problem.stages[stage].regime();
  const StageWater& water = groundwater_[stage];
  const problem::WaterProperties& constants = domain_.problem.water;
  pores_.step = {.is_frozen = regime_ == problem::FlowRegime::frozen};
  pores_.set_water([&](int cell) -> std::optional<elements::CellWater> {
    if (!water.holds_excess || !water.wet.has(cell)) return {};
    const problem::HydraulicProperties& soil = domain_.material_in(stage, cell).hydraulics;
    elements::CellWater own;
    if (regime_ == problem::FlowRegime::consolidating) {
      own.mobility = [&](const Vector3& at) -> Vector3 {
        return soil.permeability_at(at) / constants.unit_weight.value();
      };
    }
    if (constants.bulk_modulus && soil.porosity) {
      own.storage = soil.porosity->at(mesh::centroid(domain_.mesh, domain_.mesh.cells[cell])) /
                    *constants.bulk_modulus;
    }
    return own;
  });
  find_sections();
  if (regime_ != problem::FlowRegime::consolidating) return;
  conductances_ = pores_.conductances();
  find_inflows();
}

void ExcessWater::find_sections() {
  sections_.setZero();
  for (const int index : groundwater_[stage_].wet.all()) {
    const mesh::Cell& cell = domain_.mesh.cells[index];
    const double share = mesh::measure(domain_.mesh, cell) / mesh::cell_size(domain_.mesh, cell) /
                         count(cell.corners());
    for (const int corner : cell.corners()) sections_[dofs_.at(corner, excess_pressure)] += share;
  }
}

// The steady flow counts as a source of the excess. So a face that lets it through as before adds
// nothing, and one that is closed now dams it up.
void ExcessWater::find_inflows() {
  const StageWater& water = groundwater_[stage_];
  first_inflow_ = last_inflow_ = steady_outflow_ = Vector::Zero(dofs_.size());
  for (const auto& [face, inflow] : groundwater_.inflows(stage_)) {
    if (inflow.first != nullptr) add_inflow(dofs_, face, *inflow.first, first_inflow_);
    add_inflow(dofs_, face, *inflow.last, last_inflow_);
  }
  if (water.seepage) steady_outflow_ = lump_at_corners(dofs_, water.seepage->flow.outflow);
}

void ExcessWater::start_after(int left) {
  pores_.start(groundwater_[left].wet.flags);
  outflow_.setZero();
  balance_ = last_step_ = {};
  has_stepped_ = false;
}

void ExcessWater::persist(const Archive& archive) {
  archive("last_time_step", pores_.step.last_time_step);
  archive("has_stepped", has_stepped_);
  archive("outflow", outflow_);
  balance_.persist(archive.section("balance"));
  last_step_.persist(archive.section("last_step"));
}

Vector ExcessWater::take_sudden_part(Vector& support_change) const {
  Vector sudden = Vector::Zero(dofs_.size());
  if (regime_ != problem::FlowRegime::consolidating) return sudden;
  for (const int dof : dofs_.dofs_of(excess_field)) std::swap(sudden[dof], support_change[dof]);

  std::map<int, double> before = groundwater_.excess_before_heads(stage_);
  for (const auto& [node, excess] : groundwater_.excess_at_heads(stage_)) {
    const int dof = dofs_.at(node, excess_pressure);
    if (sections_[dof] == 0) continue;
    support_change[dof] = excess - before[node];
    sudden[dof] -= support_change[dof];
  }
  return sudden;
}

bool ExcessWater::is_fed() const {
  return regime_ == problem::FlowRegime::consolidating &&
         !(first_inflow_.isZero(0) && last_inflow_.isZero(0) && steady_outflow_.isZero(0));
}

Vector ExcessWater::inflow_in(const fem::StepContext& step) const {
  return weights_of(step).step * (inflow_at(step.load_factor) + steady_outflow_);
}

Vector ExcessWater::rounding_in(const fem::StepContext& step) const {
  const Vector sizes = assembly_.solution().cwiseAbs() + assembly_.trial_increment().cwiseAbs();
  return rounding_of_pressure * weights_of(step).step * conductances_.cwiseProduct(sizes);
}

// The volumes follow the rates by the formula of the time steps, so that they balance exactly.
void ExcessWater::count_step(const fem::StepContext& step, const Vector& reactions) {
  const auto [weight, memory] = weights_of(step);
  const Vector net = -reactions / weight - inflow_at(step.load_factor);
  const Vector leaving = net(dofs_.dofs_of(excess_field));
  for (int node = 0; node < outflow_.size(); ++node) {
    if (const int dof = dofs_.at(node, excess_pressure); dof != none)
      outflow_[node] = -reactions[dof] / weight;
  }
  const Vector released = pores_.released_water();
  last_step_ = {.inflow = memory * last_step_.inflow - weight * leaving.cwiseMin(0).sum(),
                .outflow = memory * last_step_.outflow + weight * leaving.cwiseMax(0).sum(),
                .released = released.sum(),
                .turnover = released.lpNorm<1>()};
  balance_.inflow += last_step_.inflow;
  balance_.outflow += last_step_.outflow;
  balance_.released += last_step_.released;
  balance_.turnover += last_step_.turnover;
  // The first step holds the sudden start of the drains, which the second must not extrapolate.
  if (std::exchange(has_stepped_, true)) pores_.step.last_time_step = step.time_step;
}

}  // namespace cosserat::model
