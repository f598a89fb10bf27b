#include "fem/rigid_modes.hpp"

#include <fmt/format.h>

#include <Eigen/Eigenvalues>

#include "core/containers.hpp"
#include "core/disjoint_sets.hpp"
#include "mesh/geometry.hpp"

namespace cosserat::fem {
namespace {

/// Three translations and then three spins, as in `mechanical_components`.
constexpr int mode_count = 6;
using ModeVector = Eigen::Matrix<double, mode_count, 1>;
using ModeMatrix = Eigen::Matrix<double, mode_count, mode_count>;

// A motion is free if its restraint is below this part of the greatest.
constexpr double free_under_exact_supports = 1e-13;
/// The normals of curved faces are not exact, so a disc on rollers is held by their errors.
constexpr double free_under_inclined_supports = 1e-9;

/// A direction within this cosine of an axis is named after it.
constexpr double along_axis = 0.9999;

/// What each mode makes of a DOF. The spins are about `centre`, by `angle`.
ModeVector mode_values(const DofMap& dofs, int dof, const Vector3& centre, double angle) {
  const auto [node, component] = dofs.owner(dof);
  const Vector3 arm = dofs.position(node) - centre;
  const std::map<int, Vector3>& directions =
      std::ranges::find(dofs.fields(), component.field, &FieldLayout::field)->directions;
  const Vector3 axis = directions.empty() ? Vector3::Unit(component.axis) : directions.at(node);
  ModeVector values = ModeVector::Zero();
  if (component.is_of(displacement_field) || !directions.empty()) {
    values.head<3>() = axis;
    values.tail<3>() = angle * arm.cross(axis);
  }
  if (component.is_of(rotation_field)) values.tail<3>() = angle * axis;
  return values;
}

std::string direction_text(Vector3 direction) {
  direction.normalize();
  int main = 0;
  if (direction.cwiseAbs().maxCoeff(&main) > along_axis) return {"xyz"[main]};
  if (direction[main] < 0) direction = -direction;
  return fmt::format("({:.2f})", fmt::join(Vector3(direction.array() + 0.0), ", "));
}

/// Connected parts that are tied to each other, and so must be examined together.
struct TiedParts {
  std::vector<int> roots;  // a node of each part
  mesh::Box box;
  /// The sum of the squares by which a combination of the parts' modes breaks the constraints.
  Eigen::MatrixXd restraint;
  bool has_inclined_support = false;

  /// The spin that moves them about as far as a unit translation does.
  [[nodiscard]] double angle() const { return 1 / box.diagonal().norm(); }
  [[nodiscard]] int first_mode_of(int root) const {
    return mode_count * static_cast<int>(std::ranges::lower_bound(roots, root) - roots.begin());
  }
};

class RestraintSurvey {
 public:
  RestraintSurvey(const DofMap& dofs, const std::vector<Connectivity>& elements,
                  const Constraints& constraints)
      : dofs_(dofs),
        parts_(dofs.node_count()),
        clusters_(dofs.node_count()),
        is_present_(dofs.node_count(), false) {
    const std::vector<LinearConstraint> general = constraints.general();
    connect(elements, general);
    for (const PrescribedDof& known : constraints.prescribed())
      add({LinearConstraint::Kind::support, {{known.dof, 1}}});
    for (const LinearConstraint& constraint : general) add(constraint);
  }

  [[nodiscard]] const std::map<int, TiedParts>& clusters() const { return tied_; }

 private:
  void connect(const std::vector<Connectivity>& elements,
               const std::vector<LinearConstraint>& general) {
    for (const Connectivity& block : elements) {
      for (int element = 0; element < block.size(); ++element) {
        for (const int node : block[element]) {
          is_present_[node] = true;
          // The earlier root stays, so that a part with cells is known by a node of theirs.
          const auto [first, later] =
              std::minmax({parts_.root(node), parts_.root(block[element].front())});
          parts_.join(later, first);
        }
      }
    }
    clusters_ = parts_;
    for (const LinearConstraint& constraint : general) {
      for (const DofTerm& term : constraint.terms) {
        const int node = dofs_.owner(term.dof).node;
        is_present_[node] = true;
        clusters_.join(node, dofs_.owner(constraint.terms.front().dof).node);
      }
    }
    for (int node = 0; node < dofs_.node_count(); ++node) {
      if (!is_present_[node]) continue;
      TiedParts& cluster = tied_[clusters_.root(node)];
      cluster.box.extend(dofs_.position(node));
      if (parts_.root(node) == node) cluster.roots.push_back(node);
    }
    for (auto& [root, cluster] : tied_) {
      const int size = mode_count * count(cluster.roots);
      cluster.restraint.setZero(size, size);
      for (int mode = 0; mode < size; ++mode) {
        if (!can_occur(mechanical_components[mode % mode_count])) cluster.restraint(mode, mode) = 1;
      }
    }
    leave_bars_their_axes();
  }

  /// A bar that is a part of its own has no motion but that along itself.
  void leave_bars_their_axes() {
    std::map<int, int> dof_of_bar;  // by the root of its part
    for (const int dof : dofs_.dofs_of(axial_field)) {
      if (const int node = dofs_.owner(dof).node; is_present_[node])
        dof_of_bar[parts_.root(node)] = dof;
    }
    for (int node = 0; node < dofs_.reference_node(0); ++node) dof_of_bar.erase(parts_.root(node));
    for (const auto& [root, dof] : dof_of_bar) {
      TiedParts& cluster = tied_.at(clusters_.root(root));
      ModeVector along = mode_values(dofs_, dof, cluster.box.center(), cluster.angle());
      for (int mode = 0; mode < mode_count; ++mode) {
        if (!can_occur(mechanical_components[mode])) along[mode] = 0;
      }
      along = along.isZero() ? ModeVector::Zero() : along.normalized();
      const int first = cluster.first_mode_of(root);
      cluster.restraint.block<mode_count, mode_count>(first, first) +=
          ModeMatrix::Identity() - along * along.transpose();
    }
  }

  /// A ring can only slide along its axis.
  [[nodiscard]] bool can_occur(Component mode) const {
    const mesh::Mesh& mesh = dofs_.mesh();
    return mesh.is_axisymmetric ? mode == displacement_along(1) : exists_in(mesh.dimension, mode);
  }

  void add(const LinearConstraint& constraint) {
    const int first_node = dofs_.owner(constraint.terms.front().dof).node;
    if (!is_present_[first_node]) return;
    TiedParts& cluster = tied_.at(clusters_.root(first_node));
    const double angle = cluster.angle();
    std::map<int, ModeVector> row;  // by the first mode of a part
    double size = 0;
    for (const auto& [dof, weight] : constraint.terms) {
      const auto [node, component] = dofs_.owner(dof);
      row.try_emplace(cluster.first_mode_of(parts_.root(node)), ModeVector::Zero()).first->second +=
          weight * mode_values(dofs_, dof, cluster.box.center(), angle);
      size = std::max(size, std::abs(weight) * (component.is_of(rotation_field) ? angle : 1));
    }
    for (const auto& [first, values] : row) {
      for (const auto& [other, others] : row)
        cluster.restraint.block<mode_count, mode_count>(first, other) +=
            values * others.transpose() / (size * size);
    }
    if (constraint.kind == LinearConstraint::Kind::support && constraint.terms.size() > 1)
      cluster.has_inclined_support = true;
  }

  const DofMap& dofs_;
  DisjointSets parts_;
  DisjointSets clusters_;
  std::vector<bool> is_present_;
  std::map<int, TiedParts> tied_;
};

std::optional<FreeMotion> describe_free_motion(const TiedParts& cluster) {
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> modes(cluster.restraint);
  const double least =
      modes.eigenvalues().maxCoeff() *
      (cluster.has_inclined_support ? free_under_inclined_supports : free_under_exact_supports);
  if (modes.eigenvalues()[0] > least) return {};

  const int parts = count(cluster.roots);
  for (int axis = 0; axis < 3; ++axis) {
    const Vector slide = ModeVector::Unit(axis).replicate(parts, 1);
    if (slide.dot(cluster.restraint.lazyProduct(slide)) <= least * parts)
      return FreeMotion{fmt::format("slide along {}", "xyz"[axis]),
                        std::string(displacement_along(axis).name())};
  }

  const Eigen::MatrixXd by_part = modes.eigenvectors().col(0).reshaped(mode_count, parts);
  int loosest = 0;
  const Vector amplitudes = by_part.colwise().norm();
  amplitudes.maxCoeff(&loosest);
  const ModeVector mode = by_part.col(loosest).normalized();
  FreeMotion free = mode.head<3>().norm() > along_axis
                        ? FreeMotion{"slide along " + direction_text(mode.head<3>()),
                                     "a displacement in that direction"}
                        : FreeMotion{"spin about " + direction_text(mode.tail<3>()),
                                     "a displacement at a further point"};
  const auto is_loose = [&](double amplitude) { return amplitude >= amplitudes[loosest] / 2; };
  if (!is_loose(amplitudes.minCoeff()))
    free.node = cluster.roots[std::ranges::find_if(amplitudes, is_loose) - amplitudes.begin()];
  return free;
}

}  // namespace

std::optional<FreeMotion> find_free_motion(const DofMap& dofs,
                                           const std::vector<Connectivity>& elements,
                                           const Constraints& constraints) {
  const RestraintSurvey survey(dofs, elements, constraints);
  for (const auto& [root, cluster] : survey.clusters()) {
    std::optional<FreeMotion> free = describe_free_motion(cluster);
    if (!free) continue;
    if (!free->node && survey.clusters().size() > 1) free->node = cluster.roots.front();
    return free;
  }
  return {};
}

Eigen::MatrixXd rigid_modes(const Equations& equations) {
  const DofMap& dofs = equations.dofs();
  const Vector3 centre = mesh::bounding_box(dofs.mesh().nodes).center();
  std::vector<int> existing;
  for (int mode = 0; mode < mode_count; ++mode) {
    if (exists_in(dofs.mesh().dimension, mechanical_components[mode])) existing.push_back(mode);
  }
  Eigen::MatrixXd modes(equations.size(), count(existing));
  for (int equation = 0; equation < equations.size(); ++equation) {
    const int dof = equations.dof_of(equation);
    const ModeVector values = mode_values(dofs, dof, centre, 1) / dofs.scales()[dof];
    for (int k = 0; k < count(existing); ++k) modes(equation, k) = values[existing[k]];
  }
  return modes;
}

}  // namespace cosserat::fem
