#pragma once

#include <functional>
#include <optional>

#include "problem/structure_fields.hpp"
#include "view/grid.hpp"

namespace cosserat::view {

struct PointArray {
  std::string name;
  int components;
  /// Point by point. It is called only when needed, since all the arrays together are large.
  std::function<std::vector<double>()> read;
};

/// The solid, or all the structures of one kind, as they are at one time.
struct Part {
  std::optional<problem::StructureKind> structures;  ///< empty for the solid
  Grid grid = {};
  std::vector<std::string> names = {};  ///< of the structures
  std::vector<PointArray> arrays = {};
};

}  // namespace cosserat::view
