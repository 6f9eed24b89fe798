#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lw {

std::string to_base64(std::string_view bytes);

/// Nothing if the text holds anything but RFC 4648's alphabet and padding.
std::optional<std::string> from_base64(std::string_view text);

} // namespace lw
