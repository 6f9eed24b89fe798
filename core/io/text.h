#pragma once

#include <string>
#include <string_view>

namespace lw {

/// UTF-8 text with a space for each control character, which could break a line, a terminal or a file format.
std::string one_line(std::string_view text);

} // namespace lw
