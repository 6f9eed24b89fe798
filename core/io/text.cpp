#include "core/io/text.h"

#include <array>

namespace lw {

std::string one_line(std::string_view text) {
    // XML forbids the first two, and the others end a line.
    constexpr std::array<std::string_view, 4> unwanted{"\xEF\xBF\xBE", "\xEF\xBF\xBF", "\xE2\x80\xA8",
                                                       "\xE2\x80\xA9"};
    std::string line;
    while (!text.empty()) {
        const auto lead = static_cast<unsigned char>(text[0]);
        std::size_t dropped = lead < 0x20 || lead == 0x7F ? 1 : 0;
        if (lead == 0xC2 && text.size() > 1 && static_cast<unsigned char>(text[1]) < 0xA0) {
            dropped = 2;
        }
        for (const std::string_view sequence : unwanted) {
            dropped = text.starts_with(sequence) ? sequence.size() : dropped;
        }
        line += dropped > 0 ? ' ' : text[0];
        text.remove_prefix(dropped > 0 ? dropped : 1);
    }
    return line;
}

} // namespace lw
