#pragma once

#include "core/math/optimise/least_squares.h"
#include "core/mechanism/mechanism.h"

namespace lw {

/// The numbers that place a sketch's joints, each with how far rounding may have moved it. That is half of
/// the last decimal place that the sketch uses, and at most a thousandth of its size; with two decimals or
/// more, five thousandths.
class RoundedGeometry {
public:
    explicit RoundedGeometry(Mechanism mechanism);

    std::size_t count() const { return numbers_.size(); }

    /// Shifts are fractions of the sketch's size, or for axes angles.
    double rounding(std::size_t number) const { return numbers_[number].rounding; }
    double largest_rounding() const;

    Mechanism shifted(std::span<const double> shifts) const;

    /// Whether rounding could have caused these shifts.
    bool explains(std::span<const double> shifts) const;

    /// How each number changes some values of the shifted sketch.
    Matrix rates_of(const std::function<std::vector<double>(const Mechanism&)>& values,
                    std::span<const double> shifts) const;

private:
    /// Joints that are in one place stay in one place.
    struct Number {
        std::vector<std::size_t> joints;
        Vec3 Joint::*vector;
        double Vec3::*coordinate;
        double unit;
        double rounding;
    };

    void add_numbers(Vec3 Joint::*vector, double size);

    Mechanism mechanism_;
    std::vector<Number> numbers_;
};

} // namespace lw
