#include "report/history_table.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "output/damaged_result.hpp"

namespace cosserat::report {
namespace {

/// The apostrophe keeps a spreadsheet from running a name.
std::string without_guard(const std::string& text) {
  return text.substr(text.starts_with('\'') && text.find_first_of("=+-@\t\r") == 1 ? 1 : 0);
}

void add_row(const std::vector<std::string>& cells, std::vector<Column>& table) {
  if (table.empty()) {
    for (const std::string& name : cells) table.push_back({without_guard(name)});
    return;
  }
  for (std::size_t k = 0; k < table.size() && cells.size() == table.size(); ++k) {
    std::from_chars(cells[k].data(), cells[k].data() + cells[k].size(),
                    table[k].values.emplace_back(NAN));
    if (table[k].name == "stage") table[k].texts.push_back(without_guard(cells[k]));
  }
}

}  // namespace

std::vector<Column> parse_history(std::string_view csv) {
  std::vector<Column> table;
  std::vector<std::string> cells(1);
  bool is_quoted = false;
  for (std::size_t k = 0; k < csv.size(); ++k) {
    const char c = csv[k];
    if (c == '"') {
      if (!is_quoted && k > 0 && csv[k - 1] == '"') cells.back() += c;
      is_quoted = !is_quoted;
    } else if (is_quoted || (c != ',' && c != '\n')) {
      if (is_quoted || c != '\r') cells.back() += c;
    } else if (c == ',') {
      cells.emplace_back();
    } else {
      add_row(cells, table);
      cells.assign(1, "");
    }
  }
  return table;
}

std::vector<StageRows> split_by_stage(const std::vector<Column>& table) {
  const auto names = std::ranges::find(table, "stage", &Column::name);
  if (names == table.end()) return {};
  std::vector<StageRows> stages;
  for (std::size_t row = 0; row < names->texts.size(); ++row) {
    if (stages.empty() || stages.back().stage != names->texts[row]) {
      stages.push_back({names->texts[row], {}});
      for (const Column& column : table) stages.back().columns.push_back({column.name});
    }
    for (std::size_t k = 0; k < table.size(); ++k)
      stages.back().columns[k].values.push_back(table[k].values[row]);
  }
  return stages;
}

RunKind run_kind_of(const std::vector<Column>& table) {
  const auto has = [&](std::string_view name) {
    return std::ranges::find(table, name, &Column::name) != table.end();
  };
  // An analysis comes first, because its user may give an entry the name of a point's column.
  if (has("stage")) return RunKind::analysis;
  if (has("strain_xx")) return RunKind::material_point;
  throw output::DamagedResult(
      "history.csv has the columns of neither an analysis nor a material point");
}

const Column& column_named(const std::vector<Column>& table, std::string_view name) {
  const auto found = std::ranges::find(table, name, &Column::name);
  if (found == table.end())
    throw output::DamagedResult("history.csv has no column " + std::string(name));
  return *found;
}

}  // namespace cosserat::report
