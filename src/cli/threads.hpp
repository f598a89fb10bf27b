#pragma once

namespace cosserat {

/// Idle OpenMP and BLAS threads spin for long by default. They then take the cores from each other,
/// and slow two simultaneous runs severalfold. Both libraries read their settings as they load, as
/// does the C library its use of huge pages. So this sets them and starts the program again, unless
/// the user has chosen. It returns if that fails.
void restart_with_yielding_threads(char** argv);

/// `requested` is 0 for all the cores that the program may use.
void use_threads(int requested);

}  // namespace cosserat
