#pragma once

#include <string>
#include <vector>

namespace cosserat::report {

struct Column {
  std::string name;
  std::vector<double> values = {};      ///< not a number where the cell is none
  std::vector<std::string> texts = {};  ///< only of the column `stage`
};

/// The columns of `history.csv`, or of another table of the results. A last row that is not whole
/// is left out.
std::vector<Column> parse_history(std::string_view csv);

/// The rows that one stage has in a table.
struct StageRows {
  std::string stage;
  std::vector<Column> columns;
};

/// In the table's order; none if it has no column `stage`.
std::vector<StageRows> split_by_stage(const std::vector<Column>& table);

/// What a history is the record of.
enum class RunKind { analysis, material_point };

/// Tells them by their columns, since a folder may have no job file. Throws `DamagedResult` if the
/// columns are those of neither.
RunKind run_kind_of(const std::vector<Column>& table);

/// Throws `DamagedResult` if there is none.
const Column& column_named(const std::vector<Column>& table, std::string_view name);

}  // namespace cosserat::report
