#include "linear_solver/front.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <vector>

#include "core/containers.hpp"

// The Fortran interface, which every BLAS has.
extern "C" void sgemm_(const char*, const char*, const int*, const int*, const int*, const float*,
                       const float*, const int*, const float*, const int*, const float*, float*,
                       const int*);

namespace cosserat::linear_solver {
namespace {

using Panel = Eigen::Map<Eigen::MatrixXf>;

constexpr int narrow = 8;  // columns that are not worth a call of the BLAS
constexpr float least_pivot = 1e-7F;
constexpr double least_shared_flops = 2e7;

struct Range {
  int begin;
  int end;

  [[nodiscard]] int size() const { return end - begin; }
};

Panel panel_of(const Front& front, int side) {
  return {front.sides[side].panel, front.height, front.width};
}

Panel opposite_panel(const Front& front, int side) {
  return panel_of(front, front.side_count - 1 - side);
}

/// Takes the part of the eliminated `pivots` from some columns of one side.
void update_columns(const Front& front, int side, Range pivots, Range columns) {
  const int rows = front.height - columns.begin;
  const int width = columns.size();
  const int depth = pivots.size();
  thread_local Eigen::VectorXf scratch;
  if (scratch.size() < Eigen::Index{width} * depth) scratch.resize(Eigen::Index{width} * depth);
  Panel(scratch.data(), width, depth) =
      opposite_panel(front, side).block(columns.begin, pivots.begin, width, depth) *
      Eigen::Map<Eigen::VectorXf>(front.pivots + pivots.begin, depth).asDiagonal();

  const bool in_panel = columns.begin < front.width;
  const int stride = in_panel ? front.height : front.height - front.width;
  const std::int64_t corner = in_panel ? columns.begin : columns.begin - front.width;
  float* target =
      (in_panel ? front.sides[side].panel : front.sides[side].update) + corner * (stride + 1);
  const float minus_one = -1;
  const float kept = in_panel ? 1 : 0;
  sgemm_("N", "T", &rows, &width, &depth, &minus_one,
         &panel_of(front, side)(columns.begin, pivots.begin), &front.height, scratch.data(), &width,
         &kept, target, &stride);
}

/// In strips, which skip most of the upper triangle. They do not depend on the number of threads,
/// and so neither does the rounding.
void update_strips(const Front& front, Range pivots, Range columns) {
  const int rows = front.height - columns.begin;
  const int strip = std::clamp(rows / 96 * 16, 48, 192);
  const int jobs = front.side_count * ((columns.size() + strip - 1) / strip);
  const auto update = [&](int job) {
    const int begin = columns.begin + job / front.side_count * strip;
    update_columns(front, job % front.side_count, pivots,
                   {begin, std::min(begin + strip, columns.end)});
  };
  if (2.0 * rows * columns.size() * pivots.size() < least_shared_flops) {
    for (int job = 0; job < jobs; ++job) update(job);
    return;
  }
#pragma omp taskloop grainsize(1)
  for (int job = 0; job < jobs; ++job) update(job);
}

void eliminate_narrow(const Front& front, Range columns) {
  for (int j = columns.begin; j < columns.end; ++j) {
    const int rows = front.height - j;
    float inverse = 0;
    for (int side = 0; side < front.side_count; ++side) {
      Panel panel = panel_of(front, side);
      float* column = &panel(j, j);
      for (int p = columns.begin; p < j; ++p) {
        const float weight = opposite_panel(front, side)(j, p) * front.pivots[p];
        const float* source = &panel(j, p);
#pragma omp simd
        for (int i = 0; i < rows; ++i) column[i] -= weight * source[i];
      }
      if (side == 0) {
        front.pivots[j] = std::abs(column[0]) < least_pivot ? least_pivot : column[0];
        inverse = 1 / front.pivots[j];
      }
      for (int i = 0; i < rows; ++i) column[i] *= inverse;
    }
  }
}

void eliminate_columns(const Front& front, Range columns) {
  if (columns.size() <= narrow) return eliminate_narrow(front, columns);
  const int middle = columns.begin + (columns.size() / 2 + narrow - 1) / narrow * narrow;
  eliminate_columns(front, {columns.begin, middle});
  update_strips(front, {columns.begin, middle}, {middle, columns.end});
  eliminate_columns(front, {middle, columns.end});
}

/// `target` is the square or panel whose first row and column are the front's `offset`.
void add_columns(const float* update, std::span<const int> places, Range columns, float* target,
                 std::int64_t stride, int offset) {
  const int size = count(places);
  // The rows come in long runs that stay consecutive in the parent, and those add as vectors.
  std::vector<int> run_ends(size, size);
  for (int i = size - 2; i >= 0; --i)
    run_ends[i] = places[i + 1] == places[i] + 1 ? run_ends[i + 1] : i + 1;
  for (int j = columns.begin; j < columns.end; ++j) {
    const float* source = update + std::int64_t{j} * size;
    float* column = target + (places[j] - offset) * stride;
    for (int first = j; first < size; first = run_ends[first]) {
      float* run = column + places[first] - offset;
      const int length = run_ends[first] - first;
#pragma omp simd
      for (int i = 0; i < length; ++i) run[i] += source[first + i];
    }
  }
}

int columns_in_panel(std::span<const int> places, int width) {
  return static_cast<int>(std::ranges::lower_bound(places, width) - places.begin());
}

}  // namespace

void Front::eliminate() const {
  eliminate_columns(*this, {0, width});
  update_strips(*this, {0, width}, {width, height});
}

void Front::add_to_panel(int side, const float* update, std::span<const int> places) const {
  add_columns(update, places, {0, columns_in_panel(places, width)}, sides[side].panel, height, 0);
}

void Front::add_to_update(int side, const float* update, std::span<const int> places) const {
  add_columns(update, places, {columns_in_panel(places, width), count(places)}, sides[side].update,
              height - width, width);
}

}  // namespace cosserat::linear_solver
