#pragma once

namespace cosserat::linear_solver {

/// How a factor's entries are stored. All arithmetic is in single precision.
enum class Storage {
  single,
  /// Integers of 16 bits, with a scale for each column. A solve is bound by memory, and so takes
  /// little more than half the time. It is precise to about two digits fewer.
  half,
};

}  // namespace cosserat::linear_solver
