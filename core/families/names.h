#pragma once

#include "core/families/requirements.h"
#include "core/mechanism/defects.h"

namespace lw {

// As files and results have them.
std::string_view defect_name(Defect defect);
std::string_view grashof_name(Grashof grashof);

/// By driver and follower: "crank-rocker", "double-crank", "crank-slider" and so on.
std::string class_name(const LinkageClass& type);

// In the reader's language.
std::string defect_words(Defect defect);
std::string swing_words(Swing swing);
std::string class_words(const LinkageClass& type);
std::string requirement_words(Requirement requirement);

/// A four-bar's link. Any other link keeps the name that it was given.
std::string link_words(std::string_view name);

/// For a linkage whose links are `miss` too long or too short for a change point.
std::string near_change_point_note(double miss);

std::string capitalised(std::string text);

} // namespace lw
