#include "plate/shell_element.hpp"

#include <gtest/gtest.h>

#include <Eigen/LU>

#include "support/law_tangent.hpp"
#include "support/random.hpp"

namespace cosserat::plate {
namespace {

problem::Plate random_plate(testing::Random& random) {
  return {.group = {},
          .axial_stiffness = random.log_uniform(1, 10),
          .bending_stiffness = random.log_uniform(0.01, 1),
          .shear_stiffness = random.log_uniform(1, 10),
          .poissons_ratio = random.uniform(-0.5, 0.49),
          .plastic_moment = random.chance(0.8) ? random.log_uniform(0.01, 0.5) : HUGE_VAL,
          .axial_limit = random.chance(0.5) ? random.log_uniform(1, 10) : HUGE_VAL};
}

TEST(Section, KeepsItsLimitsAndHasTheirTangentOnRandomPaths) {
  testing::Random random(1);
  int yielding = 0;
  for (int path = 0; path < 200; ++path) {
    const problem::Plate plate = random_plate(random);
    const Section section{{}, &plate, plate.shear_stiffness};
    Section::State state = Section::State::Zero();
    for (int step = 0; step < 5; ++step) {
      const auto strain = random.matrix<Section::Strain>();
      EXPECT_LT(testing::tangent_error(section, state, strain), 1e-5);
      const Section::Response response = section.update(state, strain);
      state = response.state;
      const double axial = dominant_principal(state.segment<3>(membrane)) / plate.axial_limit;
      EXPECT_LE(axial * axial +
                    std::abs(dominant_principal(state.segment<3>(bending))) / plate.plastic_moment,
                1 + 1e-10);
      yielding += response.yields ? 1 : 0;
    }
  }
  EXPECT_GT(yielding, 300);
}

/// A curved and skewed face, turned any way.
mesh::Mesh random_face(cell::Shape shape, testing::Random& random) {
  mesh::Mesh mesh;
  mesh::Cell& face = mesh.cells.emplace_back(mesh::Cell{shape});
  const Matrix3 turn = random.rotation();
  for (const Vector3& node : face.reference().nodes) {
    face.node_slots[mesh.nodes.size()] = count(mesh.nodes);
    mesh.nodes.emplace_back(turn * (node + 0.05 * random.matrix<Vector3>()));
  }
  return mesh;
}

TEST(ShellElement, OnlyTheRigidMotionsStrainNothing) {
  testing::Random random(2);
  for (int trial = 0; trial < 20; ++trial) {
    const mesh::Mesh mesh =
        random_face(trial % 2 == 0 ? cell::Shape::triangle : cell::Shape::quadrilateral, random);
    const structural::Surface surface(mesh, mesh.cells.front(), 2);
    const problem::Plate plate = random_plate(random);
    const Eigen::Index nodes = count(mesh.nodes);
    Eigen::MatrixXd gram = Eigen::MatrixXd::Zero(6 * nodes, 6 * nodes);
    const auto add = [&](const auto& points) {
      for (const auto& point : points)
        gram += point.strain_of_dofs.transpose().lazyProduct(point.strain_of_dofs);
    };
    add(section_points(surface, plate, 1));
    add(stabilizing_points(surface, plate));

    const auto shift = random.matrix<Vector3>();
    const auto spin = random.matrix<Vector3>();
    Vector rigid(6 * nodes);
    for (int k = 0; k < nodes; ++k) {
      rigid.segment<3>(3L * k) = shift + spin.cross(mesh.nodes[k]);
      rigid.segment<3>(3 * (nodes + k)) = spin;
    }
    EXPECT_LT(gram.lazyProduct(rigid).norm(), 1e-11 * gram.norm());
    EXPECT_EQ(Eigen::FullPivLU<Eigen::MatrixXd>(gram).setThreshold(1e-12).rank(), 6 * nodes - 6);
  }
}

}  // namespace
}  // namespace cosserat::plate
