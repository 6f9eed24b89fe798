#include "core/format/lazy_json.h"

namespace lw {
namespace {

constexpr std::string_view between_values = " \t\r\n,:";

/// Takes the next value, or name, off the inside of a list or an object. Empty at the end.
std::string_view take_value(std::string_view& text) {
    text.remove_prefix(std::min(text.find_first_not_of(between_values), text.size()));
    std::size_t end = 0;
    bool quoted = false;
    for (int depth = 0; end < text.size() &&
                        (quoted || depth > 0 || between_values.find(text[end]) == std::string_view::npos);
         ++end) {
        const char letter = text[end];
        if (quoted) {
            quoted = letter != '"';
            end += letter == '\\' ? 1 : 0;
        } else {
            quoted = letter == '"';
            depth += letter == '[' || letter == '{' ? 1 : letter == ']' || letter == '}' ? -1 : 0;
        }
    }
    const std::string_view value = text.substr(0, end);
    text.remove_prefix(value.size());
    return value;
}

bool is_structured(std::string_view value) {
    return value.front() == '[' || value.front() == '{';
}

Json folded(std::string_view value) {
    Json::binary_t::container_type bytes;
    bytes.reserve(value.size());
    bool quoted = false;
    bool escaped = false;
    for (const char letter : value) {
        if (quoted || static_cast<unsigned char>(letter) > ' ') {
            bytes.push_back(static_cast<std::uint8_t>(letter));
        }
        quoted = quoted != (letter == '"' && !escaped);
        escaped = letter == '\\' && !escaped;
    }
    return Json::binary(std::move(bytes));
}

} // namespace

Json parse_lazily(std::string_view text) {
    const std::string_view whole = take_value(text);
    if (!is_structured(whole)) {
        return Json::parse(whole);
    }
    std::string_view inside = whole.substr(1, whole.size() - 2);
    std::vector<std::string_view> parts;
    for (std::string_view part = take_value(inside); !part.empty(); part = take_value(inside)) {
        parts.push_back(part);
    }
    if (whole.front() == '[') {
        Json::array_t list;
        list.reserve(parts.size());
        std::transform(parts.begin(), parts.end(), std::back_inserter(list), parse_lazily);
        return list;
    }
    Json::object_t object;
    object.reserve(parts.size() / 2); // as it grows it would copy its values
    for (std::size_t i = 0; i < parts.size(); i += 2) {
        const std::string_view name = parts[i];
        const std::string_view value = parts[i + 1];
        object.emplace_back(name.find('\\') == std::string_view::npos
                                ? std::string(name.substr(1, name.size() - 2))
                                : Json::parse(name).get<std::string>(),
                            is_structured(value) ? folded(value) : Json::parse(value));
    }
    return object;
}

std::string_view folded_text(const Json& value) {
    return {reinterpret_cast<const char*>(value.get_binary().data()), value.get_binary().size()};
}

Json unfolded(const Json& value) {
    return is_folded(value) ? parse_lazily(folded_text(value)) : value;
}

std::string compact_text(const Json& value) {
    if (!value.is_structured()) {
        return is_folded(value) ? std::string(folded_text(value)) : value.dump();
    }
    std::string text(1, value.is_array() ? '[' : '{');
    for (auto item = value.begin(); item != value.end(); ++item) {
        text += item == value.begin() ? "" : ",";
        text += value.is_object() ? Json(item.key()).dump() + ":" : "";
        text += compact_text(*item);
    }
    text += value.is_array() ? ']' : '}';
    return text;
}

} // namespace lw
