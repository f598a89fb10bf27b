#include "nonlinear/line_search.hpp"

#include <optional>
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
    if (line_.may_slide && start_push_ > 0) return settle(follow_push(full, first));

    // A direction that opposes the forces leads up to an unstable equilibrium, or to none.
    if (line_.may_slide && start_push_ < 0 && (first > 0.5 || !line_.may_climb)) {
      if (const double length = slide_back(); length != 0)
        return settle({length, 0.9, Advance::Kind::whole});
      if (!line_.may_climb) return settle({});  // enough damping turns the direction round
    }
    if (first < allowed_remainder || (full < 1 && first < 1.001))
      return settle({full, first, Advance::Kind::whole});
    for (const double part : {0.5, 0.25, 0.125}) {
      if (const double remainder = remainder_at(part * full); remainder < allowed_remainder) {
        return {part * full, remainder, part == 0.5 ? Advance::Kind::half : Advance::Kind::poor};
      }
    }
    return settle({});
  }

 private:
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

  /// Seeks a length at which the push has eased, from the trial state at `full`. Where there is an
  /// energy this lowers it, and slack sand that stiffens abruptly cannot fool it as it does the
  /// residual.
  Advance follow_push(double full, double first) {
    struct Sample {
      double length;
      double push;
    };
    Sample short_of{0, start_push_};
    std::optional<Sample> past;
    double length = full;
    double remainder = first;
    for (int trial = 0; trial < 10; ++trial) {
      const Sample here{length, std::isfinite(remainder) ? push() : -HUGE_VAL};
      if (std::abs(here.push) < 0.9 * start_push_) break;
      if (here.push > 0)
        short_of = here;
      else
        past = here;
      if (!past && (2 * length > longest_ || remainder > 3)) break;
      length = past ? std::lerp(short_of.length, past->length,
                                std::clamp(short_of.push / (short_of.push - past->push), 0.2, 0.8))
                    : 2 * length;
      remainder = remainder_at(length);
    }
    if (!std::isfinite(remainder)) length = short_of.length;
    using enum Advance::Kind;
    return {length, length >= 1 ? std::min(first, length > 1 ? 0.3 : 0.4) : 0.9,
            length >= 0.5 * full   ? whole
            : length >= 0.1 * full ? half
                                   : poor};
  }

  /// Doubles a length against the direction while the forces keep pushing that way and stay smooth.
  /// 0 if they do not at first.
  double slide_back() {
    double reached = 0;
    double residual = start_residual_;
    for (double length = -1;
         - length <= longest_ && move_to(length) && push() <= 0.8 * start_push_ &&
         system_.residual().norm() <= 3 * residual;
         length *= 2) {
      reached = length;
      residual = system_.residual().norm();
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
