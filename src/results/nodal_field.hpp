#pragma once

#include <Eigen/Core>
#include <string_view>

namespace cosserat::results {

struct NodalField {
  std::string_view name;
  Eigen::MatrixXd values;  ///< a column for each point
};

}  // namespace cosserat::results
