#pragma once

#include <functional>

#include "fem/assembly.hpp"
#include "platform/ranks.hpp"

namespace cosserat::structural {

/// Whether an element is there in a stage.
using Presence = std::function<bool(const mesh::ActiveCells&)>;

/// What a step does in some elements.
struct Work {
  double dissipated = 0;
  /// What the loads and jacks do on them, beyond the mean of the forces at the step's two ends.
  double beyond_trapezoid = 0;
};

/// A block whose elements keep an account of their energy. The sums are over this rank's.
class WorkingBlock : public fem::ElementBlock {
 public:
  using fem::ElementBlock::ElementBlock;

  [[nodiscard]] virtual double stored_energy() const = 0;
  /// From the committed state to the trial one, which `increment` has led to.
  virtual void add_trial_work(const Vector& increment, Work& work) const = 0;
  /// Adds the sizes of the terms that cancel in the forces of an increment.
  virtual void add_gross_force(const Vector& increment, Vector& force) const = 0;
};

/// The types of a law that relates so many strains to their stresses.
template <int Strains, int Memory>
struct LawTypes {
  using Strain = Eigen::Matrix<double, Strains, 1>;
  using Tangent = Eigen::Matrix<double, Strains, Strains>;
  using State = Eigen::Matrix<double, Memory, 1>;
  using StrainOperator = Eigen::Matrix<double, Strains, Eigen::Dynamic>;

  struct Response {
    State state;
    Tangent tangent;
    bool yields = false;
    bool is_symmetric = true;
  };
};

template <class Law>
struct Element {
  struct Point {
    typename Law::StrainOperator strain_of_dofs;
    double weight;
    Law law;
  };

  std::vector<int> nodes;
  std::vector<int> dofs;  ///< any of them may be `none`
  int rank;
  Presence is_there;
  std::vector<Point> points = {};
  /// The state of a point that is placed where the solution has this strain. It is zero if this is
  /// empty.
  std::function<typename Law::State(int point, const Law&, const typename Law::Strain&)> start =
      nullptr;
};

/// Elements with the same number of points, at each of which a law turns a linear function of the
/// DOFs into stresses. Plates, bars and interfaces are all made of these.
///
/// Besides the `LawTypes`, a law has `update(state, strain increment)`, `stress(state)`,
/// `elastic_tangent(state)`, `stored_energy(state)`, `dissipation(from, to, strain increment)` and
/// `reset_strains(state)`.
template <class Law>
class PointBlock final : public WorkingBlock {
 public:
  using Strain = typename Law::Strain;
  using State = typename Law::State;
  using Response = typename Law::Response;

  /// Adds a block of all the ranks' elements to the assembly, which owns it. Null if there are
  /// none.
  static PointBlock* add_to(fem::Assembly& assembly, const std::string& name,
                            std::vector<Element<Law>> elements) {
    if (elements.empty()) return nullptr;
    auto block = std::make_unique<PointBlock>(name, std::move(elements));
    PointBlock* kept = block.get();
    assembly.add(std::move(block));
    return kept;
  }

  PointBlock(const std::string& name, std::vector<Element<Law>> all)
      : WorkingBlock(name, nodes_of(all), ranks_of(all)),
        all_(std::move(all)),
        points_per_element_(count(all_.front().points)) {
    for (int element = 0; element < count(all_); ++element) {
      if (all_[element].rank == ranks::own()) own_.push_back(element);
    }
    committed_.assign(own_.size() * points_per_element_, State::Zero());
    trial_.resize(committed_.size());
  }

  [[nodiscard]] Law& law(int element, int point) { return all_[element].points[point].law; }
  [[nodiscard]] const Law& law(int element, int point) const {
    return all_[element].points[point].law;
  }

  /// The committed states of every rank's points, a column for each, element after element. The
  /// ranks call it together.
  [[nodiscard]] Eigen::MatrixXd states() const {
    Eigen::MatrixXd all(State::RowsAtCompileTime, count(all_) * points_per_element_);
    all.setZero();
    for (const int slot : active_) {
      for (int k = 0; k < points_per_element_; ++k)
        all.col(own_[slot] * points_per_element_ + k) = committed_[index(slot, k)];
    }
    ranks::sum(all);
    return all;
  }

  /// Changes the committed states of an element, on the rank that has them. Revert the assembly
  /// next.
  void restate(int element, const std::function<void(State&)>& change) {
    const auto slot = std::ranges::lower_bound(own_, element);
    if (slot == own_.end() || *slot != element) return;
    for (int k = 0; k < points_per_element_; ++k)
      change(committed_[index(static_cast<int>(slot - own_.begin()), k)]);
  }

  /// Places the active elements anew.
  void restart(const Vector& solution) {
    for (const int slot : active_) start(slot, solution);
  }

  [[nodiscard]] bool is_active_with(const mesh::ActiveCells& cells, int element) const override {
    return all_[element].is_there(cells);
  }

  void place(const mesh::ActiveCells& before, const mesh::ActiveCells& after,
             const Vector& solution) override {
    for (int slot = 0; slot < count(own_); ++slot) {
      if (!at(slot).is_there(before) && at(slot).is_there(after)) start(slot, solution);
    }
  }

  void revert(const mesh::ActiveCells& cells) override {
    active_.clear();
    for (int slot = 0; slot < count(own_); ++slot) {
      if (at(slot).is_there(cells)) active_.push_back(slot);
    }
    for_active_points([&](int k, const Point& point) {
      trial_[k] = {committed_[k], point.law.elastic_tangent(committed_[k])};
    });
  }

  void reset_strains() override {
    for (State& state : committed_) Law::reset_strains(state);
  }

  void persist(const Archive& archive) override {
    constexpr int size = State::RowsAtCompileTime;
    Vector states(size * count(committed_));
    for (int k = 0; k < count(committed_); ++k) states.segment<size>(size * k) = committed_[k];
    archive("states", states);
    for (int k = 0; k < count(committed_); ++k) committed_[k] = states.segment<size>(size * k);
  }

  [[nodiscard]] bool update(const Vector& increment, const fem::StepContext& /*step*/) override {
    const std::vector<State>& from = substep_start_.empty() ? committed_ : substep_start_;
    for_active_strains(increment, [&](int k, const Point& point, const Strain& strain) {
      trial_[k] = point.law.update(from[k], strain);
    });
    return true;
  }

  void commit() override {
    for_active_points([&](int k, const Point& /*point*/) { committed_[k] = trial_[k].state; });
  }

  void begin_substep() override {
    substep_start_ = committed_;
    for_active_points([&](int k, const Point& /*point*/) { substep_start_[k] = trial_[k].state; });
  }

  void drop_substeps() override { substep_start_.clear(); }

  void add_internal_force(Vector& force) const override {
    for (const int slot : active_) {
      add_stresses(slot, force,
                   [&](int k, const Point& point) { return point.law.stress(trial_[k].state); });
    }
  }

  void add_tangent(const fem::TangentBlend& blend, const fem::BlockMatrix& matrix) const override {
    for (const int slot : active_) {
      const int size = count(at(slot).dofs);
      Eigen::MatrixXd stiffness = Eigen::MatrixXd::Zero(size, size);
      for (int k = index(slot, 0); const Point& point : at(slot).points) {
        const typename Law::StrainOperator stress_of_dofs =
            point.weight * tangent(blend, k++, point).lazyProduct(point.strain_of_dofs);
        stiffness += point.strain_of_dofs.transpose().lazyProduct(stress_of_dofs);
      }
      matrix.add(at(slot).dofs, stiffness);
    }
  }

  void add_tangent_force(const fem::TangentBlend& blend, const Vector& change,
                         Vector& force) const override {
    for (const int slot : active_) {
      add_stresses(slot, force, [&](int k, const Point& point) -> Strain {
        return tangent(blend, k, point).lazyProduct(strain_at(slot, point, change));
      });
    }
  }

  [[nodiscard]] bool has_symmetric_tangent() const override {
    bool is_symmetric = true;
    for_active_points(
        [&](int k, const Point& /*point*/) { is_symmetric &= trial_[k].is_symmetric; });
    return is_symmetric;
  }

  void add_flow(double /*ratio*/, fem::FlowSums& sums) const override {
    for_active_points([&](int k, const Point& /*point*/) { sums.yielding += trial_[k].yields; });
  }

  [[nodiscard]] std::size_t bytes() const override {
    return committed_.size() * (2 * sizeof(State) + sizeof(Response)) +
           all_.size() * points_per_element_ * sizeof(Strain) * all_.front().dofs.size();
  }

  [[nodiscard]] double stored_energy() const override {
    double energy = 0;
    for_active_points([&](int k, const Point& point) {
      energy += point.weight * point.law.stored_energy(committed_[k]);
    });
    return energy;
  }

  void add_trial_work(const Vector& increment, Work& work) const override {
    for_active_strains(increment, [&](int k, const Point& point, const Strain& strain) {
      const Law& law = point.law;
      const double taken =
          (law.stress(committed_[k]) + law.stress(trial_[k].state)).dot(strain) / 2;
      const double stored = law.stored_energy(trial_[k].state) - law.stored_energy(committed_[k]);
      const double dissipated = law.dissipation(committed_[k], trial_[k].state, strain);
      work.dissipated += point.weight * dissipated;
      work.beyond_trapezoid += point.weight * (stored + dissipated - taken);
    });
  }

  void add_gross_force(const Vector& increment, Vector& force) const override {
    for (const int slot : active_) {
      const std::vector<int>& dofs = at(slot).dofs;
      for (int k = index(slot, 0); const Point& point : at(slot).points) {
        Strain strain = Strain::Zero();
        for (int column = 0; column < count(dofs); ++column) {
          if (dofs[column] != none)
            strain += (increment[dofs[column]] * point.strain_of_dofs.col(column)).cwiseAbs();
        }
        const Strain stress = point.weight * trial_[k++].tangent.cwiseAbs().lazyProduct(strain);
        for (int column = 0; column < count(dofs); ++column) {
          if (dofs[column] != none)
            force[dofs[column]] += stress.dot(point.strain_of_dofs.col(column).cwiseAbs());
        }
      }
    }
  }

 private:
  using Point = typename Element<Law>::Point;

  /// An element with fewer nodes than others repeats its last.
  static fem::Connectivity nodes_of(const std::vector<Element<Law>>& all) {
    fem::Connectivity nodes{0};
    for (const Element<Law>& element : all)
      nodes.nodes_per_element = std::max(nodes.nodes_per_element, count(element.nodes));
    for (const Element<Law>& element : all) {
      nodes.append(element.nodes);
      nodes.nodes.insert(nodes.nodes.end(), nodes.nodes_per_element - element.nodes.size(),
                         element.nodes.back());
    }
    return nodes;
  }

  static std::vector<int> ranks_of(const std::vector<Element<Law>>& all) {
    std::vector<int> owners(all.size());
    std::ranges::transform(all, owners.begin(), &Element<Law>::rank);
    return owners;
  }

  [[nodiscard]] const Element<Law>& at(int slot) const { return all_[own_[slot]]; }
  [[nodiscard]] int index(int slot, int point) const { return slot * points_per_element_ + point; }

  [[nodiscard]] Strain strain_at(int slot, const Point& point, const Vector& motion) const {
    Strain strain = Strain::Zero();
    for (int k = 0; const int dof : at(slot).dofs) {
      if (dof != none) strain += motion[dof] * point.strain_of_dofs.col(k);
      ++k;
    }
    return strain;
  }

  [[nodiscard]] typename Law::Tangent tangent(const fem::TangentBlend& blend, int k,
                                              const Point& point) const {
    if (blend.elastic == 0) return blend.consistent * trial_[k].tangent;
    return blend.consistent * trial_[k].tangent +
           blend.elastic * point.law.elastic_tangent(committed_[k]);
  }

  template <class Visit>
  void for_active_points(const Visit& visit) const {
    for (const int slot : active_) {
      for (int k = index(slot, 0); const Point& point : at(slot).points) visit(k++, point);
    }
  }

  template <class Visit>
  void for_active_strains(const Vector& motion, const Visit& visit) const {
    for (const int slot : active_) {
      for (int k = index(slot, 0); const Point& point : at(slot).points)
        visit(k++, point, strain_at(slot, point, motion));
    }
  }

  template <class Stress>
  void add_stresses(int slot, Vector& force, const Stress& stress_at) const {
    for (int k = index(slot, 0); const Point& point : at(slot).points) {
      const Strain stress = point.weight * stress_at(k++, point);
      for (int column = 0; const int dof : at(slot).dofs) {
        if (dof != none) force[dof] += stress.dot(point.strain_of_dofs.col(column));
        ++column;
      }
    }
  }

  void start(int slot, const Vector& solution) {
    for (int k = 0; k < points_per_element_; ++k) {
      const Point& point = at(slot).points[k];
      committed_[index(slot, k)] =
          at(slot).start ? at(slot).start(k, point.law, strain_at(slot, point, solution))
                         : State::Zero();
    }
  }

  std::vector<Element<Law>> all_;
  int points_per_element_;
  std::vector<int> own_;     // the element of each slot
  std::vector<int> active_;  // slots
  // By slot and point.
  std::vector<State> committed_;
  std::vector<State> substep_start_;  // empty outside a substep
  std::vector<Response> trial_;
};

}  // namespace cosserat::structural
