// Kuhn's triangulation of the unit cube has a simplex for each order in which a path can take the
// axes. Its faces include the planes u = v and v = w, so it also fills the triangle, the wedge and
// the tetrahedron that those cut from the cube.

#include "cell/lattice.hpp"

#include <algorithm>
#include <map>

#include "core/containers.hpp"

namespace cosserat::cell {
namespace {

using Place = std::array<int, 3>;

bool is_inside(Shape shape, const Place& place) {
  const auto [u, v, w] = place;
  if (shape == Shape::tetrahedron) return u >= v && v >= w;
  return (shape != Shape::triangle && shape != Shape::wedge) || u >= v;
}

/// The edges of the reference cell that the cube's axes become, as columns.
Matrix3 axes_of(Shape shape) {
  const ReferenceCell& reference = reference_cell(shape);
  const std::vector<Vector3>& corner = reference.nodes;
  Matrix3 axes = Matrix3::Zero();
  for (int axis = 0; axis < reference.dimension; ++axis)
    axes.col(axis) = corner[axis + 1] - corner[axis];
  if (shape == Shape::wedge || shape == Shape::hexahedron)
    axes.col(2) = corner[reference.corner_count / 2] - corner[0];
  return axes;
}

}  // namespace

Lattice lattice_of(Shape shape, int divisions) {
  const ReferenceCell& reference = reference_cell(shape);
  const Matrix3 axes = axes_of(shape) / divisions;
  Lattice lattice;
  std::map<Place, int> numbers;
  const auto number_of = [&](const Place& place) {
    const auto [entry, is_new] = numbers.try_emplace(place, count(lattice.points));
    if (is_new)
      lattice.points.emplace_back(reference.nodes[0] +
                                  axes * Vector3(place[0], place[1], place[2]));
    return entry->second;
  };

  int cubes = 1;
  for (int axis = 0; axis < reference.dimension; ++axis) cubes *= divisions;
  for (int cube = 0; cube < cubes; ++cube) {
    std::array order = {0, 1, 2};
    do {
      std::vector<Place> path = {
          {cube % divisions, cube / divisions % divisions, cube / divisions / divisions}};
      for (int k = 0; k < reference.dimension; ++k) {
        Place next = path.back();
        ++next[order[k]];
        path.push_back(next);
      }
      if (std::ranges::all_of(path, [&](const Place& place) { return is_inside(shape, place); }))
        std::ranges::transform(path, std::back_inserter(lattice.simplices.emplace_back()),
                               number_of);
    } while (std::next_permutation(order.begin(), order.begin() + reference.dimension));
  }
  return lattice;
}

}  // namespace cosserat::cell
