#pragma once

#include "interface/contact.hpp"
#include "structural/family.hpp"

// What an interface takes from the cells beside it.

namespace cosserat::interface {

/// A contact with the stated stiffnesses, or else with those of a layer of that soil which is too
/// thin to show in the answer. `model_size` is the mesh's least extent.
Contact elastic_contact(const domain::Domain& domain, const problem::Interface& stated,
                        const std::vector<mesh::Face>& sides, double model_size);

/// Sets a contact's strength, and its shares of the excess pore pressures.
void adapt_contact(const domain::Domain& domain, const problem::Interface& stated,
                   const std::vector<mesh::Face>& sides, const Vector3& position,
                   const structural::Situation& situation, Contact& contact);

/// The committed effective stress on a face of one of this rank's cells, where the face's
/// functions have these values.
Matrix3 stress_on(const elements::Solid& solid, int cell, const mesh::Cell& face,
                  const cell::NodalValues& shares);

}  // namespace cosserat::interface
