#include "output/sketch_text.hpp"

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

Json rounded(const Vector3& vector, double steps) {
  const Vector3 result = (vector * steps).array().round() / steps + 0.0;
  return {result.x(), result.y(), result.z()};
}

Json describe_marking(const results::Marking& marking, double steps_of_position) {
  double longest = std::numeric_limits<double>::min();
  for (const results::Glyph& glyph : marking.glyphs)
    longest = std::max(longest, glyph.vector.norm());
  Json glyphs = Json::array();
  for (const auto& [position, normal, vector] : marking.glyphs) {
    glyphs.push_back({rounded(position, steps_of_position), rounded(normal, steps_of_direction),
                      marking.is_line() ? rounded(vector, steps_of_position)
                                        : rounded(vector / longest, steps_of_direction)});
  }
  return {{"symbol", symbol_names.at(static_cast<int>(marking.symbol))},
          {"label", marking.label},
          {"glyphs", glyphs}};
}

}  // namespace

std::string sketch_text(const results::Sketch& sketch) {
  const double steps_of_position =
      std::pow(10, digits_of_position - std::floor(std::log10(sketch.size)));
  Json markings = Json::array();
  for (const results::Marking& marking : sketch.markings)
    markings.push_back(describe_marking(marking, steps_of_position));
  Json stages = Json::array();
  for (const results::StageSketch& stage : sketch.stages) {
    stages.push_back({{"name", stage.name},
                      {"notes", stage.notes},
                      {"acceleration", rounded(stage.acceleration, steps_of_direction)},
                      {"markings", stage.markings}});
  }
  const Json json = {{"is_axisymmetric", sketch.is_axisymmetric},
                     {"materials", sketch.materials},
                     {"markings", markings},
                     {"stages", stages}};
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace cosserat::output
