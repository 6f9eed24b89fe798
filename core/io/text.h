#pragma once

#include <string>
#include <string_view>

namespace lw {

/// A byte that is no part of a UTF-8 character becomes U+FFFD.
std::u32string code_points(std::string_view text);

/// Valid UTF-8 with a space for each control character, which could break a line, a terminal or a file
/// format.
std::string one_line(std::string_view text);

} // namespace lw
