#include "domain/sheets.hpp"

#include <fmt/core.h>

#include <set>

#include "mesh/cut.hpp"
#include "mesh/surface_sense.hpp"

namespace cosserat::domain {
namespace {

/// Each face once, from the side that comes first.
std::vector<mesh::Face> faces_of_layer(const Domain& domain, const problem::GroupName& name) {
  const mesh::Mesh& mesh = domain.mesh;
  std::vector<mesh::Face> faces = mesh.groups.at(require_group(domain, name, Members::faces)).faces;
  for (mesh::Face& face : faces) {
    if (!mesh.is_outer(face)) face = std::min(face, mesh.other_side(face));
  }
  sort_unique(faces);
  if (!mesh.is_axisymmetric) return faces;
  const double axis_width = mesh::axis_tolerance(mesh);
  for (const mesh::Face& face : faces) {
    if (mesh::bounding_box(mesh, mesh.face(face)).max().x() > axis_width) continue;
    throw InputError(name.where,
                     fmt::format("'{}' has faces on the axis of symmetry, which have no area; "
                                 "leave those out. A pile there is a region of cells",
                                 name.text));
  }
  return faces;
}

Sheet& sheet_on(Domain& domain, const mesh::Face& face) {
  const auto [entry, is_new] = domain.sheet_of_face.try_emplace(face, count(domain.sheets));
  if (!is_new) return domain.sheets[entry->second];
  Sheet sheet{entry->second, {face, mesh::Face{none, none}}};
  if (!domain.mesh.is_outer(face)) {
    sheet.sides[1] = domain.mesh.other_side(face);
    domain.sheet_of_face[sheet.sides[1]] = sheet.number;
  }
  return domain.sheets.emplace_back(std::move(sheet));
}

void lay_plate(Domain& domain, int number) {
  const std::vector<mesh::Face> faces = faces_of_layer(domain, domain.problem.plate(number).group);
  const std::vector<bool> reverses = mesh::faces_to_reverse(domain.mesh, faces, domain.problem.up);
  for (int k = 0; k < count(faces); ++k)
    sheet_on(domain, faces[k]).plates.push_back({number, reverses[k]});
}

void lay_interface(Domain& domain, int number) {
  const mesh::Mesh& mesh = domain.mesh;
  const problem::Interface& joint = domain.problem.interfaces[number];
  const std::vector<mesh::Face> faces = faces_of_layer(domain, joint.group);
  const std::vector<bool> reverses = mesh::faces_to_reverse(mesh, faces, domain.problem.up);
  for (int k = 0; k < count(faces); ++k) {
    Sheet::Layer& layer = sheet_on(domain, faces[k]).interface;
    if (layer.number != none) {
      throw InputError(
          joint.where,
          fmt::format(
              "the interface '{}' lies on the same face near {}, and the mesh can be split "
              "there only once; keep the groups apart. One interface serves both sides of "
              "a plate",
              domain.problem.interfaces[layer.number].name,
              position_text(mesh::node_positions(mesh.nodes, mesh.face(faces[k])).colwise().mean(),
                            mesh.dimension)));
    }
    layer = {number, reverses[k]};
  }
}

std::vector<mesh::Face> inner_faces_of(const std::vector<Sheet>& sheets) {
  std::vector<mesh::Face> inner;
  for (const Sheet& sheet : sheets) {
    if (sheet.is_inner()) inner.push_back(sheet.sides[0]);
  }
  return inner;
}

/// A joint that ends on the face of a pit must come apart there once that is dug, and not hang on
/// the node that the pit's cells gave it. So the faces that are laid bare at its end are cut too.
void free_ends_laid_bare(Domain& domain) {
  const mesh::Mesh& mesh = domain.mesh;
  const std::vector<mesh::Face> inner = inner_faces_of(domain.sheets);
  mesh::Mesh trial = mesh;
  mesh::cut_along(trial, inner);
  std::vector<bool> is_buried(mesh.nodes.size(), false);
  for (const mesh::Face& face : inner) {
    const mesh::Cell own = trial.face(face);
    const mesh::Cell beyond = mesh::face_beyond(trial, face);
    for (int k = 0; k < own.reference().node_count; ++k) {
      if (own.node_slots[k] == beyond.node_slots[k])
        is_buried[trial.site_of(own.node_slots[k])] = true;
    }
  }
  for (const mesh::ActiveCells& active : domain.active_parts()) {
    for (const mesh::Face& face : active.outer_faces(mesh)) {
      if (!mesh.is_outer(face) &&
          std::ranges::any_of(mesh.face(face).nodes(), [&](int node) { return is_buried[node]; }))
        sheet_on(domain, face);
    }
  }
  for (mesh::ActiveCells& active : domain.active_cells)
    active.joints.resize(domain.sheets.size(), false);
}

void add_covers(Domain& domain) {
  std::map<std::pair<int, int>, int> nodes;  // by the backing's interface, or `none`, and the site
  for (Sheet& sheet : domain.sheets) {
    const auto is_backed = [&](const mesh::ActiveCells& active) {
      return sheet.is_backed_in(active);
    };
    // An outer face always has a backing, so that an appended stage may be the first to hold it.
    if (sheet.plates.empty() && sheet.is_inner() &&
        std::ranges::none_of(domain.active_cells, is_backed))
      continue;
    sheet.cover = sheet.faces[0];
    for (int k = 0; k < sheet.cover.reference().node_count; ++k) {
      const int site = domain.mesh.site_of(sheet.cover.node_slots[k]);
      const auto [node, is_new] =
          nodes.try_emplace({sheet.plates.empty() ? sheet.interface.number : none, site}, none);
      if (is_new) node->second = mesh::add_copy_of(domain.mesh, site);
      sheet.cover.node_slots[k] = node->second;
    }
  }
}

void require_split(const Domain& domain) {
  std::vector<bool> is_split(domain.problem.interfaces.size(), false);
  for (const Sheet& sheet : domain.sheets) {
    if (sheet.interface.number != none && sheet.faces[0].node_slots != sheet.faces[1].node_slots)
      is_split[sheet.interface.number] = true;
  }
  const auto whole = std::find(is_split.begin(), is_split.end(), false);
  if (whole == is_split.end()) return;
  throw InputError(domain.problem.interfaces[whole - is_split.begin()].where,
                   "the mesh cannot be split here, because all the nodes of these faces lie on "
                   "their buried rim, which stays joined; mesh them finer");
}

/// Pairs the copies by the outer faces that they are on, and those of plates by their sites.
std::vector<NodePair> with_copies(const Domain& domain, const std::vector<NodePair>& sites) {
  const mesh::Mesh& mesh = domain.mesh;
  std::map<int, int> partner;
  for (const auto [from, to] : sites) partner[from] = to;
  const std::vector<mesh::Face> outer = mesh::ActiveCells(mesh).outer_faces(mesh);
  std::map<std::vector<int>, mesh::Cell> face_at;
  for (const mesh::Face& face : outer)
    face_at[mesh::sites_of(mesh, mesh.face(face).nodes())] = mesh.face(face);

  std::set<std::pair<int, int>> pairs;
  std::map<int, int> unpaired = partner;
  for (const auto& [own_sites, face] : face_at) {
    std::vector<int> shifted = own_sites;
    for (int& site : shifted) site = partner.contains(site) ? partner[site] : none;
    std::ranges::sort(shifted);
    const auto other = face_at.find(shifted);
    if (other == face_at.end()) continue;
    for (const int node : face.nodes()) {
      pairs.emplace(node, mesh::node_at(mesh, other->second, partner[mesh.site_of(node)]));
      unpaired.erase(mesh.site_of(node));
    }
  }
  pairs.insert(unpaired.begin(), unpaired.end());

  std::map<int, int> plate_node;
  for (const Sheet& sheet : domain.sheets) {
    if (sheet.plates.empty()) continue;
    for (const int node : sheet.cover.nodes()) plate_node[mesh.site_of(node)] = node;
  }
  for (const auto [from, to] : sites) {
    if (plate_node.contains(from) && plate_node.contains(to))
      pairs.emplace(plate_node[from], plate_node[to]);
  }
  std::vector<NodePair> all;
  all.reserve(pairs.size());
  for (const auto& [from, to] : pairs) all.push_back({from, to});
  return all;
}

}  // namespace

void find_sheets(Domain& domain, Faults& faults) {
  const problem::Problem& problem = domain.problem;
  // An entry that could not be read has no group.
  for (int k = 0; k < count(problem.structures); ++k) {
    if (problem.structures[k].plate() != nullptr && !problem.plate(k).group.text.empty())
      faults.attempt([&] { lay_plate(domain, k); });
  }
  for (int k = 0; k < count(problem.interfaces); ++k) {
    if (!problem.interfaces[k].group.text.empty())
      faults.attempt([&] { lay_interface(domain, k); });
  }
}

void cut_at_sheets(Domain& domain) {
  if (domain.sheets.empty()) return;
  free_ends_laid_bare(domain);
  mesh::cut_along(domain.mesh, inner_faces_of(domain.sheets));
  for (Sheet& sheet : domain.sheets) {
    sheet.faces[0] = domain.mesh.face(sheet.sides[0]);
    if (sheet.is_inner()) sheet.faces[1] = mesh::face_beyond(domain.mesh, sheet.sides[0]);
  }
  require_split(domain);
  add_covers(domain);
  for (std::vector<NodePair>& pairs : domain.periodic_nodes) pairs = with_copies(domain, pairs);
}

}  // namespace cosserat::domain
