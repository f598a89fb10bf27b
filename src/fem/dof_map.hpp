#pragma once

#include "core/component.hpp"
#include "core/sparse.hpp"
#include "mesh/mesh.hpp"

namespace cosserat::fem {

/// Where a field has DOFs.
struct FieldLayout {
  const Field* field;
  std::vector<int> axes;  ///< of the components that the model has
  /// For each node, the change of the field that counts as much as a unit displacement, or 0 if the
  /// node lacks the field. Scaled so, every DOF is a length and every equation a force, and norms
  /// do not depend on the units.
  std::vector<double> scales;
  /// By node, for a scalar field that is a displacement along some line.
  std::map<int, Vector3> directions = {};
};

/// Numbers the DOFs of some fields, constrained or free: node by node, and within a node field by
/// field. Checkpoints hold vectors in this order, so a new field goes last.
///
/// The nodes are those of the mesh, followed by reference nodes that belong to no cell, such as the
/// centres of rigid bodies and the nodes of bars.
class DofMap {
 public:
  /// The mesh must outlive the map.
  DofMap(const mesh::Mesh& mesh, std::vector<FieldLayout> fields,
         std::vector<Vector3> reference_nodes = {});

  [[nodiscard]] const mesh::Mesh& mesh() const { return mesh_; }
  [[nodiscard]] const std::vector<FieldLayout>& fields() const { return fields_; }
  [[nodiscard]] int size() const { return starts_.back(); }

  [[nodiscard]] int node_count() const { return static_cast<int>(corners_.size()); }
  [[nodiscard]] int reference_node(int number) const {
    return static_cast<int>(mesh_.nodes.size()) + number;
  }
  [[nodiscard]] const Vector3& position(int node) const;

  /// `none` if the node lacks that component.
  [[nodiscard]] int at(int node, Component component) const;
  /// A node's DOFs run from `first(node)` up to `first(node + 1)`.
  [[nodiscard]] int first(int node) const { return starts_[node * fields_.size()]; }

  struct Owner {
    int node;
    Component component;
  };
  [[nodiscard]] Owner owner(int dof) const;

  /// The two corners between which an edge node lies; for any other node, itself twice.
  [[nodiscard]] const std::array<int, 2>& corners_of(int node) const { return corners_[node]; }

  /// A component at any node. A field of the corners is interpolated along the edges, and one that
  /// the model lacks is 0.
  [[nodiscard]] double value(const Vector& values, int node, Component component) const;

  /// All the DOFs of a field, in order; none if the model lacks it.
  [[nodiscard]] std::span<const int> dofs_of(const Field& field) const;

  /// By DOF; see `FieldLayout::scales`.
  [[nodiscard]] const Vector& scales() const { return scales_; }

 private:
  const mesh::Mesh& mesh_;
  std::vector<FieldLayout> fields_;
  std::vector<Vector3> reference_nodes_;
  std::vector<int> starts_;  // the first DOF of each field at each node, and then the size
  std::vector<std::array<int, 2>> corners_;
  std::vector<std::vector<int>> dofs_of_field_;
  Vector scales_;
};

}  // namespace cosserat::fem
