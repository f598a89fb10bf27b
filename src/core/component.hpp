#pragma once

#include <array>
#include <string_view>

namespace cosserat {
inline namespace core {

/// A quantity that the nodes carry as degrees of freedom (DOFs). A field is known by its address,
/// so a new one is a constant like those below, in any header.
struct Field {
  std::string_view name;
  std::array<std::string_view, 3> component_names;
  std::array<std::string_view, 3> reaction_names;  ///< of the forces that work on the components
  /// Mechanical fields balance forces, and converge together. Any other must also do so by itself.
  bool is_mechanical;

  [[nodiscard]] constexpr bool is_scalar() const { return component_names[1].empty(); }
};

inline constexpr Field displacement_field{
    "displacement", {"ux", "uy", "uz"}, {"fx", "fy", "fz"}, true};
inline constexpr Field rotation_field{"rotation", {"rx", "ry", "rz"}, {"mx", "my", "mz"}, true};
/// Positive in compression. Its equations balance volumes of water.
inline constexpr Field excess_field{"excess_pore_pressure", {"excess_pore_pressure"}, {}, false};

/// The displacement of a bar along itself.
inline constexpr Field axial_field{"axial_displacement", {"axial_displacement"}, {}, true};

/// One component of a field, such as `uy`. That of a scalar field has axis 0.
struct Component {
  const Field* field;
  int axis;

  [[nodiscard]] constexpr std::string_view name() const { return field->component_names[axis]; }
  [[nodiscard]] constexpr std::string_view reaction_name() const {
    return field->reaction_names[axis];
  }
  [[nodiscard]] constexpr bool is_of(const Field& other) const { return field == &other; }

  bool operator==(const Component&) const = default;
};

constexpr Component displacement_along(int axis) {
  return {&displacement_field, axis};
}

constexpr Component rotation_about(int axis) {
  return {&rotation_field, axis};
}

inline constexpr Component excess_pressure{&excess_field, 0};
inline constexpr Component axial_displacement{&axial_field, 0};

inline constexpr std::array mechanical_components = {displacement_along(0), displacement_along(1),
                                                     displacement_along(2), rotation_about(0),
                                                     rotation_about(1),     rotation_about(2)};

/// Those that the input can prescribe and record.
inline constexpr std::array input_components = mechanical_components;

/// A plane model has only ux, uy and rz.
constexpr bool exists_in(int dimension, Component component) {
  if (component.is_of(displacement_field)) return component.axis < dimension;
  return !component.is_of(rotation_field) || dimension == 3 || component.axis == 2;
}

}  // namespace core
}  // namespace cosserat
