#pragma once

#include <span>
#include <string>
#include <vector>

/// The processes that share an analysis. There is one, unless the program is built for MPI.
///
/// All of them run the same code on the same mesh and nodal vectors, so they take the same
/// decisions. Every rank must make the calls marked "together", in the same order. Those throw
/// `FailedElsewhere` if another rank has called `fail` instead.
namespace cosserat::platform::ranks {

/// Joins the other ranks. Without one, a process is alone.
class Session {
 public:
  Session();
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();  // NOLINT(performance-trivially-destructible): not under MPI
};

/// Not a `std::exception`, so that nothing takes it for a fault of this rank.
struct FailedElsewhere {
  int exit_status;
};

int count();
int own();
inline bool is_first() {
  return own() == 0;
}

/// The ranks on this machine, and the cores that they may use between them.
struct Neighbours {
  int ranks;
  int cores;
};
Neighbours on_this_machine();

/// Together; every rank gets the result, entry by entry.
void sum(std::span<double> values);
void largest(std::span<double> values);

/// The same, for a matrix or any other container of contiguous numbers.
template <class Values>
void sum(Values& values) {
  sum(std::span<double>(values.data(), values.size()));
}

/// Together.
inline double largest(double value) {
  largest({&value, 1});
  return value;
}

/// Together.
inline bool any(bool holds) {
  return largest(holds ? 1.0 : 0.0) > 0;
}

/// Together.
inline void wait_for_all() {
  any(false);
}

/// Together; gives every rank the bytes of the first.
std::string from_first(std::string bytes);

/// Together; gives one rank the values of each, and the others nothing.
std::vector<std::vector<double>> gather(std::vector<double> values, int receiver = 0);

/// Ends the work of all the ranks, and prints the message unless a lower rank has failed too.
/// Returns the status that all exit with.
int fail(const std::string& message, int exit_status);

}  // namespace cosserat::platform::ranks

namespace cosserat {
namespace ranks = platform::ranks;
}  // namespace cosserat
