#include "core/views/plots.h"

#include "core/drawing/plots/plot_axes.h"
#include "core/drawing/plots/plot_labels.h"
#include "core/families/generator/sensitivity.h"
#include "core/families/trace.h"
#include "core/math/overloaded.h"
#include "core/report/describe_mechanism.h"
#include "core/text/tr.h"

#include <fmt/format.h>

namespace lw {
namespace {

/// Through poses or along a path.
bool is_led(const Task& task) {
    return std::holds_alternative<PathTask>(task) || std::holds_alternative<PlanarMotionTask>(task) ||
           space_poses(task) != nullptr;
}

Plot named_plot(Quantity quantity, const Study& study) {
    const std::string_view length = symbol(study.design.unit);
    const bool input_turns = !study.motion || study.motion->input_travel == Travel::Turn;
    const bool output_turns = !study.motion || study.motion->output_travel == Travel::Turn;
    const std::string per = fmt::format("{}/{}", output_turns ? "rad" : length, input_turns ? "rad" : length);
    const bool is_function = std::holds_alternative<FunctionTask>(study.design.task);
    const std::array<Axis, all_quantities.size()> axes{
        Axis{tr("Output"), std::string(output_turns ? "°" : length)},
        is_led(study.design.task)
            ? Axis{tr("Error"), std::string(sphere_radius_of(study.design.task) ? "°" : length)}
            : Axis{is_function ? tr("Structural error") : tr("Error from tolerances"), "°"},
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
        "φ",          is_led(study.design.task) ? tr("Error") : "Δφ",
        tr("Slide"),  "μ",
        "φ′",         "φ″",
        tr("Effort"), tr("Advantage"),
        tr("Force"),  tr("Margin")};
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
        const std::optional<Posture> other = other_assembly(motion, posture.input);
        if (!other || quantity == Quantity::Slide) {
            return other ? other->slide : std::nullopt;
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

Tolerance tolerance_of(const Task& task) {
    return std::visit(Overloaded{[](const FunctionTask& typed) { return typed.tolerance; },
                                 [](const FourBarTask& typed) { return typed.tolerance; },
                                 [](const auto& /*other*/) { return Tolerance{}; }},
                      task);
}

void add_band(Plot& plot, Quantity quantity, const Study& study, const Motion& motion) {
    const Tolerance tolerance = tolerance_of(study.design.task);
    const std::optional<Generator> generator = generator_of(study);
    if (!generator || tolerance == Tolerance{}) {
        return;
    }
    const std::vector<Posture>& samples = motion.shown_run().samples;
    for (std::size_t i = 0; i < samples.size(); i += 3) {
        const double x = degrees(samples[i].input);
        const std::optional<double> y = plot.lines.empty() ? 0 : interpolated(plot, x);
        if (const std::optional<Sensitivity> rates =
                y ? sensitivity_at(*generator, samples[i].input, samples[i].output) : std::nullopt) {
            plot.band.push_back({{x, *y},
                                 quantity == Quantity::Slide
                                     ? worst_case(rates->slide, tolerance)
                                     : degrees(worst_case(rates->output, tolerance))});
        }
    }
}

void add_errors(Plot& plot, const Motion& motion, const Prescription& wanted) {
    const auto errors_at = [&](const std::vector<FunctionPoint>& points) {
        std::vector<PlotMark> marks;
        for (std::size_t i = 0; i < points.size(); ++i) {
            if (motion.shown_branch().inputs.contains(points[i].input)) {
                const double error = wrap_near(motion.at(points[i].input).output - points[i].output);
                marks.push_back(
                    {{degrees(points[i].input), degrees(error)}, i, points[i].weight.value_or(1)});
            }
        }
        return marks;
    };
    plot.marks = errors_at(wanted.points);
    Polyline line;
    for (const PlotMark& mark : wanted.curve.empty() ? plot.marks : errors_at(wanted.curve)) {
        line.push_back(mark.at);
    }
    std::stable_sort(line.begin(), line.end(), [](Vec2 a, Vec2 b) { return a.x < b.x; });
    if (!line.empty()) {
        plot.lines = {std::move(line)};
    }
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

void add_prescribed(Plot& plot, Quantity quantity, const Prescription& wanted) {
    const auto value = [&](const FunctionPoint& point) {
        return quantity == Quantity::Slide ? point.slide : degrees(point.output);
    };
    plot.marks_are_the_task = true;
    for (std::size_t i = 0; i < wanted.points.size(); ++i) {
        if (const std::optional<double> y = value(wanted.points[i])) {
            plot.marks.push_back(
                {{degrees(wanted.points[i].input), *y}, i, wanted.points[i].weight.value_or(1)});
        }
    }
    for (const FunctionPoint& point : wanted.curve) {
        if (const std::optional<double> y = value(point)) {
            plot.target.push_back({degrees(point.input), *y});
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

void add_joint_forces(Plot& plot, const Motion& motion) {
    constexpr std::size_t most = 12;
    for (std::size_t joint = 0; joint < std::min(motion.mechanism.joints.size(), most); ++joint) {
        for (Polyline& line : lines_along(motion, [&](const Posture& posture) {
                 return posture.statics ? std::optional(norm(posture.statics->reactions[joint].force))
                                        : std::nullopt;
             })) {
            plot.other_lines.push_back(std::move(line));
            plot.other_names.push_back(motion.mechanism.joint_name(joint));
        }
    }
}

void add_motion(Plot& plot, Quantity quantity, const Study& study, const Motion& motion,
                const FunctionDetails* function) {
    if (quantity == Quantity::Error && is_led(study.design.task)) {
        add_misses(plot, *study.solution.chosen_linkage(), motion);
        return;
    }
    if (quantity != Quantity::Error) {
        plot.lines =
            lines_along(motion, [&](const Posture& posture) { return value_of(quantity, motion, posture); });
    } else if (function != nullptr) {
        add_errors(plot, motion, function->wanted);
    }
    if (quantity == Quantity::Forces) {
        add_joint_forces(plot, motion);
    }
    if (quantity == Quantity::Error || quantity == Quantity::Slide) {
        add_band(plot, quantity, study, motion);
    }
    if (quantity == Quantity::Error && function == nullptr) {
        plot.lines.emplace_back();
        for (const BandPoint& point : plot.band) {
            plot.lines.back().push_back({point.at.x, point.half_width});
        }
    }
    for (const PoseMark& mark : plot.marks_are_the_task ? std::vector<PoseMark>{} : pose_marks(study)) {
        if (const std::optional<double> value = value_of(quantity, motion, motion.at(mark.input));
            value && mark.reached) {
            plot.marks.push_back({{readable(mark.input, motion.input_travel), *value}, mark.pose});
        }
    }
}

} // namespace

std::string_view quantity_name(Quantity quantity) {
    constexpr std::array<std::string_view, all_quantities.size()> names{
        "output",       "error",  "slide",     "transmission", "velocity",
        "acceleration", "effort", "advantage", "forces",       "margin"};
    return names[static_cast<std::size_t>(quantity)];
}

bool applies_to(Quantity quantity, const Task& task) {
    const auto* function = std::get_if<FunctionTask>(&task);
    const auto* four_bar = std::get_if<FourBarTask>(&task);
    const auto* sketch = std::get_if<SketchTask>(&task);
    if (quantity == Quantity::Effort || quantity == Quantity::Advantage || quantity == Quantity::Forces) {
        return sketch != nullptr && (quantity == Quantity::Advantage || !sketch->loads.empty());
    }
    if (quantity == Quantity::Transmission && sketch != nullptr) {
        return push_rod(*sketch).has_value();
    }
    if (quantity == Quantity::Slide) {
        return (function != nullptr && function->linkage == Space::Spatial) ||
               (four_bar != nullptr && four_bar->space == Space::Spatial);
    }
    if (quantity == Quantity::Margin) {
        return false;
    }
    return quantity != Quantity::Error || is_led(task) || function != nullptr ||
           tolerance_of(task) != Tolerance{};
}

bool applies_to(Quantity quantity, const Study& study) {
    if ((quantity == Quantity::Slide || quantity == Quantity::Margin) &&
        space_poses(study.design.task) != nullptr) {
        return study.motion && value_of(quantity, *study.motion, study.motion->shown_run().samples.front());
    }
    return applies_to(quantity, study.design.task);
}

double readable(double value, Travel travel) {
    return travel == Travel::Turn ? degrees(value) : value;
}

double output_reading(const Motion& motion, const Posture& posture) {
    const std::vector<Posture>& samples = motion.shown_run().samples;
    const auto near = std::partition_point(samples.begin(), samples.end() - 1, [&](const Posture& sample) {
        return sample.input < posture.input;
    });
    return motion.output_travel == Travel::Turn ? wrap_near(posture.output, near->output) : posture.output;
}

std::optional<double> value_of(Quantity quantity, const Motion& motion, const Posture& posture) {
    switch (quantity) {
    case Quantity::Output:
        return readable(output_reading(motion, posture), motion.output_travel);
    case Quantity::Slide:
        return posture.slide;
    case Quantity::Transmission:
        return motion.has_transmission ? std::optional(degrees(posture.transmission.value)) : std::nullopt;
    case Quantity::Velocity:
        return posture.rates ? std::optional(posture.rates->velocity) : std::nullopt;
    case Quantity::Acceleration:
        return posture.rates ? std::optional(posture.rates->acceleration) : std::nullopt;
    case Quantity::Effort:
        return posture.statics ? std::optional(posture.statics->effort) : std::nullopt;
    case Quantity::Advantage:
        return mechanical_advantage(posture);
    case Quantity::Forces:
        return posture.statics ? std::optional(largest_force(*posture.statics)) : std::nullopt;
    case Quantity::Margin:
        return posture.margin;
    case Quantity::Error:
        break;
    }
    return std::nullopt;
}

std::optional<double> interpolated(const Plot& plot, double x) {
    for (const Polyline& line : plot.lines) {
        // The errors at the poses follow the input, which may fall.
        const double sense = !line.empty() && line.back().x < line.front().x ? -1 : 1;
        if (!line.empty() &&
            Interval{sense * line.front().x, sense * line.back().x}.widened(1e-9).contains(sense * x)) {
            const auto after = std::partition_point(line.begin(), line.end() - 1,
                                                    [&](Vec2 point) { return sense * point.x < sense * x; });
            const Vec2 before = after == line.begin() ? *after : *(after - 1);
            return std::lerp(before.y, after->y,
                             Interval{sense * before.x, sense * after->x}.fraction_of(sense * x));
        }
    }
    return std::nullopt;
}

Plot plot_of(Quantity quantity, const Study& study, bool with_other_assembly) {
    Plot plot = named_plot(quantity, study);
    const auto* function = std::get_if<FunctionDetails>(&study.solution.details);
    const bool is_position = quantity == Quantity::Output || quantity == Quantity::Slide;
    if (function != nullptr && is_position) {
        add_prescribed(plot, quantity, function->wanted);
    }
    if (study.motion && study.motion->moves()) {
        add_motion(plot, quantity, study, *study.motion, function);
        if (with_other_assembly && is_position) {
            plot.other_lines = other_assembly_lines(quantity, *study.motion);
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
