#pragma once

#include <functional>

#include "elements/solid_block.hpp"
#include "fem/assembly.hpp"

namespace cosserat::elements {

/// The cells of a mesh as continuum elements. It gives an assembly their blocks, and is the way to
/// their materials and Gauss points by cell.
///
/// A rank has the Gauss points of its own cells alone. The setters are for all the ranks together.
class Solid {
 public:
  template <class Value>
  using PointFunction = std::function<Value(int cell, const Vector3& position)>;

  /// `parts` are all those of the mesh that will be active. The solid needs materials before
  /// anything else. `projects_dilatation` is for the cells under the full rule: see
  /// `DilatationTerm`. `up` is the vertical axis.
  Solid(fem::Assembly& assembly, const std::vector<mesh::ActiveCells>& parts,
        bool projects_dilatation = true, int up = 1);

  [[nodiscard]] const mesh::Mesh& mesh() const { return dofs().mesh(); }
  [[nodiscard]] const fem::DofMap& dofs() const { return assembly_.dofs(); }
  [[nodiscard]] const mesh::ActiveCells& active() const { return assembly_.active(); }
  [[nodiscard]] int rank_of(int cell) const { return rank_of_cell_[cell]; }
  [[nodiscard]] bool owns(int cell) const { return places_[cell].slot != none; }
  /// Active or not.
  [[nodiscard]] const std::vector<int>& own_cells() const { return own_cells_; }
  [[nodiscard]] std::vector<int> own_active_cells() const { return active().among(own_cells_); }

  /// Every rank knows this material, which is that of the cell's first Gauss point. The other
  /// points differ from it only in constants that vary with position.
  [[nodiscard]] const Material& material(int cell) const { return *first_materials_[cell]; }
  /// By cell, the place in the input of its present material. Fields may jump where these differ.
  [[nodiscard]] const std::vector<int>& material_numbers() const { return material_numbers_; }
  /// In an own cell.
  [[nodiscard]] const Material& point_material(int cell, int point) const;
  /// Whether the test holds at any Gauss point, active or not. It is for all the ranks together.
  [[nodiscard]] bool has_material(const std::function<bool(const Material&)>& test) const {
    return has_material_in(own_cells_, test);
  }
  /// The same among some cells, of which each rank gives its own.
  [[nodiscard]] bool has_material_in(const std::vector<int>& cells,
                                     const std::function<bool(const Material&)>& test) const;
  /// At any Gauss point of an active cell, at any time so far. It is for all the ranks together.
  [[nodiscard]] bool has_yielded() const;
  [[nodiscard]] cell::Rule rule(int cell) const { return places_[cell].rule; }
  [[nodiscard]] int point_count(int cell) const;
  /// The cells of each block, for other blocks to follow.
  [[nodiscard]] const std::vector<SolidCells>& block_cells() const { return block_cells_; }

  /// Gives the checkpoints a record for each of a material's variables, whether it is in use or
  /// not.
  void declare_variables(std::span<const StateVariable> variables);
  /// Each material must last until it is replaced. The points keep their states, so a cell that
  /// gets another model must forget its history, or be loaded from records, before it is used.
  void set_materials(const PointFunction<const Material*>& material);
  void set_material_numbers(const std::vector<int>& numbers) { material_numbers_ = numbers; }
  /// The points of these cells start again from the stresses that they have.
  void forget_history(const std::vector<int>& cells);
  /// Of the active cells.
  void set_initial_stress(const PointFunction<Matrix3>& stress);

  // The committed state of a Gauss point in an own cell.
  [[nodiscard]] PointRecord record(int cell, int point) const;
  [[nodiscard]] InternalState internal_state(int cell, int point) const;
  /// The strain that any motion of the DOFs causes there.
  [[nodiscard]] Generalized<3> strain_of(int cell, int point, const Vector& motion) const;

  // By cell, with zeros for the absent ones. These are calls for all the ranks together, and their
  // results depend on neither the number of ranks nor that of threads.
  /// Of the committed stresses.
  [[nodiscard]] Vector stored_energies() const;
  /// From the committed state to the trial one.
  [[nodiscard]] std::vector<StepWork> trial_work() const;

 private:
  struct Place {
    cell::Rule rule;
    int block;
    int slot;  // `none` if another rank has the cell
  };

  fem::Assembly& assembly_;
  std::vector<int> rank_of_cell_;
  std::vector<int> own_cells_;
  std::vector<Place> places_;
  std::vector<const Material*> first_materials_;
  std::vector<int> material_numbers_;
  std::vector<SolidCells> block_cells_;
  std::vector<SolidBlock*> blocks_;  // which the assembly owns
};

}  // namespace cosserat::elements
