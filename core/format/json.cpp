#include "core/format/json.h"

#include "core/format/limits.h"
#include "core/format/numbers.h"
#include "core/text/decoding.h"
#include "core/text/errors.h"

#include <fmt/format.h>

#include <set>

namespace lw {
namespace {

/// A first pass that knows which field it is in, and stops before a bad file has cost any memory.
class Checker final : public nlohmann::json_sax<Json> {
public:
    explicit Checker(std::string_view text) : text_(text) {}

    bool null() override { return step(); }
    bool boolean(bool /*value*/) override { return step(); }
    bool number_integer(number_integer_t /*value*/) override { return step(); }
    bool number_unsigned(number_unsigned_t /*value*/) override { return step(); }
    bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return step(); }
    bool string(string_t& /*value*/) override { return step(); }
    bool binary(binary_t& /*value*/) override { return step(); }
    bool start_object(std::size_t /*size*/) override { return enter(false); }
    bool start_array(std::size_t /*size*/) override { return enter(true); }
    bool end_object() override { return leave(); }
    bool end_array() override { return leave(); }

    bool key(string_t& name) override {
        constexpr std::size_t most_fields = 1000;
        Level& level = levels_.back();
        if (level.names.size() == most_fields) {
            levels_.pop_back();
            throw InputError(place(), tr("has more than the limit of {} fields", most_fields));
        }
        const std::string quoted = excerpt(name);
        level.name = quoted.substr(1, quoted.size() - (quoted.ends_with('"') ? 2 : 1));
        if (!level.names.insert(name).second) {
            throw InputError(place(), tr("is given twice"));
        }
        return true;
    }

    bool parse_error(std::size_t position, const std::string& /*token*/,
                     const Json::exception& error) override {
        constexpr int number_overflow = 406;
        const std::string_view before = text_.substr(0, position > 0 ? position - 1 : 0);
        std::string where = tr("line {}, column {}", std::count(before.begin(), before.end(), '\n') + 1,
                               before.size() - (before.rfind('\n') + 1) + 1);
        if (const std::string field = place(); !field.empty()) {
            where = tr("{}, at {}", where, field);
        }
        if (error.id == number_overflow) {
            throw InputError(where, tr("the number is too large"));
        }
        if (position > text_.size()) {
            throw InputError(where, tr("the file ends too early"));
        }
        // The library's cause stands between its own position and its quote of the input.
        std::string cause = error.what();
        cause.erase(0, cause.find(" - ") + 3);
        throw InputError(where, tr("not valid JSON: {}", cause.substr(0, cause.find("; last read"))));
    }

private:
    struct Level {
        bool is_list = false;
        std::size_t index = 0;
        std::string name{};
        std::set<std::string> names{};
    };

    std::string place() const {
        constexpr std::size_t most_named = 6;
        std::string text;
        for (const Level& level : std::span(levels_).first(std::min(levels_.size(), most_named))) {
            if (level.is_list) {
                text += fmt::format("[{}]", level.index);
            } else if (!level.name.empty()) {
                text += (text.empty() ? "" : ".") + level.name;
            }
        }
        return text;
    }

    bool step() {
        if (!levels_.empty() && ++levels_.back().index > limits::rows) {
            levels_.pop_back();
            throw InputError(place(), tr("has more than the limit of {} entries", limits::rows));
        }
        return true;
    }

    bool enter(bool is_list) {
        if (levels_.size() == limits::nesting) {
            throw InputError(place(), tr("is nested deeper than the limit of {}", limits::nesting));
        }
        levels_.push_back({is_list});
        return true;
    }

    bool leave() {
        levels_.pop_back();
        return step();
    }

    std::string_view text_;
    std::vector<Level> levels_;
};

std::string leaf_text(const Json& value) {
    if (value.is_number_float()) {
        // Adding zero drops the sign of a negative zero.
        return std::isfinite(value.get<double>()) ? fmt::format("{}", value.get<double>() + 0.0) : "null";
    }
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

/// A short list of numbers, or a small object of such lists and plain values.
bool fits_one_line(const Json& value) {
    if (value.is_array()) {
        return value.size() <= 8 && std::all_of(value.begin(), value.end(), [](const Json& item) {
                   return item.is_number() || item.is_null();
               });
    }
    return value.size() <= 4 && std::all_of(value.begin(), value.end(), [](const Json& item) {
               return item.is_array() ? fits_one_line(item) : !item.is_object() && !is_folded(item);
           });
}

void append(const Json& value, std::size_t depth, std::string& text) {
    if (is_folded(value)) {
        text += folded_text(value);
        return;
    }
    if (!value.is_structured()) {
        text += leaf_text(value);
        return;
    }
    const bool one_line = depth > 0 && fits_one_line(value);
    const std::string indent = one_line ? "" : "\n" + std::string(2 * depth + 2, ' ');
    text += value.is_array() ? '[' : '{';
    for (auto item = value.begin(); item != value.end(); ++item) {
        if (item != value.begin()) {
            text += one_line ? ", " : ",";
        }
        text += indent;
        if (value.is_object()) {
            text += leaf_text(item.key()) + ": ";
        }
        append(*item, depth + 1, text);
    }
    text += one_line ? "" : indent.substr(0, indent.size() - 2);
    text += value.is_array() ? ']' : '}';
}

void add_absent(const Json& kept, Json& written) {
    for (auto item = kept.begin(); item != kept.end(); ++item) {
        if (!written.contains(item.key())) {
            written[item.key()] = formatted_json(*item);
            continue;
        }
        const Json value = unfolded(*item);
        if (Json& inner = written[item.key()]; value.is_object() && inner.is_object()) {
            add_absent(value, inner);
        } else if (value.is_array() && inner.is_array() && value.size() == inner.size()) {
            for (std::size_t i = 0; i < inner.size(); ++i) {
                if (value[i].is_object() && inner[i].is_object()) {
                    add_absent(value[i], inner[i]);
                }
            }
        }
    }
}

} // namespace

std::string excerpt(const Json& value) {
    constexpr std::size_t longest = 40;
    if (value.is_structured()) {
        return value.is_array() ? tr("a list of {}", value.size()) : tr("an object");
    }
    const std::string text = value.dump(-1, ' ', true, Json::error_handler_t::replace);
    return text.size() > longest ? text.substr(0, longest) + "…" : text;
}

Json formatted_json(const Json& value) {
    constexpr std::size_t longest = 10'000;
    return is_folded(value) && folded_text(value).size() <= longest ? Json::parse(folded_text(value)) : value;
}

Json parse_json(std::string_view bytes) {
    const bool plain = is_plain_utf8(bytes);
    const std::string decoded = plain ? std::string() : decode_text(bytes);
    const std::string_view text = plain ? bytes : decoded;
    if (text.find_first_not_of(" \t\r\n") == std::string_view::npos) {
        throw InputError("", tr("the file is empty"));
    }
    Checker checker(text);
    Json::sax_parse(text, &checker);
    return parse_lazily(text.starts_with("\xEF\xBB\xBF") ? text.substr(3) : text);
}

std::string format_json(const Json& value) {
    std::string text;
    append(value, 0, text);
    return text + "\n";
}

Json to_json(Vec2 point) {
    return Json::array({point.x, point.y});
}

Json to_json(const Polyline& points) {
    Json list = Json::array();
    for (const Vec2 point : points) {
        list.push_back(to_json(point));
    }
    return list;
}

void restore(const UnknownFields& unknown, Json& object) {
    if (!unknown.json.empty()) {
        add_absent(parse_lazily(unknown.json), object);
    }
}

void nest(const UnknownFields& inner, const char* name, UnknownFields& outer) {
    if (!inner.json.empty()) {
        Json object = Json::object();
        restore(outer, object);
        object[name] = parse_lazily(inner.json);
        outer.json = compact_text(object);
    }
}

void put(Json& object, const char* name, const std::optional<double>& value) {
    if (value) {
        object[name] = *value;
    }
}

void put_angle(Json& object, const char* name, const std::optional<double>& angle) {
    put(object, name, angle ? std::optional(tidy_degrees(*angle)) : std::nullopt);
}

} // namespace lw
