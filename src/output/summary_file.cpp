#include "output/summary_file.hpp"

#include <sys/resource.h>

#include <nlohmann/json.hpp>

#include "output/files.hpp"

namespace cosserat {
namespace {

double peak_memory_mb() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) / 1024;
}

}  // namespace

void write_summary(const std::filesystem::path& folder, const Summary& summary,
                   double total_seconds) {
  using Json = nlohmann::ordered_json;
  constexpr std::array statuses = {"running", "completed", "collapsed", "not_converged",
                                   "interrupted"};

  Json stages = Json::array();
  for (const StageSummary& stage : summary.stages) {
    stages.push_back({{"name", stage.name},
                      {"steps", stage.steps},
                      {"iterations", stage.stepping.iterations},
                      {"cutbacks", stage.stepping.cutbacks},
                      {"load_factor", stage.stepping.load_factor},
                      {"peak_load_factor", stage.stepping.peak_load_factor},
                      {"residual", stage.stepping.residual}});
    if (!std::isnan(stage.factor_of_safety))
      stages.back()["factor_of_safety"] = stage.factor_of_safety;
  }
  const Json seconds = {{"total", total_seconds},
                        {"material", summary.timings.material},
                        {"assembly", summary.timings.assembly},
                        {"factorization", summary.timings.factorization},
                        {"solve", summary.timings.solve},
                        {"output", summary.timings.output}};
  const Json json = {{"status", statuses[static_cast<int>(summary.status)]},
                     {"message", summary.message},
                     {"version", COSSERAT_VERSION},
                     {"cells", summary.cells},
                     {"volume", summary.volume},
                     {"unknowns", summary.unknowns},
                     {"warnings", summary.warnings},
                     {"peak_memory_mb", peak_memory_mb()},
                     {"seconds", seconds},
                     {"stages", stages}};
  replace_file(folder / "summary.json",
               {json.dump(2, ' ', false, Json::error_handler_t::replace), "\n"});
}

}  // namespace cosserat
