#pragma once

#include <string>
#include <string_view>

namespace lw {

/// A text file's content as UTF-8 with "\n" line ends. It reads UTF-8, UTF-16 and UTF-32, and takes anything
/// else for Windows-1252: the numbers in a table are the same in every such code page.
/// Throws InputError for a workbook or another file that is not text.
std::string decode_text(std::string_view bytes);

bool is_plain_utf8(std::string_view bytes);

/// Whether `decode_text` has to assume Windows-1252.
bool is_in_a_code_page(std::string_view bytes);

/// The first that is no space, in any of these encodings, if it is ASCII.
char first_character(std::string_view bytes);

} // namespace lw
