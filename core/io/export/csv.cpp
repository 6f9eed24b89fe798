#include "core/io/export/csv.h"

#include "core/fabrication/bill.h"
#include "core/format/numbers.h"
#include "core/report/machine_report.h"
#include "core/views/plots.h"

#include <fmt/ranges.h>

namespace lw {
namespace {

std::string number(std::optional<double> value) {
    return value ? fmt::format("{:.10g}", *value + 0.0) : "";
}

std::string text_cell(std::string_view text) {
    std::string cell = !text.empty() && text.find_first_of("=+-@") <= text.find_first_not_of(' ') ? "'" : "";
    for (const char letter : text) {
        cell.append(letter == '"' ? 2 : 1, letter);
    }
    return cell.find_first_of(",;\"") == std::string::npos ? cell : '"' + cell + '"';
}

/// In ASCII, as a spreadsheet guesses the encoding of a file without a byte-order mark.
std::string heading(const Axis& axis) {
    std::string unit = axis.unit == "°" ? "deg" : axis.unit;
    if (const std::size_t square = unit.find("²"); square != std::string::npos) {
        unit.replace(square, std::string::npos, "^2");
    }
    if (const std::size_t dot = unit.find("·"); dot != std::string::npos) {
        unit.replace(dot, std::string_view("·").size(), " ");
    }
    std::string name = axis.name;
    std::erase(name, ','); // which a translation may have
    return unit.empty() ? name : fmt::format("{} ({})", name, unit);
}

/// Of each joint and tracer, and in the plane then the body's angle.
std::vector<double> coordinates_of(const Motion& motion, const Posture& posture) {
    const bool planar = motion.mechanism.is_planar();
    std::vector<double> values;
    const auto add = [&](const Vec3& point) {
        values.insert(values.end(), {point.x, point.y, point.z});
        values.resize(values.size() - (planar ? 1 : 0));
    };
    for (const Joint& joint : motion.mechanism.joints) {
        add(posture.place_of(joint).on_second);
    }
    for (const Tracer& tracer : motion.mechanism.tracers) {
        add(posture.place_of(tracer));
    }
    if (planar) {
        values.push_back(degrees(flat(posture.place_of(motion.body)).angle));
    }
    return values;
}

/// The columns that follow the coordinates: the joints' forces, and what a motion in time adds.
std::vector<Axis> machine_columns(const Study& study) {
    const Mechanism& mechanism = study.motion->mechanism;
    std::vector<Axis> columns;
    for (std::size_t i = 0; i < mechanism.joints.size() && mechanism.has_forces(); ++i) {
        columns.push_back({mechanism.joint_name(i) + " force", "N"});
    }
    for (const std::size_t joint : study.motion->input_travel == Travel::Time ? mechanism.driven_joints()
                                                                              : std::vector<std::size_t>{}) {
        columns.push_back({mechanism.joint_name(joint) + " travel",
                           travel_unit(mechanism.travel_at(joint), study.design.unit)});
        if (mechanism.has_forces()) {
            columns.push_back({mechanism.joint_name(joint) + " effort",
                               effort_unit(mechanism.travel_at(joint), study.design.unit)});
        }
    }
    if (study.forces.energy_at) {
        columns.insert(columns.end(), {{"Potential energy", "J"}, {"Work", "J"}});
    }
    return columns;
}

void add_machine_cells(const Study& study, const Posture& posture, std::vector<std::string>& cells) {
    const Mechanism& mechanism = study.motion->mechanism;
    const std::optional<Forces> forces = forces_at(study.forces.machine, posture);
    for (std::size_t i = 0; i < mechanism.joints.size() && mechanism.has_forces(); ++i) {
        cells.push_back(forces ? number(norm(forces->reactions[i].force)) : "");
    }
    const std::vector<std::size_t> driven = mechanism.driven_joints();
    for (std::size_t i = 0; i < driven.size() && study.motion->input_travel == Travel::Time; ++i) {
        cells.push_back(number(readable(posture.travels[driven[i]], mechanism.travel_at(driven[i]))));
        if (mechanism.has_forces()) {
            cells.push_back(forces ? number(forces->efforts[i]) : "");
        }
    }
    if (study.forces.energy_at) {
        const Energy energy = study.forces.energy_at(posture.input);
        cells.insert(cells.end(), {number(energy.potential), number(energy.work)});
    }
}

} // namespace

std::string motion_csv(const Study& study, const Motion& motion) {
    const Mechanism& mechanism = motion.mechanism;
    const Branch& branch = motion.shown_branch();
    const int steps = branch.closed() ? static_cast<int>(std::lround(degrees(branch.inputs.length()))) : 360;
    std::vector<Quantity> quantities;
    std::copy_if(
        all_quantities.begin(), all_quantities.end(), std::back_inserter(quantities),
        [&](Quantity quantity) { return quantity != Quantity::Error && applies_to(quantity, study); });
    std::vector<std::string> cells{heading(plot_of(Quantity::Output, study).x)};
    for (const Quantity quantity : quantities) {
        cells.push_back(heading(plot_of(quantity, study).y));
    }
    for (std::size_t i = 0; i < mechanism.joints.size() + mechanism.tracers.size(); ++i) {
        const std::string name = i < mechanism.joints.size()
                                     ? mechanism.joint_name(i)
                                     : mechanism.tracer_name(i - mechanism.joints.size());
        for (const char axis : std::string_view(mechanism.is_planar() ? "xy" : "xyz")) {
            cells.push_back(fmt::format("{} {} ({})", name, axis, symbol(study.design.unit)));
        }
    }
    if (mechanism.is_planar()) {
        cells.emplace_back("Body angle (deg)");
    }
    std::ranges::transform(machine_columns(study), std::back_inserter(cells), heading);
    std::string csv = fmt::format("{}\n", fmt::join(cells, ","));

    for (int step = 0; step <= steps; ++step) {
        const Posture posture = motion.at(branch.inputs.at(static_cast<double>(step) / steps));
        cells = {number(readable(posture.input, motion.input_travel))};
        for (const Quantity quantity : quantities) {
            cells.push_back(number(value_of(quantity, study, posture)));
        }
        for (const double value : coordinates_of(motion, posture)) {
            cells.push_back(number(value));
        }
        add_machine_cells(study, posture, cells);
        csv += fmt::format("{}\n", fmt::join(cells, ","));
    }
    return csv;
}

std::string bill_csv(const Assembly& assembly, Unit unit) {
    constexpr std::array kinds{"plate", "shaped", "spacer", "pin", "bought"};
    std::string csv = fmt::format(
        "Part,Kind,Quantity,Layers,Length ({0}),Width ({0}),Thickness ({0}),Diameter ({0})\n", symbol(unit));
    const auto size = [&](std::optional<double> value) {
        return value ? format_decimal(*value, decimals_for(assembly.sizes.link_width, 4)) : "";
    };
    for (const BillItem& item : bill_of(assembly)) {
        csv += fmt::format("{},{},{},{},{},{},{},{}\n", text_cell(item.name),
                           kinds[static_cast<std::size_t>(item.kind)], item.quantity, text_cell(item.layers),
                           size(item.length), size(item.width), size(item.thickness), size(item.diameter));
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
