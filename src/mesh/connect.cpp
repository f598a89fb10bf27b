#include "mesh/connect.hpp"

#include <fmt/core.h>

#include "mesh/geometry.hpp"

namespace cosserat::mesh {
namespace {

[[noreturn]] void refuse_cell(const Mesh& mesh, const Location& source, const Cell& cell,
                              const std::string& fault) {
  const Vector3 position = node_positions(mesh.nodes, cell).colwise().mean();
  throw InputError(source, fmt::format("cell {} near {} {}", cell.number,
                                       position_text(position, mesh.dimension), fault));
}

/// Cells on the two sides of a face go round it in opposite senses.
bool run_alike(std::span<const int> a, std::span<const int> b) {
  if (a.size() == 2) return a[0] == b[0];
  const std::size_t start = std::ranges::find(b, a[0]) - b.begin();
  return a[1] == b[(start + 1) % b.size()] && a[1] != b[(start + b.size() - 1) % b.size()] &&
         a[0] != a[1];
}

}  // namespace

void orient_cells(Mesh& mesh, const Location& source) {
  for (Cell& cell : mesh.cells) {
    double least = HUGE_VAL;
    double greatest = -HUGE_VAL;
    for (const cell::Rule rule : {cell::Rule::reduced, cell::Rule::full}) {
      for (const PlacedPoint& point : place_quadrature(mesh, cell, rule)) {
        least = std::min(least, point.measure);
        greatest = std::max(greatest, point.measure);
      }
    }
    const double extent = (mesh.nodes[cell.node_slots[0]] - mesh.nodes[cell.node_slots[1]]).norm();
    const double flat = 1e-13 * std::pow(extent, mesh.dimension);
    if (greatest < -flat) {
      cell = cell.mirrored();
    } else if (!(least > flat)) {
      refuse_cell(mesh, source, cell,
                  "is tangled or flat; remesh there (for curved cells, Gmsh's "
                  "Mesh.HighOrderOptimize = 1 helps)");
    }
  }
}

CornerMap<Face> connect_cells(Mesh& mesh, const Location& source) {
  std::array<int, cell::max_facets> lonely{};
  lonely.fill(none);
  mesh.neighbours.assign(mesh.cells.size(), lonely);
  CornerMap<Face> faces;
  for (int cell = 0; cell < count(mesh.cells); ++cell) {
    for (int facet = 0; facet < count(mesh.cells[cell].reference().facets); ++facet) {
      const Face face{cell, facet};
      const auto [entry, is_new] = faces.try_emplace(corner_key(mesh.face(face).corners()), face);
      if (is_new) continue;
      const Face& other = entry->second;
      if (!mesh.is_outer(other)) {
        refuse_cell(mesh, source, mesh.cells[cell],
                    "overlaps another; mesh each part of the body only once");
      }
      if (run_alike(mesh.face(face).corners(), mesh.face(other).corners())) {
        const auto [smaller, larger] = std::minmax({cell, other.cell}, [&](int a, int b) {
          return cell_size(mesh, mesh.cells[a]) < cell_size(mesh, mesh.cells[b]);
        });
        refuse_cell(
            mesh, source, mesh.cells[smaller],
            fmt::format("is tangled with cell {}, since one is folded over the other; remesh there",
                        mesh.cells[larger].number));
      }
      mesh.neighbours[other.cell][other.facet] = cell;
      mesh.neighbours[cell][facet] = other.cell;
    }
  }
  return faces;
}

}  // namespace cosserat::mesh
