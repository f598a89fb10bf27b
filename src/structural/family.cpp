#include "structural/family.hpp"

namespace cosserat::structural {

std::vector<int> dofs_at(const fem::DofMap& dofs, std::span<const int> nodes, const Field& field) {
  std::vector<int> found;
  for (const int node : nodes) {
    for (int axis = 0; axis < 3; ++axis) found.push_back(dofs.at(node, {&field, axis}));
  }
  return found;
}

cell::NodalVectors values_at(const fem::Assembly& assembly, std::span<const int> nodes,
                             const Field& field) {
  cell::NodalVectors values(count(nodes), 3);
  for (int k = 0; k < count(nodes); ++k) {
    for (int axis = 0; axis < 3; ++axis)
      values(k, axis) = assembly.dofs().value(assembly.solution(), nodes[k], {&field, axis});
  }
  return values;
}

std::string name_of(cell::Shape face) {
  if (face == cell::Shape::line) return "lines";
  return face == cell::Shape::triangle ? "triangles" : "quadrilaterals";
}

}  // namespace cosserat::structural
