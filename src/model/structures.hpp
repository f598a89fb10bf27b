#pragma once

#include "structural/family.hpp"

namespace cosserat::model {

/// The plates, bars and interfaces of a model. Every call is for all the ranks together.
class Structures {
 public:
  /// Adds their blocks to the assembly. All the arguments must outlive this.
  Structures(const domain::Domain& domain, fem::Assembly& assembly, const elements::Solid& solid);

  /// One for each kind that the problem has.
  [[nodiscard]] const std::vector<std::unique_ptr<structural::Family>>& families() const {
    return families_;
  }

  // See `structural::Family`.
  [[nodiscard]] bool is_associated() const;
  void use(const structural::Situation& situation);
  void follow_initial_stress();
  void begin_stage();
  void persist(const Archive& archive);

  /// On all the DOFs, how much of the trial forces may be rounding. A stiff wall that soft ground
  /// carries along has more of that than the solver's tolerance allows for.
  [[nodiscard]] Vector rounding_of_trial() const;

  [[nodiscard]] double stored_energy() const;
  /// From the committed state to the trial one.
  [[nodiscard]] structural::Work trial_work() const;

 private:
  fem::Assembly& assembly_;
  std::vector<std::unique_ptr<structural::Family>> families_;
};

}  // namespace cosserat::model
