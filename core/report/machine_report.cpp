#include "core/report/machine_report.h"

#include "core/format/json.h"
#include "core/format/numbers.h"
#include "core/mechanism/elements/cylinder.h"
#include "core/mechanism/elements/gearing.h"
#include "core/text/tr.h"

#include <fmt/ranges.h>

namespace lw {
namespace {

/// Without the noise that is left where forces cancel.
std::string figure(double value, const std::string& unit) {
    return format_number(std::abs(value) < 1e-9 ? 0 : value, 4) + (unit.empty() ? "" : " " + unit);
}

std::string travel_text(double value, Travel travel, Unit unit) {
    return format_travel(value, travel, unit, std::max(decimals_for(std::max(std::abs(value), 1e-3), 4), 0));
}

std::string range_text(Interval range, Travel travel, Unit unit) {
    return tr("{} to {}", travel_text(range.low, travel, unit), travel_text(range.high, travel, unit));
}

/// A motor's torque is quoted in N·m, whatever the design's unit.
std::string quoted_effort(double effort, Travel travel, const Machine& machine) {
    return travel == Travel::Turn ? figure(machine.metres * effort, "N·m") : figure(effort, "N");
}

void add_duty(const Duty& duty, std::size_t joint, const Machine& machine, FactList& facts) {
    const Mechanism& mechanism = machine.mechanism;
    const Travel travel = mechanism.travel_at(joint);
    const auto add = [&](const std::string& name, const std::string& value) {
        facts.add(mechanism.drivers.size() > 1 ? mechanism.joint_name(joint) + ": " + name : name, value);
    };
    if (const std::optional<Cylinder> cylinder = cylinder_at(mechanism, joint)) {
        const double forward = std::max(duty.efforts.high, 0.0);
        const double back = std::max(-duty.efforts.low, 0.0);
        add(tr("Greatest push"), figure(cylinder->sense > 0 ? forward : back, "N"));
        add(tr("Greatest pull"), figure(cylinder->sense > 0 ? back : forward, "N"));
    } else {
        add(travel == Travel::Turn ? tr("Peak torque") : tr("Peak force"),
            quoted_effort(duty.peak_effort(), travel, machine));
        add(travel == Travel::Turn ? tr("Rms torque") : tr("Rms force"),
            quoted_effort(duty.rms_effort, travel, machine));
    }
    if (machine.is_timed() || mechanism.speed != 0) {
        add(tr("Peak power"), figure(duty.peak_power, "W"));
    }
}

void add_duties(const ForceSummary& forces, const Machine& machine, FactList& facts) {
    const std::vector<std::size_t> driven = machine.mechanism.driven_joints();
    if (forces.hand) {
        facts.add(tr("Greatest hand force"), figure(std::max(-forces.hand->low, forces.hand->high), "N"));
    }
    for (std::size_t i = 0; i < driven.size() && !machine.release_effort && !forces.hand; ++i) {
        add_duty(forces.drivers[i], driven[i], machine, facts);
    }
    if (forces.flywheel) {
        facts.add(tr("Mean torque"), quoted_effort(forces.drivers[0].mean_effort, Travel::Turn, machine));
        facts.add(tr("Flywheel for {} %",
                     format_number(100 * machine.mechanism.fluctuation.value_or(usual_fluctuation))),
                  figure(*forces.flywheel * machine.metres * machine.metres, "kg·m²"));
    }
    if (forces.shaking_force > 0) {
        facts.add(tr("Peak shaking force"), figure(forces.shaking_force, "N"));
    }
}

void add_strokes(const Summary& summary, const Mechanism& mechanism, FactList& facts) {
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        if (const std::optional<Cylinder> cylinder = cylinder_at(mechanism, i)) {
            facts.add(tr("Cylinder {}: stroke used", mechanism.joint_name(i)),
                      travel_text(summary.travels[i].length(), Travel::Slide, facts.unit));
            facts.add(tr("Cylinder {}: length", mechanism.joint_name(i)),
                      range_text(cylinder->lengths(summary.travels[i]), Travel::Slide, facts.unit));
        }
    }
    for (std::size_t i = 0; i < mechanism.springs.size(); ++i) {
        const Spring& spring = mechanism.springs[i];
        const Interval lengths = summary.spring_lengths[i];
        facts.add(tr("{}: length", spring_name(i)), range_text(lengths, Travel::Slide, facts.unit));
        if (spring.rate > 0 || spring.force != 0) {
            const std::string shortest = figure(spring.push_at(lengths.low), "N");
            facts.add(tr("{}: push", spring_name(i)),
                      spring.rate > 0 ? tr("{} to {}", shortest, figure(spring.push_at(lengths.high), "N"))
                                      : shortest);
        }
    }
}

std::string gear_words(const Mechanism& mechanism, const Gear& gear) {
    const std::optional<Mesh> mesh = mesh_of(mechanism, gear);
    return !mesh                          ? tr("coupling")
           : mesh->is_belt()              ? tr("belt")
           : mesh->kind == MeshKind::Rack ? tr("rack")
                                          : tr("gears");
}

SheetTable stop_table(const Mechanism& mechanism, Unit unit, int decimals) {
    SheetTable table{tr("Stops and cylinders"), {{tr("joint"), tr("from"), tr("to")}}};
    for (std::size_t i = 0; i < mechanism.joints.size(); ++i) {
        if (const std::optional<Interval>& limits = mechanism.joints[i].limits) {
            const std::optional<Cylinder> cylinder = cylinder_at(mechanism, i);
            const Interval range = cylinder ? cylinder->lengths(*limits) : *limits;
            const Travel travel = mechanism.travel_at(i);
            table.rows.push_back({mechanism.joint_name(i) + "  " + (cylinder ? tr("length") : tr("travel")),
                                  format_travel(range.low, travel, unit, decimals),
                                  format_travel(range.high, travel, unit, decimals)});
        }
    }
    return table;
}

SheetTable gear_table(const Mechanism& mechanism, int decimals) {
    SheetTable table{tr("Gears"), {{tr("joints"), tr("ratio"), tr("pitch ⌀")}}};
    for (const Gear& gear : mechanism.gears) {
        std::vector<std::string> diameters;
        for (const Wheel& wheel : mesh_of(mechanism, gear).value_or(Mesh{}).wheels) {
            if (wheel.pitch.radius > 0) {
                diameters.push_back(format_decimal(2 * wheel.pitch.radius, decimals));
            }
        }
        table.rows.push_back({fmt::format("{}–{}  {}", mechanism.joint_name(gear.joints[0]),
                                          mechanism.joint_name(gear.joints[1]), gear_words(mechanism, gear)),
                              format_number(gear.ratio), fmt::format("{}", fmt::join(diameters, ", "))});
    }
    return table;
}

SheetTable load_table(const Mechanism& mechanism, Unit unit) {
    SheetTable table{tr("Loads"), {{tr("link"), tr("load"), tr("acts")}}};
    for (const Load& load : mechanism.loads) {
        const auto add = [&](double size, Travel travel) {
            if (size != 0) {
                table.rows.push_back(
                    {mechanism.link_name(load.link),
                     load.opposes ? tr("friction {}", format_effort(std::abs(size), travel, unit))
                                  : format_effort(size, travel, unit),
                     load.during ? range_text(*load.during, mechanism.input_travel(), unit) : tr("always")});
            }
        };
        add(norm(load.force), Travel::Slide);
        add(load.torque, Travel::Turn);
    }
    return table;
}

SheetTable spring_table(const Mechanism& mechanism, Unit unit, int decimals) {
    const std::string length(symbol(unit));
    SheetTable table{tr("Springs, as assembled"), {{tr("spring"), tr("value")}}};
    for (std::size_t i = 0; i < mechanism.springs.size(); ++i) {
        const Spring& spring = mechanism.springs[i];
        const auto add = [&](const std::string& name, const std::string& value, bool applies) {
            if (applies) {
                table.rows.push_back({spring_name(i) + "  " + name, value});
            }
        };
        for (const SpringEnd& end : spring.ends) {
            add(tr("on {}", mechanism.link_name(end.link)), format_point(end.point, decimals), true);
        }
        add(tr("force"), figure(spring.force, "N"), spring.force != 0);
        add(tr("rate"), figure(spring.rate, "N/" + length), spring.rate > 0);
        add(tr("free length"), figure(spring.free_length, length), spring.rate > 0);
        add(tr("damping"), figure(spring.damping, "N·s/" + length), spring.damping > 0);
        add(tr("friction"), figure(spring.friction, "N"), spring.friction > 0);
    }
    return table;
}

} // namespace

std::string effort_name(const Mechanism& mechanism, std::size_t joint) {
    const bool turns = mechanism.travel_at(joint) == Travel::Turn;
    if (mechanism.drivers.size() > 1) {
        return turns ? tr("Torque of driver {}", mechanism.joint_name(joint))
                     : tr("Force of driver {}", mechanism.joint_name(joint));
    }
    return turns ? tr("Input torque") : tr("Input force");
}

std::string format_effort(double effort, Travel travel, Unit unit) {
    return figure(effort, effort_unit(travel, unit));
}

std::string spring_words(const Spring& spring) {
    return spring.is_gas_strut()                                    ? tr("gas strut")
           : spring.rate > 0 || spring.fit.rate || spring.force < 0 ? tr("spring")
                                                                    : tr("damper");
}

std::vector<Fact> summary_facts(const Summary& summary, const Motion& motion, const Machine& machine,
                                Unit unit) {
    const Mechanism& mechanism = machine.mechanism;
    FactList facts{unit, 0};
    if (mechanism.speed != 0 && !machine.is_timed()) {
        const bool turns = motion.input_travel == Travel::Turn;
        facts.add(tr("Speed"), turns ? figure(mechanism.speed * 60 / full_turn, tr("rpm"))
                                     : figure(mechanism.speed, std::string(symbol(unit)) + "/s"));
    }
    if (summary.forces) {
        add_duties(*summary.forces, machine, facts);
    } else if (machine.release_effort) {
        facts.add(tr("Forces"), tr("not determined while friction holds it"));
    } else if (mechanism.has_forces()) {
        facts.add(tr("Forces"), motion.shown_branch().dead_points().empty() && machine.is_moved_by_hand()
                                    ? tr("unbounded where the hand's point does not move its way")
                                    : tr("unbounded at a dead point; add stops"));
    } else if (!mechanism.is_planar()) {
        facts.add(tr("Forces"), tr("calculated only for planar mechanisms"));
    }
    for (const Stretch& stretch : summary.balance) {
        const std::array names{tr("It stays put"), tr("It falls"), tr("It rises")};
        facts.add(names[static_cast<std::size_t>(stretch.tendency)],
                  range_text(stretch.inputs, motion.input_travel, unit));
    }
    add_strokes(summary, mechanism, facts);
    if (const std::optional<std::size_t> output = mechanism.output_joint()) {
        facts.add(tr("Output's sweep, at {}", mechanism.joint_name(*output)),
                  travel_text(summary.travels[*output].length(), motion.output_travel, unit));
    }
    if (const std::optional<double> ratio = time_ratio(motion)) {
        facts.add(tr("Output's time ratio"), format_decimal(*ratio, 3));
    }
    if (!summary.toggles.empty()) {
        std::vector<std::string> inputs;
        std::ranges::transform(summary.toggles, std::back_inserter(inputs),
                               [&](double input) { return travel_text(input, motion.input_travel, unit); });
        facts.add(tr("Toggle positions"), fmt::format("{}", fmt::join(inputs, ", ")));
    }
    if (summary.energy_error) {
        facts.add(tr("Energy error"), fmt::format("{:.1e} J", *summary.energy_error));
    }
    for (std::size_t i = 0; summary.forces && i < mechanism.joints.size(); ++i) {
        if (!cylinder_at(mechanism, i)) {
            facts.add(tr("Greatest load at {}", mechanism.joint_name(i)),
                      figure(summary.forces->joint_forces[i], "N"));
        }
    }
    return std::move(facts.rows);
}

Json summary_json(const Summary& summary, const Motion& motion) {
    const Mechanism& mechanism = motion.mechanism;
    const auto pair_of = [](Interval range, Travel travel = Travel::Slide) {
        return Json{readable(range.low, travel), readable(range.high, travel)};
    };
    Json object{{"output_sweep", readable(summary.travels[mechanism.output_joint().value_or(0)].length(),
                                          motion.output_travel)},
                {"toggles", list_of(summary.toggles,
                                    [&](double input) { return readable(input, motion.input_travel); })}};
    const std::vector<std::size_t> driven = mechanism.driven_joints();
    for (std::size_t i = 0; i < driven.size(); ++i) {
        Json driver{{"joint", driven[i]},
                    {"travels", pair_of(summary.travels[driven[i]], mechanism.travel_at(driven[i]))}};
        if (summary.forces) {
            const Duty& duty = summary.forces->drivers[i];
            driver.update({{"efforts", pair_of(duty.efforts)},
                           {"peak_effort", duty.peak_effort()},
                           {"rms_effort", duty.rms_effort},
                           {"mean_effort", duty.mean_effort},
                           {"peak_power", duty.peak_power}});
        }
        object["drivers"].push_back(std::move(driver));
    }
    if (const std::optional<ForceSummary>& forces = summary.forces) {
        object["joint_forces"] = forces->joint_forces;
        object["shaking_force"] = forces->shaking_force;
        put(object, "flywheel", forces->flywheel);
        if (forces->hand) {
            object["hand_forces"] = pair_of(*forces->hand);
        }
    }
    for (const Interval lengths : summary.spring_lengths) {
        object["spring_lengths"].push_back(pair_of(lengths));
    }
    for (const Stretch& stretch : summary.balance) {
        object["balance"].push_back(
            {{"inputs", pair_of(stretch.inputs, motion.input_travel)},
             {"tendency", tendency_names[static_cast<std::size_t>(stretch.tendency)]}});
    }
    put(object, "energy_error", summary.energy_error);
    return object;
}

std::vector<SheetTable> element_tables(const Machine& machine, Unit unit, int decimals) {
    const Mechanism& mechanism = machine.mechanism;
    SheetTable masses{mechanism.density ? tr("Masses, at {} kg/m³", format_number(*mechanism.density))
                                        : tr("Masses"),
                      {{tr("link"), "kg", "kg·" + std::string(symbol(unit)) + "²"}}};
    for (const LinkMass& body : machine.masses) {
        masses.rows.push_back(
            {mechanism.link_name(body.link), figure(body.mass, ""), figure(body.inertia, "")});
    }
    SheetTable keys{tr("Keys"), {{tr("driver"), tr("time"), tr("travel")}}};
    for (const Driver& driver : mechanism.drivers) {
        for (const Key& key : driver.keys) {
            keys.rows.push_back(
                {mechanism.joint_name(driver.joint), figure(key.time, "s"),
                 format_travel(key.travel, mechanism.travel_at(driver.joint), unit, decimals)});
        }
    }
    std::vector tables{stop_table(mechanism, unit, decimals),
                       gear_table(mechanism, decimals),
                       spring_table(mechanism, unit, decimals),
                       masses,
                       load_table(mechanism, unit),
                       keys};
    std::erase_if(tables, [](const SheetTable& table) { return table.rows.size() == 1; });
    return tables;
}

} // namespace lw
