#include "report/report.hpp"

#include <fstream>
#include <nlohmann/json.hpp>

#include "output/damaged_result.hpp"
#include "output/files.hpp"
#include "output/vtk_series.hpp"
#include "platform/encoding.hpp"
#include "report/curves.hpp"
#include "report/html.hpp"
#include "report/passes.hpp"
#include "report/picture.hpp"
#include "report/structure_section.hpp"

namespace cosserat::report {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::string_view report_name = "report.html";
constexpr std::string_view first_line =
    R"(<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><meta name="generator" content="cosserat">)";
constexpr std::string_view head = R"(
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>
body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: #fff; max-width: 68rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { font-size: 1.5rem } h2 { font-size: 1.15rem; margin-top: 2rem; border-bottom: 1px solid #ddd }
.status { padding: .6rem .9rem; border-left: 4px solid #c33; background: #fdf0ee; white-space: pre-line }
.completed { border-color: #2a7d46; background: #eef7f0 } .collapsed { border-color: #b7791f; background: #fdf6e7 }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(26rem, 100%), 1fr)); gap: 1.5rem }
figure { margin: 0; text-align: center; break-inside: avoid } figcaption, .scale { color: #555; font-size: .87rem }
img { max-width: 100%; max-height: 34rem } svg { max-width: 36rem }
.scale i { display: inline-block; width: 7rem; height: .7rem; border: 1px solid #aaa }
text { font-size: 12px; text-anchor: middle; fill: #444 } .end { text-anchor: end }
path { fill: none } .grid { stroke: #e4e4e4 } .line, .bars { stroke: #1f5fa8 } circle { fill: #1f5fa8 }
.dashed { stroke: #c33; stroke-dasharray: 6 4 } .faint { stroke: #c8c8c8 }
.diagram, .envelope, .hatching { stroke: #1f5fa8 } path.second { stroke: #c9620a } .outline { stroke: #222 } .envelope { opacity: .35 } .hatching { opacity: .3; stroke-width: .7 }
.mark * { fill: #1f5fa8 } .mark.second * { fill: #c9620a } .mark text { font-weight: 600; stroke: #fff; stroke-width: 3; paint-order: stroke } .start { text-anchor: start }
.diagrams { grid-template-columns: repeat(auto-fill, minmax(min(21rem, 100%), 1fr)) } .diagrams text { font-size: 15px }
.forces tr + tr th { font-weight: 400; text-align: right }
table { border-collapse: collapse } td, th { padding: .2rem .8rem; text-align: right } td:first-child, th:first-child { text-align: left }
.passes, .forces { overflow-x: auto; white-space: nowrap; margin-bottom: 1.5rem } .mesh { margin-top: 1.5rem; grid-template-columns: 1fr }
pre { background: #f6f6f4; padding: .8rem; overflow-x: auto; font-size: .85rem }
</style>
)";

std::string text_of(const Json& value) {
  return escaped(value.get<std::string>());
}

std::optional<double> mesh_error_in(const Json& object) {
  if (!object.contains("mesh_error") || object.at("mesh_error").is_null()) return {};
  return object.at("mesh_error").get<double>();
}

/// None unless the mesh was adapted.
std::vector<MeshPass> passes_in(const Json& summary) {
  std::vector<MeshPass> passes;
  if (!summary.contains("passes")) return passes;
  for (const Json& entry : summary.at("passes")) {
    MeshPass pass{entry.at("cells").get<int>(),
                  entry.at("unknowns").get<int>(),
                  entry.at("iterations").get<int>(),
                  entry.at("seconds").get<double>(),
                  {},
                  mesh_error_in(entry)};
    for (const auto& answer : entry.at("answers").items()) {
      if (!answer.value().is_null())
        pass.answers.emplace_back(answer.key(), answer.value().get<double>());
    }
    passes.push_back(std::move(pass));
  }
  return passes;
}

bool is_strength_reduction(const Json& stage) {
  return stage.contains("factor_of_safety") || stage.contains("factor_of_safety_at_least");
}

/// Of the stages that have rows in the history.
std::vector<StageSteps> stage_steps_in(const Json& summary) {
  std::vector<StageSteps> stages;
  int last = 0;
  for (const Json& stage : summary.at("stages")) {
    const int steps = stage.at("steps").get<int>();
    if (steps <= 0 || steps > std::numeric_limits<int>::max() - last) continue;
    const bool is_finished =
        summary.at("status") == "completed" || &stage != &summary.at("stages").back();
    stages.push_back({stage.at("name").get<std::string>(), last + 1, last + steps,
                      is_strength_reduction(stage), is_finished});
    last += steps;
  }
  return stages;
}

std::string outcome(const Json& summary, RunKind kind) {
  const bool is_point = kind == RunKind::material_point;
  const std::string message = summary.value("message", "");
  std::string html =
      fmt::format(R"(<p class="status {}"><b>{}</b>{}{}</p><p>)", text_of(summary.at("status")),
                  text_of(summary.at("status")), message.empty() ? "" : ": ", escaped(message));
  if (!is_point)
    html += fmt::format("{} cells, {} unknowns, ", summary.at("cells").get<int>(),
                        summary.at("unknowns").get<int>());
  if (const std::optional<double> error = mesh_error_in(summary)) {
    html += fmt::format("<b>estimated mesh error {}</b>, ", error_text(*error));
  } else if (summary.contains("passes")) {
    html += "<b>no estimate of the mesh error</b>, ";
  }
  html +=
      fmt::format("{:.2f} s, cosserat {}</p>\n", summary.at("seconds").at("total").get<double>(),
                  text_of(summary.at("version")));

  const Json& stages = summary.at("stages");
  const bool has_safety = std::ranges::any_of(stages, is_strength_reduction);
  html += fmt::format(
      "<table><tr><th>{}<th>Steps<th>Iterations<th>Cutbacks<th>Load factor<th>Residual{}\n",
      is_point ? "Leg" : "Stage", has_safety ? "<th>Factor of safety" : "");
  for (const Json& stage : stages) {
    html += "<tr><td>" + text_of(stage.at("name"));
    for (const char* key : {"steps", "iterations", "cutbacks", "load_factor"})
      html += fmt::format("<td>{:.7g}", stage.at(key).get<double>());
    html += fmt::format("<td>{:.1e}", stage.at("residual").get<double>());
    if (stage.contains("factor_of_safety"))
      html += fmt::format("<td><b>{:.3f}</b>", stage.at("factor_of_safety").get<double>());
    if (stage.contains("factor_of_safety_at_least"))
      html +=
          fmt::format("<td>at least {:.3f}", stage.at("factor_of_safety_at_least").get<double>());
  }
  return html + "</table>\n";
}

std::string warnings(const Json& summary) {
  std::string items;
  for (const Json& warning : summary.at("warnings")) items += "<li>" + text_of(warning);
  return "<h2>Warnings</h2>" + (items.empty() ? "<p>None.</p>" : "<ul>" + items + "</ul>");
}

struct Pictures {
  std::string last_step;
  std::string mesh = {};
};

Pictures pictures(const std::filesystem::path& folder, int up, bool with_mesh) {
  try {
    const std::vector<output::StepFiles> steps = output::listed_steps(folder);
    if (steps.empty()) return {};
    StoredGrid grid;
    for (const std::filesystem::path& piece : steps.back().pieces(folder))
      append_stored_grid(piece, grid);
    return {fmt::format(R"(<h2>Step {}</h2><div class="figures">{}</div>)", steps.back().step,
                        draw_deformed(grid, read_structures(folder, steps.back()), up)),
            with_mesh ? draw_mesh(grid, up) : ""};
  } catch (const output::DamagedResult& error) {
    return {fmt::format("<p>There is no picture, because {}.</p>", escaped(error.what()))};
  }
}

std::string adaptation_section(const std::vector<MeshPass>& passes,
                               const std::string& mesh_figures) {
  if (passes.empty()) return "";
  std::string charts;
  for (const Chart& chart : convergence_charts(passes)) charts += draw(chart);
  return fmt::format(
      R"(<h2>Mesh adaptation</h2>{}<div class="figures">{}</div><div class="figures mesh">{}</div>)",
      pass_table(passes), charts, mesh_figures);
}

std::string input(const output::Job& job) {
  if (job.file.empty()) return "<h2>Input</h2><p>This folder has no record of it.</p>";
  std::string html =
      fmt::format("<h2>Input</h2><p>{}</p><pre>\n{}</pre>", escaped(job.file), escaped(job.text));
  for (const std::string& assignment : job.overrides)
    html += fmt::format("<pre>--set {}</pre>", escaped(assignment));
  return html;
}

std::string page(const std::filesystem::path& folder, const Json& summary,
                 const std::vector<Column>& history) {
  const output::Job job = output::read_job(folder);
  const RunKind kind = run_kind_of(history);
  const bool is_point = kind == RunKind::material_point;
  std::string charts;
  for (const Chart& chart : (is_point ? point_charts : analysis_charts)(history, job))
    charts += draw(chart);
  const std::string title = escaped(!job.title.empty() ? job.title
                                    : job.file.empty() ? "Results"
                                                       : job.file);
  const std::vector<MeshPass> passes = passes_in(summary);
  const Pictures shown = is_point ? Pictures{} : pictures(folder, job.up, !passes.empty());
  const std::string structures =
      is_point ? "" : structure_section(folder, stage_steps_in(summary), job.up);
  return fmt::format(
      "<title>{0}</title></head>\n<body><h1>{0}</h1>\n{1}{2}\n{3}\n<h2>Curves</h2><div "
      "class=\"figures\">{4}</div>\n{5}\n</body></html>\n",
      title, outcome(summary, kind), warnings(summary),
      shown.last_step + structures + adaptation_section(passes, shown.mesh), charts, input(job));
}

}  // namespace

std::filesystem::path write_report(const std::filesystem::path& folder) {
  const auto contents = [&](const char* name) {
    std::optional<std::string> bytes = output::contents_of(folder / name);
    if (!bytes)
      throw InputError({folder.string()},
                       fmt::format("there is no {} here; give the folder that a run wrote", name));
    return platform::decode_text(std::move(*bytes));
  };
  const auto refuse = [&](const std::string& cause) {
    return InputError({folder.string()}, cause + "; restore the file, or run the analysis again");
  };
  try {
    const Json summary = Json::parse(contents("summary.json"));
    output::replace_file(
        folder / report_name,
        {first_line, head, page(folder, summary, parse_history(contents("history.csv")))});
  } catch (const Json::exception&) {
    throw refuse("summary.json is damaged");
  } catch (const output::DamagedResult& error) {
    throw refuse(error.what());
  }
  return folder / report_name;
}

void remove_report(const std::filesystem::path& folder) {
  std::string line;
  std::getline(std::ifstream(folder / report_name), line);
  if (line == first_line) std::filesystem::remove(folder / report_name);
}

}  // namespace cosserat::report
