#pragma once

#include "core/faults.hpp"
#include "domain/domain.hpp"

namespace cosserat::domain {

/// Finds the problem's groups on a mesh, and checks all that uses them. It goes on past each fault,
/// and the domain is of use only if there is none. The problem must outlive it.
Domain bind_to_mesh(const problem::Problem& problem, mesh::Mesh mesh, Faults& faults);

/// The same problem on an uncut mesh that was refined from a domain's, and has all its groups.
/// Those keep their extent, but a box of nodes takes in every new node within it. Throws
/// `InputError`.
Domain bind_to_finer_mesh(const Domain& first, mesh::Mesh mesh);

}  // namespace cosserat::domain
