#pragma once

#include "domain/domain.hpp"
#include "model/active_region.hpp"

namespace cosserat::model {

/// The stated supports and the rigid bodies, as one stage after another amends them.
class SupportsInForce {
 public:
  struct Entry {
    const problem::Constraint* constraint;
    std::string group;
    ActiveRegion region;
    bool was_reset = false;  // the displacements have been reset since it was stated
    mesh::Group part = {};   // what it acts on now; of a rigid body, the reference node

    [[nodiscard]] double value_at(const Vector3& position) const {
      return was_reset ? 0 : constraint->value(position);
    }
  };

  explicit SupportsInForce(const domain::Domain& domain);

  /// Goes to the next stage.
  void pass_to(const problem::Stage& stage, std::vector<std::string>& warnings);

  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  /// Those that follow each rigid body.
  [[nodiscard]] const std::vector<std::vector<int>>& body_nodes() const { return body_nodes_; }

 private:
  void amend(const problem::Stage& stage, std::vector<std::string>& warnings);
  void advance_regions(const mesh::ActiveCells& active);

  const domain::Domain& domain_;
  std::vector<Entry> entries_;
  std::vector<ActiveRegion> body_regions_;
  std::vector<std::vector<int>> body_nodes_;
};

}  // namespace cosserat::model
