#include "core/report/posture_derivation.h"

#include "core/families/four_bar/dyad_kinematics.h"
#include "core/families/four_bar/four_bar_kinematics.h"
#include "core/math/geometry/line_circle.h"
#include "core/text/tr.h"

#include <fmt/format.h>

namespace lw {

namespace {

IoLine<double> normalised(const IoLine<double>& line) {
    const double length = std::hypot(line.a, line.b);
    return length > 0 ? IoLine<double>{line.a / length, line.b / length, line.c / length} : line;
}

/// As the coupler turns about the driver's joint, any follower's constraint is a sinusoid of its angle.
std::optional<LineAndCircle> of_dyads(const FourBar& linkage, const Pose2& body) {
    const Freedom freedom = freedom_left_by(linkage.driver, body);
    if (freedom.travel != Travel::Turn || std::holds_alternative<PPDyad>(linkage.follower)) {
        return std::nullopt;
    }
    const auto constraint = [&](double angle) {
        const Pose2 turned = pose_through(body.to_body(freedom.pivot), freedom.pivot, angle);
        const auto* rocker = std::get_if<RRDyad>(&linkage.follower);
        return rocker != nullptr ? squared_norm(turned.to_world(rocker->moving) - rocker->fixed) -
                                       rocker->length * rocker->length
                                 : departure(linkage.follower, turned);
    };
    const double mean = (constraint(0) + constraint(pi)) / 2;
    return LineAndCircle{normalised({constraint(0) - mean, constraint(pi / 2) - mean, mean}), body.angle,
                         false};
}

std::string term(double factor, std::string_view rest) {
    return fmt::format(" {} {}{}", factor < 0 ? "−" : "+", format_decimal(std::abs(factor), 3), rest);
}

} // namespace

double LineAndCircle::root(int side) const {
    return angle_of(meet_unit_circle({line.a, line.b}, line.c, side));
}

std::optional<LineAndCircle> line_and_circle(const Linkage& linkage, const Motion& motion, double input) {
    if (const std::optional<Generator>& generator = linkage.relation) {
        return LineAndCircle{normalised(io_line(generator->space, primal_parts(parameters_of(*generator)),
                                                trig(input + generator->input_zero))),
                             motion.at(input).output + generator->output_zero};
    }
    if (const FourBar* planar = linkage.planar()) {
        return of_dyads(*planar, FourBarKinematics(*planar).body_at(motion.shown_branch(), input));
    }
    return std::nullopt;
}

DerivationStep posture_derivation(const Linkage& linkage, const Motion& motion, double input, Unit unit) {
    DerivationStep step{tr("This posture")};
    const std::optional<LineAndCircle> loop = line_and_circle(linkage, motion, input);
    if (!loop) {
        step.say(tr("This mechanism has no equation in a single angle, so it cannot be shown as a line and a "
                    "circle."));
        return step;
    }
    const std::optional<Generator>& generator = linkage.relation;
    const std::string on_dials =
        generator && (generator->input_zero != 0 || generator->output_zero != 0)
            ? " " + tr("Here ψ = {}, since ψ and φ are the dial readings plus their zeros.",
                       format_angle(input + generator->input_zero, 2))
            : "";
    const auto angle = [](double value) { return format_angle(wrap_from(value, 0), 2); };
    const std::string at = format_travel(input, motion.input_travel, unit, 2);
    step.parts = {
        Prose{loop->of_output ? tr("At an input of {} the loop closes where the output's angle {} satisfies",
                                   at, loop->symbol())
                              : tr("At an input of {} the loop closes where the body's angle {} satisfies",
                                   at, loop->symbol())},
        Equation{fmt::format("{} cos {}{} {}{} = 0", format_decimal(loop->line.a, 3), loop->symbol(),
                             term(loop->line.b, " sin"), loop->symbol(), term(loop->line.c, ""))},
        Prose{tr("In the plane of the cosine and the sine, this is a line. It meets the unit circle at {} "
                 "and {}, once for each assembly. The linkage is now at {}. At a dead point, the line is "
                 "tangent to the circle.",
                 angle(loop->root(1)), angle(loop->root(-1)), angle(loop->angle))}};
    step.say(tr("The equation is scaled so that the squares of its first two coefficients add up to one.") +
             on_dials);
    return step;
}

} // namespace lw
