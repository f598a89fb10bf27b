#pragma once

#include <map>

#include "domain/bar_path.hpp"
#include "domain/sheet.hpp"
#include "mesh/active_cells.hpp"
#include "problem/problem.hpp"

namespace cosserat::domain {

struct NodePair {
  int from;
  int to;
};

/// What the `materials` of a stage do.
struct MaterialChange {
  std::vector<int> cells;             ///< those that it names, sorted
  std::vector<int> material_of_cell;  ///< of all the cells, from then on
};

/// What a problem means on one mesh: its groups, and the cells of each material and stage. It has
/// no DOFs and no state.
struct Domain {
  const problem::Problem& problem;
  mesh::Mesh mesh;
  std::vector<int> material_of_cell = {};            ///< in the first stage; see `materials_in`
  std::vector<mesh::ActiveCells> active_cells = {};  ///< by stage
  std::vector<std::vector<NodePair>> periodic_nodes = {};  ///< by periodic pair
  std::vector<std::string> warnings = {};
  std::map<int, MaterialChange> material_changes = {};  ///< by stage, after the first
  std::vector<Sheet> sheets = {};
  std::map<mesh::Face, int> sheet_of_face = {};  ///< from either side
  std::vector<BarPath> bars = {};

  /// Null if the face never has a plate or an interface.
  [[nodiscard]] const Sheet* sheet_at(const mesh::Face& face) const {
    const auto found = sheet_of_face.find(face);
    return found != sheet_of_face.end() ? &sheets[found->second] : nullptr;
  }
  /// Whether a plate or an interface keeps water from passing there.
  [[nodiscard]] bool is_sealed(const Sheet& sheet, const mesh::ActiveCells& active) const;
  [[nodiscard]] bool is_sealed(const mesh::Face& face, const mesh::ActiveCells& active) const;

  /// That of a rigid body is the one that follows it.
  [[nodiscard]] const mesh::Group& group(const problem::GroupName& name) const;
  /// The mesh's or the rigid body's own spelling, which is the same for every way to write it.
  [[nodiscard]] std::string spelling(const problem::GroupName& name) const;

  /// The material of each cell in a stage. Stages with no change between them give the same object.
  [[nodiscard]] const std::vector<int>& materials_in(int stage) const;
  /// The places in the input of the materials that a stage's active cells have, in order.
  [[nodiscard]] std::vector<int> active_materials(const problem::Stage& stage) const;
  [[nodiscard]] const problem::NamedMaterial& material_in(int stage, int cell) const {
    return problem.materials[materials_in(stage)[cell]];
  }
  /// The stiffest in shear that a cell has in any stage.
  [[nodiscard]] Elasticity stiffest_of(int cell, const Vector3& position) const;
  /// A stage's active cells, but those that have no pore pressure.
  [[nodiscard]] mesh::ActiveCells cells_with_pores(const problem::Stage& stage) const;
  /// In the first stage.
  [[nodiscard]] const problem::NamedMaterial& material(int cell) const {
    return problem.materials[material_of_cell[cell]];
  }
  [[nodiscard]] const mesh::ActiveCells& active(const problem::Stage& stage) const {
    return active_cells[stage.number];
  }
  /// The active cells of one stage after another, without repeats.
  [[nodiscard]] std::vector<mesh::ActiveCells> active_parts() const;
  /// Whether any of these cells is partly under the stage's water.
  [[nodiscard]] bool is_wet(const problem::Stage& stage, const std::vector<int>& cells) const;
};

/// What a group must hold to be of use.
enum class Members { any, cells, faces };

/// The mesh's own spelling of a group. Throws `InputError` if it has none that will do.
std::string require_group(const Domain& domain, const problem::GroupName& name,
                          Members needed = Members::any);

}  // namespace cosserat::domain
