#include "plate/plates.hpp"

#include <fmt/core.h>

#include "core/append_new.hpp"
#include "plate/shell_element.hpp"

namespace cosserat::plate {
namespace {

using structural::Element;

struct PlateFace {
  int structure;
  mesh::Cell nodes;  // in the order that gives the plate's normal
  int rank;
};

/// In a triangle that bulges by more than this part of its thickness, bending makes the membrane
/// forces swing about their mean, which alone is then of use.
constexpr double flat_rise = 0.01;

double rise_of(const structural::Surface& surface) {
  const structural::SurfacePoint centre = surface.at(cell::reference_cell(surface.shape()).centre);
  const cell::NodalVectors arms = surface.positions().rowwise() - centre.position.transpose();
  return arms.lazyProduct(centre.frame.col(2)).cwiseAbs().maxCoeff();
}

class Plates final : public structural::Family {
 public:
  Plates(const domain::Domain& domain, fem::Assembly& assembly,
         const std::map<cell::Shape, std::vector<PlateFace>>& faces)
      : domain_(domain), assembly_(assembly) {
    for (const auto& [shape, alike] : faces) add_faces(assembly, structural::name_of(shape), alike);
  }

  [[nodiscard]] problem::StructureKind kind() const override {
    return problem::StructureKind::plate;
  }

  [[nodiscard]] bool is_associated() const override {
    return std::ranges::none_of(domain_.problem.structures, [](const problem::Structure& any) {
      const problem::Plate* plate = any.plate();
      return plate != nullptr && std::isfinite(plate->axial_limit + plate->plastic_moment);
    });
  }

  [[nodiscard]] std::vector<structural::Patch> results(double /*load_factor*/) const override {
    std::vector<structural::Patch> patches;
    for (const auto& [block, springs, faces] : groups_) {
      const Eigen::MatrixXd states = block->states();
      const Eigen::MatrixXd to_nodes =
          cell::extrapolation_to_nodes(faces.front().nodes.shape, cell::Rule::reduced);
      for (int k = 0; k < count(faces); ++k) {
        if (!block->is_active_with(assembly_.active(), k)) continue;
        const Eigen::MatrixXd forces = states.middleCols(k * to_nodes.rows(), to_nodes.rows());
        patches.push_back(patch_of(faces[k], forces.lazyProduct(to_nodes)));
      }
    }
    return patches;
  }

  // Shear springs yield only where a yield line cannot follow the faces.
  void add_warnings(std::vector<std::string>& warnings) const override {
    for (const auto& [block, springs, faces] : groups_) {
      if (springs == nullptr) continue;
      const Eigen::MatrixXd slips = springs->states().row(structural::Spring::plastic_stretch);
      const Eigen::MatrixXd by_face = slips.reshaped(slips.size() / count(faces), count(faces));
      for (int k = 0; k < count(faces); ++k) {
        if (by_face.col(k).head(shear_springs(faces[k].nodes.shape)).isZero(0)) continue;
        append_new(warnings,
                   fmt::format("the faces of the plate '{}' hinder its yield lines, so its "
                               "strength may be too high by 10% or more; compare with a "
                               "finer mesh, best of quadrilaterals",
                               domain_.problem.structures[faces[k].structure].name));
      }
    }
  }

 private:
  struct Group {
    const structural::PointBlock<Section>* block;
    const structural::PointBlock<structural::Spring>* springs;  // null for lines
    std::vector<PlateFace> faces;
  };

  void add_faces(fem::Assembly& assembly, const std::string& name,
                 const std::vector<PlateFace>& faces) {
    std::vector<Element<Section>> sections;
    std::vector<Element<structural::Spring>> springs;
    for (const auto& [structure, face, rank] : faces) {
      const std::vector<int> nodes(face.nodes().begin(), face.nodes().end());
      std::vector<int> dofs = structural::dofs_at(assembly.dofs(), nodes, displacement_field);
      std::ranges::copy(structural::dofs_at(assembly.dofs(), nodes, rotation_field),
                        std::back_inserter(dofs));
      const structural::Presence is_there = [own = structure](const mesh::ActiveCells& active) {
        return active.structures[own];
      };
      const structural::Surface surface(domain_.mesh, face, domain_.problem.up);
      const problem::Plate& plate = domain_.problem.plate(structure);
      sections.push_back(
          {nodes, dofs, rank, is_there, section_points(surface, plate, model_size_)});
      if (auto points = stabilizing_points(surface, plate); !points.empty())
        springs.push_back({nodes, dofs, rank, is_there, std::move(points)});
    }
    groups_.push_back({add_block(assembly, "plate_" + name, std::move(sections)),
                       add_block(assembly, "plate_springs_" + name, std::move(springs)), faces});
  }

  /// `forces` are those of the section, at each node.
  [[nodiscard]] structural::Patch patch_of(const PlateFace& face, Eigen::MatrixXd forces) const {
    const problem::Plate& plate = domain_.problem.plate(face.structure);
    const structural::Surface surface(domain_.mesh, face.nodes, domain_.problem.up);
    if (face.nodes.shape == cell::Shape::triangle &&
        rise_of(surface) > flat_rise * plate.thickness()) {
      const Vector3 mean = forces.middleRows<3>(membrane).rowwise().mean();
      forces.middleRows<3>(membrane).colwise() = mean;
    }
    // Extrapolation overshoots at a hinge.
    const auto keep_within = [&](int part, double limit) {
      for (auto node : forces.middleRows<3>(part).colwise())
        node /= std::max(1.0, std::abs(dominant_principal(node)) / limit);
    };
    keep_within(membrane, plate.axial_limit);
    keep_within(bending, plate.plastic_moment);

    Eigen::MatrixXd fields(count(problem::plate_fields), forces.cols());
    for (int k = 0; k < forces.cols(); ++k) {
      const Section::State at = forces.col(k);
      const Vector3 main =
          face.nodes.shape == cell::Shape::line
              ? Vector3(at[membrane], at[shear], at[bending])
              : Vector3(dominant_principal(at.segment<3>(membrane)), at.segment<2>(shear).norm(),
                        dominant_principal(at.segment<3>(bending)));
      fields.col(k) << main, at.segment<3>(membrane), at.segment<2>(shear), at.segment<3>(bending);
    }
    return {face.structure,
            face.nodes.shape,
            surface.positions(),
            structural::values_at(assembly_, face.nodes.nodes(), displacement_field),
            structural::values_at(assembly_, face.nodes.nodes(), rotation_field),
            surface.directions_at_nodes(2),
            surface.directions_at_nodes(0),
            std::move(fields)};
  }

  const domain::Domain& domain_;
  const fem::Assembly& assembly_;
  double model_size_ = mesh::bounding_box(domain_.mesh.nodes).diagonal().norm();
  std::vector<Group> groups_;
};

}  // namespace

std::unique_ptr<structural::Family> make_plates(const domain::Domain& domain,
                                                fem::Assembly& assembly,
                                                const elements::Solid& solid) {
  std::map<cell::Shape, std::vector<PlateFace>> faces;
  for (const domain::Sheet& sheet : domain.sheets) {
    for (const auto [structure, is_reversed] : sheet.plates) {
      faces[sheet.cover.shape].push_back({structure,
                                          is_reversed ? sheet.cover.mirrored() : sheet.cover,
                                          solid.rank_of(sheet.sides[0].cell)});
    }
  }
  return faces.empty() ? nullptr : std::make_unique<Plates>(domain, assembly, faces);
}

}  // namespace cosserat::plate
