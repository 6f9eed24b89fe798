#pragma once

#include "core/mechanism/mechanism.h"

namespace lw {

/// The parallelograms that a planar sketch's pins nearly form, and the pins of a link that are nearly in
/// line.
///
/// Where parallel cranks stand in a line, their loops open only with the square of an error, so closing the
/// loops cannot make these exact. They have equations of their own.
class PlainFigures {
public:
    /// `within` is a length.
    PlainFigures(const Mechanism& mechanism, double within, bool with_lines);

    /// Lengths, which are all zero where the figures are exact.
    std::vector<double> misfits(const Mechanism& mechanism) const;

private:
    /// Of joints.
    std::vector<std::array<std::size_t, 4>> parallelograms_;
    std::vector<std::array<std::size_t, 3>> lines_;
};

} // namespace lw
