#include "report/report.hpp"

#include "output/damaged_result.hpp"
#include "output/files.hpp"
#include "output/vtk_series.hpp"
#include "platform/encoding.hpp"
#include "report/curves.hpp"
#include "report/html.hpp"
#include "report/outcome.hpp"
#include "report/page_file.hpp"
#include "report/stage_charts.hpp"
#include "report/stored_frames.hpp"
#include "report/structure_section.hpp"
#include "view/stored_parts.hpp"
#include "view/unsolved_parts.hpp"

namespace cosserat::report {
namespace {

constexpr std::string_view report_name = "report.html";

std::string note_on_stages_left_out(int stages) {
  return note(fmt::format(
      "To keep this page small, the view leaves out the first {} of its stages.", stages));
}

/// Returns the notes on those that it lacks.
std::string add_frames(const std::filesystem::path& folder, const std::vector<StoredFrame>& frames,
                       view::ViewData& view) {
  std::string notes;
  for (int k = count(frames) - 1; k >= 0; --k) {
    if (!view.has_room()) return notes + note_on_stages_left_out(k + 1);
    try {
      view.add_earlier(frames[k].title, view::stored_parts(folder, frames[k].files));
    } catch (const output::DamagedResult& error) {
      notes += note(
          fmt::format("There is no view of {}, because {}.", frames[k].title.label, error.what()));
    }
  }
  return notes;
}

std::string adaptation_section(const std::vector<MeshPass>& passes) {
  return passes.empty()
             ? ""
             : "<h2>Mesh adaptation</h2>" + pass_table(passes) + draw(convergence_charts(passes));
}

void write_analysis(const std::filesystem::path& folder, const StoredSummary& summary,
                    const std::vector<Column>& history, const output::Job& job) {
  std::vector<StoredFrame> frames;
  std::string view_notes;
  try {
    frames = frames_among(output::listed_steps(folder), history, summary);
    if (frames.empty())
      view_notes = note("There is no view, because the folder has no stored step.");
  } catch (const output::DamagedResult& error) {
    view_notes = note(fmt::format("There is no view, because {}.", error.what()));
  }
  view::ViewData view(count(frames));
  view_notes += add_frames(folder, frames, view);
  const PageText text{outcome_section(summary, measured_columns(history, job), RunKind::analysis),
                      view_notes,
                      stage_table(summary, RunKind::analysis) + safety_section(folder) +
                          profile_section(folder, job) + structure_section(folder, frames, job.up) +
                          "<h2>History</h2>" + draw(analysis_charts(history, job)) +
                          adaptation_section(summary.passes)};
  write_page(folder / report_name, job, text, view);
}

void write_point(const std::filesystem::path& folder, const StoredSummary& summary,
                 const std::vector<Column>& history, const output::Job& job) {
  const PageText text{
      outcome_section(summary, {}, RunKind::material_point), "",
      draw(point_charts(history, job)) + stage_table(summary, RunKind::material_point)};
  write_page(folder / report_name, job, text, view::ViewData(0));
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
  try {
    const StoredSummary summary = parse_summary(contents("summary.json"));
    const std::vector<Column> history = parse_history(contents("history.csv"));
    (run_kind_of(history) == RunKind::analysis ? write_analysis : write_point)(
        folder, summary, history, output::read_job(folder));
  } catch (const output::DamagedResult& error) {
    throw InputError({folder.string()},
                     fmt::format("{}; restore the file, or run the analysis again", error.what()));
  }
  return folder / report_name;
}

void remove_report(const std::filesystem::path& folder) {
  if (is_page(folder / report_name)) std::filesystem::remove(folder / report_name);
}

void write_picture(const std::filesystem::path& path, const domain::Domain& domain,
                   const output::Job& job, const Findings& findings) {
  const std::vector<problem::Stage>& stages = domain.problem.stages;
  const std::string size = fmt::format("{} cells{}", domain.mesh.cells.size(),
                                       domain.problem.adapt ? " in the first pass" : "");
  const std::string status =
      findings.fault.empty() ? status_line("unsolved", "the model as each stage leaves it", size)
                             : status_line("refused", findings.fault, size);
  PageText text{status + warning_list(findings.warnings), "", ""};
  view::ViewData view(count(stages));
  for (int k = count(stages) - 1; k >= 0 && view.has_room(); --k)
    view.add_earlier({stages[k].name, stages[k].name}, view::unsolved_parts(domain, stages[k]));
  if (view.frame_count() < count(stages))
    text.view_notes = note_on_stages_left_out(count(stages) - view.frame_count());
  write_page(path, job, text, view);
}

}  // namespace cosserat::report
