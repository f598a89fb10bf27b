#include "analysis/conditions.hpp"

#include <fmt/core.h>

#include "assembly/loads.hpp"
#include "assembly/rigid_motion.hpp"
#include "core/containers.hpp"
#include "mesh/geometry.hpp"

namespace cosserat {
namespace {

Vector load_vector(const Body& body, const Load& load) {
  const Group& group = body.mesh().groups.at(load.group);
  const auto action = [&](LoadKind couple) {
    return load.kind == couple ? Action::couple : Action::force;
  };
  switch (load.kind) {
    case LoadKind::pressure:
      return pressure_on_faces(body, group.faces,
                               [&](const Vector3& at) { return load.value(at).x(); });
    case LoadKind::traction:
    case LoadKind::surface_couple:
      return load_on_faces(body, group.faces, action(LoadKind::surface_couple), load.value);
    case LoadKind::body_force:
    case LoadKind::body_couple:
      return load_on_cells(body, group.cells, action(LoadKind::body_couple), load.value);
    case LoadKind::force:
    case LoadKind::moment:
      break;
  }
  std::vector<int> nodes = group.nodes;
  std::erase_if(nodes, [&](int node) { return node >= body.mesh().original_node_count; });
  return load_on_nodes(body, nodes, action(LoadKind::moment), load.value);
}

Vector weight_vector(const Problem& problem, const Body& body) {
  std::vector<std::vector<int>> cells(problem.materials.size());
  for (int cell = 0; cell < count(problem.mesh.cells); ++cell) {
    cells[problem.material_of_cell[cell]].push_back(cell);
  }
  Vector weight = Vector::Zero(body.unknowns().size());
  for (int k = 0; k < count(cells); ++k) {
    const Vector3 pull =
        -problem.materials[k].unit_weight * Vector3::Unit(problem.mesh.dimension - 1);
    weight += load_on_cells(body, cells[k], Action::force,
                            [&](const Vector3& /*at*/) -> const Vector3& { return pull; });
  }
  return weight;
}

/// The constraints and loads in force, as one stage after another amends them.
class Ledger {
 public:
  Ledger(const Problem& problem, const Body& body) : problem_(problem), body_(body) {}

  void apply(const Stage& stage, std::vector<std::string>& warnings) {
    for (const Constraint& entry : stage.constraints) {
      const auto replaced = std::erase_if(constraints_, [&](const Constraint* earlier) {
        return earlier->group == entry.group && earlier->motion == entry.motion;
      });
      if (!entry.value && replaced == 0 && &stage != &problem_.stages.front()) {
        warnings.push_back(fmt::format(
            "{}: `free` lifts nothing, because no earlier entry constrains {} on the group '{}'",
            entry.where.text(), motion_names[entry.motion], entry.group));
      }
    }
    for (const Constraint& entry : stage.constraints) {
      if (entry.value) constraints_.push_back(&entry);
    }
    for (const Load& load : stage.loads) loads_[{load.group, load.kind}] = load_vector(body_, load);
    if (stage.gravity) weight_ = *stage.gravity ? weight_vector(problem_, body_) : Vector();
  }

  [[nodiscard]] StageConditions conditions() const {
    const int size = body_.unknowns().size();
    StageConditions result{{}, Vector::Zero(size), Vector::Zero(size)};
    for (const auto& [key, load] : loads_) result.load += load;
    if (weight_.size() > 0) result.load += weight_;
    prescribe(result);
    return result;
  }

 private:
  struct Setting {
    const Constraint* source;
    int node;
    int unknown;
    double value;
  };

  [[nodiscard]] std::vector<Setting> settings() const {
    std::vector<Setting> all;
    for (const Constraint* entry : constraints_) {
      const std::size_t before = all.size();
      for (const int node : problem_.mesh.groups.at(entry->group).nodes) {
        const int unknown = body_.unknowns().at(node, entry->motion);
        if (unknown != none)
          all.push_back({entry, node, unknown, entry->value(problem_.mesh.nodes[node])});
      }
      if (all.size() == before && problem_.has_rotations) {
        throw InputError(entry->where,
                         fmt::format("only the corners of cells rotate, and the group '{}' has "
                                     "none; widen it to take in a corner",
                                     entry->group));
      }
    }
    return all;
  }

  void prescribe(StageConditions& result) const {
    const std::vector<Setting> all = settings();
    std::array<double, 2> largest{};  // displacement and rotation
    const auto kind = [](const Setting& s) { return s.source->motion / first_rotation; };
    for (const Setting& s : all) largest[kind(s)] = std::max(largest[kind(s)], std::abs(s.value));

    std::vector<const Setting*> first(body_.unknowns().size(), nullptr);
    for (const Setting& setting : all) {
      const Setting*& earlier = first[setting.unknown];
      if (earlier == nullptr) {
        earlier = &setting;
        result.prescribed.push_back(setting.unknown);
        result.motion[setting.unknown] = setting.value;
      } else if (std::abs(earlier->value - setting.value) > 1e-7 * largest[kind(setting)]) {
        refuse_clash(*earlier, setting);
      }
    }
    std::ranges::sort(result.prescribed);
  }

  [[noreturn]] void refuse_clash(const Setting& earlier, const Setting& later) const {
    throw InputError(
        later.source->where,
        fmt::format(
            "this sets {} to {:.9g} at {}, but the entry for the group '{}' ({}) sets it to "
            "{:.9g}; make them agree, keep the groups apart, or lift the other with `free`",
            motion_names[later.source->motion], later.value,
            position_text(problem_.mesh.nodes[later.node], problem_.mesh.dimension),
            earlier.source->group, earlier.source->where.text(), earlier.value));
  }

  const Problem& problem_;
  const Body& body_;
  std::vector<const Constraint*> constraints_;
  std::map<std::pair<std::string, LoadKind>, Vector> loads_;
  Vector weight_;
};

bool has_reaction(const Body& body, const ReactionSum& sum,
                  const std::vector<StageConditions>& stages) {
  for (const StageConditions& stage : stages) {
    for (const int node : body.mesh().groups.at(sum.group).nodes) {
      for (int motion = 0; motion < motion_count; ++motion) {
        const bool counts =
            motion == sum.motion || (sum.motion >= first_rotation && motion < first_rotation);
        if (counts &&
            std::ranges::binary_search(stage.prescribed, body.unknowns().at(node, motion)))
          return true;
      }
    }
  }
  return false;
}

void require_support(const Body& body, const Stage& stage, const StageConditions& conditions) {
  const auto free = find_free_motion(body.mesh(), body.unknowns(), conditions.prescribed);
  if (!free) return;
  const std::string subject = free->part ? "the separate part of the mesh at " +
                                               position_text(*free->part, body.mesh().dimension)
                                         : "the model";
  throw InputError(stage.where, fmt::format("{} is free to {}; add a constraint on {}", subject,
                                            free->description, free->remedy));
}

}  // namespace

std::vector<StageConditions> resolve_conditions(const Problem& problem, const Body& body,
                                                std::vector<std::string>& warnings) {
  std::vector<StageConditions> stages;
  Ledger ledger(problem, body);
  for (const Stage& stage : problem.stages) {
    ledger.apply(stage, warnings);
    require_support(body, stage, stages.emplace_back(ledger.conditions()));
  }
  for (const HistoryEntry& entry : problem.history) {
    const auto* sum = std::get_if<ReactionSum>(&entry.what);
    if (sum != nullptr && !has_reaction(body, *sum, stages)) {
      warnings.push_back(fmt::format(
          "{}: this reaction is always 0, because no stage holds the group '{}' in that direction",
          entry.where.text(), sum->group));
    }
  }
  return stages;
}

}  // namespace cosserat
