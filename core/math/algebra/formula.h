#pragma once

#include "core/math/interval.h"

#include <memory>
#include <optional>
#include <stdexcept>
#include <string>

namespace mu {
class Parser;
}

namespace lw {

class FormulaError : public std::runtime_error {
public:
    FormulaError(const std::string& message, std::optional<std::size_t> position)
        : std::runtime_error(message), position_(position) {}

    /// Of the character in the text at which it goes wrong, if the fault is in the writing.
    std::optional<std::size_t> position() const { return position_; }

private:
    std::optional<std::size_t> position_;
};

/// An expression in x, as `strict_formula` takes it. Its trigonometric functions take radians.
class Formula {
public:
    /// Throws FormulaError.
    explicit Formula(const std::string& text);
    ~Formula();

    /// Throws FormulaError, naming x, where the value is not finite.
    double operator()(double x) const;

    /// The values over a range. Throws FormulaError, naming an x, if it is undefined or unbounded anywhere
    /// there.
    Interval values_over(Interval range) const;

private:
    std::unique_ptr<double> x_;
    std::unique_ptr<mu::Parser> parser_;
};

} // namespace lw
