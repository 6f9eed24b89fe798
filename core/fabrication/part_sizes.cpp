#include "core/fabrication/part_sizes.h"

#include "core/format/numbers.h"
#include "core/text/tr.h"

#include <algorithm>
#include <cmath>

namespace lw {
namespace {

/// The widest link that leaves room between the holes of any link.
double widest_link(const Mechanism& mechanism) {
    if (mechanism.space == Space::Spherical) {
        return mechanism.sphere.radius / 8;
    }
    const double extent = extent_of(mechanism);
    if (!mechanism.is_planar()) {
        return extent / 14;
    }
    double widest = extent / 10;
    for (const Link& link : mechanism.links) {
        Polyline points = mechanism.points_of(link.id);
        std::ranges::copy(mechanism.mounts_of(link.id), std::back_inserter(points));
        for (std::size_t i = 0; i < points.size(); ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                const double apart = distance(points[i], points[j]);
                widest = apart > extent / 100 ? std::min(widest, apart) : widest;
            }
        }
    }
    return widest;
}

} // namespace

double extent_of(const Mechanism& mechanism) {
    Box box;
    Interval depth;
    const auto include = [&](const Vec3& point) {
        box.include(flat(point));
        depth.include(point.z);
    };
    for (const Joint& joint : mechanism.joints) {
        include(joint.point + joint.stroke.low * joint.axis);
        include(joint.point + joint.stroke.high * joint.axis);
    }
    for (std::size_t i = 0; i < mechanism.tracers.size() && mechanism.joints.size() < 4; ++i) {
        include(mechanism.tracers[i].point); // a sketch's free ends
    }
    const double diagonal = box.empty() ? 0 : std::hypot(norm(box.size()), depth.length());
    return diagonal > 0 ? diagonal : 1;
}

double stock_size_below(double length) {
    const double power = std::pow(10, std::floor(std::log10(length)) - 1);
    double size = 10;
    for (const double tried : {12, 15, 20, 25, 30, 40, 50, 60, 80}) {
        size = tried * power <= length * (1 + 1e-9) ? tried : size;
    }
    return power < 1 ? size / std::round(1 / power) : size * power;
}

PartSizes part_sizes(const Mechanism& mechanism, const PartSettings& settings) {
    const double width =
        settings.link_width
            ? *settings.link_width
            : stock_size_below(std::max(widest_link(mechanism), 2.5 * settings.pin_diameter.value_or(0)));
    const double pin = settings.pin_diameter.value_or(stock_size_below(0.4 * width));
    // A pin diameter that is given alone is also the size of the holes, which saved designs rely on.
    return {width, pin, settings.kerf.value_or(0),
            settings.thickness.value_or(stock_size_below(0.25 * width)),
            settings.running_clearance.value_or(settings.pin_diameter ? 0 : stock_size_below(0.04 * pin))};
}

std::optional<std::string> part_size_error(const PartSizes& sizes) {
    if (sizes.pin_diameter >= sizes.link_width) {
        return tr("the pin diameter ({}) must be less than the link width ({})",
                  format_number(sizes.pin_diameter), format_number(sizes.link_width));
    }
    if (2 * sizes.hole_radius() >= sizes.link_width) {
        return tr("with the running clearance, a hole ({}) must still be narrower than the link ({})",
                  format_number(2 * sizes.hole_radius()), format_number(sizes.link_width));
    }
    if (sizes.kerf >= sizes.pin_diameter) {
        return tr("the kerf ({}) must be less than the pin diameter ({})", format_number(sizes.kerf),
                  format_number(sizes.pin_diameter));
    }
    return std::nullopt;
}

} // namespace lw
