#include <gtest/gtest.h>

#include <Eigen/Eigenvalues>

#include "core/containers.hpp"
#include "elements/loads.hpp"
#include "fem/rigid_modes.hpp"
#include "mesh/geometry.hpp"
#include "support/block_mesh.hpp"
#include "support/random_material.hpp"
#include "support/specimen.hpp"

namespace cosserat::elements {
namespace {

using namespace testing;

constexpr auto ux = displacement_along(0);
constexpr auto uy = displacement_along(1);
constexpr auto uz = displacement_along(2);
constexpr auto rz = rotation_about(2);

int zero_energy_modes(const mesh::Mesh& mesh) {
  const Specimen specimen(mesh, Material({.K = 2, .G = 1}));
  fem::Equations equations = specimen.elastic_equations();
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> modes(Eigen::MatrixXd(equations.matrix()),
                                                             Eigen::EigenvaluesOnly);
  return static_cast<int>((modes.eigenvalues().array() < 1e-10).count());
}

/// Some cells of a block, grown at random across shared faces.
mesh::Mesh random_cluster(Random& random, cell::Shape shape, int size) {
  mesh::RawMesh raw = block_of(shape, {4, 3, 4});
  const mesh::Mesh block = block_mesh(shape, {4, 3, 4});
  std::vector<int> chosen = {random.below(count(block.cells))};
  while (count(chosen) < size) {
    const int from = chosen[random.below(count(chosen))];
    if (const int next = block.neighbours[from][random.below(cell::max_facets)]; next != none)
      chosen.push_back(next);
    sort_unique(chosen);
  }
  const std::vector<mesh::Cell> all = std::exchange(raw.elements, {});
  for (const int cell : chosen) raw.elements.push_back(all[cell]);
  return mesh::build_mesh(raw, block.dimension);
}

TEST(RigidModes, AreIndependentAndCostNoEnergy) {
  for (const auto& [shape, expected] :
       {std::pair{cell::Shape::triangle, 3}, {cell::Shape::hexahedron, 6}}) {
    const Specimen specimen(block_mesh(shape, {2, 2, 2}));
    fem::Equations equations = specimen.elastic_equations();
    const Eigen::MatrixXd stiffness(equations.matrix());
    const Eigen::MatrixXd modes = fem::rigid_modes(equations);
    EXPECT_EQ(modes.fullPivLu().rank(), expected);
    EXPECT_LT((stiffness * modes).norm(), 1e-12 * stiffness.norm() * modes.norm());
  }
}

TEST(Solid, OnlyRigidMotionsCostNoEnergy) {
  Random random(2);
  for (const cell::Shape shape : cell_shapes) {
    const int rigid = cell::reference_cell(shape).dimension == 2 ? 3 : 6;
    for (const std::array<int, 3>& cells : {std::array{4, 1, 1}, {1, 1, 4}, {2, 2, 1}}) {
      EXPECT_EQ(zero_energy_modes(block_mesh(shape, cells)), rigid) << static_cast<int>(shape);
    }
    for (int sample = 0; sample < 70; ++sample) {
      EXPECT_EQ(zero_energy_modes(random_cluster(random, shape, 1 + sample % 7)), rigid)
          << "shape " << static_cast<int>(shape) << ", sample " << sample;
    }
  }
}

TEST(Solid, MatrixIsTheDerivativeOfTheForces) {
  Random random(1);
  const ConeParameters sand{Section::matsuoka_nakai(0.5),
                            Section::matsuoka_nakai(0.1),
                            0.5,
                            0.1,
                            exponential_cohesion(0.1, 0.05, 3),
                            Form::convex};
  std::vector<mesh::Mesh> meshes;
  for (const cell::Shape shape : cell_shapes) {
    meshes.push_back(block_mesh(shape, {2, 2, 1}));
    meshes.push_back(block_mesh(shape, {2, 1, 1}));  // under the full rule
  }
  meshes.emplace_back(block_mesh(cell::Shape::quadrilateral, {2, 1, 1})).is_axisymmetric = true;
  for (const mesh::Mesh& mesh : meshes) {
    Specimen specimen(mesh,
                      Material(Elasticity::with_length(2, 1, 0.5, 0.3), cone_plasticity(sand)));
    fem::Assembly& assembly = specimen.assembly;
    const fem::DofMap& dofs = specimen.dofs;
    // The ties take some cells the plain way into the matrix, and leave others the fast one.
    std::vector<fem::LinearConstraint> ties;
    const int last = count(mesh.nodes) - 1;
    for (const int other : {last - 1, 1})
      ties.push_back(
          {fem::LinearConstraint::Kind::tie,
           {{dofs.at(other, uy), 1}, {dofs.at(last, uy), 0.4}, {dofs.at(other, ux), -0.7}}});
    std::vector<fem::PrescribedDof> held = specimen.hold("xmin", {ux, rz});
    for (fem::PrescribedDof& known : held) known.value = random.uniform(-1, 1);
    const fem::Constraints constraints(
        dofs, held, random.chance(0.7) ? ties : std::vector<fem::LinearConstraint>());
    fem::Equations equations = assembly.make_equations(constraints.elimination());
    const Vector start = 0.05 * random.vector(dofs.size());
    const Vector free_change = random.vector(equations.size());
    const Vector held_change = constraints.change_to_satisfy(assembly.solution());
    const Vector change = held_change + equations.expand(free_change);

    const auto force_at = [&](double distance) {
      EXPECT_TRUE(assembly.try_increment(start + distance * change));
      return equations.gather_forces(assembly.trial_force());
    };
    const Vector difference = (force_at(1e-8) - force_at(-1e-8)) / 2e-8;
    force_at(0);
    const Vector resistance = equations.gather_forces(assembly.tangent_force({}, held_change));
    assembly.assemble({}, equations);
    EXPECT_LT((equations.matrix() * free_change + resistance - difference).norm(),
              1e-6 * difference.norm());

    // The product without a matrix is that of the matrix, however they are blended.
    const fem::TangentBlend blend{random.uniform(0, 1), random.uniform(0, 1)};
    assembly.assemble(blend, equations);
    const Vector product =
        equations.gather_forces(assembly.tangent_force(blend, equations.expand(free_change)));
    EXPECT_LT((equations.matrix() * free_change - product).norm(), 1e-13 * product.norm());
  }
}

TEST(Loads, PressureAllRoundBalancesAUniformStress) {
  for (const cell::Shape shape : cell_shapes) {
    Specimen specimen(block_mesh(shape, {2, 3, 2}));
    specimen.solid.set_initial_stress(
        [](int /*cell*/, const Vector3& /*at*/) -> Matrix3 { return -7 * Matrix3::Identity(); });
    const Vector load = pressure_on_faces(specimen.solid, specimen.mesh.groups.at("boundary").faces,
                                          [](const Vector3& /*at*/) { return 7; });
    EXPECT_LT((load - specimen.assembly.internal_force()).norm(), 1e-12);
  }
}

TEST(RigidMotion, NamesWhatTheSupportsLeaveFree) {
  const auto free_motion = [](const Specimen& specimen,
                              const std::vector<fem::PrescribedDof>& held) {
    const auto found = fem::find_free_motion(
        specimen.dofs, specimen.assembly.elements_with(specimen.assembly.active()),
        {specimen.dofs, held});
    return found ? found->description : "nothing";
  };
  const Specimen plane(block_mesh(cell::Shape::triangle, {2, 2, 2}));
  EXPECT_EQ(free_motion(plane, plane.hold("ymin", {uy})), "slide along x");
  EXPECT_EQ(free_motion(plane, plane.hold("ymin", {ux, uy})), "nothing");
  EXPECT_EQ(free_motion(plane, {{0, 0}, {1, 0}}), "spin about z");
  EXPECT_EQ(free_motion(plane, {{0, 0}, {1, 0}, {2, 0}}), "nothing");
  const Specimen block(block_mesh(cell::Shape::wedge, {2, 2, 2}));
  EXPECT_EQ(
      free_motion(block, block.hold("ymin", {ux, uy, rotation_about(0), rotation_about(1), rz})),
      "slide along z");
  EXPECT_EQ(free_motion(block, block.hold("ymin", {ux, uy, uz})), "nothing");
}

}  // namespace
}  // namespace cosserat::elements
