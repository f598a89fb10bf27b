#include "recovery/structure_results.hpp"

#include "domain/reach.hpp"
#include "mesh/cut.hpp"
#include "mesh/nearest_point.hpp"

namespace cosserat::recovery {
namespace {

using structural::Patch;

/// Within this part of an element's size, a point is on it, or as near to it as to another.
constexpr double rounding_of_place = 1e-6;
/// A curved face misses the true curve by less than this part of its size.
constexpr double miss_of_curve = 1e-3;

std::vector<Patch> patches_of(const model::Model& model, problem::StructureKind kind) {
  for (const auto& family : model.structures.families()) {
    if (family->kind() == kind) return family->results(model.history.progress);
  }
  return {};
}

Vector values_in(const Patch& patch, const std::variant<Component, int>& field) {
  if (const int* row = std::get_if<int>(&field)) return patch.fields.row(*row);
  const Component component = std::get<Component>(field);
  return (component.is_of(rotation_field) ? patch.rotations : patch.displacements)
      .col(component.axis);
}

/// The mean of the nearest elements. A point beside an interface has the side that it lies on.
double value_at(const std::vector<Patch>& patches, const std::variant<Component, int>& field,
                const Vector3& point, bool has_sides) {
  std::vector<mesh::NearestPoint> nearest;
  nearest.reserve(patches.size());
  double least = HUGE_VAL;
  for (const Patch& patch : patches) {
    nearest.push_back(mesh::nearest_point(patch.shape, patch.positions, point));
    least = std::min(least, nearest.back().offset.norm());
  }
  std::array<std::vector<double>, 2> found;  // on the point's side, and on the other
  for (int k = 0; k < count(patches); ++k) {
    const Patch& patch = patches[k];
    const double rounding = rounding_of_place * mesh::diameter(patch.positions);
    if (nearest[k].offset.norm() > least + rounding) continue;
    const cell::NodalValues shares =
        cell::quadratic_functions(patch.shape, nearest[k].local).values;
    const bool is_beyond =
        has_sides && patch.normals.lazyProduct(nearest[k].offset).dot(shares) > rounding;
    const Vector values = values_in(patch, field);
    // Between the nodes of an interface that has begun to open, a parabola would show tension.
    found[is_beyond ? 1 : 0].push_back(
        has_sides ? std::clamp(values.dot(shares), values.minCoeff(), values.maxCoeff())
                  : values.dot(shares));
  }
  const std::vector<double>& values = found[found[0].empty() ? 1 : 0];
  return Eigen::Map<const Vector>(values.data(), count(values)).mean();
}

/// Each node's share of the length or area of a line or a face.
Vector nodal_measures(cell::Shape shape, const cell::NodalVectors& positions, bool is_ring) {
  Vector measures = Vector::Zero(positions.rows());
  for (const cell::QuadraturePoint& point : cell::quadrature(shape, cell::Rule::accurate)) {
    const Matrix3 tangents = positions.transpose().lazyProduct(point.quadratic.gradients);
    const double size = shape == cell::Shape::line ? tangents.col(0).norm()
                                                   : tangents.col(0).cross(tangents.col(1)).norm();
    const double radius = is_ring ? positions.col(0).dot(point.quadratic.values) : 1;
    measures += point.weight * size * radius * point.quadratic.values;
  }
  return measures;
}

Vector as_vector(const std::vector<double>& values) {
  return Eigen::Map<const Vector>(values.data(), count(values));
}

results::StructurePart part_of(const model::Model& model, const structural::Family& family) {
  const problem::Problem& problem = model.problem;
  results::StructurePart part{family.kind()};
  if (part.kind == problem::StructureKind::interface) {
    for (const problem::Interface& joint : problem.interfaces) part.names.push_back(joint.name);
  } else {
    for (const problem::Structure& own : problem.structures) part.names.push_back(own.name);
  }
  const std::vector<Patch> patches = family.results(model.history.progress);
  for (const Patch& patch : patches) {
    mesh::Cell& cell = part.cells.emplace_back(mesh::Cell{patch.shape});
    part.structure_of_cell.push_back(patch.structure);
    for (int k = 0; k < patch.positions.rows(); ++k) {
      cell.node_slots[k] = count(part.points);
      part.points.emplace_back(patch.positions.row(k));
    }
  }
  const auto add = [&](std::string_view name, int rows, const auto& values_of) {
    Eigen::MatrixXd values(rows, count(part.points));
    for (Eigen::Index first = 0; const Patch& patch : patches) {
      values.middleCols(first, patch.positions.rows()) = values_of(patch);
      first += patch.positions.rows();
    }
    part.fields.push_back({name, std::move(values)});
  };
  const auto add_vectors = [&](std::string_view name, cell::NodalVectors Patch::*vectors) {
    add(name, 3, [&](const Patch& patch) { return (patch.*vectors).transpose(); });
  };
  add_vectors(displacement_field.name, &Patch::displacements);
  if (part.kind == problem::StructureKind::plate)
    add_vectors(rotation_field.name, &Patch::rotations);
  if (part.kind != problem::StructureKind::bar) {
    add_vectors("normal", &Patch::normals);
    if (problem.dimension() == 3) add_vectors("axis_1", &Patch::first_axes);
  }
  const auto names =
      problem::fields_of(part.kind, problem.kind == problem::AnalysisKind::plane_strain);
  for (int row = 0; row < count(names); ++row)
    add(names[row], 1, [&](const Patch& patch) { return patch.fields.row(row); });
  return part;
}

}  // namespace

std::vector<results::StructurePart> structure_parts(const model::Model& model) {
  std::vector<results::StructurePart> parts;
  for (const auto& family : model.structures.families()) parts.push_back(part_of(model, *family));
  return parts;
}

double reduce_values(const Vector& values, const Vector& measures, problem::Reduction reduction) {
  if (reduction == problem::Reduction::mean) return values.dot(measures) / measures.sum();
  if (reduction == problem::Reduction::max_abs) return values.cwiseAbs().maxCoeff();
  return reduction == problem::Reduction::min ? values.minCoeff() : values.maxCoeff();
}

StructureReading read_structure(const model::Model& model,
                                const problem::FieldOfStructure& request) {
  std::vector<Patch> patches = patches_of(model, request.kind);
  std::erase_if(patches, [&](const Patch& patch) { return patch.structure != request.structure; });
  if (patches.empty()) return {};
  if (request.position) {
    return {value_at(patches, request.field, *request.position,
                     request.kind == problem::StructureKind::interface),
            request.position};
  }
  const bool is_ring =
      model.domain.mesh.is_axisymmetric && request.kind != problem::StructureKind::bar;
  std::vector<double> values;
  std::vector<double> measures;
  std::vector<Vector3> places;
  for (const Patch& patch : patches) {
    std::ranges::copy(values_in(patch, request.field), std::back_inserter(values));
    std::ranges::copy(nodal_measures(patch.shape, patch.positions, is_ring),
                      std::back_inserter(measures));
    for (const auto& node : patch.positions.rowwise()) places.emplace_back(node);
  }
  const double value = reduce_values(as_vector(values), as_vector(measures), request.reduction);
  if (request.reduction == problem::Reduction::mean) return {value};
  const auto extreme = std::ranges::find_if(values, [&](double any) {
    return (request.reduction == problem::Reduction::max_abs ? std::abs(any) : any) == value;
  });
  if (extreme == values.end()) return {value};
  return {value, places[extreme - values.begin()]};
}

double size_of_structure_field(const model::Model& model,
                               const problem::FieldOfStructure& request) {
  const std::string_view name =
      problem::fields_of(request.kind, false)[std::get<int>(request.field)];
  const bool is_moment = name.starts_with("bending_moment");
  double largest = 0;
  for (const Patch& patch : patches_of(model, request.kind)) {
    const auto size_of = [&](int row) { return patch.fields.row(row).cwiseAbs().maxCoeff(); };
    // The first result of each kind is a force or a traction that all the others come with.
    const double arm = is_moment ? model.problem.plate(patch.structure).thickness() : 1;
    largest = std::max({largest, arm * size_of(0), size_of(std::get<int>(request.field))});
  }
  return largest;
}

std::optional<double> plate_motion(const model::Model& model, Component component,
                                   const mesh::Group& group, problem::Reduction reduction) {
  const mesh::Mesh& mesh = model.domain.mesh;
  if (model.domain.sheets.empty() || !group.cells.empty()) return {};
  const std::map<int, int> plate_at = domain::plate_nodes(model.domain, model.assembly.active());
  std::map<int, double> measure_at;
  for (const int site : mesh::sites_of(mesh, group.nodes)) {
    if (!plate_at.contains(site)) return {};
    measure_at[site] = group.faces.empty() ? 1 : 0;
  }
  for (const mesh::Face& face : group.faces) {
    const mesh::Cell side = mesh.face(face);
    const Vector shares =
        nodal_measures(side.shape, mesh::node_positions(mesh.nodes, side), mesh.is_axisymmetric);
    for (int k = 0; k < shares.size(); ++k)
      measure_at[mesh.site_of(side.node_slots[k])] += shares[k];
  }
  std::vector<double> values;
  std::vector<double> measures;
  for (const auto& [site, measure] : measure_at) {
    values.push_back(model.dofs.value(model.assembly.solution(), plate_at.at(site), component));
    measures.push_back(measure);
  }
  return reduce_values(as_vector(values), as_vector(measures), reduction);
}

std::optional<double> plate_motion(const model::Model& model, Component component,
                                   const Vector3& point) {
  for (const domain::Sheet& sheet : model.domain.sheets) {
    if (!sheet.has_plate_in(model.assembly.active())) continue;
    const cell::NodalVectors nodes = mesh::node_positions(model.domain.mesh.nodes, sheet.cover);
    const double size = mesh::diameter(nodes);
    if ((nodes.row(0).transpose() - point).norm() > 2 * size) continue;
    const auto [local, offset] = mesh::nearest_point(sheet.cover.shape, nodes, point);
    if (offset.norm() > miss_of_curve * size) continue;
    return structural::values_at(model.assembly, sheet.cover.nodes(), *component.field)
        .col(component.axis)
        .dot(cell::quadratic_functions(sheet.cover.shape, local).values);
  }
  return {};
}

}  // namespace cosserat::recovery
