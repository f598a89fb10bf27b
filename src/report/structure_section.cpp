#include "report/structure_section.hpp"

#include "core/containers.hpp"
#include "output/damaged_result.hpp"
#include "report/force_band.hpp"
#include "report/force_diagram.hpp"
#include "report/force_range.hpp"
#include "report/html.hpp"

namespace cosserat::report {
namespace {

constexpr std::array<std::string_view, 3> kind_titles = {"Plate", "Bar", "Interface"};

std::string_view note_on(const StructureState& state) {
  if (state.is_strength_reduction) return " (strength reduction)";
  return state.is_finished ? "" : " (unfinished)";
}

std::string force_table(const StructureHistory& structure) {
  const std::span<const Force> forces = structure.forces;
  std::string html = R"(<div class="forces"><table><tr><th rowspan="2">At the end of)";
  for (const Force& force : forces) html += fmt::format(R"(<th colspan="2">{})", force.label);
  html += "<tr>";
  for (int force = 0; force < count(forces); ++force) html += "<th>least<th>greatest";
  for (const StructureState& state : structure.states) {
    html += fmt::format("\n<tr><td>{}{}", escaped(state.stage), note_on(state));
    for (int force = 0; force < count(forces); ++force) {
      ForceRange range;
      range.extend(state.cells, force);
      html +=
          fmt::format("<td>{}<td>{}", range.text_of(range.least), range.text_of(range.greatest));
    }
  }
  return html + "</table></div>\n";
}

std::string force_charts(StructureHistory structure, int up) {
  // The forces at a reduced strength are those of a failure, and would dwarf the working ones.
  std::erase_if(structure.states,
                [](const StructureState& state) { return state.is_strength_reduction; });
  if (structure.states.empty()) return "";
  const StructureState& last = structure.states.back();
  // A bar without a bond is a single cell, with one force all along.
  if (structure.kind == problem::StructureKind::bar && last.cells.size() == 1) return "";

  std::vector<Chart> charts;
  charts.reserve(structure.forces.size());
  for (int force = 0; force < count(structure.forces); ++force) {
    charts.push_back(is_line(last.cells.front()) ? force_diagram(structure, force)
                                                 : force_band(structure, force, up));
  }
  return fmt::format(
      "<p>At the end of stage <b>{}</b>{}.{}</p>{}", escaped(last.stage), note_on(last),
      structure.states.size() > 1
          ? " The pale lines are the envelope of the ends of all stages but strength reductions."
          : "",
      draw(charts));
}

}  // namespace

std::string structure_section(const std::filesystem::path& folder,
                              const std::vector<StoredFrame>& frames, int up) {
  if (std::ranges::all_of(frames,
                          [](const StoredFrame& frame) { return frame.files.parts.empty(); }))
    return "";
  std::string html;
  try {
    for (const StructureHistory& structure : read_structure_histories(folder, frames)) {
      html +=
          fmt::format("<h3>{} {}</h3>{}{}", kind_titles[static_cast<int>(structure.kind)],
                      escaped(structure.name), force_table(structure), force_charts(structure, up));
    }
  } catch (const output::DamagedResult& error) {
    html = fmt::format("<p>There are no forces to show, because {}.</p>", escaped(error.what()));
  }
  return "<h2>Structures</h2>" + (html.empty() ? "<p>No stage has had any yet.</p>" : html);
}

}  // namespace cosserat::report
