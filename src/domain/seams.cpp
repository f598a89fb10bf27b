#include "domain/seams.hpp"

#include <set>

#include "core/disjoint_sets.hpp"
#include "mesh/cut.hpp"

namespace cosserat::domain {
namespace {

using SheetTest = std::function<bool(const Sheet&)>;

std::vector<bool> sites_on(const Domain& domain, const SheetTest& is_chosen) {
  std::vector<bool> is_on(domain.mesh.site_count(), false);
  for (const Sheet& sheet : domain.sheets) {
    if (!is_chosen(sheet)) continue;
    for (const int node : sheet.faces[0].nodes()) is_on[domain.mesh.site_of(node)] = true;
  }
  return is_on;
}

/// They form no loop, and join all the copies that the `parting` sheets do not keep apart.
std::vector<NodePair> seams_between(const Domain& domain, const mesh::ActiveCells& cells,
                                    const SheetTest& parting) {
  if (domain.sheets.empty()) return {};
  const std::vector<bool> present = cells.node_flags(domain.mesh);
  const std::vector<bool> is_parted = sites_on(domain, parting);
  DisjointSets joined(count(domain.mesh.nodes));
  std::vector<NodePair> seams;
  const auto join = [&](int from, int to) {
    if (!present[from] || !present[to] || joined.root(from) == joined.root(to)) return;
    joined.join(to, from);
    seams.push_back({from, to});
  };
  for (const auto& [site, nodes] : mesh::nodes_by_site(domain.mesh)) {
    const auto first = std::ranges::find_if(nodes, [&](int node) { return present[node]; });
    if (is_parted[site] || first == nodes.end()) continue;
    for (const int node : nodes) join(*first, node);
  }
  for (const Sheet& sheet : domain.sheets) {
    if (!sheet.is_inner() || parting(sheet)) continue;
    for (int k = 0; k < sheet.faces[0].reference().node_count; ++k)
      join(sheet.faces[0].node_slots[k], sheet.faces[1].node_slots[k]);
  }
  return seams;
}

}  // namespace

std::vector<NodePair> solid_seams(const Domain& domain, const mesh::ActiveCells& active) {
  return seams_between(domain, active,
                       [&](const Sheet& sheet) { return sheet.is_joint_in(active); });
}

std::vector<NodePair> water_seams(const Domain& domain, const mesh::ActiveCells& cells) {
  return seams_between(domain, cells,
                       [&](const Sheet& sheet) { return domain.is_sealed(sheet, cells); });
}

std::vector<NodePair> plate_seams(const Domain& domain, const mesh::ActiveCells& active) {
  if (domain.sheets.empty()) return {};
  const std::vector<bool> present = active.node_flags(domain.mesh);
  const std::vector<bool> is_on_joint = sites_on(domain, [&](const Sheet& sheet) {
    return sheet.is_joint_in(active) && sheet.sides_in(active) > 0;
  });
  const std::map<int, std::vector<int>> nodes_at = mesh::nodes_by_site(domain.mesh);
  std::set<std::pair<int, int>> pairs;
  for (const Sheet& sheet : domain.sheets) {
    if (!sheet.has_plate_in(active)) continue;
    for (int k = 0; k < sheet.cover.reference().node_count; ++k) {
      const int plate = sheet.cover.node_slots[k];
      const int site = domain.mesh.site_of(plate);
      if (!is_on_joint[site]) {
        const std::vector<int>& nodes = nodes_at.at(site);
        const auto soil = std::ranges::find_if(nodes, [&](int node) { return present[node]; });
        if (soil != nodes.end()) pairs.emplace(*soil, plate);
        continue;
      }
      for (const int side : {0, 1}) {
        if (!sheet.is_joint_in(active) && active.has(sheet.sides[side].cell))
          pairs.emplace(sheet.faces[side].node_slots[k], plate);
      }
    }
  }
  std::vector<NodePair> seams;
  seams.reserve(pairs.size());
  for (const auto& [soil, plate] : pairs) seams.push_back({soil, plate});
  return seams;
}

}  // namespace cosserat::domain
