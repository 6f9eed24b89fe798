#include "core/text/base64.h"

#include <array>
#include <cstdint>

namespace lw {
namespace {

constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

} // namespace

std::string to_base64(std::string_view bytes) {
    std::string text;
    text.reserve(bytes.size() / 3 * 4 + 4);
    std::uint32_t pending = 0;
    unsigned bits = 0;
    for (const char byte : bytes) {
        pending = pending << 8U | static_cast<unsigned char>(byte);
        for (bits += 8; bits >= 6; bits -= 6) {
            text += alphabet[pending >> (bits - 6) & 63U];
        }
    }
    if (bits > 0) {
        text += alphabet[pending << (6 - bits) & 63U];
    }
    return text.append((4 - text.size() % 4) % 4, '=');
}

std::optional<std::string> from_base64(std::string_view text) {
    constexpr std::uint8_t invalid = 64;
    std::array<std::uint8_t, 256> values{};
    values.fill(invalid);
    for (std::size_t i = 0; i < alphabet.size(); ++i) {
        values[static_cast<unsigned char>(alphabet[i])] = static_cast<std::uint8_t>(i);
    }
    std::string bytes;
    std::uint32_t pending = 0;
    unsigned bits = 0;
    for (const char letter : text.substr(0, text.find_last_not_of('=') + 1)) {
        const std::uint8_t value = values[static_cast<unsigned char>(letter)];
        if (value == invalid) {
            return std::nullopt;
        }
        pending = pending << 6U | value;
        if (bits += 6; bits >= 8) {
            bits -= 8;
            bytes += static_cast<char>(pending >> bits & 255U);
        }
    }
    return bytes;
}

} // namespace lw
