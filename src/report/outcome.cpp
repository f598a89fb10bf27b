#include "report/outcome.hpp"

#include "core/text.hpp"
#include "report/html.hpp"

namespace cosserat::report {
namespace {

/// A run that finds no factor opens with so many of its history entries.
constexpr int entries_shown_first = 3;

/// Empty unless the stage has found one, or a bound on it.
std::string safety_text(const StoredStage& stage) {
  if (stage.factor_of_safety) return fmt::format("{:.3f}", *stage.factor_of_safety);
  return stage.factor_at_least ? fmt::format("at least {:.3f}", *stage.factor_at_least) : "";
}

std::string factor_tiles(const StoredSummary& summary) {
  std::string tiles;
  for (const StoredStage& stage : summary.stages) {
    if (stage.is_strength_reduction())
      tiles += tile("Factor of safety", safety_text(stage), "stage " + stage.name);
  }
  if (summary.status != "collapsed" || summary.stages.empty()) return tiles;
  // A model that never stands in a strength reduction collapses too, but at no load factor.
  const StoredStage& last = summary.stages.back();
  if (summary.message.find(fmt::format("at load factor {:.6g}", last.peak_load_factor)) ==
      std::string::npos)
    return tiles;
  return tiles + tile("Collapse load factor", fmt::format("{:.4g}", last.peak_load_factor),
                      "of the change that stage " + last.name + " makes");
}

/// A load gives its peak, which under prescribed displacements is the collapse load.
std::string entry_tile(const MeasuredColumn& entry) {
  const std::vector<double>& values = entry.column->values;
  if (values.empty() || std::isnan(values.back())) return "";
  const std::string last = fmt::format("{:.5g}", values.back());
  const double peak = std::ranges::max(
      values, {}, [](double value) { return std::isnan(value) ? 0 : std::abs(value); });
  if (!entry.quantity.is_load() || fmt::format("{:.5g}", peak) == last)
    return tile(entry.column->name, last, "at the last step");
  return tile(entry.column->name, fmt::format("{:.5g}", peak),
              "at its peak; " + last + " at the last step");
}

std::string mesh_tile(const StoredSummary& summary) {
  if (summary.mesh_error)
    return tile("Mesh error", error_text(*summary.mesh_error),
                fmt::format("estimated in {} passes", summary.passes.size()));
  return tile(
      "Mesh error", "unknown",
      summary.passes.empty() ? "set adapt: true to estimate it" : "the passes gave no estimate");
}

/// Empty unless the run has stopped within a later pass than the last whole one.
std::string earlier_pass_tiles(const StoredSummary& summary) {
  if (summary.status == "completed" || summary.status == "collapsed") return "";
  for (int pass = count(summary.passes); pass > 0; --pass) {
    const MeshPass& whole = summary.passes[pass - 1];
    if (whole.answers.empty() || !whole.mesh_error) continue;
    const std::string remark = fmt::format("in pass {}, the last whole one", pass);
    std::string tiles;
    for (int k = 0; k < std::min(count(whole.answers), entries_shown_first); ++k) {
      std::string name = whole.answers[k].first;
      replace_all(name, ".factor_of_safety", ": factor of safety");
      replace_all(name, ".collapse_load_factor", ": collapse load factor");
      tiles += tile(name, fmt::format("{:.4g}", whole.answers[k].second), remark);
    }
    return tiles + tile("Mesh error", error_text(*whole.mesh_error), remark);
  }
  return "";
}

std::string answer_tiles(const StoredSummary& summary, std::vector<MeasuredColumn> entries) {
  if (std::string tiles = earlier_pass_tiles(summary); !tiles.empty()) return tiles;
  std::string tiles = factor_tiles(summary);
  const auto others =
      std::stable_partition(entries.begin(), entries.end(),
                            [](const MeasuredColumn& entry) { return entry.quantity.is_load(); });
  // The reactions at a collapse are its load, but those under a reduced strength are no answer.
  if (!tiles.empty())
    entries.erase(summary.status == "collapsed" ? others : entries.begin(), entries.end());
  for (int k = 0; k < std::min(count(entries), entries_shown_first); ++k)
    tiles += entry_tile(entries[k]);
  return tiles + mesh_tile(summary);
}

}  // namespace

std::string outcome_section(const StoredSummary& summary,
                            const std::vector<MeasuredColumn>& entries, RunKind kind) {
  std::string tiles;
  std::string aside = fmt::format("{:.2f} s, cosserat {}", summary.seconds, summary.version);
  if (kind == RunKind::analysis) {
    const std::string warnings =
        summary.warnings.empty() ? "none" : std::to_string(summary.warnings.size());
    tiles = R"(<div class="tiles">)" + answer_tiles(summary, entries) + tile("Warnings", warnings) +
            "</div>\n";
    aside.insert(0, fmt::format("{} cells, {} unknowns, ", summary.cells, summary.unknowns));
  }
  return tiles + status_line(summary.status, summary.message, aside) +
         warning_list(summary.warnings);
}

std::string stage_table(const StoredSummary& summary, RunKind kind) {
  const bool has_safety = std::ranges::any_of(summary.stages, &StoredStage::is_strength_reduction);
  std::string html = fmt::format(
      R"(<h2>{0}s</h2><div class="stages"><table><tr><th>{0}<th>Steps<th>Iterations<th>Cutbacks<th>Load factor<th>Residual{1})",
      kind == RunKind::material_point ? "Leg" : "Stage", has_safety ? "<th>Factor of safety" : "");
  for (const StoredStage& stage : summary.stages) {
    html += fmt::format("\n<tr><td>{}<td>{}<td>{}<td>{}<td>{:.7g}<td>{:.1e}", escaped(stage.name),
                        stage.steps, stage.iterations, stage.cutbacks, stage.load_factor,
                        stage.residual);
    if (has_safety) html += "<td>" + safety_text(stage);
  }
  return html + "</table></div>\n";
}

}  // namespace cosserat::report
