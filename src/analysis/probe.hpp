#pragma once

#include "analysis/fields.hpp"
#include "analysis/problem.hpp"
#include "assembly/body.hpp"

namespace cosserat {

/// The fields at the Gauss points of a body's committed state, worked out as cells are asked for.
class FieldCache {
 public:
  /// One column for each Gauss point.
  using CellValues = Eigen::Matrix<double, field::total, Eigen::Dynamic>;

  explicit FieldCache(const Body& body) : body_(body), cells_(body.mesh().cells.size()) {}

  const CellValues& of(int cell);
  /// Works out every cell, on all the threads.
  void fill();
  [[nodiscard]] const Body& body() const { return body_; }

 private:
  const Body& body_;
  std::vector<CellValues> cells_;
};

/// Reads one history entry from the committed state and the reactions on all the unknowns.
using Probe = std::function<double(FieldCache& fields, const Vector& reactions)>;

/// Throws `InputError` for a point outside the mesh.
Probe make_probe(const Problem& problem, const Body& body, const HistoryEntry& entry);

}  // namespace cosserat
