#include "report/stored_grid.hpp"

#include <fmt/core.h>

#include <fstream>

#include "core/containers.hpp"
#include "output/vtu_file.hpp"

namespace cosserat {
namespace {

/// The arrays of a .vtu file that has them appended raw.
class RawArrays {
 public:
  explicit RawArrays(const std::filesystem::path& path)
      : name_(path.filename()), file_(path, std::ios::binary), head_(1 << 16, '\0') {
    file_.read(head_.data(), std::ssize(head_));
    file_.clear();
    const std::size_t start = head_.find('_', head_.find("<AppendedData encoding=\"raw\""));
    require(start != std::string::npos);
    head_.resize(start + 1);
    size_ = std::filesystem::file_size(path);
  }

  template <class Value>
  std::vector<Value> read(std::string_view name) {
    constexpr std::string_view attribute = "offset=\"";
    const std::size_t place = head_.find(attribute, head_.find(fmt::format("Name=\"{}\"", name)));
    require(place != std::string::npos);
    std::uint64_t bytes = 0;
    file_.seekg(static_cast<std::streamoff>(
        head_.size() + std::strtoull(&head_[place + attribute.size()], nullptr, 10)));
    require(file_.read(reinterpret_cast<char*>(&bytes), sizeof(bytes)) && bytes < size_ &&
            bytes % sizeof(Value) == 0);
    std::vector<Value> values(bytes / sizeof(Value));
    require(file_.read(reinterpret_cast<char*>(values.data()), static_cast<std::streamsize>(bytes))
                .good());
    return values;
  }

  void require(bool holds) const {
    if (!holds) throw std::out_of_range(name_ + " is missing or damaged");
  }

 private:
  std::string name_;
  std::ifstream file_;
  std::string head_;
  std::uintmax_t size_ = 0;
};

}  // namespace

void append_stored_grid(const std::filesystem::path& path, StoredGrid& grid) {
  RawArrays arrays(path);
  const int first = count(grid.points);
  std::ranges::copy(arrays.read<Vector3>("Points"), std::back_inserter(grid.points));
  std::ranges::copy(arrays.read<Vector3>("displacement"), std::back_inserter(grid.displacements));
  std::ranges::copy(arrays.read<double>("plastic_multiplier"),
                    std::back_inserter(grid.multipliers));
  arrays.require(grid.displacements.size() == grid.points.size() &&
                 grid.multipliers.size() == grid.points.size());
  for (int k = first; k < count(grid.points); ++k) {
    arrays.require(std::isfinite(grid.points[k].squaredNorm() +
                                 grid.displacements[k].squaredNorm() + grid.multipliers[k]));
  }

  const std::vector<std::int64_t> points = arrays.read<std::int64_t>("connectivity");
  std::size_t next = 0;
  for (const std::uint8_t type : arrays.read<std::uint8_t>("types")) {
    const auto shape = std::ranges::find(vtk_cell_types, type) - vtk_cell_types.begin();
    arrays.require(shape > static_cast<int>(Shape::line) && shape < shape_count);
    Cell& cell = grid.cells.emplace_back(Cell{static_cast<Shape>(shape)});
    for (int k = 0; k < cell.reference().node_count; ++k, ++next) {
      arrays.require(next < points.size() && points[next] >= 0 &&
                     points[next] < count(grid.points) - first);
      cell.node_slots[k] = first + static_cast<int>(points[next]);
    }
  }
}

}  // namespace cosserat
