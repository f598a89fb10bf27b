#include "linear_solver/triangular_factor.hpp"

#include <bit>
#include <limits>

#include "core/containers.hpp"
#include "core/prefetch.hpp"

namespace cosserat::linear_solver {
namespace {

constexpr int tile_size = TriangularFactor::tile_size;
constexpr int tile_entries = tile_size * tile_size;
using Tile = Eigen::Matrix<float, tile_size, tile_size>;
using Lane = Eigen::Matrix<float, tile_size, 1>;
using Strip = Eigen::Map<Eigen::Matrix<float, Eigen::Dynamic, tile_size>>;

/// `direction` is 1 or -1, as the tiles that follow lie in memory.
template <class Entry>
[[gnu::always_inline]] inline Tile read_tile(const Entry* entries, int direction) {
  constexpr int bytes_ahead = 3072;
  prefetch_beyond(*reinterpret_cast<const std::array<Entry, tile_entries>*>(entries),
                  direction * bytes_ahead);
  Tile tile;
  for (int k = 0; k < tile_entries; ++k) tile.data()[k] = entries[k];
  return tile;
}

void write_tile(const Tile& tile, float* entries) {
  std::copy_n(tile.data(), tile_entries, entries);
}

void write_tile(const Tile& tile, std::int16_t* entries) {
  // A float of this size has no fraction, so the last bits of the sum are the nearest integer.
  // Unlike a cast, that is defined for the NaNs of a factorization that fails.
  constexpr float shift = 3 << 22;
  for (int k = 0; k < tile_entries; ++k)
    entries[k] = static_cast<std::int16_t>(std::bit_cast<std::int32_t>(tile.data()[k] + shift));
}

/// Sets S for the columns from `first`, over the rows from `first`.
void invert_strip(const Eigen::Map<const Eigen::MatrixXf>& panel, int first, Strip& strip) {
  const int rows = static_cast<int>(panel.rows()) - first;
  const int width = std::min(tile_size, static_cast<int>(panel.cols()) - first);
  strip.setZero();
  // With N the columns below their diagonal, S (I + N) = N. That gives the last column first.
  for (int j = width - 1; j >= 0; --j) {
    const float* given = &panel.coeffRef(first, first + j);
    float* column = &strip(0, j);
    std::copy(given + j + 1, given + rows, column + j + 1);
    for (int later = j + 1; later < width; ++later) {
      const float weight = given[later];
      for (int row = 0; row < strip.rows(); row += tile_size)
        strip.block<tile_size, 1>(row, j) -= weight * strip.block<tile_size, 1>(row, later);
    }
  }
}

template <class Entry>
void store_strips(const Eigen::Map<const Eigen::MatrixXf>& panel, Entry* entries, float* scales) {
  constexpr float largest_entry = std::numeric_limits<std::int16_t>::max();
  // A column whose entries are all smaller changes no digit of a solution.
  constexpr float negligible = 1e-20F;
  const int height = TriangularFactor::padded(static_cast<int>(panel.rows()));
  Eigen::VectorXf workspace(height * tile_size);
  for (int first = 0; first < panel.cols(); first += tile_size) {
    Strip strip(workspace.data(), height - first, tile_size);
    invert_strip(panel, first, strip);
    Eigen::Map<Lane> scale(scales + first);
    for (int j = 0; j < tile_size; ++j)
      scale[j] = std::max(strip.col(j).cwiseAbs().maxCoeff(), negligible) / largest_entry;
    const Lane inverse = scale.cwiseInverse();
    for (int row = 0; row < strip.rows(); row += tile_size, entries += tile_entries) {
      Tile tile;
      for (int j = 0; j < tile_size; ++j)
        tile.col(j) = inverse[j] * strip.block<tile_size, 1>(row, j);
      write_tile(tile, entries);
    }
  }
}

template <class Entry>
void forward_strips(const Entry* entries, std::span<const float> scales, std::span<float> values) {
  for (int first = 0; first < count(scales); first += tile_size) {
    const Lane weights = Lane::Map(&scales[first]).cwiseProduct(Lane::Map(&values[first]));
    for (int row = first; row < count(values); row += tile_size, entries += tile_entries) {
      const Tile tile = read_tile(entries, 1);
      Lane sum = Lane::Map(&values[row]);
      for (int j = 0; j < tile_size; ++j) sum -= weights[j] * tile.col(j);
      Lane::Map(&values[row]) = sum;
    }
  }
}

/// Goes back from the end of the supernode's entries.
template <class Entry>
void backward_strips(const Entry* end, std::span<const float> scales, std::span<float> values) {
  for (int first = count(scales) - tile_size; first >= 0; first -= tile_size) {
    std::array<Lane, tile_size> sums;
    for (Lane& sum : sums) sum.setZero();
    for (int row = count(values) - tile_size; row >= first; row -= tile_size) {
      end -= tile_entries;
      const Tile tile = read_tile(end, -1);
      const Lane known = Lane::Map(&values[row]);
      for (int j = 0; j < tile_size; ++j) sums[j] += tile.col(j).cwiseProduct(known);
    }
    for (int j = 0; j < tile_size; ++j) values[first + j] -= scales[first + j] * sums[j].sum();
  }
}

}  // namespace

std::vector<TriangularFactor::Start> TriangularFactor::starts_of(const EliminationTree& tree) {
  std::vector<Start> starts(1);
  for (const Supernode& node : tree.nodes()) {
    Start next = starts.back();
    for (int first = 0; first < node.width; first += tile_size) {
      next.entry += std::int64_t{tile_size} * (padded(node.height) - first);
      next.column += tile_size;
    }
    starts.push_back(next);
  }
  return starts;
}

double TriangularFactor::bytes(const EliminationTree& tree, Storage storage) {
  const Start end = starts_of(tree).back();
  const std::size_t per_entry = storage == Storage::half ? sizeof(std::int16_t) : sizeof(float);
  return static_cast<double>(per_entry * end.entry + sizeof(float) * end.column);
}

void TriangularFactor::allocate(const EliminationTree& tree, Storage storage) {
  storage_ = storage;
  starts_ = starts_of(tree);
  scales_.resize(starts_.back().column);
  halves_.resize(storage == Storage::half ? starts_.back().entry : 0);
  singles_.resize(storage == Storage::single ? starts_.back().entry : 0);
}

void TriangularFactor::store(int node, const Eigen::Map<const Eigen::MatrixXf>& panel) {
  const auto [entry, column] = starts_[node];
  if (storage_ == Storage::half) return store_strips(panel, &halves_[entry], &scales_[column]);
  store_strips(panel, &singles_[entry], &scales_[column]);
}

void TriangularFactor::substitute_forward(int node, std::span<float> values) const {
  const std::int64_t entry = starts_[node].entry;
  if (storage_ == Storage::half)
    return forward_strips(halves_.data() + entry, scales_of(node), values);
  forward_strips(singles_.data() + entry, scales_of(node), values);
}

void TriangularFactor::substitute_backward(int node, std::span<float> values) const {
  const std::int64_t end = starts_[node + 1].entry;
  if (storage_ == Storage::half)
    return backward_strips(halves_.data() + end, scales_of(node), values);
  backward_strips(singles_.data() + end, scales_of(node), values);
}

std::span<const float> TriangularFactor::scales_of(int node) const {
  return {scales_.data() + starts_[node].column, scales_.data() + starts_[node + 1].column};
}

}  // namespace cosserat::linear_solver
