#include "output/vtk_series.hpp"

#include <fmt/core.h>

#include <utility>

#include "output/damaged_result.hpp"
#include "output/files.hpp"
#include "output/vtk_xml.hpp"

namespace cosserat::output {
namespace {

constexpr std::string_view index_name = "results.pvd";

/// The attributes of a `DataSet` element.
using Entry = std::vector<std::pair<const char*, std::string>>;

/// ParaView makes a block of each entry of a time, and calls it by the `name`.
Entry block_entry(int step, int part, std::string_view name, const std::string& file) {
  return {{"timestep", std::to_string(step)},
          {"part", std::to_string(part)},
          {"name", std::string(name)},
          {"file", file}};
}

Entry solid_entry(const StepFiles& files, bool has_parts) {
  if (has_parts) return block_entry(files.step, 0, "solid", files.name());
  return {{"timestep", std::to_string(files.step)}, {"file", files.name()}};
}

Entry part_entry(const StepFiles& files, problem::StructureKind part) {
  const int kind = static_cast<int>(part);
  return block_entry(files.step, 1 + kind, problem::structure_part_names[kind],
                     files.name_of(part));
}

std::string element_of(const Entry& entry) {
  std::string element = "    <DataSet";
  for (const auto& [name, value] : entry) element += fmt::format(R"( {}="{}")", name, value);
  return element + "/>\n";
}

bool is_entry(const pugi::xml_node& data_set, const Entry& entry) {
  return std::distance(data_set.attributes_begin(), data_set.attributes_end()) ==
             std::ssize(entry) &&
         std::ranges::all_of(entry, [&](const auto& attribute) {
           return attribute.second == data_set.attribute(attribute.first).value();
         });
}

/// Empty unless the element lists a solid just as this program does.
std::optional<StepFiles> own_step(const pugi::xml_node& data_set) {
  const int step = data_set.attribute("timestep").as_int();
  if (step < 0) return {};
  for (const bool is_in_pieces : {false, true}) {
    StepFiles files{step, is_in_pieces};
    if (is_entry(data_set, solid_entry(files, !data_set.attribute("part").empty()))) return files;
  }
  return {};
}

/// The files of a listed step may be deleted, so a name from the index is only ever compared, and
/// never used as a path.
std::vector<StepFiles> own_steps(const VtkXml& index) {
  std::vector<StepFiles> steps;
  for (const pugi::xml_node& data_set : index.root().child("Collection").children("DataSet")) {
    if (const std::optional<StepFiles> files = own_step(data_set)) {
      steps.push_back(*files);
    } else if (!steps.empty()) {
      for (const problem::StructureKind part : structure_kinds) {
        if (is_entry(data_set, part_entry(steps.back(), part))) steps.back().parts.push_back(part);
      }
    }
  }
  return steps;
}

/// For a step of which the index does not tell: all that it can have.
StepFiles possible_files(const std::filesystem::path& folder, int step) {
  return {step,
          std::filesystem::exists(folder / StepFiles{step, true}.name()),
          {structure_kinds.begin(), structure_kinds.end()}};
}

}  // namespace

std::vector<StepFiles> listed_steps(const std::filesystem::path& folder) {
  const std::optional<std::string> text = contents_of(folder / index_name);
  if (!text) return {};
  const VtkXml index(*text);
  if (!index.is_well_formed() || !index.root().child("Collection"))
    throw DamagedResult(fmt::format("{} is damaged", index_name));
  return own_steps(index);
}

VtkSeries::VtkSeries(std::filesystem::path folder, const std::vector<int>& kept)
    : folder_(std::move(folder)) {
  // The index is about to be written anew, so a damaged one need not stop the run.
  const VtkXml index(contents_of(folder_ / index_name).value_or(""));
  const std::vector<StepFiles> earlier = own_steps(index);
  const auto exists = [&](const std::string& name) {
    return std::filesystem::exists(folder_ / name);
  };
  for (const int step : kept) {
    const auto listed = std::ranges::find(earlier, step, &StepFiles::step);
    // A damaged index may end amid the parts of a step.
    StepFiles files =
        listed != earlier.end() && index.is_well_formed() ? *listed : possible_files(folder_, step);
    std::erase_if(files.parts,
                  [&](problem::StructureKind part) { return !exists(files.name_of(part)); });
    if (exists(files.name())) steps_.push_back(std::move(files));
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
    replaced.remove_left_over(folder_, files);
  }
}

std::vector<int> VtkSeries::steps() const {
  std::vector<int> numbers(steps_.size());
  std::ranges::transform(steps_, numbers.begin(), &StepFiles::step);
  return numbers;
}

void VtkSeries::write_index() const {
  std::string data_sets;
  for (const StepFiles& files : steps_) {
    data_sets += element_of(solid_entry(files, !files.parts.empty()));
    for (const problem::StructureKind part : files.parts)
      data_sets += element_of(part_entry(files, part));
  }
  replace_file(
      folder_ / index_name,
      {"<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n  <Collection>\n",
       data_sets, "  </Collection>\n</VTKFile>\n"});
}

}  // namespace cosserat::output
