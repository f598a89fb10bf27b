#include "assembly/cell_block.hpp"

#include "assembly/colouring.hpp"
#include "core/containers.hpp"
#include "element/stiffness.hpp"
#include "mesh/geometry.hpp"

namespace cosserat {
namespace {

/// Below this many Gauss points, waking the threads costs more than they save.
constexpr std::size_t least_threaded_points = 500;

/// Where a Gauss point's step starts. `in_parts` holds through the step, so that the response stays
/// one function of the strain.
template <int Dim>
struct Origin {
  PointState<Dim> state;
  double last_loss = 0;  // of strength
  bool in_parts = false;
};

template <int Dim>
struct Reached {
  PointState<Dim> state;
  Regime regime = Regime::elastic;
};

constexpr int parts_of_a_step = 8;

template <class E>
class ElementBlock final : public CellBlock {
  static constexpr int Dim = E::dimension;
  using Indices = std::array<int, E::unknown_count>;

 public:
  ElementBlock(const Mesh& mesh, const Unknowns& unknowns, Rule rule, std::vector<BlockCell> cells)
      : mesh_(mesh),
        rule_(rule),
        cells_(std::move(cells)),
        points_per_cell_(count(quadrature(mesh.cells[cells_.front().index].shape, rule))) {
    std::vector<int> indices;
    points_.reserve(cells_.size() * points_per_cell_);
    for (const BlockCell& entry : cells_) {
      const Cell& cell = mesh.cells[entry.index];
      const NodalVectors positions = node_positions(mesh.nodes, cell);
      for (const QuadraturePoint& point : quadrature(cell.shape, rule)) {
        points_.push_back(E::make_point(cell.shape, positions, point));
      }
      Indices& own = unknowns_.emplace_back();
      for_each_unknown([&](int local, int node, int motion) {
        own[local] = unknowns.at(cell.node_slots[node], motion);
      });
      indices.push_back(entry.index);
    }
    for_each_unknown([&](int local, int node, int /*motion*/) { local_nodes_[local] = node; });
    colours_ = colour_cells(mesh, indices);
    committed_.resize(points_.size());
    trial_.resize(points_.size());
    plastic_tangents_.resize(points_.size());
  }

  void set_stress(const TensorFunction& stress) override {
    std::size_t k = 0;
    for (const BlockCell& cell : cells_) {
      for (const PlacedPoint& point : place_quadrature(mesh_, mesh_.cells[cell.index], rule_)) {
        committed_[k].state.stress = pack<Dim>({.force = stress(point.position)});
        trial_[k].state = committed_[k].state;
        ++k;
      }
    }
  }

  bool update(const Vector& increment) override {
    bool answered = true;
#pragma omp parallel for schedule(dynamic, 16) reduction(&& : answered) if (threaded())
    for (int slot = 0; slot < count(cells_); ++slot) {
      const typename E::Unknowns local = gather(slot, increment);
      for (std::size_t k = first_point(slot); k < first_point(slot + 1); ++k) {
        const Material& material = *cells_[slot].material;
        const Generalized<Dim> strain = E::strain(points_[k], local);
        const Origin<Dim>& origin = origins()[k];
        const auto response = origin.in_parts
                                  ? material.update_in_parts(origin.state, strain, parts_of_a_step)
                                  : material.update(origin.state, strain);
        answered = answered && response.has_value();
        if (!response) continue;
        trial_[k] = {response->state, response->regime};
        if (response->regime != Regime::elastic) plastic_tangents_[k] = response->tangent;
      }
    }
    return answered;
  }

  void commit() override {
    store_trial(committed_);
  }

  void add_waypoint() override {
    waypoint_.resize(trial_.size());
    store_trial(waypoint_);
  }

  void drop_waypoints() override {
    waypoint_.clear();
  }

  void add_flow(double ratio, FlowSums& sums) const override {
    for (std::size_t k = 0; k < trial_.size(); ++k) {
      const double lost = strength_lost(k);
      const double expected = ratio * committed_[k].last_loss;
      ++sums.points;
      sums.yielding +=
          trial_[k].state.hardening.multiplier > committed_[k].state.hardening.multiplier ? 1 : 0;
      sums.newly_softening += lost > 0 && committed_[k].last_loss == 0 ? 1 : 0;
      const double weight = points_[k].volume * (lost + expected);
      sums.loss += weight;
      sums.weighted_miss += weight * std::abs(lost - expected);
    }
  }

  [[nodiscard]] bool has_symmetric_tangent() const override {
    for (std::size_t k = 0; k < trial_.size(); ++k) {
      if (trial_[k].regime == Regime::elastic) continue;
      if (origins()[k].in_parts || !material_at(k).has_symmetric_tangent()) return false;
    }
    return true;
  }

  void add_elastic_force(const Vector& motion, Vector& force) const override {
    for_each_cell([&](int slot) {
      const typename E::Unknowns local_motion = gather(slot, motion);
      typename E::Unknowns local = E::Unknowns::Zero();
      for (std::size_t k = first_point(slot); k < first_point(slot + 1); ++k) {
        const Tangent<Dim> stiffness = cells_[slot].material->elastic_tangent(trial_[k].state);
        E::add_force(points_[k], stiffness.lazyProduct(E::strain(points_[k], local_motion)), local);
      }
      scatter(slot, local, force);
    });
  }

  void add_internal_force(Vector& force) const override {
    for_each_cell([&](int slot) {
      typename E::Unknowns local = E::Unknowns::Zero();
      for (std::size_t k = first_point(slot); k < first_point(slot + 1); ++k) {
        E::add_force(points_[k], trial_[k].state.stress, local);
      }
      scatter(slot, local, force);
    });
  }

  void add_stiffness(const TangentBlend& blend, Equations& equations, const Vector& motion,
                     Vector& force) const override {
    for_each_cell([&](int slot) {
      const Equations::CellRows<E::unknown_count> target(equations, cells_[slot].index,
                                                         unknowns_[slot], local_nodes_);
      const typename E::Unknowns local_motion = gather(slot, motion);
      const bool moves = !local_motion.isZero(0);
      typename E::Unknowns local = E::Unknowns::Zero();
      for (std::size_t k = first_point(slot); k < first_point(slot + 1);) {
        StiffnessRows<E> rows;
        for (const std::size_t end = std::min(k + rows.most_points, first_point(slot + 1)); k < end;
             ++k) {
          const Tangent<Dim> tangent = blended_tangent(blend, *cells_[slot].material, k);
          rows.add(points_[k], tangent);
          if (moves)
            E::add_force(points_[k], tangent.lazyProduct(E::strain(points_[k], local_motion)),
                         local);
        }
        target.add([&](int unknown) { return rows.row(unknown); });
      }
      if (moves) scatter(slot, local, force);
    });
  }

  [[nodiscard]] PointRecord record(int slot, int point, const Vector& motion) const override {
    const std::size_t k = first_point(slot) + point;
    const auto widen = [](const Generalized<Dim>& packed) { return pack<3>(unpack<Dim>(packed)); };
    return {{widen(committed_[k].state.stress), committed_[k].state.hardening},
            widen(E::strain(points_[k], gather(slot, motion)))};
  }

  [[nodiscard]] const Hardening& hardening(int slot, int point) const override {
    return committed_[first_point(slot) + point].state.hardening;
  }

  [[nodiscard]] std::size_t bytes() const override {
    return points_.size() * (sizeof(points_[0]) + 2 * sizeof(committed_[0]) + sizeof(trial_[0]) +
                             sizeof(plastic_tangents_[0]));
  }

 private:
  template <class Visitor>
  static void for_each_unknown(const Visitor& visit) {
    for (int axis = 0; axis < Dim; ++axis) {
      for (int node = 0; node < E::node_count; ++node)
        visit(E::displacement(axis, node), node, axis);
    }
    for (int axis = E::first_rotation_axis; axis < 3; ++axis) {
      for (int corner = 0; corner < E::corner_count; ++corner) {
        visit(E::rotation(axis, corner), corner, first_rotation + axis);
      }
    }
  }

  /// Visits the cells in parallel, but never two at once that share a node.
  template <class Visitor>
  void for_each_cell(const Visitor& visit) const {
#pragma omp parallel if (threaded())
    for (const std::vector<int>& colour : colours_) {
#pragma omp for schedule(static)
      for (const int slot : colour) visit(slot);
    }
  }

  [[nodiscard]] const std::vector<Origin<Dim>>& origins() const {
    return waypoint_.empty() ? committed_ : waypoint_;
  }

  void store_trial(std::vector<Origin<Dim>>& target) const {
#pragma omp parallel for schedule(static) if (threaded())
    for (std::size_t k = 0; k < trial_.size(); ++k) {
      target[k] = {trial_[k].state, strength_lost(k), material_at(k).needs_parts(trial_[k].state)};
    }
  }

  [[nodiscard]] const Material& material_at(std::size_t k) const {
    return *cells_[k / points_per_cell_].material;
  }

  [[nodiscard]] double strength_lost(std::size_t k) const {
    return material_at(k).strength_lost(committed_[k].state.hardening, trial_[k].state.hardening);
  }

  [[nodiscard]] bool threaded() const {
    return points_.size() >= least_threaded_points;
  }

  [[nodiscard]] std::size_t first_point(int slot) const {
    return static_cast<std::size_t>(slot) * points_per_cell_;
  }

  [[nodiscard]] Tangent<Dim> blended_tangent(const TangentBlend& blend, const Material& material,
                                             std::size_t k) const {
    const Tangent<Dim> elastic = material.elastic_tangent(trial_[k].state);
    if (trial_[k].regime == Regime::elastic) return (blend.consistent + blend.elastic) * elastic;
    return blend.consistent * plastic_tangents_[k] + blend.elastic * elastic;
  }

  [[nodiscard]] typename E::Unknowns gather(int slot, const Vector& global) const {
    typename E::Unknowns local;
    for (int k = 0; k < E::unknown_count; ++k) {
      local[k] = unknowns_[slot][k] == none ? 0 : global[unknowns_[slot][k]];
    }
    return local;
  }

  void scatter(int slot, const typename E::Unknowns& local, Vector& global) const {
    for (int k = 0; k < E::unknown_count; ++k) {
      if (unknowns_[slot][k] != none) global[unknowns_[slot][k]] += local[k];
    }
  }

  const Mesh& mesh_;
  Rule rule_;
  std::vector<BlockCell> cells_;
  int points_per_cell_;
  std::vector<Indices> unknowns_;
  Indices local_nodes_{};
  std::vector<std::vector<int>> colours_;

  // By Gauss point, cell after cell.
  std::vector<typename E::Point> points_;
  std::vector<Origin<Dim>> committed_;
  std::vector<Origin<Dim>> waypoint_;  // mostly empty
  std::vector<Reached<Dim>> trial_;
  std::vector<Tangent<Dim>> plastic_tangents_;  // set only where the trial state yields
};

}  // namespace

std::unique_ptr<CellBlock> make_cell_block(const Mesh& mesh, const Unknowns& unknowns, Rule rule,
                                           std::vector<BlockCell> cells) {
  const auto make = [&]<class E>(E /*element*/) -> std::unique_ptr<CellBlock> {
    return std::make_unique<ElementBlock<E>>(mesh, unknowns, rule, std::move(cells));
  };
  switch (mesh.cells[cells.front().index].shape) {
    case Shape::triangle:
      return make(Triangle{});
    case Shape::quadrilateral:
      return make(Quadrilateral{});
    case Shape::tetrahedron:
      return make(Tetrahedron{});
    case Shape::hexahedron:
      return make(Hexahedron{});
    case Shape::wedge:
      return make(Wedge{});
    default:
      throw std::logic_error("points and lines are not cells");
  }
}

}  // namespace cosserat
