#pragma once

#include "model/model.hpp"

namespace cosserat::simulation {

/// What a checkpoint knows of the input that led to it: the mesh, the materials, the settings, the
/// history entries and the stages begun. Real numbers are kept as weighted sums, which another
/// machine's rounding does not spoil.
class Fingerprint {
 public:
  explicit Fingerprint(const model::Model& model);

  void save(const Archive& archive, int stages_begun) const;
  /// Throws `InputError` at the first part of the input that is not as it was saved.
  void require_same(const Archive& archive, int stages_begun) const;
  /// The same if no stage may be added.
  void require_all_same(const Archive& archive, int stages) const;

 private:
  void require_parts(const Archive& archive, int stages_begun, std::string_view remedy) const;
  /// What it means if a checkpoint lacks a part.
  enum class IfUnsaved {
    refuse,
    accept,         ///< appended stages can bring the part in
    take_as_empty,  ///< the checkpoint is of a release that had no such key
  };
  struct Part {
    std::string key;
    std::string name;  // for the user
    Location where;
    std::string text;
    std::vector<double> sums = {};
    IfUnsaved if_unsaved = IfUnsaved::refuse;
  };
  /// What any stage settles for the whole run.
  struct Layout {
    Location where = {};
    bool has_excess = false;
    bool has_time = false;

    void persist(const Archive& archive) {
      archive.optional("has_excess", has_excess);
      archive.optional("has_time", has_time);
    }
  };

  std::vector<Part> parts_;  // the stages come last
  int first_stage_;
  Layout layout_;
};

}  // namespace cosserat::simulation
