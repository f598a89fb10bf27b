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

std::vector<Glyph> places_of(const model::LoadSchedule::InForce& entry,
                             const problem::Problem& problem, const GlyphSpreader& spreader) {
  const problem::Load& load = *entry.load;
  const mesh::Group& part = entry.region.part();
  if (load.group.is_rigid_body() && !part.nodes.empty())
    return {{problem.rigid_bodies[load.group.rigid_body].centre}};
  if (load.kind == LoadKind::force || load.kind == LoadKind::moment)
    return spreader.over({.nodes = part.nodes});
  if (load.kind == LoadKind::body_force || load.kind == LoadKind::body_couple)
    return spreader.over({.cells = part.cells, .nodes = part.nodes});
  return spreader.over({.faces = entry.faces});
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

std::vector<Marking> load_markings(const model::LoadSchedule& loads,
                                   const problem::Problem& problem, const GlyphSpreader& spreader) {
  std::vector<Marking> markings;
  for (const auto& [key, entry] : loads.in_force()) {
    const problem::Load& load = *entry.load;
    std::vector<Glyph> glyphs = where_defined(places_of(entry, problem, spreader), load.value);
    const bool is_at_nodes = load.kind == LoadKind::force || load.kind == LoadKind::moment;
    const std::string label =
        fmt::format("{}: {} {}{}", key.first, load_names.at(static_cast<int>(load.kind)),
                    value_text(load, glyphs, problem.dimension()),
                    is_at_nodes && glyphs.size() > 1 ? " at each node" : "");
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
