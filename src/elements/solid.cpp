#include "elements/solid.hpp"

#include <utility>

#include "core/containers.hpp"
#include "elements/integration.hpp"
#include "mesh/geometry.hpp"
#include "mesh/partition.hpp"
#include "platform/ranks.hpp"

namespace cosserat::elements {

namespace {

/// Below this many cells, waking the threads costs more than they save.
constexpr std::size_t least_threaded_cells = 100;

/// A rule that is stable in every part that has the cell.
cell::Rule rule_for(const mesh::Mesh& mesh, int cell, const std::vector<mesh::ActiveCells>& parts) {
  cell::Rule rule = cell::Rule::reduced;
  for (const mesh::ActiveCells& part : parts) {
    std::bitset<cell::max_facets> shared;
    for (int facet = 0; facet < cell::max_facets; ++facet)
      shared[facet] = part.has(mesh.neighbours[cell][facet]) && !mesh.is_cut({cell, facet});
    if (part.has(cell)) rule = std::max(rule, stable_rule(mesh.cells[cell].shape, shared));
  }
  return rule;
}

}  // namespace

Solid::Solid(fem::Assembly& assembly, const std::vector<mesh::ActiveCells>& parts,
             bool projects_dilatation, int up)
    : assembly_(assembly),
      rank_of_cell_(mesh::partition_cells(mesh())),
      places_(mesh().cells.size()),
      first_materials_(mesh().cells.size()),
      material_numbers_(mesh().cells.size(), 0) {
  std::map<std::pair<cell::Shape, cell::Rule>, std::vector<int>> alike;
  for (int cell = 0; cell < count(mesh().cells); ++cell) {
    alike[{mesh().cells[cell].shape, rule_for(mesh(), cell, parts)}].push_back(cell);
    if (rank_of(cell) == ranks::own()) own_cells_.push_back(cell);
  }
  for (const auto& [kind, cells] : alike) {
    const auto [shape, rule] = kind;
    std::vector<int> owners;
    int slots = 0;
    for (const int cell : cells) {
      owners.push_back(rank_of(cell));
      places_[cell] = {rule, count(blocks_), rank_of(cell) == ranks::own() ? slots++ : none};
    }
    block_cells_.push_back({"block_" + std::to_string(blocks_.size()), shape, rule,
                            projects_dilatation && rule == cell::Rule::full, cells, owners, up});
    std::unique_ptr<SolidBlock> block = make_solid_block(dofs(), block_cells_.back());
    blocks_.push_back(block.get());
    assembly.add(std::move(block));
  }
}

const Material& Solid::point_material(int cell, int point) const {
  return blocks_[places_[cell].block]->material(places_[cell].slot, point);
}

bool Solid::has_material_in(const std::vector<int>& cells,
                            const std::function<bool(const Material&)>& test) const {
  const Material* last = nullptr;  // neighbours mostly share one
  return ranks::any(std::ranges::any_of(cells, [&](int cell) {
    for (int point = point_count(cell) - 1; point >= 0; --point) {
      const Material* own = &point_material(cell, point);
      if (std::exchange(last, own) != own && test(*own)) return true;
    }
    return false;
  }));
}

bool Solid::has_yielded() const {
  bool found = false;
  for (const int cell : own_active_cells()) {
    for (int k = 0; k < point_count(cell); ++k)
      found = found || internal_state(cell, k).hardening.multiplier > 0;
  }
  return ranks::any(found);
}

int Solid::point_count(int cell) const {
  return count(cell::quadrature(mesh().cells[cell].shape, rule(cell)));
}

void Solid::declare_variables(std::span<const StateVariable> variables) {
  for (SolidBlock* block : blocks_) block->declare_variables(variables);
}

void Solid::set_materials(const PointFunction<const Material*>& material) {
  for (int cell = 0; cell < count(mesh().cells); ++cell) {
    const auto [rule, block, slot] = places_[cell];
    const std::vector<mesh::PlacedPoint> points =
        mesh::place_quadrature(mesh(), mesh().cells[cell], rule);
    first_materials_[cell] = material(cell, points.front().position);
    blocks_[block]->declare_variables(first_materials_[cell]->state_variables());
    for (int k = 0; owns(cell) && k < count(points); ++k)
      blocks_[block]->set_material(slot, k, material(cell, points[k].position));
  }
  assembly_.forget_trial();
}

void Solid::forget_history(const std::vector<int>& cells) {
  for (const int cell : cells) {
    if (owns(cell)) blocks_[places_[cell].block]->forget_history(places_[cell].slot);
  }
  assembly_.revert();
}

void Solid::set_initial_stress(const PointFunction<Matrix3>& stress) {
  for (const int cell : own_active_cells()) {
    const auto [rule, block, slot] = places_[cell];
    const std::vector<mesh::PlacedPoint> points =
        mesh::place_quadrature(mesh(), mesh().cells[cell], rule);
    for (int k = 0; k < count(points); ++k)
      blocks_[block]->start(slot, k, stress(cell, points[k].position), assembly_.solution());
  }
  assembly_.revert();
}

PointRecord Solid::record(int cell, int point) const {
  return blocks_[places_[cell].block]->record(places_[cell].slot, point, assembly_.solution());
}

Generalized<3> Solid::strain_of(int cell, int point, const Vector& motion) const {
  return blocks_[places_[cell].block]->strain_of(places_[cell].slot, point, motion);
}

InternalState Solid::internal_state(int cell, int point) const {
  return blocks_[places_[cell].block]->internal_state(places_[cell].slot, point);
}

Vector Solid::stored_energies() const {
  Vector energies = Vector::Zero(count(places_));
  for (const int cell : own_active_cells())
    energies[cell] = blocks_[places_[cell].block]->stored_energy(places_[cell].slot);
  ranks::sum(energies);
  return energies;
}

std::vector<StepWork> Solid::trial_work() const {
  const std::vector<int> cells = own_active_cells();
  std::vector<double> shared(3 * places_.size());
#pragma omp parallel for schedule(dynamic, 16) if (cells.size() >= least_threaded_cells)
  for (const std::size_t cell : cells) {
    const StepWork own =
        blocks_[places_[cell].block]->trial_work(places_[cell].slot, assembly_.trial_increment());
    shared[3 * cell] = own.stored;
    shared[3 * cell + 1] = own.dissipated;
    shared[3 * cell + 2] = own.beyond_trapezoid;
  }
  ranks::sum(shared);
  std::vector<StepWork> work(places_.size());
  for (std::size_t cell = 0; cell < work.size(); ++cell)
    work[cell] = {shared[3 * cell], shared[3 * cell + 1], shared[3 * cell + 2]};
  return work;
}

}  // namespace cosserat::elements
