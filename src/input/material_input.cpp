#include "input/material_input.hpp"

#include "cosserat/core/angle.hpp"

namespace cosserat {
namespace {

enum class Criterion {
  von_mises,
  tresca,
  drucker_prager,
  mohr_coulomb,
  matsuoka_nakai,
  lade_duncan,
  custom
};

/// Blames on `entry` a parameter that the material library refuses.
template <class Maker>
auto checked(const Entry& entry, const Maker& make) {
  try {
    return make();
  } catch (const std::invalid_argument& error) {
    entry.fail(error.what());
  }
}

Criterion read_criterion(const Entry& entry) {
  if (entry.kind == Entry::Kind::mapping) return Criterion::custom;
  return static_cast<Criterion>(entry.keyword(
      {"von_mises", "tresca", "drucker_prager", "mohr_coulomb", "matsuoka_nakai", "lade_duncan"}));
}

bool is_frictionless(Criterion criterion) {
  return criterion == Criterion::von_mises || criterion == Criterion::tresca;
}

Section read_custom_section(const Entry& entry) {
  const Mapping custom(entry, Topic::custom_criterion);
  const double alpha = custom.require("alpha").number(Range::above(0));
  const double beta = custom.require("beta").number({0, 1});
  const double gamma = custom.require("gamma").number();
  return checked(entry, [&] { return Section(alpha, beta, gamma); });
}

Section read_rounded_section(const Entry& entry, double angle) {
  const Mapping rounding(entry, Topic::rounding);
  const Entry& beta = rounding.require("beta");
  const double sharpness = beta.number({0, 1, false});
  const bool inscribed = rounding.require("fit").keyword({"inscribed", "circumscribed"}) == 0;
  return checked(beta, [&] {
    return inscribed ? Section::inscribed(angle, sharpness)
                     : Section::circumscribed(angle, sharpness);
  });
}

Section read_section(const Entry& name, const Entry* rounding, double angle) {
  const Criterion criterion = read_criterion(name);
  if (criterion == Criterion::tresca || criterion == Criterion::mohr_coulomb) {
    return rounding != nullptr ? read_rounded_section(*rounding, angle)
                               : Section::mohr_coulomb(angle);
  }
  if (rounding != nullptr)
    rounding->fail("only tresca and mohr_coulomb can be rounded; remove this");
  if (criterion == Criterion::custom) return read_custom_section(name);
  if (criterion == Criterion::matsuoka_nakai) return Section::matsuoka_nakai(angle);
  if (criterion == Criterion::lade_duncan) return Section::lade_duncan(angle);
  return Section::circle();
}

Section read_potential(const Mapping& plasticity, double dilation_angle) {
  const Entry* criterion = &plasticity.require("criterion");
  const Entry* rounding = plasticity.find("rounding");
  if (const Entry* entry = plasticity.find("potential")) {
    const Mapping potential(*entry, Topic::potential);
    if (potential.find("criterion") != nullptr) {
      criterion = potential.find("criterion");
      rounding = nullptr;
    }
    if (potential.find("rounding") != nullptr) rounding = potential.find("rounding");
  }
  if (is_frictionless(read_criterion(*criterion)) && dilation_angle > 0) {
    criterion->fail(
        "von_mises and tresca do not dilate; set dilation_angle to 0, or use drucker_prager or "
        "mohr_coulomb");
  }
  return read_section(*criterion, rounding, dilation_angle);
}

/// `factor` turns the stated values into cohesions.
std::shared_ptr<const CohesionLaw> read_cohesion(const Entry& entry, double factor) {
  const auto strength = [&](const Entry& value) {
    return factor * value.number(Range::at_least(0));
  };
  if (entry.kind != Entry::Kind::mapping) return constant_cohesion(strength(entry));

  const Mapping law(entry, Topic::cohesion);
  const Entry* table = law.find("table");
  if (table == nullptr) {
    const double initial = strength(law.require("initial"));
    const double residual = strength(law.require("final"));
    return exponential_cohesion(initial, residual, law.require("rate").number(Range::at_least(0)));
  }
  law.forbid({"initial", "final", "rate"}, "give either a table or {initial, final, rate}");
  std::vector<std::pair<double, double>> rows;
  for (const Entry& row : table->list()) {
    if (row.kind != Entry::Kind::list || row.children.size() != 2) {
      row.fail("each row of the table is a pair [multiplier, value]");
    }
    rows.emplace_back(row.children[0].number(Range::at_least(0)), strength(row.children[1]));
  }
  return checked(*table, [&] { return tabulated_cohesion(rows); });
}

double read_friction_degrees(const Mapping& plasticity, Criterion criterion) {
  const Range allowed{0, 90, true, false};
  if (criterion == Criterion::custom) return plasticity.number_or("friction_angle", 0, allowed);
  if (!is_frictionless(criterion)) return plasticity.require("friction_angle").number(allowed);
  if (plasticity.number_or("friction_angle", 0, {}) != 0) {
    plasticity.forbid({"friction_angle"},
                      "von_mises and tresca have no friction, so this must be 0; remove it, or use "
                      "drucker_prager or mohr_coulomb");
  }
  return 0;
}

std::shared_ptr<const Plasticity> read_cone(const Mapping& plasticity) {
  const Entry& name = plasticity.require("criterion");
  const Criterion criterion = read_criterion(name);
  const double friction = read_friction_degrees(plasticity, criterion);
  const double dilation = friction > 0 ? plasticity.require("dilation_angle").number({0, friction})
                                       : plasticity.number_or("dilation_angle", 0, {0, 0});

  const Entry* yield_stress = plasticity.find("yield_stress");
  if (yield_stress != nullptr) {
    if (!is_frictionless(criterion))
      yield_stress->fail("only von_mises and tresca take this; give `cohesion`");
    plasticity.forbid({"cohesion"},
                      "give either cohesion or yield_stress, which is twice the cohesion");
  }
  const Entry& strength = yield_stress != nullptr ? *yield_stress : plasticity.require("cohesion");
  const auto cohesion = read_cohesion(strength, yield_stress != nullptr ? 0.5 : 1);
  if (friction == 0 && cohesion->range().greatest == 0) {
    strength.fail("without friction this must be above 0, or the material has no strength at all");
  }

  const Entry* form = plasticity.find("form");
  return cone_plasticity(
      {.yield_section = read_section(name, plasticity.find("rounding"), radians(friction)),
       .potential_section = read_potential(plasticity, radians(dilation)),
       .friction_angle = radians(friction),
       .dilation_angle = radians(dilation),
       .cohesion = cohesion,
       .form = form != nullptr ? static_cast<Form>(form->keyword({"published", "convex"}))
                               : Form::published});
}

std::shared_ptr<const Plasticity> read_cam_clay(const Mapping& plasticity) {
  plasticity.forbid({"cohesion", "yield_stress", "dilation_angle", "potential", "form"},
                    "Cam-Clay is associated, convex and has no cohesion; remove this key");
  const Entry& name = plasticity.require("criterion");
  if (is_frictionless(read_criterion(name))) {
    name.fail(
        "Cam-Clay needs friction; use drucker_prager for a circular section, or mohr_coulomb");
  }
  const double friction =
      radians(plasticity.require("friction_angle").number(Range::between(0, 90)));
  const Mapping clay(plasticity.require("cam_clay"), Topic::cam_clay);
  const double lambda_star = clay.require("lambda_star").number(Range::above(0));
  return cam_clay_plasticity(
      {.section = read_section(name, plasticity.find("rounding"), friction),
       .friction_angle = friction,
       .lambda_star = lambda_star,
       .kappa_star = clay.require("kappa_star").number(Range::between(0, lambda_star)),
       .preconsolidation = clay.require("preconsolidation").number(Range::above(0))});
}

Elasticity read_classical_constants(const Mapping& elasticity, bool cam_clay) {
  const auto modulus = [&](std::string_view key) {
    return elasticity.require(key).number(Range::above(0));
  };
  if (cam_clay) {
    elasticity.forbid({"K", "E", "nu"},
                      "kappa_star sets the bulk modulus of Cam-Clay; give G alone");
    return {.G = modulus("G")};
  }
  if (elasticity.find("E") == nullptr &&
      (elasticity.find("K") != nullptr || elasticity.find("G") != nullptr)) {
    elasticity.forbid({"nu"}, "give either E and nu, or K and G");
    return {.K = modulus("K"), .G = modulus("G")};
  }
  elasticity.forbid({"K", "G"}, "give either E and nu, or K and G");
  const double young = modulus("E");
  const double poisson = elasticity.require("nu").number(Range::between(-1, 0.5));
  return {.K = young / (3 * (1 - 2 * poisson)), .G = young / (2 * (1 + poisson))};
}

Elasticity read_elasticity(const Entry& entry, bool has_rotations, bool cam_clay) {
  const Mapping elasticity(entry, Topic::elasticity);
  const Elasticity classical = read_classical_constants(elasticity, cam_clay);
  if (!has_rotations) return classical;

  const double Gc = elasticity.number_or("Gc", classical.G / 2, Range::above(0));
  if (elasticity.find("length") != nullptr ||
      (elasticity.find("B") == nullptr && elasticity.find("Bc") == nullptr)) {
    const double length = elasticity.require("length").number(Range::above(0));
    elasticity.forbid({"B", "Bc", "T"}, "`length` sets B, Bc and T; give either it or them");
    return Elasticity::with_length(classical.K, classical.G, Gc, length);
  }
  const double B = elasticity.require("B").number(Range::above(0));
  const double Bc = elasticity.require("Bc").number(Range::above(0));
  const double T = elasticity.number_or("T", 4 * B / 3, Range::above(-2 * B / 3));
  return {.K = classical.K, .G = classical.G, .Gc = Gc, .Kc = T + 2 * B / 3, .B = B, .Bc = Bc};
}

}  // namespace

bool read_has_rotations(const Mapping& root) {
  const Entry* continuum = root.find("continuum");
  return continuum == nullptr || continuum->keyword({"cosserat", "classical"}) == 0;
}

Material read_material(const Mapping& material, bool has_rotations) {
  std::shared_ptr<const Plasticity> surface;
  bool cam_clay = false;
  if (const Entry* entry = material.find("plasticity")) {
    const Mapping plasticity(*entry, Topic::plasticity);
    cam_clay = plasticity.find("cam_clay") != nullptr;
    surface = cam_clay ? read_cam_clay(plasticity) : read_cone(plasticity);
  }
  const Entry& elasticity = material.require("elasticity");
  return checked(elasticity, [&] {
    return Material(read_elasticity(elasticity, has_rotations, cam_clay), surface);
  });
}

}  // namespace cosserat
