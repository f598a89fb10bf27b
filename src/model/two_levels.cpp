#include "model/two_levels.hpp"

#include <map>

#include "mesh/cut.hpp"
#include "mesh/subdomains.hpp"

namespace cosserat::model {
namespace {

/// Larger subdomains take fewer iterations, but more memory and more time for each.
constexpr double most_subdomain_equations = 12'000;
/// A model that is too small for so many has the method forced on it, to try it out.
constexpr int fewest_subdomains = 8;

/// Leads from each DOF to the equations that move it.
class DofEquations {
 public:
  struct Term {
    int equation;
    double weight;  // of that equation's DOF
  };

  DofEquations(const fem::Equations& equations, const fem::Elimination& elimination)
      : elimination_(elimination), equation_of_(equations.dofs().size(), none) {
    for (int equation = 0; equation < equations.size(); ++equation)
      equation_of_[equations.dof_of(equation)] = equation;
  }

  /// Empty for a DOF that is prescribed, or `none`.
  [[nodiscard]] std::vector<Term> of(int dof) const {
    if (dof == none) return {};
    if (equation_of_[dof] != none) return {{equation_of_[dof], 1}};
    std::vector<Term> terms;
    if (const auto tied = elimination_.masters.find(dof); tied != elimination_.masters.end()) {
      for (const auto& [master, weight] : tied->second)
        terms.push_back({equation_of_[master], weight});
    }
    return terms;
  }

 private:
  const fem::Elimination& elimination_;
  std::vector<int> equation_of_;
};

std::vector<std::vector<int>> equations_of_subdomains(const fem::Equations& equations,
                                                      const DofEquations& moving) {
  const fem::DofMap& dofs = equations.dofs();
  const mesh::Mesh& mesh = dofs.mesh();
  const double share = std::min(most_subdomain_equations / dofs.size(), 1.0 / fewest_subdomains);
  const int most_cells = std::max(1, static_cast<int>(share * count(mesh.cells)));

  const std::map<int, std::vector<int>> copies = mesh::nodes_by_site(mesh);
  std::vector<std::vector<int>> subdomains;
  std::vector<bool> is_covered(equations.size(), false);
  for (const std::vector<int>& part : mesh::split_into_subdomains(mesh, most_cells)) {
    std::vector<int> nodes;
    for (const int cell : part)
      nodes.insert(nodes.end(), mesh.cells[cell].nodes().begin(), mesh.cells[cell].nodes().end());
    // A stiff interface must not lie between subdomains.
    for (const int site : mesh::sites_of(mesh, nodes)) {
      if (const auto found = copies.find(site); found != copies.end())
        nodes.insert(nodes.end(), found->second.begin(), found->second.end());
    }
    sort_unique(nodes);
    std::vector<int>& own = subdomains.emplace_back();
    for (const int node : nodes) {
      for (int dof = dofs.first(node); dof < dofs.first(node + 1); ++dof) {
        for (const DofEquations::Term& term : moving.of(dof)) own.push_back(term.equation);
      }
    }
    sort_unique(own);
    for (const int equation : own) is_covered[equation] = true;
  }

  std::vector<int>& outside_cells = subdomains.emplace_back();
  for (int equation = 0; equation < equations.size(); ++equation) {
    if (!is_covered[equation]) outside_cells.push_back(equation);
  }
  return subdomains;
}

/// Gathers the corners into patches of a few cells across, and gives each node the first node of
/// its patch. A node that is no corner is a patch by itself.
std::vector<int> patches_of_corners(const fem::DofMap& dofs) {
  std::vector<std::vector<int>> near(dofs.node_count());
  for (const mesh::Cell& cell : dofs.mesh().cells) {
    for (const int corner : cell.corners())
      near[corner].insert(near[corner].end(), cell.corners().begin(), cell.corners().end());
  }
  std::vector<int> seeded(dofs.node_count(), none);
  const auto is_taken = [&](int node) { return seeded[node] != none; };
  for (int node = 0; node < dofs.node_count(); ++node) {
    if (std::ranges::any_of(near[node], is_taken)) continue;
    seeded[node] = node;
    for (const int other : near[node]) seeded[other] = node;
  }
  std::vector<int> patches = seeded;
  for (int node = 0; node < dofs.node_count(); ++node) {
    if (!is_taken(node)) patches[node] = seeded[*std::ranges::find_if(near[node], is_taken)];
  }
  return patches;
}

/// The sorted equations of the nodes of structures, and of the soil at the same sites.
std::vector<int> equations_at_structures(const fem::Equations& equations) {
  const fem::DofMap& dofs = equations.dofs();
  const std::map<int, std::vector<int>> copies = mesh::nodes_by_site(dofs.mesh());
  std::vector<int> found;
  for (int equation = 0; equation < equations.size(); ++equation) {
    const auto [node, component] = dofs.owner(equations.dof_of(equation));
    if (node < dofs.reference_node(0) ? copies.contains(dofs.mesh().site_of(node))
                                      : component.is_of(axial_field))
      found.push_back(equation);
  }
  return found;
}

/// For each equation, the unknown of the coarse level that its DOF equals, or `none` on an edge.
/// The `stiff` ones all have one, since a plate with straight edges could not bend.
std::vector<int> number_coarse_unknowns(const fem::Equations& equations,
                                        const std::vector<int>& stiff) {
  const fem::DofMap& dofs = equations.dofs();
  const std::vector<int> patches = patches_of_corners(dofs);
  std::vector<int> keys(equations.size(), none);  // a DOF that stands for the unknown
  for (int equation = 0; equation < equations.size(); ++equation) {
    const auto [node, component] = dofs.owner(equations.dof_of(equation));
    if (dofs.corners_of(node)[0] != node && !std::ranges::binary_search(stiff, equation)) continue;
    const int shared = component.is_of(rotation_field) ? dofs.at(patches[node], component) : none;
    keys[equation] = shared != none ? shared : equations.dof_of(equation);
  }
  // A patch's rotations follow all the displacements, so that each node's rows stay alike.
  std::vector<int> number_of_key(dofs.size(), none);
  int unknowns = 0;
  for (const bool rotations : {false, true}) {
    for (const int key : keys) {
      if (key != none && number_of_key[key] == none &&
          dofs.owner(key).component.is_of(rotation_field) == rotations)
        number_of_key[key] = unknowns++;
    }
  }
  for (int& key : keys) key = key != none ? number_of_key[key] : none;
  return keys;
}

SparseMatrix interpolate_linearly(const fem::Equations& equations, const DofEquations& moving,
                                  const std::vector<int>& stiff) {
  const fem::DofMap& dofs = equations.dofs();
  const std::vector<int> coarse = number_coarse_unknowns(equations, stiff);
  const int unknowns = coarse.empty() ? 0 : *std::ranges::max_element(coarse) + 1;
  SparseMatrix prolongation(equations.size(), unknowns);
  for (int equation = 0; equation < equations.size(); ++equation) {
    const int dof = equations.dof_of(equation);
    const auto [node, component] = dofs.owner(dof);
    std::map<int, double> weights;
    for (const int corner :
         coarse[equation] != none ? std::array{node, node} : dofs.corners_of(node)) {
      for (const auto& [other, weight] : moving.of(dofs.at(corner, component))) {
        if (coarse[other] != none) weights[coarse[other]] += weight / 2;
      }
    }
    prolongation.startVec(equation);
    for (const auto& [unknown, weight] : weights)
      prolongation.insertBack(equation, unknown) = weight / dofs.scales()[dof];
  }
  prolongation.finalize();
  return prolongation;
}

}  // namespace

linear_solver::Decomposition decompose(const fem::Equations& equations,
                                       const fem::Elimination& elimination) {
  const DofEquations moving(equations, elimination);
  const std::vector<int> stiff = equations_at_structures(equations);
  return {equations_of_subdomains(equations, moving),
          interpolate_linearly(equations, moving, stiff), stiff};
}

}  // namespace cosserat::model
