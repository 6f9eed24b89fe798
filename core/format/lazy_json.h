#pragma once

#include "core/format/unknown_fields.h"

#include <nlohmann/json.hpp>

#include <string>
#include <string_view>

/// A tree of JSON values takes up to thirty times the memory of its text. So the list or object in a field
/// stays as text until it is asked for, and what no reader knows is never unfolded at all.
namespace lw {

/// The text must be valid JSON.
Json parse_lazily(std::string_view text);

/// Whether it is a list or an object that is still text.
inline bool is_folded(const Json& value) {
    return value.is_binary();
}

std::string_view folded_text(const Json& value);

/// One level more, or the value itself if it is not folded.
Json unfolded(const Json& value);

/// Without spaces.
std::string compact_text(const Json& value);

} // namespace lw
