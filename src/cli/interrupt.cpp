#include "cli/interrupt.hpp"

#include <csignal>

namespace cosserat {
namespace {

volatile std::sig_atomic_t stop_requested = 0;

}  // namespace

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) { stop_requested = 1; };
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  std::signal(SIGPIPE, SIG_IGN);  // a reader of the log that leaves must not end the run
}

bool interrupt_requested() {
  return stop_requested != 0;
}

}  // namespace cosserat
