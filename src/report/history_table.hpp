#pragma once

#include <string>
#include <vector>

namespace cosserat {

struct Column {
  std::string name;
  std::vector<double> values = {};  ///< not a number where the cell is none
};

/// The columns of a `history.csv`. A last row that is not whole is left out.
std::vector<Column> parse_history(std::string_view csv);

/// Throws `std::out_of_range` if there is none.
const Column& column_named(const std::vector<Column>& table, std::string_view name);

}  // namespace cosserat
