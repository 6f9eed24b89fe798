#include "core/text/decoding.h"

#include "core/text/errors.h"
#include "core/text/text.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <optional>

namespace lw {
namespace {

using namespace std::string_view_literals;

struct ByteOrderMark {
    std::string_view bytes;
    const char* encoding;
};

// UTF-32LE stands before UTF-16LE, whose mark begins its own.
constexpr std::array marks{ByteOrderMark{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                           ByteOrderMark{"\0\0\xFE\xFF"sv, "UTF-32BE"},
                           ByteOrderMark{"\xFF\xFE"sv, "UTF-16LE"}, ByteOrderMark{"\xFE\xFF"sv, "UTF-16BE"}};

std::optional<std::string> converted(std::string_view bytes, const char* from) {
    std::string input(bytes);
    std::string output(3 * input.size(), '\0');
    char* next_in = input.data();
    char* next_out = output.data();
    std::size_t left_in = input.size();
    std::size_t left_out = output.size();
    iconv_t converter = iconv_open("UTF-8", from);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        throw std::runtime_error(tr("this system cannot convert text from {}", from));
    }
    iconv(converter, &next_in, &left_in, &next_out, &left_out);
    iconv_close(converter);
    output.resize(output.size() - left_out);
    return left_in == 0 ? std::optional(std::move(output)) : std::nullopt;
}

/// Digits and separators leave every other byte of UTF-16 zero, which gives it away without a mark.
const char* unmarked_utf16(std::string_view bytes) {
    const std::string_view start = bytes.substr(0, 400);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < start.size(); ++i) {
        zeros[i % 2] += start[i] == '\0' ? 1 : 0;
    }
    if (4 * std::max(zeros[0], zeros[1]) <= start.size()) {
        return nullptr;
    }
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/// The name of UTF-16 or UTF-32, if the bytes are in one of them.
const char* wide_encoding(std::string_view bytes) {
    const auto* mark = std::find_if(marks.begin(), marks.end(), [&](const ByteOrderMark& tried) {
        return bytes.starts_with(tried.bytes);
    });
    return mark != marks.end() ? mark->encoding : unmarked_utf16(bytes);
}

std::string to_utf8(std::string_view bytes) {
    if (const char* wide = wide_encoding(bytes)) {
        std::optional<std::string> text = converted(bytes, wide);
        if (!text) {
            throw InputError("", tr("the file looks like {} text, but is incomplete or damaged", wide));
        }
        return std::move(*text);
    }
    if (is_utf8(bytes)) {
        return std::string(bytes);
    }
    std::optional<std::string> text = converted(bytes, "WINDOWS-1252");
    if (!text) {
        throw InputError("", tr("the file is not text in UTF-8, UTF-16 or Windows-1252"));
    }
    return std::move(*text);
}

} // namespace

bool is_plain_utf8(std::string_view bytes) {
    return wide_encoding(bytes) == nullptr && is_utf8(bytes);
}

bool is_in_a_code_page(std::string_view bytes) {
    return wide_encoding(bytes) == nullptr && !is_utf8(bytes);
}

char first_character(std::string_view bytes) {
    const std::size_t start = bytes.find_first_not_of(" \t\r\n\xEF\xBB\xBF\xFF\xFE\0"sv);
    return start == std::string_view::npos ? '\0' : bytes[start];
}

std::string decode_text(std::string_view bytes) {
    constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
    if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
        throw InputError(
            "", tr("this is a workbook or an archive, not text: save the sheet as CSV, or paste its cells"));
    }
    const std::string raw = to_utf8(bytes);
    std::string text;
    text.reserve(raw.size());
    for (std::string_view rest = raw; !rest.empty(); rest.remove_prefix(1)) {
        if (rest.starts_with(utf8_mark)) { // also inside, where files were joined
            rest.remove_prefix(utf8_mark.size() - 1);
        } else if (rest.front() == '\0') {
            throw InputError("", tr("the file is not text: it contains null bytes"));
        } else if (!rest.starts_with("\r\n") && !rest.starts_with("\r\r\n") && rest != "\x1A") {
            text += rest.front() == '\r' ? '\n' : rest.front();
        }
    }
    return text;
}

} // namespace lw
