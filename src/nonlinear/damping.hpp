#pragma once

#include <algorithm>

namespace cosserat {

/// What a line search achieved.
struct Advance {
  enum class Kind { whole, half, poor };

  double length = 0;     ///< of the direction; 0 if no length would do
  double remainder = 1;  ///< the residual with the viscous forces, over the residual before
  Kind kind = Kind::poor;
};

/// The multiple of the elastic stiffness that an iteration adds to the tangent. It acts as the
/// inverse of a time step: it falls while the linearization holds, and rises when that fails.
class Damping {
 public:
  /// Instabilities come in series, so a search that follows a damped one starts `warm`.
  Damping(bool warm, bool cautious) : value_(warm ? usual : 0), cautious_(cautious) {}

  [[nodiscard]] double value() const { return value_; }
  [[nodiscard]] bool was_needed() const { return needed_; }
  /// More than the instabilities of a soil call for: the residual itself has a jump.
  [[nodiscard]] bool is_heavy() const { return value_ > 0.3; }
  [[nodiscard]] bool is_exhausted() const { return value_ > 1e3; }

  /// Points that switch between loading and unloading leave a residual that the next iteration
  /// removes with ease, so a damped iteration may let it grow.
  [[nodiscard]] double allowed_remainder() const { return value_ > 0 && !cautious_ ? 2 : 1; }

  /// Newton's method heads back up the slope that a slide has just come down, so after a few it may
  /// not.
  [[nodiscard]] bool may_climb() const { return slides_ < (cautious_ ? 1 : 4); }

  void adapt(const Advance& advance) {
    slides_ += advance.length < 0 ? 1 : 0;
    if (advance.kind == Advance::Kind::poor) {
      value_ = std::max(4 * value_, needed_ ? 1e-6 : 1.5 * usual);
      needed_ = true;
    } else if (advance.kind == Advance::Kind::half || advance.remainder > 1) {
      value_ *= 1.3;
    } else {
      value_ /= advance.remainder < 0.1 ? 9 : advance.remainder < 0.5 ? 3 : 1.3;
    }
  }

 private:
  static constexpr double usual = 0.004;

  double value_;
  bool cautious_;
  bool needed_ = false;
  int slides_ = 0;
};

}  // namespace cosserat
