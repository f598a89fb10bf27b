#include "view/appended_arrays.hpp"

#include <bit>
#include <sstream>

#include "output/damaged_result.hpp"

namespace cosserat::view {
namespace {

/// Raw data is no XML, so the parser gets only the text before it, with the open elements closed.
/// It leaves the file after the underscore at which the data starts.
std::string read_xml_before_data(std::istream& file) {
  std::string xml;
  for (std::string text; std::getline(file, text, '_'); xml += '_') {
    xml += text;
    if (text.find("<AppendedData") != std::string::npos) return xml + "</AppendedData></VTKFile>";
  }
  return "";
}

bool has_attribute(const pugi::xml_node& element, const char* name, std::string_view value) {
  return value == element.attribute(name).value();
}

}  // namespace

AppendedArrays::AppendedArrays(const std::filesystem::path& path)
    : name_(path.filename()), file_(path, std::ios::binary), xml_(read_xml_before_data(file_)) {
  const pugi::xml_node root = xml_.root();
  require(file_.good() && xml_.is_well_formed());
  require(has_attribute(root, "byte_order",
                        std::endian::native == std::endian::little ? "LittleEndian" : "BigEndian"));
  require(has_attribute(root, "header_type", "UInt64") && root.attribute("compressor").empty());
  require(has_attribute(root.child("AppendedData"), "encoding", "raw"));
  require(!piece().empty() && piece().next_sibling("Piece").empty());
  const std::streamoff start = file_.tellg();
  const std::streamoff end = file_.seekg(0, std::ios::end).tellg();
  require(0 <= start && start <= end);
  data_start_ = start;
  data_size_ = end - start;
}

std::vector<std::string> AppendedArrays::read_strings(const char* name) {
  const pugi::xml_node element =
      piece().parent().child("FieldData").find_child_by_attribute("Array", "Name", name);
  std::string packed(seek(element, "String", 1), '\0');
  read_bytes(packed.data(), packed.size());
  std::vector<std::string> strings;
  std::istringstream stream(packed);
  for (std::string text; std::getline(stream, text, '\0');) strings.push_back(text);
  require(has_attribute(element, "NumberOfTuples", std::to_string(strings.size())));
  return strings;
}

std::vector<std::pair<std::string, int>> AppendedArrays::point_arrays() const {
  std::vector<std::pair<std::string, int>> arrays;
  for (const pugi::xml_node& element : piece().child("PointData").children("DataArray"))
    arrays.emplace_back(element.attribute("Name").value(),
                        element.attribute("NumberOfComponents").as_int(1));
  return arrays;
}

std::size_t AppendedArrays::point_count() const {
  return piece().attribute("NumberOfPoints").as_ullong();
}

std::size_t AppendedArrays::cell_count() const {
  return piece().attribute("NumberOfCells").as_ullong();
}

void AppendedArrays::require(bool condition) const {
  if (!condition) throw output::DamagedResult(name_ + " is missing or damaged");
}

pugi::xml_node AppendedArrays::piece() const {
  return xml_.root().child("UnstructuredGrid").child("Piece");
}

std::uint64_t AppendedArrays::seek(const Declaration& array) {
  return seek(piece().child(array.section).find_child_by_attribute("DataArray", "Name", array.name),
              array.type, array.components);
}

std::uint64_t AppendedArrays::seek(const pugi::xml_node& element, const char* type,
                                   int components) {
  require(has_attribute(element, "type", type) && has_attribute(element, "format", "appended") &&
          element.attribute("NumberOfComponents").as_int(1) == components);
  const std::uint64_t offset = element.attribute("offset").as_ullong();
  require(has_attribute(element, "offset", std::to_string(offset)) && offset < data_size_);
  file_.seekg(static_cast<std::streamoff>(data_start_ + offset));
  std::uint64_t bytes = 0;
  read_bytes(&bytes, sizeof(bytes));
  require(bytes < data_size_ - offset);  // before any memory is set aside for it
  return bytes;
}

void AppendedArrays::read_bytes(void* destination, std::uint64_t size) {
  require(file_.read(static_cast<char*>(destination), static_cast<std::streamsize>(size)).good());
}

}  // namespace cosserat::view
