#pragma once

#include <fmt/format.h>

#include <optional>
#include <string>
#include <string_view>

/// Text for people, in their language. `./run translate` collects the literals that are given to `tr` and
/// `tr_n`, so each must be a whole phrase. The words of files and results never come through here.
namespace lw {

/// The translation of an English pattern, in the plural form for `count` if there is one.
using Translator = std::optional<std::string> (*)(std::string_view english, std::optional<int> count);

/// Without one, as on the command line, all text is English. It is called from any thread.
void set_translator(Translator translator);

namespace detail {

/// `fallback` serves if `key` has no translation, or one whose placeholders do not fit.
std::string translated(fmt::string_view key, std::optional<int> count, fmt::string_view fallback,
                       fmt::format_args values);

} // namespace detail

/// As `fmt::format`. A translation may reorder the values, as {1} {0}.
template <typename... Values>
std::string tr(fmt::format_string<Values...> english, const Values&... values) {
    return detail::translated(english, std::nullopt, english, fmt::make_format_args(values...));
}

/// For a phrase whose form depends on a count, which is its first value.
template <typename Count, typename... Values>
std::string tr_n(fmt::format_string<Count, Values...> one, fmt::format_string<Count, Values...> others,
                 Count count, const Values&... values) {
    return detail::translated(one, static_cast<int>(count), count == 1 ? one : others,
                              fmt::make_format_args(count, values...));
}

} // namespace lw
