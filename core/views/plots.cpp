#include "core/views/plots.h"

#include "core/drawing/plots/plot_axes.h"
#include "core/drawing/plots/plot_labels.h"
#include "core/tasks/longer/link_search.h"
#include "core/text/tr.h"

#include <fmt/format.h>

namespace lw {
namespace {

Plot named_plot(Quantity quantity, const Study& study) {
    const std::string_view length = symbol(study.design.unit);
    const bool input_turns = !study.motion || study.motion->input_travel == Travel::Turn;
    const bool output_turns = !study.motion || study.motion->output_travel == Travel::Turn;
    const std::string per = fmt::format("{}/{}", output_turns ? "rad" : length, input_turns ? "rad" : length);
    const bool on_sphere = task_traits(study.parts().back().task).sphere_radius.has_value();
    const std::array<Axis, all_quantities.size()> axes{
        Axis{tr("Output"), std::string(output_turns ? "°" : length)},
        {tr("Error"), std::string(on_sphere ? "°" : length)},
        {tr("Slide"), std::string(length)},
        {tr("Transmission angle"), "°"},
        {tr("Output velocity"), per},
        {tr("Output acceleration"), per + "²"},
        {input_turns ? tr("Input torque") : tr("Input force"),
         effort_unit(input_turns ? Travel::Turn : Travel::Slide, study.design.unit)},
        {tr("Mechanical advantage"), input_turns == output_turns ? ""
                                     : input_turns               ? fmt::format("1/{}", length)
                                                                 : std::string(length)},
        {tr("Largest joint force"), "N"},
        {tr("Singularity margin"), ""}};
    const std::array<std::string, all_quantities.size()> symbols{
        "φ",  tr("Error"),  tr("Slide"),     "μ",         "φ′",
        "φ″", tr("Effort"), tr("Advantage"), tr("Force"), tr("Margin")};
    const auto index = static_cast<std::size_t>(quantity);
    return {{tr("Input"), std::string(input_turns ? "°" : length)}, axes[index], symbols[index]};
}

/// One line for each stretch of the shown run on which there is a value.
std::vector<Polyline> lines_along(const Motion& motion, const auto& value_at) {
    std::vector<Polyline> lines;
    bool open = false;
    for (const Posture& posture : motion.shown_run().samples) {
        const std::optional<double> value = value_at(posture);
        if (value && !open) {
            lines.emplace_back();
        }
        open = value.has_value();
        if (value) {
            lines.back().push_back({readable(posture.input, motion.input_travel), *value});
        }
    }
    return lines;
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

double largest_force(const Statics& statics) {
    double largest = 0;
    for (const Reaction& reaction : statics.reactions) {
        largest = std::max(largest, norm(reaction.force));
    }
    return largest;
}

/// From the forces that the study keeps, as each takes long to find.
void add_forces(Plot& plot, Quantity quantity, const Study& study) {
    constexpr std::size_t most = 12;
    const Motion& motion = *study.motion;
    const auto lines_of = [&](const auto& value) {
        return lines_along(motion, [&](const Posture& sample) {
            const std::optional<Statics>& statics = study.forces[&sample - motion.shown_run().samples.data()];
            return statics ? std::optional(value(*statics)) : std::nullopt;
        });
    };
    plot.lines = lines_of([&](const Statics& statics) {
        return quantity == Quantity::Effort ? statics.effort : largest_force(statics);
    });
    for (std::size_t joint = 0;
         quantity == Quantity::Forces && joint < std::min(motion.mechanism.joints.size(), most); ++joint) {
        for (Polyline& line :
             lines_of([&](const Statics& statics) { return norm(statics.reactions[joint].force); })) {
            plot.other_lines.push_back(std::move(line));
            plot.other_names.push_back(motion.mechanism.joint_name(joint));
        }
    }
}

void add_motion(Plot& plot, Quantity quantity, const Study& study, bool with_other_assembly) {
    const Motion& motion = *study.motion;
    if (quantity == Quantity::Effort || quantity == Quantity::Forces) {
        add_forces(plot, quantity, study);
    } else if (quantity != Quantity::Error) {
        plot.lines =
            lines_along(motion, [&](const Posture& posture) { return value_of(quantity, motion, posture); });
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
    // Of the task that a sketch is measured on, only the error is charted.
    return std::ranges::count(study.parts().front().report()->charts(), quantity) > 0 ||
           (quantity == Quantity::Error && study.on_kept_task);
}

std::optional<double> value_of(Quantity quantity, const Motion& motion, const Posture& posture) {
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
        return mechanical_advantage(posture);
    case Quantity::Margin:
        return motion.margin_at ? std::optional(motion.margin_at(posture)) : std::nullopt;
    case Quantity::Effort:
    case Quantity::Forces:
        if (const std::optional<Statics> statics = statics_of(motion.mechanism, posture)) {
            return quantity == Quantity::Effort ? statics->effort : largest_force(*statics);
        }
        break;
    case Quantity::Error:
        break;
    }
    return std::nullopt;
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
        if (const std::optional<double> value =
                value_of(quantity, *study.motion, study.motion->at(mark.input));
            value && mark.reached) {
            plot.marks.push_back({{readable(mark.input, study.motion->input_travel), *value}, mark.pose});
        }
    }
    if (quantity == Quantity::Transmission) {
        plot.limit = degrees(study.design.least_transmission());
    }
    fit_axes(plot, quantity, study.motion);
    place_labels(plot);
    return plot;
}

} // namespace lw
