#pragma once

#include <optional>
#include "core/spatial_function.hpp"
#include "elements/solid.hpp"

// Each function returns the consistent forces and moments on all the DOFs. A
// load may jump or bend where a given `level` changes sign.

namespace cosserat::elements {

/// Whether a load works on the displacements or on the rotations.
enum class Action { force, couple };

/// Faces, each with the nodes that take its load.
struct LoadedFaces {
  struct Item {
    mesh::Face face;
    /// In the order of the face's own nodes, which take the load if this is empty.
    std::optional<mesh::Cell> bearer = {};
    double share = 1;

    bool operator==(const Item&) const = default;
  };

  LoadedFaces() = default;
  LoadedFaces(const std::vector<mesh::Face>& faces) {  // NOLINT(google-explicit-constructor)
    for (const mesh::Face& face : faces) items.push_back({face});
  }

  bool operator==(const LoadedFaces&) const = default;

  std::vector<Item> items;
};

/// Per unit of volume.
Vector load_on_cells(const Solid& solid, const std::vector<int>& cells, Action action,
                     const VectorFunction& intensity, const ScalarFunction& level = nullptr);

/// A force per unit of volume, from the cell, the position and the gradient of the pressure.
using WetIntensity = std::function<Vector3(int, const Vector3&, const Vector3&)>;

// These two take a pressure by node, and act only where it is positive.
Vector load_on_wet_cells(const Solid& solid, const std::vector<int>& cells, const Vector& pressure,
                         const WetIntensity& intensity);
Vector pressure_on_wet_faces(const Solid& solid, const LoadedFaces& faces, const Vector& pressure);

/// The push of a pressure along x, from its values at the nodes. So the total is right however
/// sharply it falls within a cell.
Vector push_along_x(const Solid& solid, const std::vector<int>& cells,
                    const ScalarFunction& pressure);

/// Per unit of area.
Vector load_on_faces(const Solid& solid, const LoadedFaces& faces, Action action,
                     const VectorFunction& intensity);

/// Pushes against the faces.
Vector pressure_on_faces(const Solid& solid, const LoadedFaces& faces,
                         const ScalarFunction& pressure, const ScalarFunction& level = nullptr);

/// Per unit of area, from the position and the outer normal.
Vector traction_on_faces(const Solid& solid, const LoadedFaces& faces,
                         const std::function<Vector3(const Vector3&, const Vector3&)>& traction);

/// The whole of `load` on each node.
Vector load_on_nodes(const Solid& solid, const std::vector<int>& nodes, Action action,
                     const VectorFunction& load);

}  // namespace cosserat::elements
