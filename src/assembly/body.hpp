#pragma once

#include "assembly/cell_block.hpp"
#include "core/timer.hpp"

namespace cosserat {

/// The discretized solid: its unknowns, its Gauss points, and their committed and trial states.
class Body {
 public:
  /// Takes one material for each cell. The mesh and the materials must outlive the body.
  Body(const Mesh& mesh, std::vector<const Material*> materials, bool with_rotations,
       Timings& timings);

  [[nodiscard]] const Mesh& mesh() const { return mesh_; }
  [[nodiscard]] const Unknowns& unknowns() const { return unknowns_; }
  [[nodiscard]] const Material& material(int cell) const { return *materials_[cell]; }
  [[nodiscard]] Rule rule(int cell) const { return places_[cell].rule; }
  [[nodiscard]] int point_count(int cell) const;

  [[nodiscard]] std::size_t bytes() const;

  void set_initial_stress(const TensorFunction& stress);

  /// Tries an increment of the unknowns from the committed state. False if a material has no
  /// answer.
  [[nodiscard]] bool try_increment(const Vector& increment);
  [[nodiscard]] const Vector& trial_force() const { return trial_force_; }

  [[nodiscard]] bool has_symmetric_tangent() const;
  [[nodiscard]] FlowSums flow(double ratio) const;
  [[nodiscard]] Vector elastic_force(const Vector& motion) const;

  /// Fills the equations' matrix for the trial state, and returns the forces with which the same
  /// stiffness resists `motion`.
  Vector assemble(const TangentBlend& blend, Equations& equations, const Vector& motion) const;

  void commit();
  /// Later trials start from the present one, though their increments still count from the
  /// committed state.
  void add_waypoint();
  void drop_waypoints();

  // The committed state.
  [[nodiscard]] const Vector& motion() const { return motion_; }
  [[nodiscard]] const Vector& internal_force() const { return force_; }
  [[nodiscard]] PointRecord record(int cell, int point) const;
  [[nodiscard]] const Hardening& hardening(int cell, int point) const;

 private:
  struct Place {
    Rule rule;
    int block;
    int slot;
  };

  void sum_trial_force();

  const Mesh& mesh_;
  std::vector<const Material*> materials_;
  Timings& timings_;
  Unknowns unknowns_;
  std::vector<Place> places_;
  std::vector<std::unique_ptr<CellBlock>> blocks_;

  Vector motion_;
  Vector force_;
  Vector increment_;
  Vector waypoint_;  // its increment; zero if there is none
  Vector trial_force_;
  bool trial_is_current_ = false;  // it is the answer to `increment_`
};

}  // namespace cosserat
