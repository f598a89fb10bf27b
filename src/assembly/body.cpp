#include "assembly/body.hpp"

#include "core/containers.hpp"
#include "element/integration.hpp"

namespace cosserat {

Body::Body(const Mesh& mesh, std::vector<const Material*> materials, bool with_rotations,
           Timings& timings)
    : mesh_(mesh),
      materials_(std::move(materials)),
      timings_(timings),
      unknowns_(mesh, with_rotations),
      places_(mesh.cells.size()),
      motion_(Vector::Zero(unknowns_.size())),
      force_(motion_),
      increment_(motion_),
      waypoint_(motion_),
      trial_force_(motion_) {
  std::map<std::pair<Shape, Rule>, std::vector<BlockCell>> alike;
  for (int cell = 0; cell < count(mesh.cells); ++cell) {
    std::bitset<max_facets> shared;
    for (int facet = 0; facet < max_facets; ++facet) shared[facet] = !mesh.is_outer({cell, facet});
    const Shape shape = mesh.cells[cell].shape;
    alike[{shape, stable_rule(shape, shared)}].push_back({cell, materials_[cell]});
  }
  for (auto& [kind, cells] : alike) {
    for (int slot = 0; slot < count(cells); ++slot) {
      places_[cells[slot].index] = {kind.second, count(blocks_), slot};
    }
    blocks_.push_back(make_cell_block(mesh, unknowns_, kind.second, std::move(cells)));
  }
}

int Body::point_count(int cell) const {
  return count(quadrature(mesh_.cells[cell].shape, rule(cell)));
}

bool Body::has_symmetric_tangent() const {
  return std::ranges::all_of(blocks_, &CellBlock::has_symmetric_tangent);
}

FlowSums Body::flow(double ratio) const {
  FlowSums sums;
  for (const auto& block : blocks_) block->add_flow(ratio, sums);
  return sums;
}

Vector Body::elastic_force(const Vector& motion) const {
  const ScopedTimer timer(timings_.assembly);
  Vector force = Vector::Zero(unknowns_.size());
  for (const auto& block : blocks_) block->add_elastic_force(motion, force);
  return force;
}

std::size_t Body::bytes() const {
  std::size_t total = 0;
  for (const auto& block : blocks_) total += block->bytes();
  return total;
}

void Body::set_initial_stress(const TensorFunction& stress) {
  for (const auto& block : blocks_) block->set_stress(stress);
  sum_trial_force();
  force_ = trial_force_;
}

bool Body::try_increment(const Vector& increment) {
  if (trial_is_current_ && increment == increment_) return true;
  trial_is_current_ = false;
  increment_ = increment;
  {
    const ScopedTimer timer(timings_.material);
    const Vector rest = increment - waypoint_;
    for (const auto& block : blocks_) {
      if (!block->update(rest)) return false;
    }
  }
  sum_trial_force();
  trial_is_current_ = true;
  return true;
}

void Body::sum_trial_force() {
  const ScopedTimer timer(timings_.assembly);
  trial_force_.setZero();
  for (const auto& block : blocks_) block->add_internal_force(trial_force_);
}

Vector Body::assemble(const TangentBlend& blend, Equations& equations, const Vector& motion) const {
  const ScopedTimer timer(timings_.assembly);
  equations.clear_matrix();
  Vector force = Vector::Zero(unknowns_.size());
  for (const auto& block : blocks_) block->add_stiffness(blend, equations, motion, force);
  return force;
}

void Body::commit() {
  for (const auto& block : blocks_) block->commit();
  motion_ += increment_;
  increment_.setZero();
  force_ = trial_force_;
  trial_is_current_ = false;
  drop_waypoints();
}

void Body::add_waypoint() {
  for (const auto& block : blocks_) block->add_waypoint();
  waypoint_ = increment_;
  trial_is_current_ = false;
}

void Body::drop_waypoints() {
  for (const auto& block : blocks_) block->drop_waypoints();
  trial_is_current_ = trial_is_current_ && waypoint_.isZero(0);
  waypoint_.setZero();
}

PointRecord Body::record(int cell, int point) const {
  return blocks_[places_[cell].block]->record(places_[cell].slot, point, motion_);
}

const Hardening& Body::hardening(int cell, int point) const {
  return blocks_[places_[cell].block]->hardening(places_[cell].slot, point);
}

}  // namespace cosserat
