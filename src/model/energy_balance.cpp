#include "model/energy_balance.hpp"

#include "core/containers.hpp"

namespace cosserat::model {

EnergyBalance::EnergyBalance(const elements::Solid& solid, const Structures& structures)
    : structures_(structures),
      stored_(solid.stored_energies()),
      dissipated_(Vector::Zero(stored_.size())) {}

void EnergyBalance::add_step(const elements::Solid& solid, double trapezoidal_work) {
  const std::vector<StepWork> work = solid.trial_work();
  // The outer forces are known only at the step's ends. Between those they balance the stresses, so
  // by virtual work their curve leaves its chord as far as that of the stresses does.
  double beyond_trapezoid = 0;
  for (int cell = 0; cell < count(work); ++cell) {
    stored_[cell] += work[cell].stored;
    dissipated_[cell] += work[cell].dissipated;
    beyond_trapezoid += work[cell].beyond_trapezoid;
  }
  const structural::Work of_structures = structures_.trial_work();
  dissipated_in_structures_ += of_structures.dissipated;
  external_work_ += trapezoidal_work + beyond_trapezoid + of_structures.beyond_trapezoid;
}

void EnergyBalance::keep_only(const mesh::ActiveCells& active) {
  for (int cell = 0; cell < count(active.flags); ++cell) {
    if (!active.has(cell)) stored_[cell] = 0;
  }
}

void EnergyBalance::restate(const elements::Solid& solid, const std::vector<int>& cells) {
  const Vector stored = solid.stored_energies();
  for (const int cell : cells) stored_[cell] = stored[cell];
}

void EnergyBalance::persist(const Archive& archive) {
  archive("stored", stored_);
  archive("dissipated", dissipated_);
  archive("external_work", external_work_);
  archive.optional("dissipated_in_structures", dissipated_in_structures_);
}

}  // namespace cosserat::model
