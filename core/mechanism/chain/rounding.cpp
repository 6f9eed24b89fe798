#include "core/mechanism/chain/rounding.h"

#include "core/mechanism/chain/chain.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace lw {
namespace {

/// Of the shortest decimal form, as powers of ten.
struct Places {
    int first = 0;
    int last = 0;
};

Places places_of(double value) {
    std::array<char, 32> buffer{};
    const std::string_view text(
        buffer.data(),
        std::to_chars(buffer.begin(), buffer.end(), std::abs(value), std::chars_format::scientific).ptr);
    const std::size_t mark = text.find('e');
    int exponent = 0;
    std::from_chars(text.data() + mark + (text[mark + 1] == '+' ? 2 : 1), text.data() + text.size(),
                    exponent);
    return {exponent, exponent - std::max(static_cast<int>(mark) - 2, 0)};
}

bool has_vector(const Mechanism& mechanism, const Joint& joint, Vec3 Joint::*vector) {
    return vector == &Joint::axis ? mechanism.has_axis(joint)
                                  : vector == &Joint::point || joint.type == JointType::Universal;
}

} // namespace

RoundedGeometry::RoundedGeometry(Mechanism mechanism) : mechanism_(std::move(mechanism)) {
    const double size = Chain(mechanism_).size();
    for (const auto vector : {&Joint::point, &Joint::axis, &Joint::axis2}) {
        add_numbers(vector, size);
    }
}

void RoundedGeometry::add_numbers(Vec3 Joint::*vector, double size) {

    const bool are_points = vector == &Joint::point;
    const std::size_t first = numbers_.size();
    for (std::size_t i = 0; i < mechanism_.joints.size(); ++i) {
        const Joint& joint = mechanism_.joints[i];
        for (const auto coordinate : {&Vec3::x, &Vec3::y, &Vec3::z}) {
            if (!has_vector(mechanism_, joint, vector) ||
                (coordinate == &Vec3::z && mechanism_.is_planar())) {
                continue;
            }
            const auto twin = std::find_if(numbers_.begin(), numbers_.end(), [&](const Number& known) {
                return are_points && known.coordinate == coordinate &&
                       mechanism_.joints[known.joints[0]].point == joint.point;
            });
            if (twin != numbers_.end()) {
                twin->joints.push_back(i);
            } else {
                numbers_.push_back({{i}, vector, coordinate, are_points ? size : norm(joint.*vector), 0});
            }
        }
    }
    // They may have been written with so many decimals, or with so many significant digits.
    const std::span own = std::span(numbers_).subspan(first);
    const auto places = [&](const Number& number) {
        return places_of(mechanism_.joints[number.joints[0]].*vector.*number.coordinate);
    };
    int last = 0;
    int digits = 0;
    for (const Number& number : own) {
        last = std::min(last, places(number).last);
        digits = std::max(digits, places(number).first - places(number).last);
    }
    for (Number& number : own) {
        const int place = std::max(last, digits >= 2 ? std::min(places(number).first - digits, 0) : last);
        // Whole numbers are as a rule meant exactly, however small.
        const Interval plausible_rounding{1e-7, place <= -2 ? 5e-3 : 1e-3};
        number.rounding = plausible_rounding.clamp(std::pow(10, place) / 2 / number.unit);
    }
}

double RoundedGeometry::largest_rounding() const {
    double largest = 0;
    for (const Number& number : numbers_) {
        largest = std::max(largest, number.rounding);
    }
    return largest;
}

Mechanism RoundedGeometry::shifted(std::span<const double> shifts) const {
    Mechanism mechanism = mechanism_;
    for (std::size_t i = 0; i < numbers_.size(); ++i) {
        const Number& number = numbers_[i];
        for (const std::size_t joint : number.joints) {
            mechanism.joints[joint].*number.vector.*number.coordinate += number.unit * shifts[i];
        }
    }
    return mechanism;
}

bool RoundedGeometry::explains(std::span<const double> shifts) const {
    // The least shifts by their squares are not the true ones, and one of them may be larger than any of
    // those.
    double squares = 0;
    for (std::size_t i = 0; i < numbers_.size(); ++i) {
        if (!(std::abs(shifts[i]) <= 2 * rounding(i))) {
            return false;
        }
        squares += std::pow(shifts[i] / rounding(i), 2);
    }
    return squares <= static_cast<double>(numbers_.size());
}

Matrix RoundedGeometry::rates_of(const std::function<std::vector<double>(const Mechanism&)>& values,
                                 std::span<const double> shifts) const {
    constexpr double step = 1e-7;
    std::vector<double> moved(shifts.begin(), shifts.end());
    const std::vector<double> here = values(shifted(moved));
    Matrix rates{count(), std::vector<double>(here.size() * count())};
    for (std::size_t column = 0; column < count(); ++column) {
        moved[column] += step;
        const std::vector<double> there = values(shifted(moved));
        moved[column] = shifts[column];
        for (std::size_t row = 0; row < here.size(); ++row) {
            rates.row(row)[column] = (there[row] - here[row]) / step;
        }
    }
    return rates;
}

} // namespace lw
