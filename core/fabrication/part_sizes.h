#pragma once

#include "core/format/unknown_fields.h"
#include "core/mechanism/mechanism.h"

#include <array>
#include <optional>
#include <string>

namespace lw {

/// How the parts are made, in the design's unit. A size that is not set follows the linkage's size.
struct PartSettings {
    std::optional<double> link_width{};
    std::optional<double> pin_diameter{};
    std::optional<double> kerf{};
    std::optional<double> thickness{};
    std::optional<double>
        running_clearance{}; ///< By which a hole is wider than its pin, and the gap between layers.
    std::optional<double> length_tolerance{}; ///< Without one, the spread as made is not calculated.
    std::optional<Vec2> sheet_size{};         ///< Without one, all parts are laid out together.
    UnknownFields unknown{};

    bool operator==(const PartSettings&) const = default;
};

struct PartSetting {
    const char* name; ///< In a file.
    std::optional<double> PartSettings::*value;
    bool may_be_zero = false;
};

inline constexpr std::array part_settings{
    PartSetting{"link_width", &PartSettings::link_width},
    PartSetting{"pin_diameter", &PartSettings::pin_diameter},
    PartSetting{"kerf", &PartSettings::kerf, true},
    PartSetting{"thickness", &PartSettings::thickness},
    PartSetting{"running_clearance", &PartSettings::running_clearance, true},
    PartSetting{"length_tolerance", &PartSettings::length_tolerance, true}};

/// The sizes of PartSettings with nothing left open.
struct PartSizes {
    double link_width = 0;
    double pin_diameter = 0;
    double kerf = 0;
    double thickness = 0;
    double running_clearance = 0;

    double hole_radius() const { return (pin_diameter + running_clearance) / 2; }
    double spacer_radius() const { return (pin_diameter + running_clearance + link_width) / 4; }
    double layer_pitch() const { return thickness + running_clearance; }

    /// Between two parts that pass each other on one layer.
    double least_gap() const { return running_clearance + 0.02 * link_width; }
};

/// The diagonal of the box round the joints and their strokes.
double extent_of(const Mechanism& mechanism);

/// The largest size of a drill or a sheet of stock that is no more than this.
double stock_size_below(double length);

/// Fills the open settings with round sizes that suit the mechanism.
PartSizes part_sizes(const Mechanism& mechanism, const PartSettings& settings);

/// Why nothing can be made with these sizes, if that is so.
std::optional<std::string> part_size_error(const PartSizes& sizes);

} // namespace lw
