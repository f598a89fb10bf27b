#pragma once

// Every tuned number of Newton's method. None but those of the convergence test decides what counts
// as equilibrium. The rest steer the iterations, and so their count, and were found by trial on
// non-associated and softening footings: `benchmarks/footings.py` shows what a change does.

#include <array>

namespace cosserat::nonlinear {

namespace newton_tuning {

/// The weight of wide ground could hide the whole imbalance of a small footing or pit. So the force
/// scale is at most this multiple of the forces that the stage changes.
inline constexpr double scale_per_disturbance = 100;
/// Rounding leaves about this part of the internal forces out of balance, so no less is asked for.
inline constexpr double rounding_residual = 1e-11;

/// Points on a corner or the apex have singular tangents, and this multiple of the elastic
/// stiffness keeps the matrix regular. It is no part of the residual.
inline constexpr double regularization = 1e-9;

/// Undamped iterations converge soon or not at all, and a shorter step is then cheaper.
inline constexpr int most_undamped_iterations = 12;
/// Damped iterations may have to pass a whole series of instabilities.
inline constexpr int most_damped_iterations = 150;
/// Cautious iterations are the last resort, and each gains less.
inline constexpr int most_cautious_iterations = 400;

/// The trust radius keeps a nearly singular tangent from leaping. It is this part of the expected
/// motion, so that the first iteration cannot look like a runaway.
inline constexpr double radius_per_expected_motion = 0.5;
/// The radius is at least this multiple of the increment so far, so a true runaway soon gets far.
inline constexpr double radius_per_increment = 3;

}  // namespace newton_tuning

/// Tolerances of the linear solves, relative to the right side: the forcing terms of an inexact
/// Newton method.
namespace forcing_tuning {

/// The elastic response is the whole answer of an elastic stage, which then needs no other solve.
inline constexpr double elastic_rate = 1e-12;
/// The elastic correction steers arc length, whose steps should not depend on the linear solver.
inline constexpr double elastic_correction = 1e-9;
/// The forcing term follows the residual, which keeps convergence quadratic. Far from the answer,
/// points that switch between loading and unloading spoil a solve more precise than this anyway.
inline constexpr double loosest = 0.005;
/// More digits than these cost Krylov iterations and save no Newton iteration.
inline constexpr double tightest = 1e-8;
/// The last solve need only bring the residual to this part of the tolerance.
inline constexpr double final_margin = 0.3;
/// Even the last solve gains a digit, so that its direction is one of Newton's method.
inline constexpr double loosest_final = 0.1;
/// Near a peak the two solves of arc length are huge and nearly cancel, so the second is this much
/// more precise.
inline constexpr double load_solve_ratio = 1e-2;

}  // namespace forcing_tuning

namespace substep_tuning {

/// Heavy damping shows a jump of the residual, so a substep begins after this few iterations.
inline constexpr int iterations_at_jump = 4;
/// Iterations that wander for this long get a substep whatever the damping.
inline constexpr int iterations_otherwise = 20;
/// The plastic flow of a substep stays, so it must end near the path: within this residual.
inline constexpr double largest_residual = 1e-2;
/// An iterate that has overshot has too much plastic flow, so it must be all but balanced.
inline constexpr double largest_residual_if_overshot = 5e-4;

/// On a rough path the iterations circle among many instabilities, and only kept plastic flow ends
/// that. With half as many between substeps, their overshoots lowered a footing's load by a tenth.
inline constexpr int iterations_if_rough = 8;
/// The residual there seldom falls further before the first substep, on whichever side.
inline constexpr double largest_residual_if_rough = 0.05;

}  // namespace substep_tuning

/// When a runaway is to prove a collapse, the iterations follow it further.
namespace runaway_tuning {

/// A jump to another stable state seldom exceeds this multiple of the expected motion.
inline constexpr double far_per_expected_motion = 5;
/// An iterate that has only overshot comes back within so many iterations.
inline constexpr int most_iterations_far_off = 10;
/// From this multiple of that distance none comes back, so the iterations stop at once.
inline constexpr double no_return_per_far = 200;

}  // namespace runaway_tuning

/// The damping of pseudo-transient continuation, as a multiple of the elastic stiffness.
namespace damping_tuning {

/// The first failure sets a little more than the negative stiffness of a non-associated soil, so
/// that the next iteration is likely to hold.
inline constexpr double after_first_failure = 0.006;
/// A later failure sets at least this, so that damping that has all but vanished soon comes back.
inline constexpr double least_after_failure = 1e-6;
/// No instability of a soil calls for more, so beyond it the residual itself has a jump.
inline constexpr double heavy = 0.3;
/// Beyond this the iterations all but stand still, and the attempt ends.
inline constexpr double exhausted = 1e3;

/// A failed line search wastes an iteration, so the damping rises fast after one.
inline constexpr double rise_if_failed = 4;
/// A weak iteration still gains, so a small rise is enough.
inline constexpr double rise_if_weak = 1.3;
/// A fair iteration undoes a weak one, so the damping hovers at the least that works.
inline constexpr double fall_if_fair = 1.3;
/// Damping slows convergence, so it falls faster as the linearization holds better.
inline constexpr double fall_if_good = 3;
/// Near the answer it must vanish within a few iterations, to leave Newton's method.
inline constexpr double fall_if_excellent = 9;

/// Points that switch between loading and unloading leave a residual that the next iteration
/// removes with ease, so a damped iteration may let the residual grow by this factor.
inline constexpr double allowed_residual_growth = 2;

/// Newton's method heads back to the unstable equilibrium that a reversed step has just left. To
/// break that cycle, steps against the forces are forbidden after so many reversed steps.
inline constexpr int reversals_to_forbid_ascent = 4;
/// A cautious attempt follows one that may have cycled, so it forbids them at once.
inline constexpr int cautious_reversals_to_forbid_ascent = 1;

}  // namespace damping_tuning

/// A residual ratio is the norm of the residual, viscous force included, over that at the line's
/// start. The derivative is that of the energy along the line: the residual times the direction.
namespace line_search_tuning {

/// A full step that gains a digit shows that the linearization holds.
inline constexpr double excellent_ratio = 0.1;
/// One that halves the residual is good, and is worth taking even against the forces.
inline constexpr double good_ratio = 0.5;
/// A full step that the energy allows, but that leaves more of the residual than these, is only
/// fair or weak. Otherwise the damping would fall below what holds the instabilities.
inline constexpr double least_fair_descent_ratio = 0.7;
inline constexpr double least_weak_descent_ratio = 1.5;
/// At collapse the residual stays level, so a step that the radius limits may leave it as it was.
inline constexpr double plateau_ratio = 1.001;

/// The parts of the full step that backtracking tries. More damping does better than less length.
inline constexpr std::array backtracking_parts = {0.5, 0.25, 0.125};
/// Backtracking to less than this part counts as a failure, and so raises the damping.
inline constexpr double least_backtracked_part = 0.5;

/// The search on the derivative ends once that has fallen to this part, as in the strong Wolfe
/// condition. It is loose, since a new direction gains more than an exact minimum.
inline constexpr double derivative_reduction = 0.9;
/// Each trial costs a pass over the Gauss points, and so many cost about an iteration.
inline constexpr int most_derivative_trials = 10;
/// False position keeps within these parts of its bracket, which so shrinks even at a kink.
inline constexpr double least_part_of_bracket = 0.2;
inline constexpr double greatest_part_of_bracket = 0.8;
/// A search on the derivative that ends at this part of the full step still bears the tangent out.
inline constexpr double least_fair_part = 0.5;
/// One that ends short of this part has failed.
inline constexpr double least_weak_part = 0.1;

/// A reversed step is lengthened by this factor at a time, which reaches the radius in few trials.
inline constexpr double reversal_expansion = 2;
/// If lengthening lets the residual grow more than this, the line has left the mechanism.
inline constexpr double most_growth_in_reversal = 3;
/// A reversed step grows while the forces keep this part of their drive: while it is unstable.
inline constexpr double least_derivative_in_reversal = 0.8;

}  // namespace line_search_tuning

}  // namespace cosserat::nonlinear
