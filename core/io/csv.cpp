#include "core/io/csv.h"

#include "core/drawing/mechanism_scene.h"

#include <fmt/format.h>

namespace lw {
namespace {

std::string number(std::optional<double> value) {
    return value ? fmt::format("{:.10g}", *value + 0.0) : "";
}

/// In ASCII, as a spreadsheet guesses the encoding of a file without a byte-order mark.
std::string heading(const Axis& axis) {
    std::string unit = axis.unit == "°" ? "deg" : axis.unit;
    if (const std::size_t square = unit.find("²"); square != std::string::npos) {
        unit.replace(square, std::string::npos, "^2");
    }
    return fmt::format("{} ({})", axis.name, unit);
}

} // namespace

std::string motion_csv(const Study& study, const Motion& motion) {
    const Mechanism& mechanism = motion.mechanism;
    const Branch& branch = motion.shown_branch();
    const int steps = branch.closed() ? static_cast<int>(std::lround(degrees(branch.inputs.length()))) : 360;
    std::vector<std::string> cells{heading(plot_of(Quantity::Output, study).x)};
    for (const Quantity quantity : all_quantities) {
        cells.push_back(heading(plot_of(quantity, study).y));
    }
    const auto name_point = [&](const std::string& name) {
        cells.push_back(fmt::format("{0} x ({1}),{0} y ({1})", name, symbol(study.design.unit)));
    };
    for (std::size_t joint = 0; joint < mechanism.joints.size(); ++joint) {
        name_point(joint_label(joint));
    }
    for (std::size_t tracer = 0; tracer < mechanism.tracers.size(); ++tracer) {
        name_point(tracer_label(tracer));
    }
    cells.emplace_back("Body angle (deg)");
    std::string csv = fmt::format("{}\n", fmt::join(cells, ","));

    for (int step = 0; step <= steps; ++step) {
        const Posture posture = motion.at(branch.inputs.at(static_cast<double>(step) / steps));
        cells = {number(readable(posture.input, motion.input_travel))};
        for (const Quantity quantity : all_quantities) {
            cells.push_back(number(value_of(quantity, motion, posture)));
        }
        const auto add_point = [&](Vec2 point) { cells.push_back(number(point.x) + "," + number(point.y)); };
        for (const Joint& joint : mechanism.joints) {
            add_point(joint_position(joint, posture));
        }
        for (const Tracer& tracer : mechanism.tracers) {
            add_point(posture.links[tracer.link].to_world(tracer.point));
        }
        cells.push_back(number(degrees(wrap_near(posture.body.angle))));
        csv += fmt::format("{}\n", fmt::join(cells, ","));
    }
    return csv;
}

std::string chart_csv(const Plot& plot) {
    std::string csv = heading(plot.x) + "," + heading(plot.y) + "\n";
    for (const Polyline& line : plot.lines) {
        for (const Vec2 point : line) {
            csv += number(point.x) + "," + number(point.y) + "\n";
        }
    }
    return csv;
}

} // namespace lw
