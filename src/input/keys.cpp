#include "input/keys.hpp"

#include <algorithm>

#include "core/component.hpp"
#include "core/limits.hpp"
#include "input/material_models.hpp"
#include "problem/history.hpp"
#include "problem/point_fields.hpp"

namespace cosserat::input {
namespace {

using Kind = Value::Kind;

Value number_in(const Range& range) {
  return {Kind::number, range};
}
Value whole(double least, double most) {
  return {Kind::integer, {least, most}};
}
Value one_of(Names keywords) {
  return {.kind = Kind::keyword, .keywords = std::move(keywords)};
}
Value keys_of(Topic topic) {
  return {.kind = Kind::mapping, .topic = topic};
}
Value list_of(const Value& item) {
  return {.kind = Kind::list, .parts = {item}};
}
Value either(std::vector<Value> parts) {
  return {.kind = Kind::either, .parts = std::move(parts)};
}

Names solid_fields() {
  Names names;
  for (const Component component : input_components) names.emplace_back(component.name());
  std::ranges::copy(problem::field_names(), std::back_inserter(names));
  names.insert(names.end(), problem::water_field_names.begin(), problem::water_field_names.end());
  add_model_fields(names);
  return names;
}

Names history_fields() {
  Names names = solid_fields();
  for (const auto kind : {problem::StructureKind::plate, problem::StructureKind::bar,
                          problem::StructureKind::interface}) {
    for (const std::string_view name : problem::fields_of(kind, false)) {
      if (std::ranges::count(names, name) == 0) names.emplace_back(name);
    }
  }
  return names;
}

/// Lets a formula stand for every number in a value, at any depth.
void allow_formulas(Value& value, std::vector<Key>& keys) {
  if (value.kind == Kind::number) value.kind = Kind::formula;
  for (Value& part : value.parts) allow_formulas(part, keys);
  if (value.kind != Kind::mapping) return;
  for (Key& key : keys) {
    if (key.topic == value.topic) allow_formulas(key.value, keys);
  }
}

std::vector<Key> make_keys() {
  using enum Topic;
  constexpr std::string_view required = Key::required;
  const Value text{Kind::text};
  const Value number{Kind::number};
  const Value formula{Kind::formula};
  const Value boolean{Kind::boolean};
  const Value positive = number_in(Range::above(0));
  const Value not_negative = number_in(Range::at_least(0));
  const Value angle = number_in({0, 90, true, false});
  const Value names = either({list_of(text), text});
  const Value rows = list_of(list_of(number));
  const Value vector = list_of(formula);
  const Value couple = either({vector, formula});
  const Value prescribed = either({one_of({"free"}), formula});
  const Value strength = either({keys_of(cohesion), not_negative});
  const Value continuum = one_of({"cosserat", "classical"});
  const Value angle_law = either({keys_of(cohesion), angle});
  Names criteria = {"von_mises",    "tresca",         "drucker_prager",
                    "mohr_coulomb", "matsuoka_nakai", "lade_duncan"};
  const Value section = either({one_of(criteria), keys_of(custom_criterion)});
  criteria.emplace_back("hoek_brown");
  const Value criterion = either({one_of(criteria), keys_of(custom_criterion)});

  // clang-format off
  std::vector<Key> keys = {
      {analysis, "title", text, "a description"},
      {analysis, "analysis", one_of({"plane_strain", "axisymmetric", "3d"}), "`plane_strain`, `axisymmetric` or `3d`", required},
      {analysis, "continuum", continuum, "`cosserat`, or `classical`, which needs no length and ignores rotations and couples", "`cosserat`"},
      {analysis, "up", one_of({"x", "y", "z"}), "in 3D, the axis that points upwards: `x`, `y` or `z`. Gravity, `k0`, water and the report's view follow it", "`z`"},
      {analysis, "mesh", keys_of(mesh), "`{regions: [...]}`, `{file: NAME}` or `{grid: {x: [...], y: [...]}}`", required},
      {analysis, "adapt", either({keys_of(adapt), boolean}), "`true` or `{tolerance, max_cells}` to refine the mesh until the answers converge", "`false`"},
      {analysis, "groups", {.kind = Kind::named, .parts = {keys_of(group)}}, "more groups by name, each selected by coordinates"},
      {analysis, "periodic", list_of(keys_of(periodic)), "a list of pairs of groups whose matching nodes move alike, such as `[{from: xmin, to: xmax}]`"},
      {analysis, "rigid_bodies", list_of(keys_of(rigid_body)), "a list of groups that move as rigid bodies, such as `[{name: cap, group: ymax, centre: [1, 2]}]`"},
      {analysis, "structures", list_of(keys_of(structure)), "a list of plates and bars: walls, linings, rafts, struts, anchors and nails"},
      {analysis, "interfaces", list_of(keys_of(interface)), "a list of groups of faces that can slide and open"},
      {analysis, "materials", list_of(keys_of(material)), "a list of materials", required},
      {analysis, "initial_stress", either({keys_of(tensor), one_of({"k0"})}), "the stress components at the start, or `k0`", "no stress"},
      {analysis, "water_unit_weight", positive, "the weight of water per unit volume, which water tables, heads, seepage and consolidation need"},
      {analysis, "water_bulk_modulus", positive, "the bulk modulus of the pore water, such as 2.2e6 kPa, with each porous material's `porosity`", "incompressible"},
      {analysis, "cavitation_suction", positive, "the suction beyond which a run warns that the pore water would cavitate", "that of 10 m of water"},
      {analysis, "stages", list_of(keys_of(stage)), "a list of stages, with their constraints and loads", required},
      {analysis, "history", list_of(keys_of(history)), "a list of values to record at each step"},
      {analysis, "profiles", list_of(keys_of(profile)), "a list of lines along which to record fields at each stage's end"},
      {analysis, "output", keys_of(output), "how often to write VTK files"},
      {analysis, "solver", keys_of(solver), "the solver's tolerance and linear method"},
      {adapt, "tolerance", number_in(Range::between(0, 1)), "the relative error to reach in each answer", "0.01"},
      {adapt, "max_cells", whole(1, limit::cells), "the most cells of any pass", "as many as give 300,000 unknowns in 2D and 120,000 in 3D, and at least four times the first mesh's"},
      {output, "every", whole(0, limit::steps), "N to write VTK files at every Nth step and at each stage's end, or 0 for the ends only", "1"},
      {solver, "tolerance", number_in(Range::between(0, 1)), "the largest out-of-balance force, relative to the internal forces", "1e-6"},
      {solver, "linear", one_of({"auto", "direct", "factorized", "two_level"}), "`auto` takes `factorized` if that fits in the memory, and otherwise `two_level`, which needs less. `direct` factorizes in double precision at every iteration, which is slower and serves as a check", "`auto`"},

      {mesh, "regions", list_of(keys_of(region)), "a list of polygons and circles to mesh; where two overlap, the later wins"},
      {mesh, "lines", list_of(keys_of(line)), "with `regions`, a list of lines that cell edges follow"},
      {mesh, "size", positive, "with `regions`, the length of cell edges where no detail needs shorter ones", "what fills the section with about 200 triangles"},
      {mesh, "extrude", list_of(keys_of(grid_segment)), "with `regions` in 3D, the third axis: a list of segments such as `{from: 0, to: 20, cells: 6}`"},
      {mesh, "file", text, "in place of `regions`, a Gmsh `.geo` or `.msh`, an Abaqus `.inp` or a VTK `.vtu` file"},
      {mesh, "grid", keys_of(grid), "in place of `regions`, the axes of a block of quadrilaterals or hexahedra"},
      {mesh, "refine", whole(0, 12), "how many times to halve every edge; new nodes go onto drawn circles, and onto a `.geo` file's curves and surfaces", "0"},
      {region, "name", text, "the group of its cells, or of a hole's faces. Regions may share a name, and so may holes and lines", required},
      {region, "polygon", rows, "its corners in order, either way round, such as `[[0, 0], [4, 0], [0, 3]]`"},
      {region, "circle", keys_of(circle), "in place of `polygon`, `{centre: [x, y], radius: R}`"},
      {region, "hole", boolean, "`true` to cut it out of the regions before it", "`false`"},
      {region, "size", positive, "the length of cell edges in it, or round a hole", "`mesh.size`"},
      {circle, "centre", list_of(number), "its two coordinates in the section", required},
      {circle, "radius", positive, "the radius", required},
      {line, "name", text, "the group of its faces", required},
      {line, "points", rows, "two or more points in order, such as `[[5, 10], [5, 2]]`", required},
      {line, "size", positive, "the length of cell edges along it", "that of the regions"},
      {grid, "x", list_of(keys_of(grid_segment)), "a list of segments such as `{from: 0, to: 1, cells: 10}`", required},
      {grid, "y", list_of(keys_of(grid_segment)), "a list of segments such as `{from: 0, to: 1, cells: 10}`", required},
      {grid, "z", list_of(keys_of(grid_segment)), "in 3D, a list of segments such as `{from: 0, to: 1, cells: 10}`"},
      {grid_segment, "from", number, "in the first segment, the coordinate where the axis starts"},
      {grid_segment, "to", number, "the coordinate where the segment ends", required},
      {grid_segment, "cells", whole(1, limit::cells), "the number of cells along the segment", required},
      {grid_segment, "ratio", positive, "the last cell's size over the first's", "1"},

      {group, "cells", keys_of(box), "a box that holds the cells' centroids"},
      {group, "boundary", keys_of(box), "a box that holds all the nodes of outer faces, also of those that a stage lays bare"},
      {group, "nodes", keys_of(box), "a box that holds nodes"},
      {box, "x", either({list_of(number), number}), "a value or a range `[low, high]`", "no limit"},
      {box, "y", either({list_of(number), number}), "a value or a range `[low, high]`", "no limit"},
      {box, "z", either({list_of(number), number}), "a value or a range `[low, high]`", "no limit"},
      {periodic, "from", text, "a group", required},
      {periodic, "to", text, "a group that is a shifted copy of it, node for node", required},
      {rigid_body, "name", text, "a name, which then serves as a `group` in constraints, in `force` and `moment` loads and in the history", required},
      {rigid_body, "group", text, "the group whose displacements follow the body", required},
      {rigid_body, "centre", list_of(number), "the coordinates of the point that the body's displacements, forces and moments refer to", required},

      {structure, "name", text, "a name, for stages and the history", required},
      {structure, "type", one_of({"plate", "bar"}), "`plate` or `bar`", required},
      {structure, "group", text, "a plate's group of inner or outer faces"},
      {structure, "E", positive, "a plate's Young's modulus with `thickness`, or else `EA` and `EI`"},
      {structure, "nu", number_in(Range::between(-1, 0.5)), "a plate's Poisson's ratio, between -1 and 0.5", "0"},
      {structure, "thickness", positive, "a plate's thickness"},
      {structure, "EA", positive, "the axial stiffness; per unit width for a plate, and for a bar in 2D"},
      {structure, "EI", positive, "a plate's bending stiffness per unit width"},
      {structure, "weight", not_negative, "a plate's weight per unit area", "0"},
      {structure, "plastic_moment", positive, "the moment per unit width at which a plate forms a hinge", "no limit"},
      {structure, "axial_limit", positive, "the greatest tension or compression per unit width in a plate", "no limit"},
      {structure, "permeable", boolean, "`true` to let water through a plate", "`false`"},
      {structure, "from", list_of(number), "the coordinates of a bar's head"},
      {structure, "to", list_of(number), "the coordinates of a bar's other end"},
      {structure, "tension_limit", not_negative, "the greatest tension in a bar; 0 for a strut that can lift off", "no limit"},
      {structure, "compression_limit", not_negative, "the greatest compression in a bar; 0 for a cable", "no limit"},
      {structure, "bond", keys_of(bond), "`{strength, from}` to tie a bar to the soil along its length", "tied at its ends"},
      {bond, "strength", positive, "the force per unit length at which the bar slips", required},
      {bond, "from", not_negative, "the distance from the bar's head at which the bond starts", "0"},
      {bond, "reduces", boolean, "`true` to weaken it in a strength reduction", "`false`"},
      {interface, "name", text, "a name, for stages and the history", required},
      {interface, "group", text, "the group of its faces", required},
      {interface, "friction_angle", angle, "the friction angle, from 0 to below 90 degrees; or else `strength`", "0"},
      {interface, "cohesion", not_negative, "the adhesion; or else `strength`", "0"},
      {interface, "strength", number_in({0, 1, false}), "its part of the cohesion and of tan φ of the soil beside it, such as 0.67"},
      {interface, "dilation_angle", angle, "the dilation angle, from 0 up to the friction angle", "0"},
      {interface, "tensile_strength", not_negative, "the tension at which it opens", "0"},
      {interface, "normal_stiffness", positive, "the normal traction per unit of closure", "too stiff to show in the answer"},
      {interface, "shear_stiffness", positive, "the shear traction per unit of elastic slip", "too stiff to show in the answer"},
      {interface, "permeable", boolean, "`true` to let water through it, and through its plate", "`false`"},
      {interface, "reduces", boolean, "`false` to keep its strength in a strength reduction", "`true`"},

      {material, "name", text, "a name", "`material_1` and so on"},
      {material, "groups", names, "the groups of cells that are of this material, such as `[all]`, or `[]` for one that a stage brings in", required},
      {material, "elasticity", keys_of(elasticity), "the elastic constants, such as `{E: 5e4, nu: 0.3, length: 0.01}`", required},
      {material, "plasticity", keys_of(plasticity), "the yield criterion and its parameters", "elastic"},
      {material, "unit_weight", not_negative, "the weight per unit volume above the water table", "0"},
      {material, "saturated_unit_weight", not_negative, "the weight per unit volume below the water table, the water included", "the `unit_weight`"},
      {material, "K0", not_negative, "the horizontal over the vertical effective stress for `initial_stress: k0`, which an elastic material must state", "1 - sin(friction angle)"},
      {material, "drainage", one_of({"porous", "free", "none"}), "`porous`; `free` for no excess pore pressure at any time, as in gravel; or `none` for no pore pressure and no flow, as in concrete", "`porous`"},
      {material, "permeability", either({list_of(positive), positive}), "the Darcy velocity under a unit gradient of head, or a list with one for each axis; consolidation and seepage need it"},
      {material, "porosity", number_in(Range::between(0, 1)), "the pores' part of the volume, which `water_bulk_modulus` needs"},
      {material, "reduces", boolean, "`false` to keep its strength in a strength reduction", "`true`"},
      {elasticity, "E", positive, "Young's modulus with `nu`, or else `K` and `G`"},
      {elasticity, "nu", number_in(Range::between(-1, 0.5)), "Poisson's ratio, between -1 and 0.5, with `E` or with Hardening Soil"},
      {elasticity, "K", positive, "the bulk modulus with `G`, or else `E` and `nu`"},
      {elasticity, "G", positive, "the shear modulus"},
      {elasticity, "Gc", positive, "the Cosserat shear modulus", "G/2"},
      {elasticity, "length", positive, "the characteristic length, which sets B = Bc = G length² and T; or else `B` and `Bc`, or `continuum: classical`"},
      {elasticity, "B", positive, "the modulus of symmetric curvature with `Bc`, or else `length`"},
      {elasticity, "Bc", positive, "the modulus of skew curvature with `B`, or else `length`"},
      {elasticity, "T", number, "the modulus of the curvature's trace, above -2B/3", "4B/3"},
      {plasticity, "criterion", criterion, "`von_mises`, `tresca`, `drucker_prager`, `mohr_coulomb`, `matsuoka_nakai`, `lade_duncan`, `hoek_brown`, or a convex section's `{alpha, beta, gamma}`", required},
      {plasticity, "friction_angle", angle_law, "the friction angle, from 0 to below 90 degrees, or for a cone a law like the cohesion's. Von Mises and Tresca take only 0, and a custom section may leave it out for 0"},
      {plasticity, "dilation_angle", angle_law, "the dilation angle of a frictional material, from 0 up to the friction angle (associated flow), or for a cone a law like the cohesion's. It never exceeds the current friction angle"},
      {plasticity, "cohesion", strength, "a number, `{initial, final, rate}` or `{table: [[λ, c], ...]}`"},
      {plasticity, "yield_stress", strength, "for von Mises and Tresca in place of `cohesion`, twice the cohesion in the same forms"},
      {plasticity, "tensile_strength", not_negative, "a cut-off on the greatest principal stress", "none"},
      {plasticity, "form", one_of({"published", "convex"}), "`published` or `convex`", "`published`, but `convex` with a cut-off or a law for an angle"},
      {plasticity, "rounding", keys_of(rounding), "`{beta, fit}` to round the corners of Tresca and Mohr-Coulomb", "exact corners"},
      {plasticity, "potential", keys_of(potential), "the `{criterion, rounding}` of the plastic potential", "those of the yield function"},
      {custom_criterion, "alpha", positive, "the section's scale, above 0", required},
      {custom_criterion, "beta", number_in({0, 1}), "the section's sharpness, from 0 (a circle) to 1 (corners)", required},
      {custom_criterion, "gamma", number, "the section's skew, from 0 to 2", required},
      {rounding, "beta", number_in({0, 1, false}), "the sharpness, up to 1, such as 0.9999", required},
      {rounding, "fit", one_of({"inscribed", "circumscribed"}), "`inscribed` or `circumscribed`", required},
      {potential, "criterion", section, "the criterion whose section the potential has; it is rounded only by a rounding given here"},
      {potential, "rounding", keys_of(rounding), "`{beta, fit}` to round its corners"},
      {cohesion, "initial", not_negative, "the value before any yielding"},
      {cohesion, "final", not_negative, "the value that long plastic flow tends to"},
      {cohesion, "rate", not_negative, "the rate in final + (initial - final) exp(-rate λ), where λ is the plastic multiplier of shear"},
      {cohesion, "table", rows, "in place of those, rows `[λ, value]` from λ = 0; the value is linear between them and flat past the last"},
      {residual_rock, "sigma_ci", positive, "the residual `sigma_ci`", "the peak's"},
      {residual_rock, "gsi", number_in({0, 100}), "the residual `gsi`", "the peak's"},
      {residual_rock, "mi", positive, "the residual `mi`", "the peak's"},
      {residual_rock, "disturbance", number_in({0, 1}), "the residual `disturbance`", "the peak's"},
      {residual_rock, "mb", positive, "the residual `mb`", "what the others give"},
      {residual_rock, "s", number_in({0, 1}), "the residual `s`", "what the others give"},
      {residual_rock, "a", number_in({0.5, 1, true, false}), "the residual `a`", "what the others give"},

      {stage, "name", text, "a name", "`stage_1` and so on"},
      {stage, "steps", whole(1, limit::steps), "the number of equal steps to report; the solver takes as many as it needs", "1"},
      {stage, "constraints", list_of(keys_of(constraint)), "a list of supports, and of prescribed displacements and rotations"},
      {stage, "loads", list_of(keys_of(load)), "a list of loads"},
      {stage, "gravity", boolean, "`true` to apply the unit weights"},
      {stage, "seismic", list_of(number), "a body force in multiples of the total unit weight, such as `[-0.15, 0]`"},
      {stage, "deactivate", names, "a list of groups of cells to dig out, and of structures and interfaces to remove"},
      {stage, "activate", names, "a list of groups of cells, structures and interfaces to place"},
      {stage, "prestress", {.kind = Kind::named, .parts = {number}}, "bars, each with the tension that it has at the stage's end, such as `{anchor: 200}`"},
      {stage, "materials", {.kind = Kind::named, .parts = {text}}, "groups of cells, each with the name of the material that it has from now on, such as `{lining: concrete}`"},
      {stage, "water_table", either({rows, number}), "a level, or in 2D a line `[[x, y], ...]` that is level past its ends"},
      {stage, "dry_faces", names, "a list of groups that free water does not press on; `[]` ends an earlier list"},
      {stage, "reset_displacements", boolean, "`true` to make the stage's start the zero of the displacements and rotations", "`false`"},
      {stage, "type", one_of({"loading", "strength_reduction", "consolidation", "seepage"}), "`loading`; `strength_reduction` for the factor of safety, which ignores `steps`; `consolidation` to let water flow for a `time`; or `seepage` for the steady flow", "`loading`"},
      {stage, "undrained", boolean, "`true` to let no water move in this loading or strength reduction", "`false`"},
      {stage, "time", positive, "how long a consolidation lasts, in the unit of time that the permeabilities have", "the last of its `times`"},
      {stage, "times", list_of(positive), "in place of `steps`, the rising times from a consolidation's start at which to report"},
      {stage, "flow", list_of(keys_of(flow)), "a list of conditions for water on faces, which are closed unless named"},
      {stage, "control", one_of({"load", "arc_length"}), "`load`, or `arc_length` to let the load factor fall as well as rise; `steps` then sets only the first increment", "`load`"},
      {stage, "until", keys_of(until), "a limit that ends the stage where a history entry reaches it, such as `{history: settlement, below: -0.2}`"},
      {until, "history", text, "the name of a history entry", required},
      {until, "above", number, "the value for it to rise to"},
      {until, "below", number, "or the value for it to fall to"},
      {constraint, "group", text, "the group whose nodes are held", required},
      {constraint, "support", one_of({"fixed", "roller", "symmetry", "free"}), "`fixed`, `roller`, `symmetry` or `free`, in place of all that earlier stages have put on the group"},
      {constraint, "ux", prescribed, "a displacement, or `free`"},
      {constraint, "uy", prescribed, "a displacement, or `free`"},
      {constraint, "uz", prescribed, "a displacement, or `free`"},
      {constraint, "un", prescribed, "a displacement along the faces' outer normal, or `free`"},
      {constraint, "rx", prescribed, "a rotation in radians, or `free`"},
      {constraint, "ry", prescribed, "a rotation in radians, or `free`"},
      {constraint, "rz", prescribed, "a rotation in radians, or `free`"},
      {load, "group", text, "the group that is loaded", required},
      {load, "pressure", formula, "a pressure on outer faces"},
      {load, "traction", vector, "a force per unit area of faces"},
      {load, "surface_couple", couple, "a couple per unit area of faces"},
      {load, "body_force", vector, "a force per unit volume of cells"},
      {load, "body_couple", couple, "a couple per unit volume of cells"},
      {load, "force", vector, "a force on each node that the mesh had before it was refined or made quadratic"},
      {load, "moment", couple, "a moment on each such node"},

      {flow, "group", text, "the group of faces", required},
      {flow, "head", formula, "the level of water outside: the faces have that head and free water below it, and are a seepage face above it"},
      {flow, "inflow", formula, "in place of `head`, the volume that enters per unit of area and time"},
      {flow, "drained", boolean, "in place of those, `true` for no excess pore pressure; in a seepage stage the faces are open to the air"},
      {flow, "closed", boolean, "in place of those, `true` to end an earlier condition"},

      {history, "name", text, "the name of its column in `history.csv`", required},
      {history, "reaction", one_of({"fx", "fy", "fz", "mx", "my", "mz"}), "`fx`, `fy`, `fz`, `mx`, `my` or `mz`, to sum what the supports exert on the group's nodes"},
      {history, "field", one_of(history_fields()), "in place of `reaction`, a field such as `uy` or `stress_xx`"},
      {history, "energy", one_of({"dissipated", "elastic", "external"}), "in place of those, an [energy](results.md#energies): `dissipated` for the plastic work so far, `elastic` for the stored energy, or `external` for the work of loads and supports"},
      {history, "outflow", text, "in place of those, a group of faces, for the volume of water that leaves through them in unit time"},
      {history, "at", list_of(number), "the coordinates of the field's point"},
      {history, "group", text, "the group to take the reaction or the field over, or the cells of a `dissipated` or `elastic` energy if not all"},
      {history, "structure", text, "in place of `group`, the plate, bar or interface whose field it is, such as `bending_moment`"},
      {history, "reduce", one_of({"mean", "min", "max", "max_abs"}), "`mean` (by length, area or volume), `min`, `max` or `max_abs` of the field over the group or structure", "`mean`"},
      {profile, "name", text, "the NAME of its file, `profile_NAME.csv`", required},
      {profile, "from", list_of(number), "the coordinates of its first point", required},
      {profile, "to", list_of(number), "the coordinates of its last point", required},
      {profile, "fields", either({list_of(one_of(solid_fields())), one_of(solid_fields())}), "a list of [fields](results.md#fields), such as `[ux, pore_pressure]`", required},
      {profile, "points", whole(2, limit::profile_points), "the number of equally spaced points, both ends included", "101"},

      {point, "title", text, "a description"},
      {point, "continuum", continuum, "`cosserat` or `classical`", "`cosserat`"},
      {point, "material", keys_of(point_material), "the material's `elasticity` and `plasticity`", required},
      {point, "initial_stress", keys_of(tensor), "the stress components at the start", "no stress"},
      {point, "path", list_of(keys_of(leg)), "a list of legs, such as `{steps: 100, strain: {yy: -0.1}}`", required},
      {point_material, "name", text, "a name"},
      {point_material, "elasticity", keys_of(elasticity), "the elastic constants, such as `{E: 5e4, nu: 0.3, length: 0.01}`", required},
      {point_material, "plasticity", keys_of(plasticity), "the yield criterion and its parameters", "elastic"},
      {leg, "name", text, "a name", "`leg_1` and so on"},
      {leg, "steps", whole(1, limit::steps), "the number of equal steps", "1"},
      {leg, "strain", keys_of(tensor), "the strain components to reach; `xy` and `yx` are separate"},
      {leg, "curvature", keys_of(tensor), "the curvature components to reach"},
      {leg, "stress", keys_of(tensor), "the stress components to reach, whose strains are then found"},
      {leg, "couple_stress", keys_of(tensor), "the couple-stress components to reach"},
  };
  // clang-format on
  for (const std::string_view name : problem::component_names)
    keys.push_back({tensor, name, formula, "a component"});
  add_model_keys(keys);
  Value any_material = keys_of(material);
  allow_formulas(any_material, keys);
  return keys;
}

}  // namespace

const std::vector<Key>& all_keys() {
  static const std::vector<Key> keys = make_keys();
  return keys;
}

const Names& all_topic_names() {
  static const Names names = [] {
    Names list(topic_names.begin(), topic_names.end());
    for (const MaterialModel& model : material_models()) list.emplace_back(model.key);
    return list;
  }();
  return names;
}

const Key* find_key(Topic topic, std::string_view name) {
  static const auto keys_by_topic = [] {
    std::vector<std::vector<const Key*>> lists(all_topic_names().size());
    for (const Key& key : all_keys()) lists[static_cast<int>(key.topic)].push_back(&key);
    return lists;
  }();
  for (const Key* key : keys_by_topic[static_cast<int>(topic)]) {
    if (is_same_key(key->name, name)) return key;
  }
  return nullptr;
}

}  // namespace cosserat::input
