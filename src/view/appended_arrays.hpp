#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <vector>

#include "output/vtk_xml.hpp"

namespace cosserat::view {

/// Reads single arrays from a .vtu file of one piece that has them appended raw, as this program
/// writes it. Throws `DamagedResult` for any other file.
class AppendedArrays {
 public:
  /// An array as the file must declare it.
  struct Declaration {
    const char* section;  ///< the element of the piece that holds it, such as `PointData`
    const char* name;
    const char* type;
    int components = 1;
  };

  explicit AppendedArrays(const std::filesystem::path& path);

  /// `Value` has the layout of one tuple of the array.
  template <class Value>
  std::vector<Value> read(const Declaration& array) {
    const std::uint64_t bytes = seek(array);
    require(bytes % sizeof(Value) == 0);
    std::vector<Value> values(bytes / sizeof(Value));
    read_bytes(values.data(), bytes);
    return values;
  }

  /// The name and the number of components of each array of the `PointData`.
  [[nodiscard]] std::vector<std::pair<std::string, int>> point_arrays() const;

  /// An array of the file's `FieldData`.
  std::vector<std::string> read_strings(const char* name);

  [[nodiscard]] bool has_point_array(const char* name) const {
    return !piece().child("PointData").find_child_by_attribute("Name", name).empty();
  }
  [[nodiscard]] std::size_t point_count() const;
  [[nodiscard]] std::size_t cell_count() const;

  /// Calls the file damaged unless the condition holds.
  void require(bool condition) const;

 private:
  [[nodiscard]] pugi::xml_node piece() const;
  /// Goes to the array's first value, and returns its size in bytes.
  std::uint64_t seek(const Declaration& array);
  std::uint64_t seek(const pugi::xml_node& element, const char* type, int components);
  void read_bytes(void* destination, std::uint64_t size);

  std::string name_;
  std::ifstream file_;
  output::VtkXml xml_;
  std::uint64_t data_start_ = 0;
  std::uint64_t data_size_ = 0;
};

}  // namespace cosserat::view
