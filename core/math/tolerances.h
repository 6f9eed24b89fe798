#pragma once

/// The thresholds that solvers share. Lengths are fractions of the size of what is measured, so no result
/// depends on the unit.
namespace lw::tolerance {

/// Two lengths or angles this close are the same. It leaves room for a drawing 100,000 sizes off the origin.
inline constexpr double same = 1e-9;

/// How far a table rounded to four digits may lie from the special motion that it was taken from.
inline constexpr double table = 2e-4;

/// An equation with less than this left after the others are taken out adds nothing to them.
inline constexpr double rank = 1e-11;

/// Roots this close are one root: rounding splits a double root by the square root of the precision.
inline constexpr double same_root = 1e-6;

/// A posture whose transmission angle has a smaller sine is singular.
inline constexpr double singular = 1e-6;

/// A pivot more task sizes away than this is reported as a slider.
inline constexpr double far_pivot = 500;

} // namespace lw::tolerance
