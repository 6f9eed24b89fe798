#pragma once

#include "core/io/tables/cell.h"

/// What a column holds, and the headings that say so.
namespace lw {

enum class Role {
    Unused,
    RowNumber,
    X,
    Y,
    Z,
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
    return role != Role::Unused && role != Role::RowNumber;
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
};

Heading read_heading(std::string_view text);

} // namespace lw
