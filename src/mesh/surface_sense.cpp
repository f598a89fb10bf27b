#include "mesh/surface_sense.hpp"

#include "mesh/geometry.hpp"

namespace cosserat::mesh {
namespace {

/// A surface is flat if it bulges by less than this part of its size, and upright if it leans by
/// less.
constexpr double least_bulge = 1e-3;

/// Where a face meets others: a corner in 2D, and the node of an edge in 3D. Faces that agree have
/// opposite senses there.
struct Rim {
  int node;
  bool sense;
};

std::vector<Rim> rims_of(const Cell& face) {
  if (face.shape == cell::Shape::line)
    return {{face.node_slots[0], false}, {face.node_slots[1], true}};
  std::vector<Rim> rims;
  for (int k = face.reference().corner_count; const auto [a, b] : face.reference().edges)
    rims.push_back({face.node_slots[k++], face.node_slots[a] < face.node_slots[b]});
  return rims;
}

bool looks_the_wrong_way(const Mesh& mesh, const std::vector<Cell>& patch, int up) {
  Box box;
  double area = 0;
  Vector3 centre = Vector3::Zero();
  Vector3 normal = Vector3::Zero();
  double outwardness = 0;
  const Vector3& origin = mesh.nodes[patch.front().node_slots[0]];
  for (const Cell& face : patch) {
    for (const PlacedPoint& point : place_quadrature(mesh, face, cell::Rule::full)) {
      box.extend(point.position);
      area += point.measure;
      centre += point.measure * (point.position - origin);
      normal += point.measure * point.normal;
      outwardness += point.measure * point.normal.dot(point.position - origin);
    }
  }
  outwardness -= normal.dot(centre) / area;
  if (std::abs(outwardness) > least_bulge * area * box.diagonal().norm()) return outwardness < 0;
  for (const int axis : {up, 0, 1, 2}) {
    if (std::abs(normal[axis]) > least_bulge * area) return normal[axis] < 0;
  }
  return false;
}

}  // namespace

std::vector<bool> faces_to_reverse(const Mesh& mesh, const std::vector<Face>& faces, int up) {
  std::map<int, std::vector<std::pair<int, bool>>> faces_at_rim;
  for (int k = 0; k < count(faces); ++k) {
    for (const auto [node, sense] : rims_of(mesh.face(faces[k])))
      faces_at_rim[node].emplace_back(k, sense);
  }
  std::vector<bool> reverses(faces.size(), false);
  std::vector<bool> is_seen(faces.size(), false);
  for (int seed = 0; seed < count(faces); ++seed) {
    if (is_seen[seed]) continue;
    is_seen[seed] = true;
    std::vector<int> members = {seed};
    std::vector<Cell> patch;
    for (int next = 0; next < count(members); ++next) {
      const int own = members[next];
      const Cell face = mesh.face(faces[own]);
      patch.push_back(reverses[own] ? face.mirrored() : face);
      for (const auto [node, sense] : rims_of(face)) {
        // Where three faces meet, no sense suits them all.
        if (faces_at_rim.at(node).size() != 2) continue;
        for (const auto& [other, other_sense] : faces_at_rim.at(node)) {
          if (is_seen[other]) continue;
          is_seen[other] = true;
          reverses[other] = reverses[own] != (sense == other_sense);
          members.push_back(other);
        }
      }
    }
    if (!looks_the_wrong_way(mesh, patch, up)) continue;
    for (const int member : members) reverses[member] = !reverses[member];
  }
  return reverses;
}

}  // namespace cosserat::mesh
