#pragma once

#include <string>
#include <string_view>

namespace lw {

/// A byte that is no part of a UTF-8 character becomes U+FFFD.
std::u32string code_points(std::string_view text);

bool is_utf8(std::string_view text);

/// Valid UTF-8 with a space for each control character, which could break a line, a terminal or a file
/// format.
std::string one_line(std::string_view text);

/// Only the letters of ASCII change.
std::string lowered(std::string_view text);

void replace_all(std::string& text, std::string_view from, std::string_view to);

/// `list` has a space between its words.
bool is_among(std::string_view word, std::string_view list);

} // namespace lw
