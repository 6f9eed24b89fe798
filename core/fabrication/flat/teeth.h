#pragma once

#include "core/drawing/drawing.h"
#include "core/fabrication/part_sizes.h"
#include "core/mechanism/elements/gearing.h"

#include <array>
#include <optional>

namespace lw {

/// Involute teeth with a pressure angle of 20°.
struct Teeth {
    enum class Form { Wheel, Ring, Rack };

    Form form = Form::Wheel;
    int count = 0;
    double module = 1;
    /// A wheel has a tooth on the x axis and a ring has a gap there. A rack lies along that axis with a gap
    /// at the origin, and its teeth point to +y.
    Pose2 frame{};
    double addendum = 1; ///< In modules.
    Interval run{};      ///< Of a rack, along x.

    double pitch_radius() const { return module * count / 2; }
    double dedendum() const { return 1.25 * module; }
};

/// Of the two wheels of a mesh that is no belt, as they are assembled. Their counts give the ratio as nearly
/// as counts can. Nothing if it needs more teeth than can be cut, or if a wheel is too small for its pin.
std::optional<std::array<Teeth, 2>> teeth_for(const Mesh& mesh, const PartSizes& sizes);

/// The cutter's path, with backlash. That of a ring is its inner edge, and that of a rack includes its back.
Path toothed_outline(const Teeth& teeth, const PartSizes& sizes);

} // namespace lw
