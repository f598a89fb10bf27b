#include <fmt/core.h>

#include "model/ground_loads.hpp"
#include "sketch/markings.hpp"

namespace cosserat::sketch {
namespace {

/// Adds the pieces of the line along which the depth is 0, taking it as linear between corners.
void add_contour(const mesh::Mesh& mesh, const mesh::Cell& face, const Vector& depths,
                 std::vector<Glyph>& pieces) {
  const std::span<const int> corners = face.corners();
  std::vector<Vector3> crossings;
  for (int k = 0; k < count(corners); ++k) {
    const int from = corners[k];
    const int to = corners[(k + 1) % count(corners)];
    if ((depths[from] > 0) == (depths[to] > 0)) continue;
    const double part = depths[from] / (depths[from] - depths[to]);
    crossings.emplace_back(mesh.nodes[from] + part * (mesh.nodes[to] - mesh.nodes[from]));
  }
  if (crossings.empty()) return;
  const Vector3 normal =
      mesh.dimension == 3 ? mesh::place_quadrature(mesh, face, cell::Rule::accurate).front().normal
                          : Vector3::Zero();
  for (int k = 0; k < count(crossings); k += 2)
    pieces.push_back(piece_between(crossings[k], crossings[k + 1], normal));
}

/// Within the soil, or in 3D on its outside.
std::vector<Glyph> phreatic_line(const model::Model& model, const problem::Stage& stage) {
  const mesh::Mesh& mesh = model.domain.mesh;
  const mesh::ActiveCells pores = model.domain.cells_with_pores(stage);
  const Vector depths = model.groundwater.depths(stage.number);
  std::vector<Glyph> pieces;
  if (mesh.dimension == 2) {
    for (const int cell : pores.all()) add_contour(mesh, mesh.cells[cell], depths, pieces);
  } else {
    for (const mesh::Face& face : pores.outer_faces(mesh))
      add_contour(mesh, mesh.face(face), depths, pieces);
  }
  return pieces;
}

/// From one side of the model's box to the other, or in 3D round it.
std::vector<Glyph> outline_of(const problem::WaterTable& table, const mesh::Box& box,
                              int dimension) {
  const int along = table.up == 0 ? 1 : 0;
  const int across = 3 - along - table.up;
  std::vector<double> stations = {box.min()[along], box.max()[along]};
  for (const Vector2& point : table.points)
    stations.push_back(std::clamp(point.x(), box.min()[along], box.max()[along]));
  sort_unique(stations);
  const auto at = [&](double station, const Vector3& side) {
    Vector3 position = side;
    position[along] = station;
    position[table.up] = table.height(position.x());
    return position;
  };
  std::vector<Glyph> pieces;
  const Vector3 outwards = dimension == 3 ? Vector3::Unit(across) : Vector3(Vector3::Zero());
  for (int k = 1; k < count(stations); ++k) {
    pieces.push_back(
        piece_between(at(stations[k - 1], box.min()), at(stations[k], box.min()), -outwards));
    if (dimension == 3)
      pieces.push_back(
          piece_between(at(stations[k - 1], box.max()), at(stations[k], box.max()), outwards));
  }
  if (dimension == 2) return pieces;
  for (const auto& [end, sign] :
       {std::pair(stations.front(), -1.0), std::pair(stations.back(), 1.0)})
    pieces.push_back(
        piece_between(at(end, box.min()), at(end, box.max()), sign * Vector3::Unit(along)));
  return pieces;
}

/// Those of the faces that lie under water, each with the water's push.
std::vector<Glyph> submerged(std::vector<mesh::Face> faces, const ScalarFunction& depth,
                             const GlyphSpreader& spreader) {
  std::vector<Glyph> glyphs = where_defined(spreader.over({.faces = std::move(faces)}), depth);
  const double rounding = 1e-9 * spreader.box().diagonal().norm();
  std::erase_if(glyphs, [&](const Glyph& glyph) { return depth(glyph.position) <= rounding; });
  for (Glyph& glyph : glyphs) glyph.vector = -depth(glyph.position) * glyph.normal;
  return glyphs;
}

Marking free_water_of(const model::Model& model, const problem::Stage& stage,
                      const GlyphSpreader& spreader) {
  const domain::Domain& domain = model.domain;
  const mesh::ActiveCells& active = domain.active(stage);
  const std::vector<mesh::Face> dry = model::faces_without_free_water(
      domain, model.dofs, stage.ground, active, model.conditions[stage.number]);
  const auto is_dry = [&](const mesh::Face& face) {
    return !active.has(face.cell) || std::binary_search(dry.begin(), dry.end(), face);
  };
  const model::FaceFlows& heads = model.groundwater[stage.number].free_water;
  Marking marking{Symbol::free_water, "free water", {}};
  if (const std::optional<problem::WaterTable>& table = stage.ground.water_table) {
    std::vector<mesh::Face> faces = active.outer_faces(domain.mesh);
    std::erase_if(faces,
                  [&](const mesh::Face& face) { return is_dry(face) || heads.contains(face); });
    marking.glyphs = submerged(
        faces, [&](const Vector3& at) { return table->depth(at); }, spreader);
  }
  for (model::FlowPatch& patch : model::patches_of(heads)) {
    std::erase_if(patch.faces, is_dry);
    const ScalarFunction depth = [&](const Vector3& at) {
      return patch.condition->value(at) - at[model.problem.up];
    };
    std::ranges::copy(submerged(patch.faces, depth, spreader), std::back_inserter(marking.glyphs));
  }
  return marking;
}

Marking flow_marking(const model::FlowPatch& patch, const domain::Domain& domain,
                     const GlyphSpreader& spreader) {
  constexpr std::array words = {"head ", "inflow ", "drained", "closed"};
  const problem::FlowCondition& condition = *patch.condition;
  std::vector<Glyph> glyphs = spreader.over({.faces = patch.faces});
  if (condition.value) glyphs = where_defined(std::move(glyphs), condition.value);
  std::vector<double> values;
  for (int k = 0; condition.value && k < count(glyphs); ++k)
    values.push_back(condition.value(glyphs[k].position));
  return {Symbol::flow,
          fmt::format("{}: {}{}", domain.spelling(condition.group),
                      words.at(static_cast<int>(condition.kind)), range_text(values)),
          glyphs};
}

}  // namespace

Marking table_marking(const problem::WaterTable& table, int dimension,
                      const GlyphSpreader& spreader) {
  return {Symbol::water_table, "water table", outline_of(table, spreader.box(), dimension)};
}

std::vector<Marking> water_markings(const model::Model& model, const problem::Stage& stage,
                                    const GlyphSpreader& spreader) {
  const model::StageWater& water = model.groundwater[stage.number];
  std::vector<Marking> markings;
  for (const model::FlowPatch& patch : model::patches_of(water.open_faces))
    markings.push_back(flow_marking(patch, model.domain, spreader));
  if (!stage.ground.has_water() && water.free_water.empty()) return markings;
  const Marking free_water = free_water_of(model, stage, spreader);
  markings.push_back(free_water);
  if (!stage.ground.has_water()) return markings;

  const Marking level{Symbol::water_level, "water level in the ground",
                      phreatic_line(model, stage)};
  markings.push_back(level);
  // Across a dry pit the whole table would look like a pond, so it is drawn only where it tells
  // more.
  if (stage.ground.water_table && (level.glyphs.empty() || !free_water.glyphs.empty()))
    markings.push_back(
        table_marking(*stage.ground.water_table, model.problem.dimension(), spreader));
  return markings;
}

}  // namespace cosserat::sketch
