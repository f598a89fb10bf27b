#pragma once

#include "core/containers.hpp"
#include "mesh/groups.hpp"

namespace cosserat::model {

/// What a constraint or load on a group acts on, from stage to stage. It loses what is dug out and
/// gains what is placed or laid bare, but keeps a face that is covered.
class ActiveRegion {
 public:
  /// With `outer_only`, a face joins only as an outer one.
  ActiveRegion(const mesh::Mesh& mesh, const mesh::Group& group, bool outer_only)
      : mesh_(&mesh), group_(&group), outer_only_(outer_only) {}

  const mesh::Group& advance(const mesh::ActiveCells& active) {
    mesh::Group now = active.part_of(*mesh_, *group_);
    if (outer_only_ || group_->is_outer_only) {
      std::erase_if(now.faces,
                    [&](const mesh::Face& face) { return !active.is_outer(*mesh_, face); });
      for (const mesh::Face& face : part_.faces) {
        if (active.has(face.cell)) now.faces.push_back(face);
      }
      sort_unique(now.faces);
      now.nodes = mesh::nodes_of(*mesh_, {.faces = now.faces});
    }
    return part_ = std::move(now);
  }

  [[nodiscard]] const mesh::Group& part() const { return part_; }

 private:
  const mesh::Mesh* mesh_;
  const mesh::Group* group_;
  bool outer_only_;
  mesh::Group part_;
};

}  // namespace cosserat::model
