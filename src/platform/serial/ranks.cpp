#include "platform/ranks.hpp"

#include <iostream>
#include <limits>

namespace cosserat::platform::ranks {

Session::Session() = default;
Session::~Session() = default;

int count() {
  return 1;
}

int own() {
  return 0;
}

Neighbours on_this_machine() {
  return {1, std::numeric_limits<int>::max()};
}

void sum(std::span<double> /*values*/) {}
void largest(std::span<double> /*values*/) {}

std::string from_first(std::string bytes) {
  return bytes;
}

std::vector<std::vector<double>> gather(std::vector<double> values, int /*receiver*/) {
  std::vector<std::vector<double>> all;
  all.push_back(std::move(values));
  return all;
}

int fail(const std::string& message, int exit_status) {
  std::cerr << message << '\n';
  return exit_status;
}

}  // namespace cosserat::platform::ranks
