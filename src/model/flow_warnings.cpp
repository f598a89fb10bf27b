#include "model/flow_warnings.hpp"

#include <fmt/core.h>

#include "core/append_new.hpp"
#include "core/text.hpp"
#include "mesh/geometry.hpp"
#include "model/ground_loads.hpp"

namespace cosserat::model {
namespace {

using FlowKind = problem::FlowCondition::Kind;

/// Two levels of water that differ by less than this part of the model's size are the same.
constexpr double least_part_of_level = 1e-6;

class FlowInspector {
 public:
  FlowInspector(const domain::Domain& domain, const Groundwater& groundwater,
                const problem::Stage& stage, std::vector<std::string>& warnings)
      : domain_(domain),
        mesh_(domain.mesh),
        groundwater_(groundwater),
        stage_(stage),
        water_(groundwater[stage.number]),
        warnings_(warnings),
        least_depth_(least_part_of_level * mesh::bounding_box(mesh_.nodes).diagonal().norm()) {}

  void inspect_heads() const {
    for (const auto& [face, flow] : water_.free_water) {
      const problem::FlowCondition& head = *flow.condition;
      if (is_part_of_seepage(head)) continue;
      const bool was_followed = problem::is_coupled(domain_.problem.stages[head.stage].regime());
      if (stage_.regime() == problem::FlowRegime::drained || !was_followed) {
        warn(head,
             fmt::format("this head sets only the free water in the stage '{}', and the pore "
                         "pressure does not follow it. Let a stage of `type: seepage` find "
                         "the flow, or give a `water_table`",
                         was_followed ? stage_.name : domain_.problem.stages[head.stage].name));
      } else if (problem::is_coupled(stage_.regime())) {
        inspect_quick_head(face, head);
      }
    }
  }

  void inspect_open_faces() const {
    const std::set<mesh::Face> dry =
        stated_dry_faces(domain_, stage_.ground, domain_.active(stage_));
    for (const auto& [face, flow] : water_.open_faces) {
      const problem::FlowCondition& condition = *flow.condition;
      if (!flow.is(FlowKind::inflow) && is_buried(face, condition.stage)) {
        warn(condition,
             "some of these faces are buried later, and stay open as a drain within the "
             "ground. To end that, give them `closed: true` in the stage that fills");
      }
      if (stage_.consolidation() == nullptr) continue;
      if (flow.is(FlowKind::inflow) && !is_part_of_seepage(condition) &&
          !water_.wet.has(face.cell)) {
        warn(condition,
             "in a consolidation this inflow does nothing where the soil is above the "
             "water or has no excess. Let a stage of `type: seepage` find its flow");
      }
      if (flow.is(FlowKind::drained) && dry.contains(face) && steady_depth(face) > least_depth_) {
        warn(condition,
             "`drained` keeps the steady pore pressure on these faces, though they are "
             "dry. For faces that are open to the air, give a `head` at or below them");
      }
    }
  }

  /// `dry` are the faces that can have no free water, in order.
  void inspect_shore(const std::vector<mesh::Face>& dry) const {
    const auto is_dry = [&](const mesh::Face& face) {
      return std::binary_search(dry.begin(), dry.end(), face);
    };
    std::map<int, const problem::FlowCondition*> submerged;  // by corner
    for (const auto& [face, flow] : water_.free_water) {
      const mesh::Cell side = mesh_.face(face);
      for (const int corner : side.corners()) {
        if (!is_dry(face) && depth_under(*flow.condition, mesh_.nodes[corner]) > least_depth_)
          submerged[corner] = flow.condition;
      }
    }
    for (const mesh::Face& face : domain_.active(stage_).outer_faces(mesh_)) {
      if (is_dry(face) || water_.free_water.contains(face)) continue;
      const mesh::Cell side = mesh_.face(face);
      for (const int corner : side.corners()) {
        const auto head = submerged.find(corner);
        if (head == submerged.end()) continue;
        return warn(
            *head->second,
            fmt::format("this free water reaches other faces, as at {}, but does not press "
                        "on them. Give those the head too, even if they are of concrete, or "
                        "list them in `dry_faces`",
                        position_text(centre_of(face), mesh_.dimension)));
      }
    }
  }

 private:
  /// Of a head that an undrained stage or a consolidation has changed.
  void inspect_quick_head(const mesh::Face& face, const problem::FlowCondition& head) const {
    if (domain_.is_sealed(face, domain_.active(stage_))) return;
    const double rise = std::max(0.0, depth_under(head, centre_of(face))) - steady_depth(face);
    const problem::Drainage drainage =
        domain_.material_in(stage_.number, face.cell).hydraulics.drainage;
    if (!stage_.ground.has_water() && stage_.consolidation() != nullptr && rise > least_depth_) {
      warn(head,
           "with no water table or seepage, water flows by its pressure alone, and so even "
           "between equal heads. Give an earlier stage a `water_table`");
    } else if (drainage == problem::Drainage::free && std::abs(rise) > least_depth_) {
      warn(head,
           "soil with `drainage: free` keeps its steady pore pressure under this new head. "
           "Give that soil a permeability in place of that key, or move a `water_table`");
    } else if (drainage == problem::Drainage::porous && !water_.wet.has(face.cell) &&
               rise > least_depth_) {
      warn(head,
           "this water rises over dry soil, which takes it as a load and never soaks, and "
           "that is unsafe. Let a stage of `type: seepage` find the flow, or raise a "
           "`water_table`");
    }
  }

  /// Whether a face that was an outer one in a stage is now under cells that do not drain it
  /// anyway.
  [[nodiscard]] bool is_buried(const mesh::Face& face, int since) const {
    const int cover = mesh_.neighbours[face.cell][face.facet];
    if (!domain_.active(stage_).has(cover) || !domain_.active_cells[since].is_outer(mesh_, face))
      return false;
    if (stage_.finds_seepage()) return true;
    return stage_.consolidation() != nullptr &&
           (water_.wet.has(cover) ||
            !domain_.material_in(stage_.number, cover).hydraulics.has_pores());
  }

  [[nodiscard]] bool is_part_of_seepage(const problem::FlowCondition& condition) const {
    return stage_.ground.has_seepage() && condition.stage <= stage_.ground.water_stage;
  }

  [[nodiscard]] Vector3 centre_of(const mesh::Face& face) const {
    return mesh::node_positions(mesh_.nodes, mesh_.face(face)).colwise().mean();
  }

  [[nodiscard]] double depth_under(const problem::FlowCondition& head, const Vector3& at) const {
    return head.value(at) - at[domain_.problem.up];
  }

  /// At a face's centre, and never negative.
  [[nodiscard]] double steady_depth(const mesh::Face& face) const {
    if (!stage_.ground.has_water()) return 0;
    const mesh::Cell side = mesh_.face(face);
    double sum = 0;
    for (const int node : side.nodes()) sum += groundwater_.depth(stage_.number, node);
    return std::max(0.0, sum / count(side.nodes()));
  }

  void warn(const problem::FlowCondition& condition, std::string_view text) const {
    append_new(warnings_, fmt::format("{}: {}", condition.where.text(), text));
  }

  const domain::Domain& domain_;
  const mesh::Mesh& mesh_;
  const Groundwater& groundwater_;
  const problem::Stage& stage_;
  const StageWater& water_;
  std::vector<std::string>& warnings_;
  double least_depth_;
};

}  // namespace

void warn_of_flow_conditions(const domain::Domain& domain, const fem::DofMap& dofs,
                             const Groundwater& groundwater, const problem::Stage& stage,
                             const BoundaryConditions& boundary,
                             std::vector<std::string>& warnings) {
  const StageWater& water = groundwater[stage.number];
  if (water.open_faces.empty() && water.free_water.empty()) return;
  const FlowInspector inspector(domain, groundwater, stage, warnings);
  inspector.inspect_heads();
  inspector.inspect_open_faces();
  if (stage.finds_seepage()) {
    inspector.inspect_shore(
        faces_without_free_water(domain, dofs, stage.ground, domain.active(stage), boundary));
  }
}

}  // namespace cosserat::model
