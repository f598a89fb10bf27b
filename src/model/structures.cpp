#include "model/structures.hpp"

#include <limits>
#include "bar/bars.hpp"
#include "interface/interfaces.hpp"
#include "plate/plates.hpp"

namespace cosserat::model {

Structures::Structures(const domain::Domain& domain, fem::Assembly& assembly,
                       const elements::Solid& solid)
    : assembly_(assembly) {
  for (const auto make : {plate::make_plates, bar::make_bars, interface::make_interfaces}) {
    if (auto family = make(domain, assembly, solid)) families_.push_back(std::move(family));
  }
}

bool Structures::is_associated() const {
  return std::ranges::all_of(families_, &structural::Family::is_associated);
}

void Structures::use(const structural::Situation& situation) {
  for (const auto& family : families_) family->use(situation);
  assembly_.forget_trial();
}

void Structures::follow_initial_stress() {
  for (const auto& family : families_) family->follow_initial_stress();
  if (!families_.empty()) assembly_.revert();
}

void Structures::begin_stage() {
  for (const auto& family : families_) family->begin_stage();
  if (!families_.empty()) assembly_.revert();
}

void Structures::persist(const Archive& archive) {
  for (const auto& family : families_) family->persist(archive);
}

Vector Structures::rounding_of_trial() const {
  constexpr double rounding_of_motion = 2 * std::numeric_limits<double>::epsilon();
  Vector gross = Vector::Zero(assembly_.dofs().size());
  for (const auto& family : families_) {
    for (const structural::WorkingBlock* block : family->blocks())
      block->add_gross_force(assembly_.trial_increment(), gross);
  }
  ranks::sum(gross);
  return rounding_of_motion * gross;
}

double Structures::stored_energy() const {
  std::array energy = {0.0};
  for (const auto& family : families_) {
    for (const structural::WorkingBlock* block : family->blocks())
      energy[0] += block->stored_energy();
  }
  ranks::sum(energy);
  return energy[0];
}

structural::Work Structures::trial_work() const {
  structural::Work work;
  for (const auto& family : families_) {
    for (const structural::WorkingBlock* block : family->blocks())
      block->add_trial_work(assembly_.trial_increment(), work);
  }
  std::array sums = {work.dissipated, work.beyond_trapezoid};
  ranks::sum(sums);
  return {sums[0], sums[1]};
}

}  // namespace cosserat::model
