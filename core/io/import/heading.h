#pragma once

#include "core/io/import/cell.h"

#include <span>
#include <vector>

/// What a column holds, and the headings that say so.
namespace lw {

enum class Role {
    Unused,
    RowNumber,
    Derived, ///< Such as a point's speed, or how sure a tracker is of it.
    Frame,
    Time,
    X,
    Y,
    Z,
    SecondX, ///< Of a second point on the body, toward which its x axis points.
    SecondY,
    Angle,
    Cos,
    Sin,
    Input,
    Output,
    Slide,
    Rate,
    Acceleration,
    Weight,
    AxisX,
    AxisY,
    AxisZ,
    QuaternionW,
    QuaternionX,
    QuaternionY,
    QuaternionZ,
    Yaw,
    Pitch,
    Roll,
    Euler1,
    Euler2,
    Euler3
};

std::string_view role_name(Role role);

/// Whether it gives a task a number, as a row's own number does not.
inline bool is_of_a_task(Role role) {
    return role >= Role::X;
}

inline bool is_derivative(Role role) {
    return role == Role::Rate || role == Role::Acceleration;
}

/// Of an axis, a quaternion or Euler angles.
inline bool is_of_an_attitude(Role role) {
    return role >= Role::AxisX;
}

enum class Dimension { None, Length, Angle };

Dimension dimension_of(Role role);

struct Heading {
    Role role = Role::Unused;
    Measure measure{};
    std::string unknown_unit{}; ///< What stood in brackets, if it is no known unit.
    std::string point{};        ///< Of a coordinate, the name of its point: "toe" in "Toe X".
};

/// A longer name is a coordinate if another is the same but for a y in the place of its x.
std::vector<Heading> read_headings(std::span<const std::string> texts);

/// By its own name or a synonym.
std::optional<Role> role_called(std::string_view name);

} // namespace lw
