#include "core/text/text.h"

#include <array>
#include <bit>

namespace lw {
namespace {

constexpr char32_t replacement = 0xFFFD;

/// Takes one character off the front, or one byte if it starts none.
char32_t take_character(std::string_view& text) {
    constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800,
                                            0x10000}; // a shorter form must be used below these
    const auto lead = static_cast<unsigned char>(text.front());
    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    char32_t letter = lead & (0x7FU >> length);
    bool valid = length == 0 || (length >= 2 && length <= std::min<std::size_t>(4, text.size()));
    for (std::size_t i = 1; valid && i < length; ++i) {
        const auto next = static_cast<unsigned char>(text[i]);
        valid = (next & 0xC0U) == 0x80;
        letter = letter << 6U | (next & 0x3FU);
    }
    valid = valid && letter >= least[length] && letter <= 0x10FFFF && (letter < 0xD800 || letter > 0xDFFF);
    text.remove_prefix(valid && length > 0 ? length : 1);
    return valid ? letter : replacement;
}

} // namespace

std::u32string code_points(std::string_view text) {
    std::u32string letters;
    while (!text.empty()) {
        letters += take_character(text);
    }
    return letters;
}

bool is_utf8(std::string_view text) {
    while (!text.empty()) {
        const std::size_t before = text.size();
        if (take_character(text) == replacement && text.size() + 1 == before) {
            return false;
        }
    }
    return true;
}

std::string one_line(std::string_view text) {
    std::string line;
    while (!text.empty()) {
        const std::string_view before = text;
        const char32_t letter = take_character(text);
        const bool is_control =
            letter < 0x20 || (letter >= 0x7F && letter < 0xA0) || letter == 0x2028 || letter == 0x2029;
        if (is_control || letter == 0xFFFE || letter == 0xFFFF) { // XML forbids the last two
            line += ' ';
        } else {
            line += letter == replacement ? "\uFFFD" : before.substr(0, before.size() - text.size());
        }
    }
    return line;
}

std::string lowered(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    return lower;
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
    std::string result;
    std::size_t done = 0;
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, done)) {
        result.append(text, done, at - done).append(to);
        done = at + from.size();
    }
    if (done > 0) {
        text = result.append(text, done);
    }
}

bool is_among(std::string_view word, std::string_view list) {
    for (std::size_t start = 0, end = 0; start < list.size(); start = end + 1) {
        end = std::min(list.find(' ', start), list.size());
        if (list.substr(start, end - start) == word) {
            return true;
        }
    }
    return false;
}

} // namespace lw
