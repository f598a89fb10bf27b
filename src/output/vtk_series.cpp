#include "output/vtk_series.hpp"

#include <fmt/core.h>

#include <fstream>

#include "output/files.hpp"
#include "output/vtu_file.hpp"

namespace cosserat {
namespace {

constexpr std::string_view index_name = "results.pvd";
constexpr std::string_view data_set_start = "    <DataSet timestep=\"";

std::string step_file(int step) {
  return fmt::format("results_{:04}.vtu", step);
}

std::string data_set(int step) {
  return fmt::format("{}{}\" file=\"{}\"/>", data_set_start, step, step_file(step));
}

/// The steps that an index written by this program lists.
std::vector<int> listed_steps(const std::filesystem::path& index) {
  std::vector<int> steps;
  std::ifstream file(index);
  for (std::string line; std::getline(file, line);) {
    if (!line.starts_with(data_set_start)) continue;
    const auto step =
        static_cast<int>(std::strtol(line.c_str() + data_set_start.size(), nullptr, 10));
    if (line == data_set(step)) steps.push_back(step);
  }
  return steps;
}

}  // namespace

std::optional<StoredStep> last_stored_step(const std::filesystem::path& folder) {
  const std::vector<int> steps = listed_steps(folder / index_name);
  if (steps.empty()) return {};
  return StoredStep{steps.back(), {folder / step_file(steps.back())}};
}

VtkSeries::VtkSeries(std::filesystem::path folder, std::vector<int> kept)
    : folder_(std::move(folder)), steps_(std::move(kept)) {
  const std::vector<int> earlier = listed_steps(folder_ / index_name);
  std::erase_if(steps_,
                [&](int step) { return !std::filesystem::exists(folder_ / step_file(step)); });
  for (const int step : steps_) data_sets_ += data_set(step) + '\n';
  write_index();
  for (const int step : earlier) {
    if (!std::ranges::binary_search(steps_, step))
      std::filesystem::remove(folder_ / step_file(step));
  }
}

void VtkSeries::append(int step, const ResultMesh& mesh, const Snapshot& snapshot) {
  write_vtu(folder_ / step_file(step), mesh, snapshot);
  if (!steps_.empty() && steps_.back() == step) return;
  steps_.push_back(step);
  data_sets_ += data_set(step) + '\n';
  write_index();
}

void VtkSeries::write_index() const {
  replace_file(
      folder_ / index_name,
      {"<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n  <Collection>\n",
       data_sets_, "  </Collection>\n</VTKFile>\n"});
}

}  // namespace cosserat
