// VTK's XML format, with the arrays appended raw. The library's own writer takes longer than a step
// of a small model, and does not say why a write failed.

#include "output/vtu_file.hpp"

#include <fmt/core.h>

#include <bit>

#include "core/containers.hpp"
#include "output/files.hpp"

namespace cosserat::output {
namespace {

constexpr std::string_view byte_order =
    std::endian::native == std::endian::little ? "LittleEndian" : "BigEndian";

/// Those of an array that has a column for each point or cell.
template <class Derived>
std::string array_attributes(std::string_view name, const Eigen::DenseBase<Derived>& values) {
  using Scalar = typename Derived::Scalar;
  std::string attributes = fmt::format(R"(type="{}{}" Name="{}" NumberOfComponents="{}")",
                                       std::is_floating_point_v<Scalar> ? "Float"
                                       : std::is_signed_v<Scalar>       ? "Int"
                                                                        : "UInt",
                                       8 * sizeof(Scalar), name, values.rows());
  for (int k = 0; values.rows() == count(problem::component_names) && k < values.rows(); ++k)
    attributes += fmt::format(R"( ComponentName{}="{}")", k, problem::component_names[k]);
  return attributes;
}

/// The appended data of a file. Each array that is added returns its XML element.
class Appendix {
 public:
  explicit Appendix(std::size_t capacity = 0) { bytes_.reserve(capacity); }

  template <class Derived>
  std::string add(std::string_view name, const Eigen::DenseBase<Derived>& values) {
    using Scalar = typename Derived::Scalar;
    std::string element = fmt::format("        <DataArray {} format=\"appended\" offset=\"{}\"/>\n",
                                      array_attributes(name, values), bytes_.size());
    const Eigen::Matrix<Scalar, Eigen::Dynamic, Eigen::Dynamic> packed = values;
    append({reinterpret_cast<const char*>(packed.data()), sizeof(Scalar) * packed.size()});
    return element;
  }

  template <class Scalar>
  std::string add(std::string_view name, const std::vector<Scalar>& values) {
    return add(name,
               Eigen::Map<const Eigen::RowVectorX<Scalar>>(values.data(), std::ssize(values)));
  }

  /// They stay out of the XML, so they may hold any character but the null that ends each.
  std::string add_strings(std::string_view name, const std::vector<std::string>& strings) {
    std::string element = fmt::format(
        R"(<Array type="String" Name="{}" NumberOfTuples="{}" format="appended" offset="{}"/>)",
        name, strings.size(), bytes_.size());
    std::string packed;
    for (std::string text : strings) {
      std::erase(text, '\0');
      packed += text + '\0';
    }
    append(packed);
    return element;
  }

  [[nodiscard]] const std::string& bytes() const { return bytes_; }

 private:
  void append(std::string_view array) {
    const std::uint64_t size = array.size();
    bytes_.append(reinterpret_cast<const char*>(&size), sizeof(size));
    bytes_.append(array);
  }

  std::string bytes_;
};

std::string add_cells(const std::vector<mesh::Cell>& cells, Appendix& data) {
  std::vector<std::int64_t> points;
  std::vector<std::int64_t> ends;
  std::vector<std::uint8_t> types;
  for (const mesh::Cell& cell : cells) {
    // VTK's validator wants every quadratic cell in this order. For a wedge, VTK 9.1 then measures
    // a negative volume, which 9.7 does for the mirrored order.
    points.insert(points.end(), cell.nodes().begin(), cell.nodes().end());
    ends.push_back(std::ssize(points));
    types.push_back(vtk_cell_types[static_cast<int>(cell.shape)]);
  }
  std::string elements = data.add("connectivity", points);
  elements += data.add("offsets", ends);
  return elements + data.add("types", types);
}

/// Stands in for an `Appendix` in a file that only declares the arrays.
struct Declarations {
  template <class Derived>
  static std::string add(std::string_view name, const Eigen::DenseBase<Derived>& values) {
    return fmt::format("      <PDataArray {}/>\n", array_attributes(name, values));
  }
};

template <class Data>
std::string add_point_data(const results::ResultMesh& mesh, const results::Snapshot& snapshot,
                           Data& data) {
  std::string elements;
  for (const auto& [name, values] : snapshot.nodal_fields) elements += data.add(name, values);
  for (const auto& [name, first, size] :
       problem::written_quantities(mesh.has_cap, mesh.state_variables)) {
    elements += data.add(name, snapshot.fields.middleRows(first, size));
  }
  for (const auto& [name, values] : snapshot.water_fields) elements += data.add(name, values);
  if (snapshot.mechanism) elements += data.add("mechanism", *snapshot.mechanism);
  return elements;
}

/// The XML elements of the arrays that a file has besides its points and cells.
struct GridArrays {
  std::string_view shown_first;  ///< the name of the scalar by which a viewer colours at first
  std::string point_data = {};
  std::string cell_data = {};
  std::string field_data = {};  ///< with the element around them, since most files have none
};

void write_grid(const std::filesystem::path& path, const std::vector<Vector3>& points,
                const std::vector<mesh::Cell>& cells, const GridArrays& arrays, Appendix& data) {
  const std::string point_elements =
      data.add("Points", Eigen::Map<const Eigen::Matrix3Xd>(
                             points.empty() ? nullptr : points.front().data(), 3, count(points)));
  const std::string cell_elements = add_cells(cells, data);
  const std::string head =
      fmt::format(R"(<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="1.0" byte_order="{}" header_type="UInt64">
  <UnstructuredGrid>
{}    <Piece NumberOfPoints="{}" NumberOfCells="{}">
      <PointData Scalars="{}" Vectors="displacement">
{}      </PointData>
      <CellData>
{}      </CellData>
      <Points>
{}      </Points>
      <Cells>
{}      </Cells>
    </Piece>
  </UnstructuredGrid>
  <AppendedData encoding="raw">
   _)",
                  byte_order, arrays.field_data, points.size(), cells.size(), arrays.shown_first,
                  arrays.point_data, arrays.cell_data, point_elements, cell_elements);
  replace_file(path, {head, data.bytes(), "\n  </AppendedData>\n</VTKFile>\n"});
}

}  // namespace

void write_vtu(const std::filesystem::path& path, const results::ResultMesh& mesh,
               const results::Snapshot& snapshot) {
  Appendix data(sizeof(double) * ((snapshot.fields.rows() + 12) * mesh.points.size() +
                                  (cell::max_nodes + 2) * mesh.cells.size()));
  GridArrays arrays{"plastic_multiplier"};
  arrays.point_data = add_point_data(mesh, snapshot, data);
  arrays.cell_data = data.add("material", mesh.material_of_cell);
  write_grid(path, mesh.points, mesh.cells, arrays, data);
}

void write_vtu(const std::filesystem::path& path, const results::StructurePart& part) {
  Appendix data;
  GridArrays arrays{problem::fields_of(part.kind, true).front()};
  arrays.field_data = fmt::format("    <FieldData>\n      {}\n    </FieldData>\n",
                                  data.add_strings("structure_names", part.names));
  for (const auto& [name, values] : part.fields) arrays.point_data += data.add(name, values);
  arrays.cell_data = data.add("structure", part.structure_of_cell);
  write_grid(path, part.points, part.cells, arrays, data);
}

void write_pvtu(const std::filesystem::path& path, const std::vector<std::string>& pieces,
                const results::ResultMesh& mesh, const results::Snapshot& snapshot) {
  std::string sources;
  for (const std::string& piece : pieces)
    sources += fmt::format("    <Piece Source=\"{}\"/>\n", piece);
  const Declarations declarations;
  replace_file(path, {fmt::format(R"(<?xml version="1.0"?>
<VTKFile type="PUnstructuredGrid" version="1.0" byte_order="{}" header_type="UInt64">
  <PUnstructuredGrid GhostLevel="0">
    <PPointData Scalars="plastic_multiplier" Vectors="displacement">
{}    </PPointData>
    <PCellData>
{}    </PCellData>
    <PPoints>
{}    </PPoints>
{}  </PUnstructuredGrid>
</VTKFile>
)",
                                  byte_order, add_point_data(mesh, snapshot, declarations),
                                  Declarations::add("material", Eigen::RowVectorXi()),
                                  Declarations::add("Points", Eigen::Matrix3Xd()), sources)});
}

}  // namespace cosserat::output
