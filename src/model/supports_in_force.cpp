#include "model/supports_in_force.hpp"

#include <fmt/core.h>

#include "domain/reach.hpp"

namespace cosserat::model {

SupportsInForce::SupportsInForce(const domain::Domain& domain) : domain_(domain) {
  for (const problem::RigidBody& body : domain.problem.rigid_bodies)
    body_regions_.emplace_back(domain.mesh, domain.group(body.group), false);
}

void SupportsInForce::pass_to(const problem::Stage& stage, std::vector<std::string>& warnings) {
  amend(stage, warnings);
  advance_regions(domain_.active(stage));
}

void SupportsInForce::amend(const problem::Stage& stage, std::vector<std::string>& warnings) {
  for (const problem::Constraint& entry : stage.constraints) {
    const std::string group = domain_.spelling(entry.group);
    const bool lifts_all = entry.held == problem::Held(problem::Restraint::everything);
    const auto replaced = std::erase_if(entries_, [&](const Entry& earlier) {
      return earlier.group == group && (lifts_all || earlier.constraint->held == entry.held);
    });
    // Every `support` lifts what came before it, and only `free` does nothing else.
    const auto holds_group = [&](const problem::Constraint& other) {
      return other.value && other.group.text == entry.group.text;
    };
    if (entry.value || replaced > 0 || stage.number == 0 ||
        (lifts_all && std::ranges::any_of(stage.constraints, holds_group)))
      continue;
    warnings.push_back(fmt::format(
        "{}: `free` lifts nothing, because no earlier entry constrains {} on the group '{}'",
        entry.where.text(), entry.held_name(), group));
  }
  for (Entry& entry : entries_) entry.was_reset = entry.was_reset || stage.resets_displacements;
  for (const problem::Constraint& entry : stage.constraints) {
    const bool needs_normal = std::holds_alternative<problem::Restraint>(entry.held);
    if (entry.value)
      entries_.push_back({&entry,
                          domain_.spelling(entry.group),
                          {domain_.mesh, domain_.group(entry.group), needs_normal}});
  }
}

void SupportsInForce::advance_regions(const mesh::ActiveCells& active) {
  body_nodes_.clear();
  for (int k = 0; k < count(body_regions_); ++k) {
    body_nodes_.push_back(domain::nodes_in_reach(
        domain_, active, domain_.group(domain_.problem.rigid_bodies[k].group),
        body_regions_[k].advance(active)));
  }
  for (Entry& entry : entries_) {
    const problem::GroupName& name = entry.constraint->group;
    if (!name.is_rigid_body()) {
      entry.part = entry.region.advance(active);
      entry.part.nodes = domain::nodes_in_reach(domain_, active, domain_.group(name), entry.part);
    } else {
      entry.part.nodes.assign(body_nodes_[name.rigid_body].empty() ? 0 : 1,
                              count(domain_.mesh.nodes) + name.rigid_body);
    }
  }
}

}  // namespace cosserat::model
