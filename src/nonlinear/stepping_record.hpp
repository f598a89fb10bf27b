#pragma once

namespace cosserat {

struct SteppingRecord {
  double load_factor = 0;  ///< of the committed state
  double peak_load_factor = 0;
  int iterations = 0;  ///< linear solves, those of failed attempts included
  int cutbacks = 0;
  double residual = 0;  ///< the largest at an accepted step
};

}  // namespace cosserat
