#pragma once

#include "recovery/probe.hpp"
#include "results/observer.hpp"

namespace cosserat::simulation {

/// Turns a model's committed state into the rows and snapshots of an observer.
class Publisher {
 public:
  Publisher(const model::Model& model, results::Summary& summary);

  void publish_row(double load_factor, int iterations, results::Observer& observer);
  /// Of the last row.
  void publish_snapshot(results::Observer& observer) { publish_with(observer, {}); }
  /// The same, with a collapse mechanism on the unknowns of these equations. It may be empty.
  void publish_snapshot(results::Observer& observer, const Vector& mechanism,
                        const fem::Equations& equations);
  /// Publishes a snapshot, unless the last row has one.
  void ensure_snapshot(results::Observer& observer);

  /// Of the state with which the present stage has ended.
  void publish_profiles(results::Observer& observer);

  /// Notes each rank's time and memory in the summary.
  void survey_ranks();

  /// The history entries' values now.
  [[nodiscard]] std::vector<double> measure();
  [[nodiscard]] double measure(int entry);
  [[nodiscard]] const results::HistoryRow& last_row() const { return row_; }

  void persist(const Archive& archive);

 private:
  void follow_cells();
  /// `mechanism` is on all the DOFs, or empty.
  void publish_with(results::Observer& observer, const Vector& mechanism);

  const model::Model& model_;
  results::Summary& summary_;
  mesh::CellLocator locator_;
  // The cells and their materials, as the mesh and the probes have them.
  mesh::ActiveCells shown_;
  std::vector<int> shown_materials_;
  std::optional<results::ResultMesh> mesh_;
  std::vector<recovery::Probe> probes_;
  results::HistoryRow row_ = {};
  int last_snapshot_ = none;
};

}  // namespace cosserat::simulation
