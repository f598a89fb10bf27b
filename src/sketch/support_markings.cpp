#include <fmt/format.h>

#include "sketch/markings.hpp"

namespace cosserat::sketch {
namespace {

using Support = model::SupportsInForce::Entry;

Marking marking_of(const Support& support, const problem::Problem& problem,
                   const GlyphSpreader& spreader) {
  const problem::Constraint& constraint = *support.constraint;
  std::vector<Glyph> glyphs;
  if (!constraint.group.is_rigid_body()) {
    glyphs = spreader.over(support.part);
  } else if (!support.part.nodes.empty()) {
    glyphs = {{problem.rigid_bodies[constraint.group.rigid_body].centre}};
  }
  if (constraint.held == problem::Held(problem::Restraint::rotations_in_plane))
    return {Symbol::clamp, "mirror plane", glyphs};

  glyphs = where_defined(std::move(glyphs), constraint.value);
  std::vector<double> values;
  values.reserve(glyphs.size());
  for (const Glyph& glyph : glyphs) values.push_back(support.value_at(glyph.position));
  const bool moves = std::ranges::any_of(values, [](double value) { return value != 0; });
  const auto* component = std::get_if<Component>(&constraint.held);
  for (int k = 0; k < count(glyphs); ++k) {
    const Vector3 direction =
        component != nullptr ? Vector3::Unit(component->axis) : glyphs[k].normal;
    glyphs[k].vector = (moves ? values[k] : 1) * direction;
  }
  const bool turns = component != nullptr && component->is_of(rotation_field);
  const Symbol symbol = turns ? Symbol::clamp : moves ? Symbol::motion : Symbol::roller;
  return {symbol, fmt::format("{} = {}", constraint.held_name(), range_text(values)), glyphs};
}

/// Rollers along every axis are one fixed support, and one square stands for all held rotations.
void merge_markings(Symbol symbol, int least, Symbol merged, std::vector<Marking>& markings) {
  std::vector<std::string> labels;
  for (const Marking& marking : markings) {
    if (marking.symbol == symbol) labels.push_back(marking.label);
  }
  if (count(labels) < least) return;
  Marking whole{merged, fmt::format("{}", fmt::join(labels, ", ")),
                std::ranges::find(markings, symbol, &Marking::symbol)->glyphs};
  std::erase_if(markings, [&](const Marking& marking) { return marking.symbol == symbol; });
  markings.push_back(std::move(whole));
}

}  // namespace

std::vector<Marking> support_markings(const model::SupportsInForce& supports,
                                      const problem::Problem& problem,
                                      const GlyphSpreader& spreader) {
  std::map<std::string, std::vector<const Support*>> by_group;
  for (const Support& support : supports.entries()) by_group[support.group].push_back(&support);
  std::vector<Marking> all;
  for (const auto& [group, own] : by_group) {
    std::vector<Marking> markings;
    // A normal may be one of the axes, so `un` does not count towards a fixed support.
    std::vector<Marking> along_normals;
    for (const Support* support : own)
      (std::holds_alternative<Component>(support->constraint->held) ? markings : along_normals)
          .push_back(marking_of(*support, problem, spreader));
    merge_markings(Symbol::roller, problem.dimension(), Symbol::fixed, markings);
    markings.insert(markings.end(), along_normals.begin(), along_normals.end());
    merge_markings(Symbol::clamp, 1, Symbol::clamp, markings);
    for (Marking& marking : markings) {
      marking.label.insert(0, group + ": ");
      all.push_back(std::move(marking));
    }
  }
  return all;
}

}  // namespace cosserat::sketch
