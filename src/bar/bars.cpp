#include "bar/bars.hpp"

#include <numbers>

#include "bar/bar_nodes.hpp"
#include "structural/spring.hpp"

namespace cosserat::bar {
namespace {

using structural::Spring;
using SpringElement = structural::Element<Spring>;

/// A bond is this many times as stiff as the cell around it, so its elastic slip does not show.
constexpr double bond_per_soil_stiffness = 50;

/// Where a bar's elements are in the blocks.
struct Chain {
  const domain::BarPath* path;
  const problem::Bar* bar;
  int first_segment;       // which has the free length, and takes the jack
  std::vector<int> bonds;  // by piece; `none` outside the mesh
};

/// A position on a bar with its results.
struct Station {
  double distance;
  Vector3 displacement;
  double force;
  double slip;
};

class Bars final : public structural::Family {
 public:
  Bars(const domain::Domain& domain, fem::Assembly& assembly, const elements::Solid& solid)
      : domain_(domain), assembly_(assembly), solid_(solid), forces_before_(domain.bars.size(), 0) {
    std::vector<SpringElement> segments;
    std::vector<SpringElement> bonds;
    const std::vector<int> heads = head_nodes(domain, assembly.dofs());
    for (const domain::BarPath& path : domain.bars) {
      const int head = heads[chains_.size()];
      Chain& chain = chains_.emplace_back(
          Chain{&path, &domain.problem.bar(path.structure), count(segments), {}});
      const std::vector<double> distances = node_distances(domain, path);
      for (int k = 1; k < count(distances); ++k)
        segments.push_back(segment(chain, head + k, distances[k] - distances[k - 1], k - 1));
      for (int node = head; const domain::BondPiece& piece : path.pieces) {
        ++node;
        chain.bonds.push_back(piece.host.cell != none ? count(bonds) : none);
        if (piece.host.cell != none) bonds.push_back(bond(chain, node, piece));
      }
    }
    segments_ = add_block(assembly, "bar_segments", std::move(segments));
    bonds_ = add_block(assembly, "bar_bonds", std::move(bonds));
  }

  [[nodiscard]] problem::StructureKind kind() const override { return problem::StructureKind::bar; }
  [[nodiscard]] bool is_associated() const override { return true; }

  void use(const structural::Situation& situation) override {
    stage_ = situation.stage;
    for (const Chain& chain : chains_) {
      segments_->law(chain.first_segment, 0).has_jack = prestress_of(chain) != nullptr;
      const std::optional<problem::Bond>& stated = chain.bar->bond;
      if (!stated) continue;
      for (const int element : chain.bonds) {
        if (element == none) continue;
        Spring& law = bonds_->law(element, 0);
        law.greatest_force = stated->strength / (stated->reduces ? situation.strength_factor : 1);
        law.least_force = -law.greatest_force;
      }
    }
  }

  // The jack takes its whole force at once. The model makes that jump a load which comes off over
  // the stage, so that the ground feels the force rise with the load factor.
  void begin_stage() override {
    const Eigen::MatrixXd states = segments_->states();
    for (int k = 0; k < count(chains_); ++k) {
      const problem::Prestress* prestress = prestress_of(chains_[k]);
      if (prestress == nullptr) continue;
      forces_before_[k] = states(Spring::force, chains_[k].first_segment);
      segments_->restate(chains_[k].first_segment, [&](Spring::State& state) {
        state[Spring::force] = prestress->force;
        state[Spring::slack] = 0;
      });
    }
  }

  void persist(const Archive& archive) override { archive("bar_forces_before", forces_before_); }

  [[nodiscard]] std::vector<structural::Patch> results(double load_factor) const override {
    Vector forces = segments_->states().row(Spring::force);
    const Vector slips =
        bonds_ != nullptr ? Vector(bonds_->states().row(Spring::plastic_stretch)) : Vector();
    std::vector<structural::Patch> patches;
    for (int k = 0; k < count(chains_); ++k) {
      const Chain& chain = chains_[k];
      if (!assembly_.active().structures[chain.path->structure]) continue;
      double& first = forces[chain.first_segment];
      if (prestress_of(chain) != nullptr) first = std::lerp(forces_before_[k], first, load_factor);
      const std::vector<Station> stations = stations_of(chain, forces, slips);
      for (int end = 1; end < count(stations); ++end) {
        if (stations[end].distance > stations[end - 1].distance)
          patches.push_back(patch_between(chain, stations[end - 1], stations[end]));
      }
    }
    return patches;
  }

 private:
  /// A bar's values are per unit width, which in axisymmetry is that of the ring through its head.
  /// One on the axis is a single bar.
  [[nodiscard]] double width_of(const problem::Bar& bar) const {
    if (!domain_.mesh.is_axisymmetric) return 1;
    const double radius = bar.head.x() > axis_width_ ? bar.head.x() : bar.tail.x();
    return radius > axis_width_ ? 2 * std::numbers::pi * radius : 1;
  }

  [[nodiscard]] int rank_of(const Chain& chain, int piece) const {
    const std::vector<domain::BondPiece>& pieces = chain.path->pieces;
    return piece >= count(pieces) || pieces[piece].host.cell == none
               ? 0
               : solid_.rank_of(pieces[piece].host.cell);
  }

  /// From the node before.
  [[nodiscard]] SpringElement segment(const Chain& chain, int node, double length,
                                      int piece) const {
    const fem::DofMap& dofs = assembly_.dofs();
    const problem::Bar& bar = *chain.bar;
    return {{node - 1, node},
            {dofs.at(node - 1, axial_displacement), dofs.at(node, axial_displacement)},
            rank_of(chain, piece),
            [own = chain.path->structure](const mesh::ActiveCells& active) {
              return active.structures[own];
            },
            {{Eigen::RowVector2d(-1 / length, 1 / length), length * width_of(bar),
              Spring{{}, bar.axial_stiffness, -bar.compression_limit, bar.tension_limit}}}};
  }

  [[nodiscard]] double bond_stiffness(int cell, const Vector3& position) const {
    const double modulus = domain_.stiffest_of(cell, position).G;
    const mesh::Mesh& mesh = domain_.mesh;
    const bool is_sheet =
        mesh.dimension == 2 && !(mesh.is_axisymmetric && position.x() <= axis_width_);
    return bond_per_soil_stiffness * modulus /
           (is_sheet ? mesh::cell_size(mesh, mesh.cells[cell]) : 1);
  }

  /// Its stretch is the slip of the bar through the soil, towards its tail.
  [[nodiscard]] SpringElement bond(const Chain& chain, int node,
                                   const domain::BondPiece& piece) const {
    const mesh::Cell& host = domain_.mesh.cells[piece.host.cell];
    SpringElement element{
        {host.nodes().begin(), host.nodes().end()},
        structural::dofs_at(assembly_.dofs(), host.nodes(), displacement_field),
        solid_.rank_of(piece.host.cell),
        [own = chain.path->structure, cell = piece.host.cell](const mesh::ActiveCells& active) {
          return active.structures[own] && active.has(cell);
        }};
    element.nodes.push_back(node);
    element.dofs.push_back(assembly_.dofs().at(node, axial_displacement));
    Spring::StrainOperator slip = Spring::StrainOperator::Ones(count(element.dofs));
    const cell::NodalValues shares = cell::quadratic_functions(host.shape, piece.host.local).values;
    for (int k = 0; k < shares.size(); ++k)
      slip.segment<3>(3L * k) = -shares[k] * chain.bar->direction();
    element.points = {
        {slip, (piece.end - piece.start) * width_of(*chain.bar),
         Spring{{}, bond_stiffness(piece.host.cell, chain.bar->point_at(piece.middle()))}}};
    return element;
  }

  [[nodiscard]] const problem::Prestress* prestress_of(const Chain& chain) const {
    const std::vector<problem::Prestress>& all = domain_.problem.stages[stage_].prestresses;
    const auto found =
        std::ranges::find(all, chain.path->structure, &problem::Prestress::structure);
    return found != all.end() ? &*found : nullptr;
  }

  [[nodiscard]] Vector3 displacement_in(const mesh::Cell& carrier,
                                        const cell::NodalValues& shares) const {
    if (shares.size() == 0) return Vector3::Zero();
    return structural::values_at(assembly_, carrier.nodes(), displacement_field)
        .transpose()
        .lazyProduct(shares);
  }

  /// The two ends of the free length, and then of each piece of the bond.
  [[nodiscard]] std::vector<Station> stations_of(const Chain& chain, const Vector& forces,
                                                 const Vector& slips) const {
    const auto& [head, tail] = chain.path->ends[stage_];
    const std::vector<domain::BondPiece>& pieces = chain.path->pieces;
    const auto force_in = [&](int segment) {
      return segment < count(pieces) || chain.path->has_tail_node
                 ? forces[chain.first_segment + segment]
                 : 0;
    };
    std::vector<Station> stations = {
        {0, displacement_in(head.carrier, head.shares), force_in(0), 0}};
    if (pieces.empty())
      stations.push_back(
          {chain.bar->length(), displacement_in(tail.carrier, tail.shares), force_in(0), 0});
    for (int k = 0; k < count(pieces); ++k) {
      Station middle = stations.back();
      middle.slip = 0;
      if (const auto& [cell, local] = pieces[k].host; assembly_.active().has(cell)) {
        const mesh::Cell& host = domain_.mesh.cells[cell];
        middle.slip = slips[chain.bonds[k]];
        middle.displacement =
            displacement_in(host, cell::quadratic_functions(host.shape, local).values) +
            middle.slip * chain.bar->direction();
      }
      if (k == 0) stations.push_back({pieces[k].start, middle.displacement, force_in(0), 0});
      stations.push_back({pieces[k].start, stations.back().displacement, force_in(k), middle.slip});
      stations.push_back({pieces[k].end, middle.displacement, force_in(k + 1), middle.slip});
    }
    return stations;
  }

  static structural::Patch patch_between(const Chain& chain, const Station& start,
                                         const Station& end) {
    structural::Patch patch{chain.path->structure, cell::Shape::line, cell::NodalVectors(3, 3),
                            cell::NodalVectors(3, 3)};
    patch.fields.resize(count(problem::bar_fields), 3);
    for (int node = 0; const double part : {0.0, 1.0, 0.5}) {
      patch.positions.row(node) =
          chain.bar->point_at(std::lerp(start.distance, end.distance, part));
      patch.displacements.row(node) = (1 - part) * start.displacement + part * end.displacement;
      patch.fields.col(node++) << std::lerp(start.force, end.force, part), start.slip;
    }
    return patch;
  }

  const domain::Domain& domain_;
  const fem::Assembly& assembly_;
  const elements::Solid& solid_;
  double axis_width_ = mesh::axis_tolerance(domain_.mesh);
  std::vector<Chain> chains_;
  structural::PointBlock<Spring>* segments_;
  structural::PointBlock<Spring>* bonds_;  // null if there are none
  int stage_ = 0;
  std::vector<double> forces_before_;  // by chain, at the start of the stage that jacks it
};

}  // namespace

std::unique_ptr<structural::Family> make_bars(const domain::Domain& domain, fem::Assembly& assembly,
                                              const elements::Solid& solid) {
  return domain.bars.empty() ? nullptr : std::make_unique<Bars>(domain, assembly, solid);
}

}  // namespace cosserat::bar
