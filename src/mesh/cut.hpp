#pragma once

#include "mesh/mesh.hpp"

namespace cosserat::mesh {

/// Gives the cells on the two sides of some inner faces nodes of their own. A node stays shared
/// where a way round it crosses none of those faces, as at the buried end of a cut.
///
/// A group of nodes gains the copies of its nodes, and any other has those of its faces or cells.
void cut_along(Mesh& mesh, const std::vector<Face>& faces);

/// Adds a node that no cell has, where another one is.
int add_copy_of(Mesh& mesh, int node);

/// The mesh as it was before it had any copies.
Mesh uncut(Mesh mesh);

/// The node that a cell or a face has at a site. It must have one.
int node_at(const Mesh& mesh, const Cell& cell, int site);
/// The nodes of `other`, which lie at the same sites as those of a face, in that face's order.
Cell in_order_of(const Mesh& mesh, Cell face, const Cell& other);
/// The nodes that the cell beyond an inner face has there, in that face's order.
Cell face_beyond(const Mesh& mesh, const Face& face);

/// For each node that has copies, itself and those.
std::map<int, std::vector<int>> nodes_by_site(const Mesh& mesh);

/// The sorted sites of some nodes.
std::vector<int> sites_of(const Mesh& mesh, std::span<const int> nodes);

}  // namespace cosserat::mesh
