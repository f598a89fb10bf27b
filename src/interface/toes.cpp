#include "interface/toes.hpp"

#include "interface/soil_beside.hpp"
#include "mesh/cut.hpp"
#include "structural/surface.hpp"

namespace cosserat::interface {
namespace {

using structural::Spring;

/// A cell lies beyond a plate's edge if the way to its centre has this cosine to the plate's own.
constexpr double least_cosine_beyond = 0.1;

/// Where a face meets others: a corner in 2D, and an edge in 3D.
struct FaceRim {
  /// In the face. The last is on no other rim.
  std::vector<int> places;
  std::vector<Vector3> outwards;  // at each, along the face
};

std::vector<FaceRim> rims_of(const structural::Surface& surface) {
  const cell::ReferenceCell& reference = cell::reference_cell(surface.shape());
  std::vector<FaceRim> rims;
  if (reference.dimension == 1) {
    for (const int k : {0, 1}) {
      const Vector3 along = surface.at(reference.nodes[k]).tangents.col(0).normalized();
      rims.push_back({{k}, {reference.nodes[k].x() * along}});
    }
    return rims;
  }
  for (const auto [a, b] : reference.edges) {
    FaceRim& rim = rims.emplace_back(FaceRim{{a, b, reference.edge_node(a, b)}, {}});
    for (const int k : rim.places) {
      const structural::SurfacePoint point = surface.at(reference.nodes[k]);
      const Vector3 along = point.tangents * (reference.nodes[b] - reference.nodes[a]);
      rim.outwards.push_back(along.cross(point.frame.col(2)).normalized());
    }
  }
  return rims;
}

class ToeFinder {
 public:
  ToeFinder(const domain::Domain& domain, const elements::Solid& solid, double model_size)
      : domain_(domain), mesh_(domain.mesh), solid_(solid), model_size_(model_size) {
    for (const domain::Sheet& sheet : domain.sheets) {
      for (const int node : sheet.faces[0].nodes())
        sheets_at_[mesh_.site_of(node)].push_back(&sheet);
    }
    for (int cell = 0; cell < count(mesh_.cells); ++cell) {
      for (const int node : mesh_.cells[cell].nodes()) {
        if (sheets_at_.contains(mesh_.site_of(node)))
          cells_at_[mesh_.site_of(node)].push_back(cell);
      }
    }
  }

  void add_springs(const domain::Sheet& sheet, const FaceRim& rim,
                   std::vector<structural::Element<Spring>>& springs) const {
    const int site = mesh_.site_of(sheet.cover.node_slots[rim.places.back()]);
    std::vector<const domain::Sheet*> others = sheets_at_.at(site);
    std::erase(others, &sheet);
    const auto always_runs_on = [&](const domain::Sheet* other) {
      return std::ranges::equal(other->plates, sheet.plates, {}, &domain::Sheet::Layer::number,
                                &domain::Sheet::Layer::number);
    };
    const int beyond = cell_beyond(site, rim.outwards.back());
    if (beyond == none || std::ranges::any_of(others, always_runs_on)) return;

    const structural::Presence is_there = [&sheet, others,
                                           beyond](const mesh::ActiveCells& active) {
      return sheet.is_joint_in(active) && sheet.sides_in(active) > 0 && active.has(beyond) &&
             std::ranges::none_of(others, [&](const domain::Sheet* other) {
               return other->is_joint_in(active) || other->has_plate_in(active);
             });
    };
    // It is as stiff as the interface is in shear at one node.
    const double stiffness =
        elastic_contact(domain_, domain_.problem.interfaces[sheet.interface.number],
                        {sheet.sides.begin(), sheet.sides.end()}, model_size_)
            .shear_stiffness;
    const double area = mesh::measure(mesh_, sheet.cover) / count(sheet.cover.nodes());
    for (int k = 0; k < count(rim.places); ++k) {
      const int plate = sheet.cover.node_slots[rim.places[k]];
      const std::vector nodes = {plate,
                                 mesh::node_at(mesh_, mesh_.cells[beyond], mesh_.site_of(plate))};
      Spring::StrainOperator opening(6);
      opening << -rim.outwards[k].transpose(), rim.outwards[k].transpose();
      springs.push_back({nodes,
                         structural::dofs_at(solid_.dofs(), nodes, displacement_field),
                         solid_.rank_of(beyond),
                         is_there,
                         {{opening, area, Spring{{}, stiffness, -HUGE_VAL, 0}}}});
    }
  }

 private:
  /// The cell at a site that lies most nearly in a direction, or `none`.
  [[nodiscard]] int cell_beyond(int site, const Vector3& direction) const {
    const auto cosine_of = [&](int cell) {
      return direction.dot(
          (mesh::centroid(mesh_, mesh_.cells[cell]) - mesh_.nodes[site]).normalized());
    };
    const int best = std::ranges::max(cells_at_.at(site), {}, cosine_of);
    return cosine_of(best) > least_cosine_beyond ? best : none;
  }

  const domain::Domain& domain_;
  const mesh::Mesh& mesh_;
  const elements::Solid& solid_;
  double model_size_;
  // By site.
  std::map<int, std::vector<const domain::Sheet*>> sheets_at_;
  std::map<int, std::vector<int>> cells_at_;
};

}  // namespace

std::vector<structural::Element<Spring>> toe_springs(const domain::Domain& domain,
                                                     const elements::Solid& solid,
                                                     double model_size) {
  const ToeFinder finder(domain, solid, model_size);
  std::vector<structural::Element<Spring>> springs;
  for (const domain::Sheet& sheet : domain.sheets) {
    if (sheet.interface.number == none || sheet.plates.empty() || !sheet.is_inner()) continue;
    for (const FaceRim& rim : rims_of({domain.mesh, sheet.cover, domain.problem.up}))
      finder.add_springs(sheet, rim, springs);
  }
  return springs;
}

}  // namespace cosserat::interface
