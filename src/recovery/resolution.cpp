#include "recovery/resolution.hpp"

#include <fmt/core.h>

#include "mesh/geometry.hpp"

namespace cosserat::recovery {
namespace {

/// A step with less than this part of the elastic stiffness is mostly plastic flow.
constexpr double most_stiffness_of_mechanism = 0.1;

/// Rotation locking is named if it makes up more than this part of the error.
constexpr double notable_locking = 0.3;

/// Of cells whose errors are this close, the first is named. In a symmetric model rounding would
/// otherwise choose, and so the machine or the number of ranks.
constexpr double tie_of_errors = 1e-3;

}  // namespace

bool is_mechanism(const model::Model& model, const LastStep& step) {
  const Vector& motion = step.motion();
  if (motion.size() == 0) return false;
  return step.resistance() <
         most_stiffness_of_mechanism * motion.dot(model.skeleton_resistance(motion));
}

void ResolutionWatch::inspect_onset(double part, std::vector<std::string>& warnings) const {
  constexpr int most_cells_of_an_element_test = 8;
  if (part < 0.5 || count(domain_.mesh.cells) <= most_cells_of_an_element_test) return;
  warnings.emplace_back(
      "most of the model started to soften at the same instant, so nothing tells a shear band "
      "where to form, and the strength after the peak may be too high; make a few cells 1% to 5% "
      "weaker");
}

void ResolutionWatch::inspect_bands(const std::vector<BandCell>& cells,
                                    std::vector<std::string>& warnings) {
  const mesh::Mesh& mesh = domain_.mesh;
  std::map<int, BandCell> largest;  // by material
  for (const BandCell& band : cells) {
    BandCell& entry = largest.try_emplace(band.material, band).first->second;
    if (band.size >= entry.size) entry = band;
  }
  for (const auto& [material, band] : largest) {
    if (band.size <= coarsest_ratio * band.length || std::ranges::count(warned_, material) > 0)
      continue;
    warned_.push_back(material);
    const std::string opening =
        fmt::format("the material '{}' softens near {}", domain_.problem.materials[material].name,
                    position_text(mesh::centroid(mesh, mesh.cells[band.cell]), mesh.dimension));
    const std::string_view remedy = domain_.problem.adapt ? "" : "set `adapt: true`, or ";
    warnings.push_back(
        band.length > 0
            ? fmt::format(
                  "{}, in cells of size {:.3g}. That is over {} times its characteristic length, "
                  "so the results depend on the mesh; {}use cells of size {:.3g} or less there",
                  opening, band.size, coarsest_ratio, remedy, band.length)
            : opening +
                  ", and in the classical continuum its results then depend on the mesh, with or "
                  "without `adapt`; use "
                  "`continuum: cosserat` with a `length`");
  }
}

void ResolutionWatch::inspect_mechanism(const problem::Stage& stage,
                                        const ErrorIndicator& indicator,
                                        std::vector<std::string>& warnings) const {
  if (indicator.relative_error() <= most_trusted_error) return;
  const Vector errors = indicator.errors.colwise().sum();
  const double among_worst = (1 - tie_of_errors) * errors.maxCoeff();
  const auto worst = std::find_if(errors.begin(), errors.end(),
                                  [&](double error) { return !(error < among_worst); }) -
                     errors.begin();
  const mesh::Mesh& mesh = domain_.mesh;
  const bool locks = indicator.locked_work > notable_locking * indicator.errors.sum();
  warnings.push_back(fmt::format(
      "the cells are too coarse for the mechanism of stage '{}', above all near {}, so the "
      "strength "
      "may be too high by {:.0f}% or more{}; set `adapt: true`",
      stage.name, position_text(mesh::centroid(mesh, mesh.cells[worst]), mesh.dimension),
      100 * most_trusted_error,
      locks ? ". They are much larger than the length there, and their rotations lock" : ""));
}

}  // namespace cosserat::recovery
