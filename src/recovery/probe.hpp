#pragma once

#include "mesh/cell_locator.hpp"
#include "model/model.hpp"
#include "results/fields.hpp"

namespace cosserat::recovery {

/// The fields at the Gauss points of a body's committed state, worked out as cells are asked for.
class FieldCache {
 public:
  /// One column for each Gauss point.
  using CellValues = Eigen::MatrixXd;

  /// `variables` are those of `evaluate_fields`.
  FieldCache(const elements::Solid& solid, const std::vector<std::string>& variables)
      : solid_(solid), variables_(variables), cells_(solid.mesh().cells.size()) {}

  const CellValues& of(int cell);
  /// Works out this rank's active cells, on all the threads.
  void fill();

 private:
  const elements::Solid& solid_;
  const std::vector<std::string>& variables_;
  std::vector<CellValues> cells_;
};

/// Reads one history entry from the committed state and the reactions on all the DOFs, on all
/// the ranks together.
using Probe = std::function<double(FieldCache& fields, const Vector& reactions)>;

/// For the cells that are active now; where there are none, the value is not a number.
Probe make_probe(const model::Model& model, const mesh::CellLocator& locator,
                 const problem::HistoryEntry& entry);

/// By point and field, what history entries at a profile's points would read. The ranks call it
/// together.
Eigen::MatrixXd read_profile(const model::Model& model, const mesh::CellLocator& locator,
                             const problem::Profile& profile);

/// The cells at the point of an entry, or at the least or greatest value that it takes over a
/// group. Any other entry has none. The ranks call it together.
std::vector<int> cells_of_reading(const model::Model& model, const mesh::CellLocator& locator,
                                  const problem::HistoryEntry& entry);

}  // namespace cosserat::recovery
