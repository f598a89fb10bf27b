#pragma once

#include "model/structures.hpp"

namespace cosserat::model {

/// The energies of a model, summed over the steps that it has taken. Every rank has all of them,
/// and what changes them is a call for all the ranks together.
class EnergyBalance {
 public:
  /// Starts from the committed stresses, with no work done. The structures must outlive it.
  EnergyBalance(const elements::Solid& solid, const Structures& structures);

  /// Adds the step to the solid's trial state, before that is committed. `trapezoidal_work` is that
  /// of the means of the loads and reactions at the step's two ends.
  void add_step(const elements::Solid& solid, double trapezoidal_work);
  /// Cells that are dug out take their stored energy along, and leave what they have dissipated.
  void keep_only(const mesh::ActiveCells& active);
  /// Cells that take another material store what that one does under their stress.
  void restate(const elements::Solid& solid, const std::vector<int>& cells);

  void add_external_work(double work) { external_work_ += work; }

  void persist(const Archive& archive);

  // By cell.
  [[nodiscard]] const Vector& stored() const { return stored_; }
  [[nodiscard]] const Vector& dissipated() const { return dissipated_; }

  [[nodiscard]] double stored_in_structures() const { return structures_.stored_energy(); }
  [[nodiscard]] double dissipated_in_structures() const { return dissipated_in_structures_; }
  /// That of jacks included.
  [[nodiscard]] double external_work() const { return external_work_; }

 private:
  const Structures& structures_;
  double dissipated_in_structures_ = 0;
  Vector stored_;
  Vector dissipated_;
  double external_work_ = 0;
};

}  // namespace cosserat::model
