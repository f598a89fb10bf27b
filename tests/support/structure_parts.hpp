#pragma once

#include <Eigen/Geometry>
#include <functional>

#include "core/containers.hpp"
#include "results/snapshot.hpp"

namespace cosserat::testing {

/// Builds the part of a snapshot that holds one kind of structure.
class PartBuilder {
 public:
  /// The scalars of `fields_of` at a point, as far as they are not 0.
  using Forces = std::function<std::vector<double>(const Vector3&)>;

  PartBuilder(problem::StructureKind kind, std::vector<std::string> names)
      : part_{kind, std::move(names)} {
    part_.fields = {{"displacement", Eigen::MatrixXd(3, 0)}, {"normal", Eigen::MatrixXd(3, 0)}};
    for (const std::string_view name : problem::fields_of(kind, true))
      part_.fields.push_back({name, Eigen::MatrixXd(1, 0)});
  }

  PartBuilder& cell(int structure, cell::Shape shape, const std::vector<Vector3>& points,
                    const Vector3& normal, const Forces& forces) {
    mesh::Cell& added = part_.cells.emplace_back(mesh::Cell{shape});
    part_.structure_of_cell.push_back(structure);
    for (int k = 0; k < count(points); ++k) {
      const int point = count(part_.points);
      added.node_slots[k] = point;
      part_.points.push_back(points[k]);
      for (results::NodalField& field : part_.fields)
        field.values.conservativeResizeLike(Eigen::MatrixXd::Zero(field.values.rows(), point + 1));
      part_.fields[1].values.col(point) = normal;
      const std::vector<double> values = forces(points[k]);
      for (int force = 0; force < count(values); ++force)
        part_.fields[2 + force].values(0, point) = values[force];
    }
    return *this;
  }

  /// Equal cells in the plane, with their normal on the left of one who walks along them.
  PartBuilder& line(int structure, const Vector3& from, const Vector3& to, int cells,
                    const Forces& forces) {
    const auto at = [&](double k) -> Vector3 { return from + (to - from) * k / cells; };
    for (int k = 0; k < cells; ++k) {
      cell(structure, cell::Shape::line, {at(k), at(k + 1), at(k + 0.5)},
           Vector3::UnitZ().cross(to - from).normalized(), forces);
    }
    return *this;
  }

  [[nodiscard]] const results::StructurePart& part() const { return part_; }

 private:
  results::StructurePart part_;
};

/// A solid of one triangle at rest, with these parts.
struct TriangleWithParts {
  explicit TriangleWithParts(std::vector<results::StructurePart> parts) {
    mesh.points = cell::reference_cell(cell::Shape::triangle).nodes;
    mesh.cells = {mesh::Cell{cell::Shape::triangle, {0, 1, 2, 3, 4, 5}}};
    mesh.material_of_cell = {0};
    snapshot.nodal_fields.push_back({"displacement", Eigen::MatrixXd::Zero(3, 6)});
    snapshot.fields.setZero(problem::field::total, 6);
    snapshot.structures = std::move(parts);
  }

  results::ResultMesh mesh;
  results::Snapshot snapshot;
};

}  // namespace cosserat::testing
