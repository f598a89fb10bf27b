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

VtkSeries::VtkSeries(std::filesystem::path folder, const ResultMesh& mesh)
    : folder_(std::move(folder)), mesh_(mesh) {
  const std::vector<int> stale = listed_steps(folder_ / index_name);
  write_index();
  for (const int step : stale) std::filesystem::remove(folder_ / step_file(step));
}

void VtkSeries::append(int step, const Snapshot& snapshot) {
  write_vtu(folder_ / step_file(step), mesh_, snapshot);
  const std::string line = data_set(step) + '\n';
  if (data_sets_.ends_with(line)) return;
  data_sets_ += line;
  write_index();
}

void VtkSeries::write_index() const {
  replace_file(
      folder_ / index_name,
      {"<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n  <Collection>\n",
       data_sets_, "  </Collection>\n</VTKFile>\n"});
}

}  // namespace cosserat
