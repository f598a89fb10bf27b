#pragma once

#include "mesh/geometry.hpp"

namespace cosserat::domain {

/// How the end of a bar is held in a stage.
struct BarEnd {
  enum class Kind { free, fixed, on_solid, on_cover };

  Kind kind = Kind::free;
  // The cell, or the plate's or the backing's face, that it moves with.
  mesh::Cell carrier = {};
  cell::NodalValues shares = {};

  [[nodiscard]] bool is_carried() const { return kind == Kind::on_solid || kind == Kind::on_cover; }
};

/// A short length of a bond, which acts at its middle.
struct BondPiece {
  double start;  ///< from the bar's head
  double end;
  mesh::CellPoint host;  ///< its cell is `none` outside the mesh

  [[nodiscard]] double middle() const { return (start + end) / 2; }
};

/// Where a bar runs through a mesh. It has a node at its head, and then one in each piece of its
/// bond.
struct BarPath {
  int structure;
  std::vector<BondPiece> pieces = {};
  bool has_tail_node = true;                     ///< unless nothing can hold it there
  std::vector<std::array<BarEnd, 2>> ends = {};  ///< by stage
};

}  // namespace cosserat::domain
