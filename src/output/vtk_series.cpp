#include "output/vtk_series.hpp"

#include <fmt/core.h>

#include <fstream>
#include <utility>

#include "output/files.hpp"

namespace cosserat {
namespace {

constexpr std::string_view index_name = "results.pvd";
constexpr std::string_view data_set_start = "    <DataSet timestep=\"";

std::string data_set(const StepFiles& files) {
  return fmt::format("{}{}\" file=\"{}\"/>", data_set_start, files.step, files.name());
}

}  // namespace

std::vector<StepFiles> listed_steps(const std::filesystem::path& folder) {
  std::vector<StepFiles> steps;
  std::ifstream file(folder / index_name);
  for (std::string line; std::getline(file, line);) {
    if (!line.starts_with(data_set_start)) continue;
    const StepFiles files{
        static_cast<int>(std::strtol(line.c_str() + data_set_start.size(), nullptr, 10)),
        line.ends_with(".pvtu\"/>")};
    if (line == data_set(files)) steps.push_back(files);
  }
  return steps;
}

VtkSeries::VtkSeries(std::filesystem::path folder, const std::vector<int>& kept)
    : folder_(std::move(folder)) {
  const std::vector<StepFiles> earlier = listed_steps(folder_);
  const auto exists = [&](const StepFiles& files) {
    return std::filesystem::exists(folder_ / files.name());
  };
  for (const int step : kept) {
    const auto listed = std::ranges::find(earlier, step, &StepFiles::step);
    const StepFiles files =
        listed != earlier.end() ? *listed : StepFiles{step, exists({step, true})};
    if (exists(files)) steps_.push_back(files);
  }
  write_index();
  for (const StepFiles& files : earlier) {
    if (!std::ranges::binary_search(kept, files.step)) files.remove(folder_);
  }
}

void VtkSeries::append(const StepFiles& files) {
  if (steps_.empty() || steps_.back().step != files.step) {
    steps_.push_back(files);
    write_index();
  } else if (const StepFiles replaced = std::exchange(steps_.back(), files); replaced != files) {
    write_index();
    replaced.remove(folder_);
  }
}

std::vector<int> VtkSeries::steps() const {
  std::vector<int> numbers(steps_.size());
  std::ranges::transform(steps_, numbers.begin(), &StepFiles::step);
  return numbers;
}

void VtkSeries::write_index() const {
  std::string data_sets;
  for (const StepFiles& files : steps_) data_sets += data_set(files) + '\n';
  replace_file(
      folder_ / index_name,
      {"<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n  <Collection>\n",
       data_sets, "  </Collection>\n</VTKFile>\n"});
}

}  // namespace cosserat
