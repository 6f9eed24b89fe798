#include "core/text/tr.h"

#include <fmt/format.h>

#include <atomic>

namespace lw {

namespace {

std::atomic<Translator>& installed() {
    static std::atomic<Translator> translator = nullptr;
    return translator;
}

} // namespace

void set_translator(Translator translator) {
    installed() = translator;
}

std::string detail::translated(fmt::string_view key, std::optional<int> count, fmt::string_view fallback,
                               fmt::format_args values) {
    const Translator translator = installed();
    const std::optional<std::string> pattern =
        translator != nullptr ? translator({key.data(), key.size()}, count) : std::nullopt;
    try {
        return fmt::vformat(pattern ? fmt::string_view(*pattern) : fallback, values);
    } catch (const fmt::format_error&) {
        return fmt::vformat(fallback, values);
    }
}

} // namespace lw
