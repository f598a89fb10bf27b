#include "view/stored_parts.hpp"

#include <bit>
#include <memory>

#include "core/limits.hpp"
#include "mesh/corner_key.hpp"
#include "view/stored_arrays.hpp"

namespace cosserat::view {
namespace {

using Pieces = std::vector<AppendedArrays>;

template <class Value>
void append(std::vector<Value>& all, std::vector<Value> more) {
  if (all.empty()) {
    all = std::move(more);
  } else {
    all.insert(all.end(), more.begin(), more.end());
  }
}

void append_piece(AppendedArrays& arrays, const char* group_array, int group_count, Grid& grid) {
  const int first_point = count(grid.points);
  const int first_cell = count(grid.cells);
  append(grid.points, stored_points(arrays));
  append(grid.cells, stored_cells(arrays));
  append(grid.group_of_cell, arrays.read<int>({"CellData", group_array, "Int32"}));
  arrays.require(grid.group_of_cell.size() == grid.cells.size());
  for (int index = first_cell; index < count(grid.cells); ++index) {
    mesh::Cell& cell = grid.cells[index];
    const cell::ReferenceCell& reference = cell.reference();
    const int group = grid.group_of_cell[index];
    arrays.require(reference.dimension == grid.dimension() && reference.dimension > 0 &&
                   group >= 0 && group < group_count);
    for (int k = 0; k < reference.node_count; ++k) cell.node_slots[k] += first_point;
  }
}

std::vector<PointArray> arrays_in(const std::shared_ptr<Pieces>& pieces) {
  std::vector<PointArray> arrays;
  for (const auto& [name, components] : pieces->front().point_arrays()) {
    pieces->front().require(components == 1 || components == 3 || components == 9);
    arrays.push_back(
        {name, components, [pieces, name = name, components = components] {
           std::vector<double> all;
           for (AppendedArrays& piece : *pieces) {
             auto values = piece.read<double>({"PointData", name.c_str(), "Float64", components});
             piece.require(values.size() == components * piece.point_count());
             append(all, std::move(values));
           }
           return all;
         }});
  }
  return arrays;
}

/// Each rank writes its own copy of a point where ranks meet, and their borders would be drawn as
/// those of layers. The two sides of a joint stay apart, unless they have moved alike.
void join_pieces(Pieces& pieces, Grid& grid) {
  std::vector<Vector3> displacements;
  for (AppendedArrays& piece : pieces) append(displacements, stored_vectors(piece, "displacement"));
  std::unordered_map<std::array<std::uint64_t, 7>, int, mesh::ArrayHash> first_alike;
  std::vector<int> joined(grid.points.size(), none);
  for (int index = 0; index < count(grid.cells); ++index) {
    for (int k = 0; k < grid.cells[index].reference().node_count; ++k) {
      int& point = grid.cells[index].node_slots[k];
      if (joined[point] == none) {
        std::array<std::uint64_t, 7> key = {static_cast<std::uint64_t>(grid.group_of_cell[index])};
        for (int axis = 0; axis < 3; ++axis) {
          key[1 + axis] = std::bit_cast<std::uint64_t>(grid.points[point][axis]);
          key[4 + axis] = std::bit_cast<std::uint64_t>(displacements[point][axis]);
        }
        joined[point] = first_alike.try_emplace(key, point).first->second;
      }
      point = joined[point];
    }
  }
}

/// The page draws a plane interface on its soil's side, which must be on the left of each line.
void turn_soil_to_the_left(const std::vector<Vector3>& normals, Grid& grid) {
  for (mesh::Cell& line : grid.cells) {
    const Vector3 along = grid.points[line.node_slots[1]] - grid.points[line.node_slots[0]];
    if (normals[line.node_slots[2]].dot(Vector3(along.y(), -along.x(), 0)) < 0)
      line = line.mirrored();
  }
}

Part stored_structures(const std::filesystem::path& path, problem::StructureKind kind) {
  const auto pieces = std::make_shared<Pieces>();
  AppendedArrays& arrays = pieces->emplace_back(path);
  Part part{kind, {}, arrays.read_strings("structure_names"), arrays_in(pieces)};
  append_piece(arrays, "structure", count(part.names), part.grid);
  if (part.grid.cells.empty()) return part;
  arrays.require(part.grid.dimension() < 3);
  if (kind == problem::StructureKind::interface && part.grid.dimension() == 1)
    turn_soil_to_the_left(stored_vectors(arrays, "normal"), part.grid);
  return part;
}

}  // namespace

Part stored_solid(const std::vector<std::filesystem::path>& pieces) {
  const auto files = std::make_shared<Pieces>(pieces.begin(), pieces.end());
  Part part{{}, {}, {}, arrays_in(files)};
  for (AppendedArrays& piece : *files)
    append_piece(piece, "material", limit::named_items, part.grid);
  files->front().require(!part.grid.cells.empty() && part.grid.dimension() > 1);
  if (pieces.size() > 1) join_pieces(*files, part.grid);
  return part;
}

std::vector<Part> stored_parts(const std::filesystem::path& folder,
                               const output::StepFiles& files) {
  std::vector<Part> parts;
  parts.push_back(stored_solid(files.pieces(folder)));
  for (const problem::StructureKind kind : files.parts)
    parts.push_back(stored_structures(folder / files.name_of(kind), kind));
  return parts;
}

}  // namespace cosserat::view
