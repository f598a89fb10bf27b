#include "interface/interfaces.hpp"

#include "interface/nodal_rule.hpp"
#include "interface/soil_beside.hpp"
#include "interface/toes.hpp"

namespace cosserat::interface {
namespace {

using ContactElement = structural::Element<Contact>;

/// An element of an interface: between the soil on one side of a sheet and its cover, or between
/// its two sides.
struct Joint {
  const domain::Sheet* sheet;
  int side;
  bool is_between_solids;

  /// The side itself, and then any that it meets.
  [[nodiscard]] std::vector<mesh::Face> sides() const {
    if (is_between_solids) return {sheet->sides[side], sheet->sides[1 - side]};
    return {sheet->sides[side]};
  }
  /// In the order that gives the interface's own axes, which both sides share.
  [[nodiscard]] mesh::Cell oriented(const mesh::Cell& face) const {
    return sheet->interface.is_reversed ? face.mirrored() : face;
  }
  [[nodiscard]] mesh::Cell soil() const { return oriented(sheet->faces[side]); }
  [[nodiscard]] mesh::Cell opposite() const {
    return oriented(is_between_solids ? sheet->faces[1 - side] : sheet->cover);
  }
  /// -1 if the interface's normal points into the soil, and else 1.
  [[nodiscard]] double outwards() const {
    return sheet->interface.is_reversed == (side == 1) ? 1 : -1;
  }

  [[nodiscard]] bool is_there_in(const mesh::ActiveCells& active) const {
    return sheet->is_joint_in(active) && active.has(sheet->sides[side].cell) &&
           sheet->is_covered_in(active) != is_between_solids;
  }

  /// By row, the directions of the opening and of the two slips.
  [[nodiscard]] Matrix3 axes_at(const structural::SurfacePoint& point) const {
    Matrix3 axes;
    axes << outwards() * point.frame.col(2), point.frame.leftCols<2>();
    return axes.transpose();
  }
};

double least_extent(const mesh::Mesh& mesh) {
  const Vector3 sizes = mesh::bounding_box(mesh.nodes).sizes();
  return mesh.dimension == 3 ? sizes.minCoeff() : std::min(sizes.x(), sizes.y());
}

class Interfaces final : public structural::Family {
 public:
  Interfaces(const domain::Domain& domain, fem::Assembly& assembly, const elements::Solid& solid,
             const std::map<cell::Shape, std::vector<Joint>>& joints)
      : domain_(domain), assembly_(assembly), solid_(solid) {
    for (const auto& [shape, alike] : joints) {
      std::vector<ContactElement> elements;
      for (const Joint& joint : alike) elements.push_back(element_of(joint));
      groups_.push_back(
          {add_block(assembly, "interface_" + structural::name_of(shape), std::move(elements)),
           alike});
    }
    add_block(assembly, "interface_toes", toe_springs(domain, solid, model_size_));
  }

  [[nodiscard]] problem::StructureKind kind() const override {
    return problem::StructureKind::interface;
  }

  // Even a smooth or an associated contact loses its cohesion as it opens.
  [[nodiscard]] bool is_associated() const override {
    return std::ranges::all_of(domain_.problem.interfaces, [](const problem::Interface& joint) {
      return !joint.strength_ratio && joint.cohesion == 0 &&
             joint.dilation_angle == joint.friction_angle;
    });
  }

  void use(const structural::Situation& situation) override {
    for (const auto& [block, joints] : groups_) {
      for (int element = 0; element < count(joints); ++element) {
        const Joint& joint = joints[element];
        const structural::Surface surface = surface_of(joint);
        for (int k = 0; const Vector3& local : NodalRule(surface, axis_tolerance_).points) {
          adapt_contact(domain_, stated(joint), joint.sides(), surface.at(local).position,
                        situation, block->law(element, k++));
        }
      }
    }
  }

  void follow_initial_stress() override {
    for (const Group& group : groups_) group.block->restart(assembly_.solution());
  }

  [[nodiscard]] std::vector<structural::Patch> results(double /*load_factor*/) const override {
    std::vector<structural::Patch> patches;
    for (const auto& [block, joints] : groups_) {
      const Eigen::MatrixXd states = block->states();
      const Eigen::Index points = states.cols() / count(joints);
      for (int element = 0; element < count(joints); ++element) {
        if (!joints[element].is_there_in(assembly_.active())) continue;
        structural::Patch& patch = patches.emplace_back(geometry_of(joints[element]));
        for (int k = 0; k < patch.fields.cols(); ++k) {
          patch.fields.col(k) =
              fields_of(patch.shape, block->law(element, k), states.col(element * points + k));
        }
      }
    }
    return patches;
  }

 private:
  struct Group {
    structural::PointBlock<Contact>* block;
    std::vector<Joint> joints;
  };

  [[nodiscard]] const problem::Interface& stated(const Joint& joint) const {
    return domain_.problem.interfaces[joint.sheet->interface.number];
  }
  [[nodiscard]] structural::Surface surface_of(const Joint& joint) const {
    return {domain_.mesh, joint.soil(), domain_.problem.up};
  }

  /// Its DOFs are the displacements of the soil and of the opposite face, and then the pressures at
  /// the corners of each.
  [[nodiscard]] ContactElement element_of(const Joint& joint) const {
    const std::array faces = {joint.soil(), joint.opposite()};
    // A cell without pores has total stresses, and the interface starts from effective ones.
    const std::vector<mesh::Face> sides = joint.sides();
    const int source =
        domain_.material(sides[0].cell).hydraulics.has_pores() ? 0 : count(sides) - 1;
    ContactElement element{
        {}, {}, solid_.rank_of(sides[source].cell), [joint](const mesh::ActiveCells& active) {
          return joint.is_there_in(active);
        }};
    for (const mesh::Cell& face : faces)
      element.nodes.insert(element.nodes.end(), face.nodes().begin(), face.nodes().end());
    element.dofs = structural::dofs_at(assembly_.dofs(), element.nodes, displacement_field);
    for (const mesh::Cell& face : faces) {
      for (const int corner : face.corners())
        element.dofs.push_back(assembly_.dofs().at(corner, excess_pressure));
    }

    const structural::Surface surface = surface_of(joint);
    const NodalRule rule(surface, axis_tolerance_);
    const Contact contact = elastic_contact(domain_, stated(joint), sides, model_size_);
    for (int k = 0; k < count(rule.points); ++k) {
      element.points.push_back({strain_operator(joint, surface, rule.points[k]),
                                rule.weights[k] * surface.at(rule.points[k]).area, contact});
    }
    // It takes over the tractions that the soil has there, so that placing it disturbs nothing.
    element.start = [this, joint, cell = sides[source].cell, face = faces[source]](
                        int k, const Contact& law, const Contact::Strain& strain) {
      const structural::Surface own = surface_of(joint);
      const structural::SurfacePoint point = own.at(NodalRule(own, axis_tolerance_).points[k]);
      const Matrix3 axes = joint.axes_at(point);
      Contact::State state = law.bearing(
          axes * stress_on(solid_, cell, face, point.functions.values) * axes.row(0).transpose());
      state.segment<2>(Contact::pressures) = strain.tail<2>();
      return state;
    };
    return element;
  }

  static Contact::StrainOperator strain_operator(const Joint& joint,
                                                 const structural::Surface& surface,
                                                 const Vector3& local) {
    const structural::SurfacePoint point = surface.at(local);
    const cell::NodalValues linear = cell::linear_functions(surface.shape(), local).values;
    const Eigen::Index nodes = point.functions.values.size();
    Contact::StrainOperator strains =
        Contact::StrainOperator::Zero(5, 6 * nodes + 2 * linear.size());
    for (int k = 0; k < nodes; ++k) {
      const Matrix3 share = point.functions.values[k] * joint.axes_at(point);
      strains.block<3, 3>(0, 3L * k) = -share;
      strains.block<3, 3>(0, 3 * (nodes + k)) = share;
    }
    for (const int side : {0, 1}) {
      strains.row(Contact::pressures + side)
          .segment(6 * nodes + side * linear.size(), linear.size()) = linear;
    }
    return strains;
  }

  [[nodiscard]] structural::Patch geometry_of(const Joint& joint) const {
    const structural::Surface surface = surface_of(joint);
    return {joint.sheet->interface.number,
            surface.shape(),
            surface.positions(),
            structural::values_at(assembly_, joint.soil().nodes(), displacement_field),
            {},
            joint.outwards() * surface.directions_at_nodes(2),
            surface.directions_at_nodes(0),
            Eigen::MatrixXd(count(problem::interface_fields), surface.positions().rows())};
  }

  static Vector fields_of(cell::Shape shape, const Contact& law, const Contact::State& state) {
    const Eigen::Vector2d shear = state.segment<2>(Contact::shear_tractions);
    const Eigen::Vector2d slip = state.segment<2>(Contact::slips);
    const bool is_line = shape == cell::Shape::line;
    Vector fields(count(problem::interface_fields));
    fields << law.normal_traction(state), is_line ? shear.x() : shear.norm(),
        is_line ? slip.x() : slip.norm(), std::max(0.0, state[Contact::opening]), shear, slip;
    return fields;
  }

  const domain::Domain& domain_;
  const fem::Assembly& assembly_;
  const elements::Solid& solid_;
  double axis_tolerance_ = mesh::axis_tolerance(domain_.mesh);
  double model_size_ = least_extent(domain_.mesh);
  std::vector<Group> groups_;
};

}  // namespace

std::unique_ptr<structural::Family> make_interfaces(const domain::Domain& domain,
                                                    fem::Assembly& assembly,
                                                    const elements::Solid& solid) {
  std::map<cell::Shape, std::vector<Joint>> joints;
  for (const domain::Sheet& sheet : domain.sheets) {
    if (sheet.interface.number == none) continue;
    std::vector<Joint> own;
    if (sheet.has_cover()) own.push_back({&sheet, 0, false});
    if (sheet.has_cover() && sheet.is_inner()) own.push_back({&sheet, 1, false});
    if (sheet.plates.empty() && sheet.is_inner())
      own.push_back({&sheet, sheet.interface.is_reversed ? 1 : 0, true});
    for (const Joint& joint : own) joints[sheet.faces[0].shape].push_back(joint);
  }
  if (domain.problem.interfaces.empty()) return nullptr;
  return std::make_unique<Interfaces>(domain, assembly, solid, joints);
}

}  // namespace cosserat::interface
