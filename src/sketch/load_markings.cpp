#include <fmt/format.h>

#include "sketch/markings.hpp"

namespace cosserat::sketch {
namespace {

using problem::LoadKind;

/// In the order of the enumerators.
constexpr std::array load_names = {"pressure",    "traction", "surface couple", "body force",
                                   "body couple", "force",    "moment"};

bool is_couple(LoadKind kind) {
  return kind == LoadKind::surface_couple || kind == LoadKind::body_couple ||
         kind == LoadKind::moment;
}

bool is_at_nodes(LoadKind kind) {
  return kind == LoadKind::force || kind == LoadKind::moment;
}

std::vector<Glyph> places_of(const model::LoadsInForce& loads,
                             const model::LoadsInForce::Entry& entry, const domain::Domain& domain,
                             const problem::Stage& stage, const GlyphSpreader& spreader) {
  const problem::Load& load = *entry.load;
  const mesh::Group& part = entry.region.part();
  if (load.kind == LoadKind::body_force || load.kind == LoadKind::body_couple)
    return spreader.over({.cells = part.cells, .nodes = part.nodes});
  if (!is_at_nodes(load.kind)) return spreader.over({.faces = entry.faces});
  mesh::Group loaded;
  for (const auto& [share, nodes] : loads.loaded_nodes(load, domain.active(stage), part))
    loaded.nodes.insert(loaded.nodes.end(), nodes.begin(), nodes.end());
  if (!load.group.is_rigid_body() || loaded.nodes.empty()) return spreader.over(loaded);
  return {{domain.problem.rigid_bodies[load.group.rigid_body].centre}};
}

std::string value_text(const problem::Load& load, const std::vector<Glyph>& glyphs, int dimension) {
  const auto component = [&](int axis) {
    std::vector<double> values;
    values.reserve(glyphs.size());
    for (const Glyph& glyph : glyphs) values.push_back(load.value(glyph.position)[axis]);
    return range_text(values);
  };
  if (load.kind == LoadKind::pressure) return component(0);
  if (is_couple(load.kind) && dimension == 2) return component(2);
  return fmt::format("({}, {}{})", component(0), component(1),
                     dimension == 3 ? ", " + component(2) : "");
}

}  // namespace

std::vector<Marking> load_markings(const model::LoadsInForce& loads, const domain::Domain& domain,
                                   const problem::Stage& stage, const GlyphSpreader& spreader) {
  std::vector<Marking> markings;
  for (const auto& [key, entry] : loads.entries()) {
    const problem::Load& load = *entry.load;
    std::vector<Glyph> glyphs =
        where_defined(places_of(loads, entry, domain, stage, spreader), load.value);

    const std::string label =
        fmt::format("{}: {} {}{}", key.first, load_names.at(static_cast<int>(load.kind)),
                    value_text(load, glyphs, domain.mesh.dimension),
                    is_at_nodes(load.kind) && glyphs.size() > 1 ? " at each node" : "");
    for (Glyph& glyph : glyphs) {
      const Vector3 value = load.value(glyph.position);
      glyph.vector = load.kind == LoadKind::pressure ? Vector3(-value.x() * glyph.normal) : value;
    }
    std::erase_if(glyphs, [](const Glyph& glyph) { return glyph.vector.isZero(0); });
    markings.push_back({is_couple(load.kind) ? Symbol::couple : Symbol::force, label, glyphs});
  }
  return markings;
}

}  // namespace cosserat::sketch
