#include "nonlinear/line_search.hpp"

#include <stdexcept>

namespace cosserat {
namespace {

class LineSearch {
 public:
  LineSearch(System& system, const Line& line)
      : system_(system),
        line_(line),
        start_residual_(system.residual().norm()),
        start_push_(push()),
        longest_(line.radius > 0 ? line.radius / line.direction.unknowns.norm() : 1) {}

  Advance run(double allowed_remainder) {
    // A nearly singular tangent proposes leaps that the residual alone would not refuse.
    const double full = std::min(1.0, longest_);
    const double first = remainder_at(full);
    const bool keeps_pushing = push() > steady_push * start_push_;

    // A direction that opposes the forces leads up to an unstable equilibrium, or to none.
    if (line_.may_slide && start_push_ < 0 && (first > 0.5 || !line_.may_climb)) {
      if (const double length = slide(-1); length != 0)
        return settle({length, 0.9, Advance::Kind::whole});
      if (!line_.may_climb) return settle({});  // enough damping turns the direction round
    }
    if (first < allowed_remainder || (full < 1 && first < 1.001)) {
      const double further = line_.may_slide && start_push_ > 0 && keeps_pushing ? slide(2) : 0;
      return settle({further != 0 ? further : full, first, Advance::Kind::whole});
    }
    for (const double part : {0.5, 0.25, 0.125}) {
      if (const double remainder = remainder_at(part * full); remainder < allowed_remainder) {
        return {part * full, remainder, part == 0.5 ? Advance::Kind::half : Advance::Kind::poor};
      }
    }
    return settle({});
  }

 private:
  static constexpr double steady_push = 0.8;

  /// The out-of-balance force along the direction.
  [[nodiscard]] double push() const { return -system_.residual().dot(line_.direction.unknowns); }

  bool move_to(double length) {
    const Increment there = line_.start + length * line_.direction;
    const bool exists =
        system_.evaluate(there.unknowns, line_.committed_factor + there.load_factor);
    place_ = exists ? length : NAN;
    return exists;
  }

  double remainder_at(double length) {
    return move_to(length) ? (system_.residual() + length * line_.drag).norm() / start_residual_
                           : HUGE_VAL;
  }

  /// Doubles `length` while the forces keep pushing that way and stay smooth. 0 if they do not at
  /// first.
  double slide(double length) {
    double reached = 0;
    double residual = start_residual_;
    while (std::abs(length) <= longest_ && move_to(length) &&
           std::copysign(1.0, length) * push() >= steady_push * std::abs(start_push_) &&
           system_.residual().norm() <= 3 * residual) {
      reached = length;
      residual = system_.residual().norm();
      length *= 2;
    }
    return reached;
  }

  Advance settle(const Advance& advance) {
    if (place_ != advance.length && !move_to(advance.length))
      throw std::logic_error("a state that existed is gone");
    return advance;
  }

  System& system_;
  const Line& line_;
  double start_residual_;
  double start_push_;
  double longest_;
  double place_ = 0;  // of the trial state
};

}  // namespace

Advance search_line(System& system, const Line& line, double allowed_remainder) {
  return LineSearch(system, line).run(allowed_remainder);
}

}  // namespace cosserat
