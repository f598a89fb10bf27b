#pragma once

#include <functional>

#include "core/sparse.hpp"
#include "core/spatial_function.hpp"
#include "mesh/mesh.hpp"

namespace cosserat::seepage {

/// Faces that are open to water outside. They may be inner ones, as those of a drain are.
struct HeadBoundary {
  std::vector<mesh::Face> faces;
  /// The level of that water. The faces have this head below it, and are a seepage face above it:
  /// there water may leave at zero pressure, and none enters. It is `-HUGE_VAL` for faces that are
  /// open to the air alone.
  ScalarFunction head;
};

struct InflowBoundary {
  std::vector<mesh::Face> faces;
  ScalarFunction inflow;  ///< per unit of area and time; negative where water is drawn off
};

/// Darcy flow through some cells of a mesh. All their other faces are closed.
struct FlowProblem {
  const mesh::Mesh& mesh;
  int up;  ///< the vertical axis
  std::vector<int> cells;
  /// Along each axis, and positive.
  std::function<Vector3(int cell, const Vector3& position)> permeability;
  std::vector<HeadBoundary> heads = {};  ///< where two share a node, the later sets its head
  std::vector<InflowBoundary> inflows = {};
  /// Periodic pairs of nodes, and those across a cut. They share their pressure, so their heads
  /// differ as their heights do.
  std::vector<std::array<int, 2>> tied_nodes = {};
  /// A large mesh is solved on its corners alone, unless this says otherwise. In a series of ever
  /// finer meshes that change would look like a failure to converge.
  bool needs_all_nodes = false;
};

struct SteadyFlow {
  enum class Outcome {
    solved,
    no_head,   ///< a connected part of the cells has no open face, so nothing sets its water
    runs_dry,  ///< more water is drawn off than can reach that place
    not_converged,
  };

  Outcome outcome = Outcome::solved;
  int faulty_cell = none;  ///< where the trouble lies, for any other outcome
  /// By node of the mesh, for the cells' quadratic functions to interpolate. It is below the height
  /// exactly where the soil is above the free surface, and there the pore pressure is 0.
  Vector head = {};
  /// By node of the mesh, the volume that leaves there in unit time. It is negative where water
  /// enters, at an inflow too, and is for the whole ring in axisymmetry.
  Vector outflow = {};
  Vector inflow = {};  ///< by node, what the inflow faces have taken off that
  int iterations = 0;  ///< linear solves
};

/// Finds the steady flow with its free surface and seepage faces. It makes no call to other ranks:
/// each solves the whole problem, and gets the same answer.
SteadyFlow solve_steady_flow(const FlowProblem& problem);

}  // namespace cosserat::seepage
