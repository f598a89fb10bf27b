#pragma once

#include <set>
#include "domain/domain.hpp"
#include "model/active_region.hpp"

namespace cosserat::model {

/// The condition that holds on a face.
struct FaceFlow {
  const problem::FlowCondition* condition;
  int order;  ///< among all the conditions of all the stages

  [[nodiscard]] bool is(problem::FlowCondition::Kind kind) const { return condition->kind == kind; }
  bool operator==(const FaceFlow&) const = default;
};

using FaceFlows = std::map<mesh::Face, FaceFlow>;

/// The faces that have one condition.
struct FlowPatch {
  const problem::FlowCondition* condition;
  std::vector<mesh::Face> faces;
};

/// In the order in which the conditions were stated.
std::vector<FlowPatch> patches_of(const FaceFlows& flows);

/// A stage's conditions of flow, with all that it inherits.
struct FlowBoundary {
  FaceFlows open_faces;
  /// The outer faces whose free water a head sets. That water stays if they are closed or drained
  /// later, until a water table or a seepage stage sets all the water anew.
  FaceFlows free_water;
  /// See `find_pools`. Only a model with plates has any.
  std::map<int, FaceFlow> pools = {};
};

/// The cells of the pits that `dry_faces` names.
std::set<int> stated_dry_cells(const domain::Domain& domain,
                               const problem::GroundConditions& ground);

/// The outer faces that `dry_faces` names.
std::set<mesh::Face> stated_dry_faces(const domain::Domain& domain,
                                      const problem::GroundConditions& ground,
                                      const mesh::ActiveCells& active);

/// The conditions of flow in force, as one stage after another amends them. Where groups overlap,
/// the later condition holds.
class FlowSchedule {
 public:
  explicit FlowSchedule(const domain::Domain& domain) : domain_(domain) {}

  /// Those of the next stage.
  FlowBoundary advance(const problem::Stage& stage);

 private:
  struct InForce {
    FaceFlow flow;
    ActiveRegion faces;
    ActiveRegion outer_faces;
  };

  const domain::Domain& domain_;
  std::vector<InForce> stated_;
};

}  // namespace cosserat::model
