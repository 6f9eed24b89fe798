#include "core/views/plots.h"

#include "core/drawing/plots/plot_axes.h"
#include "core/drawing/plots/plot_labels.h"
#include "core/mechanism/elements/contact.h"
#include "core/report/machine_report.h"
#include "core/study/building.h"
#include "core/tasks/longer/link_search.h"
#include "core/text/tr.h"
#include "core/views/force_plots.h"

#include <fmt/format.h>

namespace lw {
namespace {

Axis effort_axis(const Mechanism& mechanism, Unit unit) {
    const std::vector<std::size_t> driven = mechanism.driven_joints();
    const Travel travel = mechanism.travel_at(driven.empty() ? std::nullopt : std::optional(driven.front()));
    return {driven.empty() ? tr("Input torque") : effort_name(mechanism, driven.front()),
            effort_unit(travel, unit)};
}

/// An advantage is a force over a force, but either may be a torque.
std::string advantage_unit(const Mechanism& mechanism, Travel input, Travel output, std::string_view length) {
    const bool takes_torque = input == Travel::Turn && !mechanism.hand;
    const bool gives_torque = output == Travel::Turn && !mechanism.pad;
    return takes_torque == gives_torque ? ""
           : takes_torque               ? fmt::format("1/{}", length)
                                        : std::string(length);
}

Plot named_plot(Quantity quantity, const Study& study) {
    static const Motion no_motion;
    const Motion& motion = study.motion ? *study.motion : no_motion;
    const Unit unit = study.design.unit;
    const std::string_view length = symbol(unit);
    const auto rate_unit = [&](Travel travel) {
        return travel == Travel::Turn ? "rad" : travel_unit(travel, unit);
    };
    const std::string per = rate_unit(motion.output_travel) + "/" + rate_unit(motion.input_travel);
    const bool on_sphere = task_traits(study.parts().back().task).sphere_radius.has_value();
    const std::array<Axis, all_quantities.size()> axes{
        Axis{tr("Output"), travel_unit(motion.output_travel, unit)},
        {tr("Error"), std::string(on_sphere ? "°" : length)},
        {tr("Slide"), std::string(length)},
        {tr("Transmission angle"), "°"},
        {tr("Output velocity"), per},
        {tr("Output acceleration"), per + "²"},
        effort_axis(motion.mechanism, unit),
        {tr("Mechanical advantage"),
         advantage_unit(motion.mechanism, motion.input_travel, motion.output_travel, length)},
        {tr("Largest joint force"), "N"},
        {tr("Singularity margin"), ""},
        {tr("Clearance"), std::string(length)},
        {tr("Hand force"), "N"},
        {tr("Input power"), "W"},
        {tr("Shaking force"), "N"},
        {tr("Kinetic energy"), "J"}};
    const std::array<std::string, all_quantities.size()> symbols{
        "φ",         tr("Error"),   tr("Slide"),     "μ",
        "φ′",        "φ″",          tr("Effort"),    tr("Advantage"),
        tr("Force"), tr("Margin"),  tr("Clearance"), tr("Hand"),
        tr("Power"), tr("Shaking"), tr("Energy")};
    const auto index = static_cast<std::size_t>(quantity);
    return {{motion.input_travel == Travel::Time ? tr("Time") : tr("Input"),
             travel_unit(motion.input_travel, unit)},
            axes[index],
            symbols[index]};
}

std::vector<Polyline> other_assembly_lines(Quantity quantity, const Motion& motion) {
    const std::vector<Posture>& samples = motion.shown_run().samples;
    std::optional<double> last;
    std::vector<Polyline> lines = lines_along(motion, [&](const Posture& posture) -> std::optional<double> {
        const std::optional<Posture> other = motion.other_assembly(posture.input);
        if (!other || quantity == Quantity::Slide) {
            return other ? std::optional(motion.slide_of(*other)) : std::nullopt;
        }
        last = motion.output_travel == Travel::Turn ? wrap_near(other->output, last.value_or(posture.output))
                                                    : other->output;
        return readable(*last, motion.output_travel);
    });
    // On the turn that lies nearest to the shown output.
    for (Polyline& line : lines) {
        const double gap = line[line.size() / 2].y - degrees(samples[samples.size() / 2].output);
        for (Vec2& point : line) {
            point.y -= quantity == Quantity::Output && motion.output_travel == Travel::Turn
                           ? 360 * std::round(gap / 360)
                           : 0;
        }
    }
    return lines;
}

/// At each pose or point that the shown run passes.
void add_misses(Plot& plot, const Linkage& linkage, const Motion& motion) {
    constexpr std::size_t most_dots = 60;
    const std::vector<Visit>& visits = linkage.verdict.visits;
    for (std::size_t i = 0; i < visits.size() && motion.shown == linkage.verdict.branch; ++i) {
        if (!linkage.verdict.reaches(visits[i])) {
            continue;
        }
        const Vec2 point{readable(visits[i].input, motion.input_travel),
                         is_angular(linkage.target) ? degrees(visits[i].error) : visits[i].error};
        // The line breaks where the input passes the end of its axis.
        if (plot.lines.empty() || linkage.verdict.sense * (point.x - plot.lines.back().back().x) < -1e-6) {
            plot.lines.emplace_back();
        }
        plot.lines.back().push_back(point);
        if (visits.size() <= most_dots) {
            plot.marks.push_back({point, i});
        }
    }
}

void add_motion(Plot& plot, Quantity quantity, const Study& study, bool with_other_assembly) {
    const Motion& motion = *study.motion;
    for (const double input :
         study.summary&& quantity == Quantity::Advantage ? study.summary->toggles : std::vector<double>{}) {
        plot.toggles.push_back(readable(input, motion.input_travel));
    }
    if (is_of_forces(quantity)) {
        add_force_lines(plot, quantity, study);
    } else if (quantity != Quantity::Error) {
        plot.lines =
            lines_along(motion, [&](const Posture& posture) { return value_of(quantity, study, posture); });
    } else if (!study.linkage()->fit) {
        add_misses(plot, *study.linkage(), motion);
    }
    if (with_other_assembly && (quantity == Quantity::Output || quantity == Quantity::Slide)) {
        plot.other_lines = other_assembly_lines(quantity, motion);
    }
}

} // namespace

bool applies_to(Quantity quantity, const Study& study) {
    if (quantity == Quantity::Output || quantity == Quantity::Velocity ||
        quantity == Quantity::Acceleration) {
        return true;
    }
    if (quantity == Quantity::Clearance) {
        return study.building && study.building->clearance;
    }
    // Of the task that a sketch is measured on, only the error is charted.
    return std::ranges::count(study.parts().front().report()->charts(), quantity) > 0 ||
           (quantity == Quantity::Error && study.on_kept_task);
}

std::optional<double> value_of(Quantity quantity, const Study& study, const Posture& posture) {
    const Motion& motion = *study.motion;
    switch (quantity) {
    case Quantity::Output:
        return readable(motion.output_of(posture), motion.output_travel);
    case Quantity::Slide:
        return motion.slide_of(posture);
    case Quantity::Transmission:
        return motion.has_transmission ? std::optional(degrees(posture.transmission.value)) : std::nullopt;
    case Quantity::Velocity:
        return posture.rates ? std::optional(posture.rates->velocity) : std::nullopt;
    case Quantity::Acceleration:
        return posture.rates ? std::optional(posture.rates->acceleration) : std::nullopt;
    case Quantity::Advantage:
        return advantage_at(motion.mechanism, posture);
    case Quantity::Margin:
        return motion.margin_at ? std::optional(motion.margin_at(posture)) : std::nullopt;
    case Quantity::Clearance:
        return study.building && study.building->clearance
                   ? std::optional(
                         study.building->clearance->movers.gap_at(study.building->site, posture).distance)
                   : std::nullopt;
    case Quantity::Error:
        return std::nullopt;
    default:
        return force_value(quantity, study.forces, posture);
    }
}

Plot plot_of(Quantity quantity, const Study& study, bool with_other_assembly) {
    Plot plot = named_plot(quantity, study);
    const bool moves = study.motion && study.motion->moves();
    if (moves) {
        add_motion(plot, quantity, study, with_other_assembly);
    }
    study.parts().back().report()->add_to(plot, quantity);
    for (const PoseMark& mark :
         moves && !plot.marks_are_the_task ? pose_marks(study.solved()) : std::vector<PoseMark>{}) {
        if (const std::optional<double> value = value_of(quantity, study, study.motion->at(mark.input));
            value && mark.reached) {
            plot.marks.push_back({{readable(mark.input, study.motion->input_travel), *value}, mark.pose});
        }
    }
    if (quantity == Quantity::Transmission) {
        plot.limit = degrees(study.design.least_transmission());
    }
    if (quantity == Quantity::Clearance) {
        const Requirements* require = requirements_of(study.parts().back().task);
        plot.limit = require != nullptr ? require->min_clearance.value_or(0) : 0;
    }
    fit_axes(plot, quantity, study.motion);
    place_labels(plot);
    return plot;
}

} // namespace lw
