#include "model/bearers.hpp"

#include "mesh/cut.hpp"

namespace cosserat::model {
namespace {

/// `own_share` is the part that stays with a face if an interface lies between it and a solid.
void add_borne(const domain::Domain& domain, const mesh::ActiveCells& active,
               const mesh::Face& face, double own_share, elements::LoadedFaces& loaded) {
  const domain::Sheet* sheet = domain.sheet_at(face);
  if (sheet != nullptr && sheet->is_covered_in(active)) {
    loaded.items.push_back({face, bearer_of(domain, active, face)});
  } else if (sheet != nullptr && sheet->is_joint_in(active) && sheet->is_inner()) {
    loaded.items.push_back({face, {}, own_share});
    loaded.items.push_back({face, mesh::face_beyond(domain.mesh, face), 1 - own_share});
  } else {
    loaded.items.push_back({face});
  }
}

}  // namespace

mesh::Cell bearer_of(const domain::Domain& domain, const mesh::ActiveCells& active,
                     const mesh::Face& face) {
  const domain::Sheet* sheet = domain.sheet_at(face);
  const mesh::Cell own = domain.mesh.face(face);
  return sheet != nullptr && sheet->is_covered_in(active)
             ? mesh::in_order_of(domain.mesh, own, sheet->cover)
             : own;
}

elements::LoadedFaces with_bearers(const domain::Domain& domain, const mesh::ActiveCells& active,
                                   const std::vector<mesh::Face>& faces, double own_share) {
  elements::LoadedFaces loaded;
  for (const mesh::Face& face : faces) add_borne(domain, active, face, own_share, loaded);
  return loaded;
}

elements::LoadedFaces with_bearers_of_water(const domain::Domain& domain,
                                            const mesh::ActiveCells& active,
                                            const mesh::ActiveCells& porous,
                                            const std::vector<mesh::Face>& faces) {
  elements::LoadedFaces loaded;
  for (const mesh::Face& face : faces) {
    const bool has_pores_beyond = porous.has(domain.mesh.neighbours[face.cell][face.facet]);
    add_borne(domain, active, face, has_pores_beyond ? 0.5 : 0, loaded);
  }
  return loaded;
}

elements::LoadedFaces flooded_joints(const domain::Domain& domain, const mesh::ActiveCells& active,
                                     const mesh::ActiveCells& porous) {
  elements::LoadedFaces loaded;
  for (const domain::Sheet& sheet : domain.sheets) {
    if (!sheet.is_joint_in(active) || domain.is_sealed(sheet, active) || sheet.sides_in(porous) > 0)
      continue;
    for (const mesh::Face& side : sheet.sides) {
      if (!active.has(side.cell)) continue;
      loaded.items.push_back({side});
      if (sheet.is_covered_in(active))
        loaded.items.push_back({side, bearer_of(domain, active, side), -1});
    }
  }
  return loaded;
}

}  // namespace cosserat::model
