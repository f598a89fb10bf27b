// Every exchange opens with a roll call, which a rank that has failed answers too. So the others
// learn of a failure at their next exchange, and none waits for ever.

#include "platform/ranks.hpp"

#include <mpi.h>
#include <sched.h>

#include <array>
#include <climits>
#include <cmath>
#include <cstdint>
#include <iostream>
#include <optional>
#include <thread>

#include "core/timer.hpp"
#include "platform/memory_limit.hpp"

namespace cosserat::platform::ranks {
namespace {

struct World {
  MPI_Comm comm = MPI_COMM_NULL;
  int count = 1;
  int own = 0;
  Neighbours neighbours = {1, INT_MAX};
} world;

enum Exchange : std::int64_t { summing, comparing, spreading, gathering, exchange_count };

struct Answers {
  int failed_rank;  // the lowest, or the number of ranks
  int exit_status;
  bool in_step;
};

/// Waits without holding a core for long, since other work may need it.
bool wait(MPI_Request& request, double seconds) {
  const Stopwatch watch;
  for (int done = 0; watch.seconds() < seconds;) {
    MPI_Test(&request, &done, MPI_STATUS_IGNORE);
    if (done != 0) return true;
    if (watch.seconds() > 0.005) std::this_thread::sleep_for(std::chrono::microseconds(100));
  }
  return false;
}

/// `purpose` tells one exchange from another. Empty if some rank does not answer in time.
std::optional<Answers> call_roll(std::int64_t purpose, std::optional<int> exit_status,
                                 double seconds) {
  constexpr std::int64_t statuses = 256;
  // Static, since a call that is given up still owns it.
  static std::array<std::int64_t, 3> least;
  least = {exit_status ? world.own * statuses + *exit_status : world.count * statuses, purpose,
           -purpose};
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Iallreduce(MPI_IN_PLACE, least.data(), least.size(), MPI_INT64_T, MPI_MIN, world.comm,
                 &request);
  if (!wait(request, seconds)) return {};
  return Answers{static_cast<int>(least[0] / statuses), static_cast<int>(least[0] % statuses),
                 least[1] == -least[2]};
}

void open(Exchange exchange, std::size_t size = 0) {
  const std::optional<Answers> answers =
      call_roll(exchange + exchange_count * static_cast<std::int64_t>(size), {}, HUGE_VAL);
  if (answers && answers->failed_rank < world.count) throw FailedElsewhere{answers->exit_status};
  if (answers && answers->in_step) return;
  throw std::runtime_error(
      "the ranks have fallen out of step; give all of them the same program, the same input files "
      "and processors of one kind");
}

/// MPI counts in `int`.
template <class Value, class Sender>
void in_parts(std::span<Value> values, const Sender& send) {
  constexpr std::size_t part = 1 << 27;
  for (std::size_t first = 0; first < values.size(); first += part)
    send(&values[first], static_cast<int>(std::min(part, values.size() - first)));
}

void reduce(Exchange exchange, MPI_Op operation, std::span<double> values) {
  if (world.count == 1) return;
  open(exchange, values.size());
  in_parts(values, [&](double* part, int size) {
    MPI_Allreduce(MPI_IN_PLACE, part, size, MPI_DOUBLE, operation, world.comm);
  });
}

Neighbours find_neighbours() {
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(world.comm, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  int ranks = 1;
  MPI_Comm_size(machine, &ranks);
  cpu_set_t cores{};
  sched_getaffinity(0, sizeof(cores), &cores);
  MPI_Allreduce(MPI_IN_PLACE, &cores, sizeof(cores), MPI_BYTE, MPI_BOR, machine);
  MPI_Comm_free(&machine);
  return {ranks, CPU_COUNT(&cores)};
}

}  // namespace

Session::Session() {
  // If Open MPI lacks memory as it starts, it ends the program without saying so.
  constexpr double starting_room = 64 * mebibyte;
  if (memory_limit() && !has_room_for(starting_room)) throw std::bad_alloc();
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_dup(MPI_COMM_WORLD, &world.comm);
  MPI_Comm_size(world.comm, &world.count);
  MPI_Comm_rank(world.comm, &world.own);
  world.neighbours = find_neighbours();
}

Session::~Session() {
  // A launcher ends every rank as soon as one exits with an error.
  MPI_Barrier(world.comm);
  MPI_Finalize();
  world = {};
}

int count() {
  return world.count;
}

int own() {
  return world.own;
}

Neighbours on_this_machine() {
  return world.neighbours;
}

void sum(std::span<double> values) {
  reduce(summing, MPI_SUM, values);
}

void largest(std::span<double> values) {
  reduce(comparing, MPI_MAX, values);
}

std::string from_first(std::string bytes) {
  if (world.count == 1) return bytes;
  open(spreading);
  std::uint64_t size = bytes.size();
  MPI_Bcast(&size, 1, MPI_UINT64_T, 0, world.comm);
  bytes.resize(size);
  in_parts(std::span(bytes),
           [](char* part, int length) { MPI_Bcast(part, length, MPI_CHAR, 0, world.comm); });
  return bytes;
}

std::vector<std::vector<double>> gather(std::vector<double> values, int receiver) {
  std::vector<std::vector<double>> all(world.own == receiver ? world.count : 0);
  if (world.count > 1) {
    open(gathering);
    const std::uint64_t size = values.size();
    std::vector<std::uint64_t> sizes(all.size());
    MPI_Gather(&size, 1, MPI_UINT64_T, sizes.data(), 1, MPI_UINT64_T, receiver, world.comm);
    for (int rank = 0; rank < std::ssize(all); ++rank) {
      if (rank == receiver) continue;
      all[rank].resize(sizes[rank]);
      in_parts(std::span(all[rank]), [&](double* part, int length) {
        MPI_Recv(part, length, MPI_DOUBLE, rank, 0, world.comm, MPI_STATUS_IGNORE);
      });
    }
  }
  if (world.own == receiver) {
    all[receiver] = std::move(values);
  } else {
    in_parts(std::span(values), [&](double* part, int length) {
      MPI_Send(part, length, MPI_DOUBLE, receiver, 0, world.comm);
    });
  }
  return all;
}

int fail(const std::string& message, int exit_status) {
  // The others may be waiting for this rank inside a library. Lower ranks give up on them sooner,
  // so that one alone speaks.
  const double patience = 10 + 2 * std::log2(1 + world.own);
  const std::optional<Answers> answers =
      world.count == 1 ? Answers{0, exit_status, true} : call_roll(0, exit_status, patience);
  if (!answers || answers->failed_rank == world.own)
    std::cerr << message + (is_first() ? "\n" : " (on rank " + std::to_string(world.own) + ")\n");
  if (answers) return answers->exit_status;
  MPI_Abort(MPI_COMM_WORLD, exit_status);
  return exit_status;
}

}  // namespace cosserat::platform::ranks
