#include "domain/reach.hpp"

#include <set>

#include "mesh/cut.hpp"
#include "mesh/groups.hpp"

namespace cosserat::domain {
namespace {

class ReachFinder {
 public:
  ReachFinder(const Domain& domain, const mesh::ActiveCells& active, const mesh::Group& part)
      : domain_(domain),
        mesh_(domain.mesh),
        active_(active),
        present_(active.node_flags(mesh_)),
        soil_(part.nodes.begin(), part.nodes.end()) {}

  void add_face(const mesh::Face& face) {
    const Sheet* sheet = domain_.sheet_at(face);
    const bool is_covered = sheet != nullptr && sheet->is_covered_in(active_);
    if (is_covered) covers_.insert(sheet->cover.nodes().begin(), sheet->cover.nodes().end());
    const bool shields = is_covered && sheet->is_joint_in(active_);
    const auto add_side = [&](const mesh::Cell& side) {
      for (const int node : side.nodes()) {
        if (present_[node]) soil_.insert(node);
        (shields ? shielded_ : exposed_).insert(node);
      }
    };
    if (active_.has(face.cell)) add_side(mesh_.face(face));
    if (sheet != nullptr && active_.has(mesh_.neighbours[face.cell][face.facet]))
      add_side(mesh_.face(mesh_.other_side(face)));
  }

  /// For a group that has only nodes. It has the faces that lie among them.
  void add_sites(const std::vector<int>& sites) {
    const auto is_member = [&](int node) {
      return std::ranges::binary_search(sites, mesh_.site_of(node));
    };
    for (const mesh::Face& face : active_.outer_faces(mesh_)) {
      if (std::ranges::all_of(mesh_.face(face).nodes(), is_member)) add_face(face);
    }
    for (const Sheet& sheet : domain_.sheets) {
      if (!sheet.has_plate_in(active_) || !sheet.is_joint_in(active_)) continue;
      for (const mesh::Cell& side : sheet.faces)
        shielded_.insert(side.nodes().begin(), side.nodes().end());
    }
  }

  /// The plates at these sites that have no soil beside them but the group's.
  void add_plate_ends(const std::vector<int>& sites) {
    const std::map<int, std::vector<int>> nodes_at = mesh::nodes_by_site(mesh_);
    const auto is_outside = [&](int node) { return present_[node] && !soil_.contains(node); };
    for (const auto& [site, node] : plate_nodes(domain_, active_)) {
      if (std::ranges::binary_search(sites, site) &&
          std::ranges::none_of(nodes_at.at(site), is_outside))
        covers_.insert(node);
    }
  }

  [[nodiscard]] std::vector<int> nodes() const {
    std::vector<int> all(covers_.begin(), covers_.end());
    std::ranges::copy_if(soil_, std::back_inserter(all), [&](int node) {
      return exposed_.contains(node) || !shielded_.contains(node);
    });
    sort_unique(all);
    return all;
  }

 private:
  const Domain& domain_;
  const mesh::Mesh& mesh_;
  const mesh::ActiveCells& active_;
  std::vector<bool> present_;
  std::set<int> soil_;
  std::set<int> covers_;
  std::set<int> shielded_;
  std::set<int> exposed_;  // on a face of the group that has no interface before it
};

}  // namespace

std::map<int, int> plate_nodes(const Domain& domain, const mesh::ActiveCells& active) {
  std::map<int, int> nodes;
  for (const Sheet& sheet : domain.sheets) {
    if (!sheet.has_plate_in(active)) continue;
    for (const int node : sheet.cover.nodes()) nodes[domain.mesh.site_of(node)] = node;
  }
  return nodes;
}

std::vector<mesh::Face> faces_in_the_open(const Domain& domain, const mesh::ActiveCells& active,
                                          const mesh::Group& group) {
  std::vector<mesh::Face> faces;
  std::ranges::copy_if(group.faces, std::back_inserter(faces), [&](const mesh::Face& face) {
    return !active.has(face.cell) && !active.has(domain.mesh.neighbours[face.cell][face.facet]);
  });
  return faces;
}

std::vector<int> nodes_in_reach(const Domain& domain, const mesh::ActiveCells& active,
                                const mesh::Group& whole, const mesh::Group& part) {
  if (domain.sheets.empty()) return part.nodes;
  const mesh::Mesh& mesh = domain.mesh;
  const bool has_only_nodes = whole.faces.empty() && whole.cells.empty();
  std::vector<mesh::Face> faces = faces_in_the_open(domain, active, whole);
  faces.insert(faces.end(), part.faces.begin(), part.faces.end());
  const std::vector<int> sites =
      mesh::sites_of(mesh, has_only_nodes  ? whole.nodes
                           : faces.empty() ? part.nodes
                                           : mesh::nodes_of(mesh, {.faces = faces}));
  ReachFinder finder(domain, active, part);
  for (const mesh::Face& face : faces) finder.add_face(face);
  if (has_only_nodes) finder.add_sites(sites);
  finder.add_plate_ends(sites);
  return finder.nodes();
}

}  // namespace cosserat::domain
