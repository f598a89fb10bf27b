#include "report/stored_summary.hpp"

#include <nlohmann/json.hpp>

#include "output/damaged_result.hpp"

namespace cosserat::report {
namespace {

using Json = nlohmann::ordered_json;

std::optional<double> number_in(const Json& object, const char* key) {
  if (!object.contains(key) || object.at(key).is_null()) return {};
  return object.at(key).get<double>();
}

MeshPass pass_in(const Json& entry) {
  MeshPass pass{entry.at("cells"),
                entry.at("unknowns"),
                entry.at("iterations"),
                entry.at("seconds"),
                {},
                number_in(entry, "mesh_error")};
  for (const auto& answer : entry.at("answers").items()) {
    if (!answer.value().is_null())
      pass.answers.emplace_back(answer.key(), answer.value().get<double>());
  }
  return pass;
}

StoredStage stage_in(const Json& entry) {
  return {entry.at("name"),
          entry.at("steps"),
          entry.at("iterations"),
          entry.at("cutbacks"),
          entry.at("load_factor"),
          entry.at("peak_load_factor"),
          entry.at("residual"),
          number_in(entry, "factor_of_safety"),
          number_in(entry, "factor_of_safety_at_least")};
}

}  // namespace

StoredSummary parse_summary(const std::string& text) {
  try {
    const Json json = Json::parse(text);
    StoredSummary summary{json.at("status"),   json.value("message", ""),
                          json.at("version"),  json.at("cells"),
                          json.at("unknowns"), json.at("seconds").at("total"),
                          json.at("warnings"), number_in(json, "mesh_error")};
    for (const Json& stage : json.at("stages")) summary.stages.push_back(stage_in(stage));
    for (const Json& pass : json.value("passes", Json::array()))
      summary.passes.push_back(pass_in(pass));
    return summary;
  } catch (const Json::exception&) {
    throw output::DamagedResult("summary.json is damaged");
  }
}

}  // namespace cosserat::report
