#pragma once

#include "domain/domain.hpp"
#include "model/active_region.hpp"

namespace cosserat::model {

/// The stated loads, as one stage after another amends them.
class LoadsInForce {
 public:
  struct Entry {
    const problem::Load* load;
    ActiveRegion region;
    std::vector<mesh::Face> faces = {};  // that it was last on
    bool has_side = false;               // it is a pressure, or has been on outer faces alone
  };
  /// By the spelling of the group, and the kind.
  using Entries = std::map<std::pair<std::string, problem::LoadKind>, Entry>;

  explicit LoadsInForce(const domain::Domain& domain) : domain_(domain) {}

  /// Goes to the next stage.
  void pass_to(const problem::Stage& stage);

  [[nodiscard]] const Entries& entries() const { return entries_; }
  /// Those that take a point load, each with its share of it. A rigid body has its reference node.
  [[nodiscard]] std::map<double, std::vector<int>> loaded_nodes(const problem::Load& load,
                                                                const mesh::ActiveCells& active,
                                                                const mesh::Group& part) const;

 private:
  /// Takes an entry's faces on to a stage, which has `part` of its group.
  void follow_faces(Entry& entry, const mesh::ActiveCells& active, const mesh::Group& part) const;

  const domain::Domain& domain_;
  Entries entries_;
};

}  // namespace cosserat::model
