#pragma once

#include <cstdint>

#include "view/part.hpp"

namespace cosserat::view {

/// One number at each point of a view mesh, in 16 bits: `(first + level) * step`. So 0 is exact.
struct PackedField {
  /// The level of a value that is not finite.
  static constexpr std::uint16_t missing = 65535;

  std::string name;
  // These two are of all the grid's points, shown or not.
  double least;
  double greatest;
  double first = 0;
  double step = 0;
  std::vector<std::uint16_t> levels = {};  ///< none if it has one value everywhere
};

/// A scalar; the size and the components of a vector; or the components of a tensor. They are named
/// as history entries name them, and taken at the `sources`.
std::vector<PackedField> pack_fields(const PointArray& array, const std::vector<int>& sources);

}  // namespace cosserat::view
