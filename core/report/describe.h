#pragma once

#include "core/families/linkage.h"

#include <string>

/// A linkage in words, for the report, the result and the window alike.
namespace lw {

/// As results have it. A platform has only its driver's swing.
std::string class_name(const Linkage& linkage);

/// An error at a pose or a point, with its unit.
std::string format_miss(const Linkage& linkage, double error, Unit unit, int digits = 3);

/// "between poses 2 and 3", for a linkage with a defect.
std::string defect_place(const Linkage& linkage);

/// In a few words, the worst of what keeps a linkage from being usable; or that it is.
std::string usability_words(const Linkage& linkage);

/// Whether the linkage misses its poses, but each within its tolerance.
bool is_repaired(const Linkage& linkage, double task_size);

/// What happens when the linkage is driven, in a few sentences.
std::string verdict_sentence(const Linkage& linkage, double task_size, Unit unit);

} // namespace lw
