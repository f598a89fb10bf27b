#pragma once

#include <map>
#include <span>
#include <string>

#include "cell/shape_functions.hpp"
#include "core/containers.hpp"

namespace cosserat::mesh {

struct Cell {
  cell::Shape shape = cell::Shape::point;
  std::array<int, cell::max_nodes> node_slots = filled_with_none();
  std::int64_t number = 0;  ///< in the mesh file; refined cells keep their parent's

  [[nodiscard]] const cell::ReferenceCell& reference() const { return cell::reference_cell(shape); }

  [[nodiscard]] std::span<const int> nodes() const {
    return std::span(node_slots).first(reference().node_count);
  }

  [[nodiscard]] std::span<const int> corners() const {
    return std::span(node_slots).first(reference().corner_count);
  }

  /// One of this cell's sides, as a cell of its own.
  [[nodiscard]] Cell facet(int index) const;
  /// The same nodes in the order that turns it inside out, or reverses a face's normal.
  [[nodiscard]] Cell mirrored() const;

  bool operator==(const Cell&) const = default;

 private:
  static constexpr std::array<int, cell::max_nodes> filled_with_none() {
    std::array<int, cell::max_nodes> slots{};
    slots.fill(none);
    return slots;
  }
};

struct Face {
  int cell;
  int facet;

  bool operator==(const Face&) const = default;
  bool operator<(const Face& other) const {
    return cell != other.cell ? cell < other.cell : facet < other.facet;
  }
};

struct Group {
  std::vector<int> cells = {};
  std::vector<Face> faces = {};
  std::vector<int> nodes = {};  ///< sorted; what a constraint on the group holds
  /// It lists every face that some stage lays bare, and each counts only while it is an outer one.
  bool is_outer_only = false;
};

/// Quadratic, positively oriented cells of one dimension. Only a copy may be a node of no cell.
struct Mesh {
  int dimension = 0;
  bool is_axisymmetric = false;  ///< about the y axis
  std::vector<Vector3> nodes;
  int original_node_count = 0;  ///< later nodes were added by raising or refining
  std::vector<Cell> cells;
  std::vector<std::array<int, cell::max_facets>> neighbours;  ///< across each facet, or `none`
  std::map<std::string, Group> groups;
  std::vector<std::string> warnings;
  /// The last nodes are copies of these. Cells on the two sides of a cut remain neighbours.
  std::vector<int> copied_nodes = {};

  [[nodiscard]] int site_count() const { return count(nodes) - count(copied_nodes); }
  /// The node of the uncut mesh that a node is, or is a copy of.
  [[nodiscard]] int site_of(int node) const {
    return node < site_count() ? node : copied_nodes[node - site_count()];
  }
  /// Whether a face has a cell beyond it that does not share all its nodes.
  [[nodiscard]] bool is_cut(const Face& side) const;
  /// Of an inner face.
  [[nodiscard]] Face other_side(const Face& side) const;

  [[nodiscard]] Cell face(const Face& side) const { return cells[side.cell].facet(side.facet); }

  [[nodiscard]] bool is_outer(const Face& side) const {
    return neighbours[side.cell][side.facet] == none;
  }
};

}  // namespace cosserat::mesh
