#pragma once

#include "elements/mechanical_fields.hpp"
#include "elements/solid.hpp"

namespace cosserat::testing {

/// A solid of one material that owns its mesh.
struct Specimen {
  explicit Specimen(mesh::Mesh shape,
                    Material substance = Material(Elasticity::with_length(2, 1, 0.5, 0.3)))
      : mesh(std::move(shape)),
        material(std::move(substance)),
        dofs(mesh, elements::mechanical_fields(mesh, material.elasticity().Gc > 0)),
        assembly(dofs, mesh::ActiveCells(mesh), timings),
        solid(assembly, {mesh::ActiveCells(mesh)}) {
    solid.set_materials([&](int /*cell*/, const Vector3& /*at*/) { return &material; });
  }

  /// Holds these components at zero on a group.
  [[nodiscard]] std::vector<fem::PrescribedDof> hold(
      const std::string& group, const std::vector<Component>& components) const {
    std::vector<fem::PrescribedDof> held;
    for (const int node : mesh.groups.at(group).nodes) {
      for (const Component component : components) {
        if (const int dof = dofs.at(node, component); dof != none) held.push_back({dof, 0});
      }
    }
    return held;
  }

  [[nodiscard]] fem::Equations elastic_equations(
      const std::vector<fem::PrescribedDof>& held = {}) const {
    fem::Equations equations = assembly.make_equations(fem::Constraints(dofs, held).elimination());
    assembly.assemble({0, 1}, equations);
    return equations;
  }

  mesh::Mesh mesh;
  Material material;
  Timings timings;
  fem::DofMap dofs;
  fem::Assembly assembly;
  elements::Solid solid;
};

}  // namespace cosserat::testing
