#pragma once

#include "core/families/linkage.h"
#include "core/format/unit.h"

#include <string>

/// A linkage in words, for the report, the result and the window alike.
namespace lw {

/// "none", "order", "branch" or "circuit".
std::string_view defect_name(Defect defect);

/// "grashof", "non-grashof" or "change-point".
std::string_view grashof_name(Grashof grashof);

/// By driver and follower: "crank-rocker", "double-crank", "crank-slider" and so on.
std::string class_name(const LinkageClass& type);

/// The same; a platform has only its driver's swing.
std::string class_name(const Linkage& linkage);

/// As the names above, but in the reader's language: "branch defect", "crank-rocker".
std::string defect_words(Defect defect);
std::string class_words(const LinkageClass& type);

/// A four-bar's link in the reader's language. Any other link keeps the name that it was given.
std::string link_words(std::string_view name);

/// An error at a pose or a point, with its unit.
std::string format_miss(const Linkage& linkage, double error, Unit unit, int digits = 3);

/// The class as a title, which also names a swinging block or a cross slide.
std::string title(const Linkage& linkage);

/// "between poses 2 and 3", for a linkage with a defect.
std::string defect_place(const Linkage& linkage);

/// "the greatest length"
std::string requirement_words(Requirement requirement);

/// In a few words, the worst of what keeps a linkage from being usable; or that it is.
std::string usability_words(const Linkage& linkage);

/// Whether the linkage misses its poses, but each within its tolerance.
bool is_repaired(const Linkage& linkage, double task_size);

/// What happens when the linkage is driven, in a few sentences.
std::string verdict_sentence(const Linkage& linkage, double task_size, Unit unit);

/// For a linkage whose links are `miss` too long or too short for a change point.
std::string near_change_point_note(double miss);

/// To follow a sentence that gives a transmission angle.
std::string under_limit_sentence(double limit);

/// An input or output with its unit.
std::string format_travel(double value, Travel travel, Unit unit, int decimals);

} // namespace lw
