#include "output/job_file.hpp"

#include <nlohmann/json.hpp>

#include "core/component.hpp"
#include "output/files.hpp"

namespace cosserat::output {
namespace {

using Json = nlohmann::ordered_json;

Json to_pairs(const std::vector<Vector2>& points) {
  Json pairs = Json::array();
  for (const Vector2& point : points) pairs.push_back({point.x(), point.y()});
  return pairs;
}

std::vector<Vector2> from_pairs(const Json& pairs) {
  std::vector<Vector2> points;
  for (const Json& pair : pairs)
    points.emplace_back(pair.at(0).get<double>(), pair.at(1).get<double>());
  return points;
}

}  // namespace

std::string quantity_of(const problem::HistoryEntry& entry) {
  if (const auto* sum = std::get_if<problem::ReactionSum>(&entry.what))
    return std::string(sum->component.reaction_name());
  const auto* component = std::get_if<Component>(entry.field());
  return component != nullptr ? std::string(component->name()) : "";
}

void write_job(const std::filesystem::path& folder, const Job& job) {
  Json names = Json::array();
  for (const HistoryQuantity& quantity : job.quantities) names.push_back(quantity.name());
  Json surfaces = Json::array();
  for (const results::YieldOutline& surface : job.surfaces)
    surfaces.push_back(
        {{"meridian", to_pairs(surface.meridian)}, {"section", to_pairs(surface.section)}});
  Json json = {{"file", job.file},   {"text", job.text},    {"overrides", job.overrides},
               {"title", job.title}, {"quantities", names}, {"surfaces", surfaces},
               {"up", job.up}};
  if (!job.profiles.empty()) json["profiles"] = job.profiles;
  if (Json sketch = Json::parse(job.sketch); !sketch.is_null()) json["sketch"] = std::move(sketch);
  replace_file(folder / job_file_name,
               {json.dump(-1, ' ', false, Json::error_handler_t::replace), "\n"});
}

Job read_job(const std::filesystem::path& folder) {
  try {
    const Json json = Json::parse(contents_of(folder / job_file_name).value_or(""));
    Job job{json.at("file"), json.at("text"), json.at("overrides"), json.at("title")};
    for (const Json& name : json.at("quantities"))
      job.quantities.push_back(HistoryQuantity::named(name.get<std::string>()));
    for (const Json& surface : json.at("surfaces"))
      job.surfaces.push_back(
          {from_pairs(surface.at("meridian")), from_pairs(surface.at("section"))});
    job.up = std::clamp(json.value("up", job.up), 0, 2);
    job.profiles = json.value("profiles", job.profiles);
    std::erase_if(job.profiles, std::not_fn(problem::is_profile_name));
    if (json.contains("sketch")) job.sketch = json.at("sketch").dump();
    return job;
  } catch (const Json::exception&) {
    return {};
  }
}

}  // namespace cosserat::output
