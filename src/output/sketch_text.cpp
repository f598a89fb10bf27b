#include "output/sketch_text.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

namespace cosserat::output {
namespace {

using Json = nlohmann::ordered_json;

/// In the order of the enumerators.
constexpr std::array symbol_names = {"fixed",       "roller",      "clamp",      "motion", "tie",
                                     "force",       "couple",      "free_water", "flow",   "probe",
                                     "water_level", "water_table", "profile"};

constexpr int digits_of_position = 6;  // counted from the model's size
constexpr double steps_of_direction = 1e3;

/// About 3 MB. A marking takes at most a part of what is left, so those of very many stages get
/// sparse.
constexpr int most_glyphs = 60'000;
constexpr int markings_sharing_the_rest = 20;
constexpr int least_glyphs_of_marking = 8;

Vector3 rounded(const Vector3& vector, double steps) {
  return (vector * steps).array().round() / steps + 0.0;
}

std::string text_of(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string triple_text(const Vector3& vector) {
  return text_of({vector.x(), vector.y(), vector.z()});
}

}  // namespace

SketchText::SketchText(const problem::Problem& problem, double size)
    : problem_(problem),
      steps_of_position_(std::pow(10, digits_of_position - std::floor(std::log10(size)))),
      glyphs_left_(most_glyphs) {}

int SketchText::add_glyphs(const results::Marking& marking) {
  double longest = std::numeric_limits<double>::min();
  for (const results::Glyph& glyph : marking.glyphs)
    longest = std::max(longest, glyph.vector.norm());
  std::vector<results::Glyph> glyphs = marking.glyphs;
  for (auto& [position, normal, vector] : glyphs) {
    position = rounded(position, steps_of_position_);
    normal = rounded(normal, steps_of_direction);
    vector = marking.is_line() ? rounded(vector, steps_of_position_)
                               : rounded(vector / longest, steps_of_direction);
  }
  const std::string bytes(reinterpret_cast<const char*>(glyphs.data()),
                          sizeof(results::Glyph) * glyphs.size());
  const auto [set, is_new] = set_of_glyphs_.try_emplace(bytes, count(glyph_sets_));
  if (!is_new) return set->second;

  std::vector<std::string> texts(std::min(
      count(glyphs), std::max(glyphs_left_ / markings_sharing_the_rest, least_glyphs_of_marking)));
  for (std::size_t k = 0; k < texts.size(); ++k) {
    const auto& [position, normal, vector] =
        glyphs[k * (glyphs.size() - 1) / std::max<std::size_t>(texts.size() - 1, 1)];
    texts[k] =
        fmt::format("[{},{},{}]", triple_text(position), triple_text(normal), triple_text(vector));
  }
  glyphs_left_ -= count(texts);
  glyph_sets_.push_back(fmt::format("[{}]", fmt::join(texts, ",")));
  return set->second;
}

void SketchText::add_stage(const results::StageSketch& stage) {
  Json markings = Json::array();
  for (const results::Marking& marking : stage.markings) {
    if (marking.glyphs.empty()) continue;
    markings.push_back({{"symbol", symbol_names.at(static_cast<int>(marking.symbol))},
                        {"label", marking.label},
                        {"glyph_set", add_glyphs(marking)}});
  }
  const Vector3& acceleration = stage.acceleration;
  stages_.push_back(
      text_of({{"name", stage.name},
               {"notes", stage.notes},
               {"acceleration", {acceleration.x(), acceleration.y(), acceleration.z()}},
               {"markings", markings}}));
}

std::string SketchText::json() const {
  Json materials = Json::array();
  for (const problem::NamedMaterial& material : problem_.materials)
    materials.push_back(material.name);
  return fmt::format(R"({{"is_axisymmetric":{},"materials":{},"glyph_sets":[{}],"stages":[{}]}})",
                     problem_.kind == problem::AnalysisKind::axisymmetric, text_of(materials),
                     fmt::join(glyph_sets_, ","), fmt::join(stages_, ","));
}

}  // namespace cosserat::output
