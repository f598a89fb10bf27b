#include "view/packed_fields.hpp"

#include "core/component.hpp"
#include "problem/point_fields.hpp"

namespace cosserat::view {
namespace {

constexpr double steps_of_range = 65000;
/// Differences this much smaller than an array's largest value are rounding errors, and would be
/// drawn as a pattern.
constexpr double rounding_of_array = 1e-9;

std::string component_name(const PointArray& array, int component) {
  if (array.components == 1) return array.name;
  if (array.components > 3)
    return array.name + "_" + std::string(problem::component_names[component]);
  for (const Field* field : {&displacement_field, &rotation_field}) {
    if (array.name == field->name) return std::string(field->component_names[component]);
  }
  return array.name + "_" + "xyz"[component];
}

/// A field for each component, with its range and nothing more. The report spends most of its time
/// here, so the values go in rows that suit both vector instructions and any number of components.
std::vector<PackedField> ranges_of(std::span<const double> values, int components) {
  constexpr std::size_t lanes = 36;
  std::array<double, lanes> least;
  std::array<double, lanes> greatest;
  least.fill(HUGE_VAL);
  greatest.fill(-HUGE_VAL);
  const auto take = [&](std::size_t lane, double value) {
    const double usable = std::abs(value) < std::numeric_limits<float>::max() ? value : NAN;
    least[lane] = std::min(least[lane], usable);
    greatest[lane] = std::max(greatest[lane], usable);
  };
  for (; values.size() >= lanes; values = values.subspan(lanes)) {
    for (std::size_t lane = 0; lane < lanes; ++lane) take(lane, values[lane]);
  }
  for (std::size_t lane = 0; lane < values.size(); ++lane) take(lane, values[lane]);

  std::vector<PackedField> fields(components, {"", HUGE_VAL, -HUGE_VAL});
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    PackedField& field = fields[lane % components];
    field.least = std::min(field.least, least[lane]);
    field.greatest = std::max(field.greatest, greatest[lane]);
  }
  return fields;
}

/// `values` has a column for each point.
void pack_rows(const Eigen::Ref<const Eigen::MatrixXd>& values, const std::vector<int>& sources,
               std::vector<PackedField>& fields) {
  double noise = std::numeric_limits<float>::min();
  for (const PackedField& field : fields)
    noise = std::max({noise, -rounding_of_array * field.least, rounding_of_array * field.greatest});
  std::vector<int> varying;
  for (int k = 0; k < count(fields); ++k) {
    PackedField& field = fields[k];
    for (double* bound : {&field.least, &field.greatest})
      *bound = std::abs(*bound) <= noise ? 0 : *bound;
    if (field.greatest - field.least <= noise) continue;
    field.step = (field.greatest - field.least) / steps_of_range;
    field.first = std::round(field.least / field.step);
    field.levels.resize(sources.size());
    varying.push_back(k);
  }
  for (int point = 0; point < count(sources); ++point) {
    for (const int k : varying) {
      PackedField& field = fields[k];
      const double value = values(k, sources[point]);
      field.levels[point] =
          std::isfinite(value)
              ? static_cast<std::uint16_t>(std::clamp(std::rint(value / field.step) - field.first,
                                                      0.0, PackedField::missing - 1.0))
              : PackedField::missing;
    }
  }
}

}  // namespace

std::vector<PackedField> pack_fields(const PointArray& array, const std::vector<int>& sources) {
  const std::vector<double> stored = array.read();
  const Eigen::Map<const Eigen::MatrixXd> values(stored.data(), array.components,
                                                 std::ssize(stored) / array.components);
  std::vector<PackedField> fields = ranges_of(stored, array.components);
  pack_rows(values, sources, fields);
  for (int k = 0; k < array.components; ++k) fields[k].name = component_name(array, k);
  if (array.components == 3) {
    const Eigen::MatrixXd sizes = values.colwise().norm();
    std::vector<PackedField> size =
        ranges_of({sizes.data(), static_cast<std::size_t>(sizes.size())}, 1);
    pack_rows(sizes, sources, size);
    size.front().name = array.name;
    fields.insert(fields.begin(), std::move(size.front()));
  }
  std::erase_if(fields, [](const PackedField& field) { return field.least > field.greatest; });
  return fields;
}

}  // namespace cosserat::view
