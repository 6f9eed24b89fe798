#pragma once

#include "core/format/lazy_json.h"
#include "core/math/geometry/space.h"

#include <nlohmann/json.hpp>

#include <memory>

namespace lw {

/// In any encoding that `decode_text` reads. Throws InputError, naming the line and the field, for bad
/// syntax, a repeated field or deep nesting. The result is folded as `parse_lazily` leaves it.
Json parse_json(std::string_view bytes);

/// Indented for reading, with each point, pose or other short value on one line.
std::string format_json(const Json& value);

/// A value as a message quotes it: short, and on one line.
std::string excerpt(const Json& value);

/// A short value is unfolded, so that it is written as any other is. A long one stays on one line.
Json formatted_json(const Json& value);

Json to_json(Vec2 point);
Json to_json(const Polyline& points);
Json to_json(const Vec3& point);
Json to_json(const Plane& plane);
Json to_json(const Pose3& frame);

template <class Items, class Convert>
Json list_of(const Items& items, Convert convert) {
    Json list = Json::array();
    for (const auto& item : items) {
        list.push_back(convert(item));
    }
    return list;
}

/// Adds the fields that were kept from a file to an object. One that an edit has since given a meaning gives
/// way.
void restore(const UnknownFields& unknown, Json& object);

/// Keeps an inner object's unknown fields with those of the object around it.
void nest(const UnknownFields& inner, const char* name, UnknownFields& outer);

/// These write nothing for a value that is not set.
void put(Json& object, const char* name, const std::optional<double>& value);
void put_angle(Json& object, const char* name, const std::optional<double>& angle);

/// A value in a file together with its place, so that every complaint can name the field.
class Field {
public:
    Field(const Json& value, std::string place) : value_(&value), place_(std::move(place)) {}

    [[noreturn]] void fail(const std::string& cause) const;

    /// With nothing left folded.
    Json whole() const { return Json::parse(compact_text(*value_)); }
    bool is_null() const { return value_->is_null(); }
    bool is_text() const { return value_->is_string(); }

    /// Nothing if the field is absent or null.
    std::optional<Field> find(std::string_view name) const;
    Field operator[](std::string_view name) const;
    std::vector<Field> items(std::size_t most) const;

    /// An absent list is an empty one.
    std::vector<Field> items_of(std::string_view name, std::size_t most) const;
    std::optional<double> optional_number(std::string_view name) const;
    /// It must not be negative.
    std::optional<double> optional_amount(std::string_view name) const;
    /// It must be positive.
    std::optional<double> optional_size(std::string_view name) const;
    /// From 0 to 90 degrees, as a transmission angle.
    std::optional<double> optional_acute_angle(std::string_view name) const;

    /// A flag that is false if absent.
    bool is_set(std::string_view name) const;

    double number() const;
    double positive_number() const;
    std::size_t whole_number() const;
    double angle() const; ///< Degrees in the file, radians here.
    bool flag() const;
    std::string text() const;
    std::vector<double> numbers(std::size_t count, std::string_view form) const;
    Vec2 point() const;
    Vec3 vector() const;
    Vec3 direction() const; ///< Of unit length.
    Plane plane() const;    ///< With a unit normal.
    Pose3 frame() const;

    /// The index of the text among `words`.
    std::size_t one_of(const std::vector<std::string_view>& words) const;

    /// The value of an enum whose names are listed in its order.
    template <class Choice, std::size_t Count>
    Choice choice(const std::array<std::string_view, Count>& names) const {
        return static_cast<Choice>(one_of({names.begin(), names.end()}));
    }

    /// Every field of this object but the known ones.
    UnknownFields unknown(const std::vector<std::string_view>& known) const;

private:
    [[noreturn]] void expected(std::string_view what) const;

    /// A value inside this one.
    Field inner(const Json& value, std::string place) const;

    const Json* value_;
    std::shared_ptr<const Json> unfolded_; ///< What `value_` lies in, if that was unfolded for a Field.
    std::string place_;
};

} // namespace lw
