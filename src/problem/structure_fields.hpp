#pragma once

#include <array>
#include <span>
#include <string_view>

// The results that structures and interfaces have, besides their displacements.

namespace cosserat::problem {

enum class StructureKind { plate, bar, interface };

/// Of the parts of `results.pvd`, in the order of the enumerators.
inline constexpr std::array<std::string_view, 3> structure_part_names = {"plates", "bars",
                                                                         "interfaces"};

// The fields without an index come first. A plane model has only those.
inline constexpr std::array<std::string_view, 11> plate_fields = {
    "axial_force",       "shear_force",       "bending_moment",   "axial_force_11",
    "axial_force_22",    "axial_force_12",    "shear_force_1",    "shear_force_2",
    "bending_moment_11", "bending_moment_22", "bending_moment_12"};
inline constexpr std::array<std::string_view, 2> bar_fields = {"axial_force", "slip"};
inline constexpr std::array<std::string_view, 8> interface_fields = {
    "normal_traction",  "shear_traction",   "slip",   "gap",
    "shear_traction_1", "shear_traction_2", "slip_1", "slip_2"};

constexpr std::span<const std::string_view> fields_of(StructureKind kind, bool is_plane) {
  if (kind == StructureKind::bar) return bar_fields;
  if (kind == StructureKind::plate) return std::span(plate_fields).first(is_plane ? 3 : 11);
  return std::span(interface_fields).first(is_plane ? 4 : 8);
}

}  // namespace cosserat::problem
