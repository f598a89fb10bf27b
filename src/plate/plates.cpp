#include "plate/plates.hpp"

#include "plate/shell_element.hpp"

namespace cosserat::plate {
namespace {

using structural::Element;

struct PlateFace {
  int structure;
  mesh::Cell nodes;  // in the order that gives the plate's normal
  int rank;
};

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
    for (const auto& [block, faces] : groups_) {
      const Eigen::MatrixXd states = block->states();
      const Eigen::MatrixXd to_nodes =
          cell::extrapolation_to_nodes(faces.front().nodes.shape, cell::Rule::reduced);
      for (int k = 0; k < count(faces); ++k) {
        if (!block->is_active_with(assembly_.active(), k)) continue;
        patches.push_back(patch_of(
            faces[k],
            states.middleCols(k * to_nodes.rows(), to_nodes.rows()).lazyProduct(to_nodes)));
      }
    }
    return patches;
  }

 private:
  struct Group {
    const structural::PointBlock<Section>* block;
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
      sections.push_back({nodes, dofs, rank, is_there, section_points(surface, plate)});
      if (auto points = stabilizing_points(surface, plate); !points.empty())
        springs.push_back({nodes, dofs, rank, is_there, std::move(points)});
    }
    groups_.push_back({add_block(assembly, "plate_" + name, std::move(sections)), faces});
    add_block(assembly, "plate_springs_" + name, std::move(springs));
  }

  /// `forces` are those of the section, at each node.
  [[nodiscard]] structural::Patch patch_of(const PlateFace& face, Eigen::MatrixXd forces) const {
    // Extrapolation overshoots at a hinge.
    const problem::Plate& plate = domain_.problem.plate(face.structure);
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
    const structural::Surface surface(domain_.mesh, face.nodes, domain_.problem.up);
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
