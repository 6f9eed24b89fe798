#include "core/format/json.h"
#include "core/format/limits.h"
#include "core/math/geometry/angles.h"
#include "core/text/errors.h"

#include <fmt/ranges.h>

namespace lw {

void Field::fail(const std::string& cause) const {
    throw InputError(place_, cause);
}

void Field::expected(std::string_view what) const {
    fail(tr("must be {}, not {}", what, excerpt(*value_)));
}

Field Field::inner(const Json& value, std::string place) const {
    Field field(value, std::move(place));
    field.unfolded_ = is_folded(value) ? std::make_shared<const Json>(unfolded(value)) : unfolded_;
    field.value_ = is_folded(value) ? field.unfolded_.get() : &value;
    return field;
}

std::optional<Field> Field::find(std::string_view name) const {
    if (!value_->is_object()) {
        expected(tr("an object"));
    }
    const auto found = value_->find(std::string(name));
    if (found == value_->end() || found->is_null()) {
        return std::nullopt;
    }
    return inner(*found, fmt::format("{}{}{}", place_, place_.empty() ? "" : ".", name));
}

Field Field::operator[](std::string_view name) const {
    std::optional<Field> field = find(name);
    if (!field) {
        throw InputError(fmt::format("{}{}{}", place_, place_.empty() ? "" : ".", name), tr("is missing"));
    }
    return *field;
}

std::vector<Field> Field::items(std::size_t most) const {
    if (!value_->is_array()) {
        expected(tr("a list"));
    }
    if (value_->size() > most) {
        fail(tr("has {} entries, more than the limit of {}", value_->size(), most));
    }
    std::vector<Field> fields;
    fields.reserve(value_->size());
    for (const Json& item : *value_) {
        fields.push_back(inner(item, fmt::format("{}[{}]", place_, fields.size())));
    }
    return fields;
}

std::vector<Field> Field::items_of(std::string_view name, std::size_t most) const {
    const std::optional<Field> list = find(name);
    return list ? list->items(most) : std::vector<Field>{};
}

std::optional<double> Field::optional_number(std::string_view name) const {
    const std::optional<Field> field = find(name);
    return field ? std::optional(field->number()) : std::nullopt;
}

std::optional<double> Field::optional_amount(std::string_view name) const {
    const std::optional<double> amount = optional_number(name);
    if (amount && *amount < 0) {
        (*this)[name].fail(tr("cannot be negative"));
    }
    return amount;
}

std::optional<double> Field::optional_size(std::string_view name) const {
    const std::optional<Field> field = find(name);
    return field ? std::optional(field->positive_number()) : std::nullopt;
}

std::optional<double> Field::optional_acute_angle(std::string_view name) const {
    const std::optional<double> given = optional_number(name);
    if (given && (*given < 0 || *given > 90)) {
        (*this)[name].fail(tr("must lie between 0 and 90 degrees"));
    }
    return given ? std::optional(radians(*given)) : std::nullopt;
}

bool Field::is_set(std::string_view name) const {
    const std::optional<Field> field = find(name);
    return field && field->flag();
}

double Field::number() const {
    if (!value_->is_number()) {
        expected(tr("a number"));
    }
    const auto value = value_->get<double>();
    if (std::abs(value) > limits::largest_number) {
        expected(tr("within ±{:g}", limits::largest_number));
    }
    return value;
}

double Field::positive_number() const {
    const double value = number();
    if (value < limits::shortest_link) {
        expected(value > 0 ? tr("at least {:g}", limits::shortest_link) : tr("greater than zero"));
    }
    return value;
}

std::size_t Field::whole_number() const {
    const double value = number();
    if (value < 0 || value != std::floor(value)) {
        expected(tr("a whole number, zero or more"));
    }
    return static_cast<std::size_t>(value);
}

double Field::angle() const {
    return radians(number());
}

bool Field::flag() const {
    if (!value_->is_boolean()) {
        expected(tr("true or false"));
    }
    return value_->get<bool>();
}

std::string Field::text() const {
    if (!value_->is_string()) {
        expected(tr("text"));
    }
    return value_->get<std::string>();
}

std::vector<double> Field::numbers(std::size_t count, std::string_view form) const {
    if (!value_->is_array() || value_->size() != count) {
        expected(form);
    }
    std::vector<double> values;
    for (const Field& item : items(count)) {
        values.push_back(item.number());
    }
    return values;
}

Vec2 Field::point() const {
    const std::vector<double> values = numbers(2, tr("a point [x, y]"));
    return {values[0], values[1]};
}

std::size_t Field::one_of(const std::vector<std::string_view>& words) const {
    const auto found = std::find(words.begin(), words.end(), is_text() ? text() : "");
    if (found == words.end()) {
        const std::string listed = fmt::format("\"{}\"", fmt::join(words, "\", \""));
        expected(words.size() > 1 ? tr("one of {}", listed) : listed);
    }
    return static_cast<std::size_t>(found - words.begin());
}

UnknownFields Field::unknown(const std::vector<std::string_view>& known) const {
    if (!value_->is_object()) {
        expected(tr("an object"));
    }
    Json rest = Json::object();
    for (auto item = value_->begin(); item != value_->end(); ++item) {
        if (std::find(known.begin(), known.end(), item.key()) == known.end()) {
            rest[item.key()] = formatted_json(*item);
        }
    }
    return {rest.empty() ? "" : compact_text(rest)};
}

} // namespace lw
