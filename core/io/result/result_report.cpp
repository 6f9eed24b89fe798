#include "core/families/four_bar/coupler_curve.h"
#include "core/families/skew/describe_space.h"
#include "core/format/numbers.h"
#include "core/io/result/result.h"
#include "core/math/overloaded.h"
#include "core/report/describe.h"
#include "core/report/linkage_result.h"
#include "core/tasks/motion/space/space_report.h"
#include "core/tasks/sketch/sketch_report.h"
#include "core/text/text.h"

#include <fmt/format.h>

namespace lw {
namespace {

/// The last column: an RCCC linkage's slide, or else the traced point.
std::string place_text(const FourBarPosture& posture, Space space, int decimals) {
    if (space == Space::Spatial) {
        return posture.slide ? format_decimal(*posture.slide, decimals) : "unbounded";
    }
    return std::visit(Overloaded{[&](Vec2 point) { return format_point(point, decimals); },
                                 [](const Vec3& axis) { return format_point(axis, 5); }},
                      posture.tracer);
}

std::string equation_text(const Study& study) {
    const FourBar* chosen = study.design.chosen_four_bar();
    return chosen != nullptr
               ? fmt::format("\nCoupler curve\n  {}\n", format_equation(curve_equation(*chosen)))
               : "";
}

std::string details_text(const Study& study, const PlanarMotionDetails& details) {
    const Solution& solution = study.solution;
    const int decimals = decimals_for(solution.size);
    const auto end_text = Overloaded{
        [&](Vec2 point) { return format_point(point, decimals); },
        [&](const Line& line) {
            return format_point(line.origin, decimals) + " at " + format_angle(angle_of(line.along), 2);
        },
    };
    std::string text;
    if (!details.dyads.empty()) {
        text +=
            fmt::format("\nDyads\n  {:<6}{:<34}{:<34}{}\n", "type", "fixed", "moving (on the body)", "error");
    }
    for (const MeasuredDyad& measured : details.dyads) {
        std::visit(
            [&](const auto& dyad) {
                text += fmt::format("  {:<6}{:<33} {:<33} {}\n", type_name(dyad), end_text(dyad.fixed),
                                    end_text(dyad.moving), format_decimal(measured.error, decimals + 2));
            },
            measured.dyad);
    }
    return text + linkages_text(study);
}

std::string details_text(const Study& study, const FunctionDetails& /*details*/) {
    return linkages_text(study);
}

std::string details_text(const Study& study, const PathDetails& /*details*/) {
    return linkages_text(study) + equation_text(study);
}

std::string details_text(const Study& /*study*/, std::monostate /*none*/) {
    return {};
}

std::string details_text(const Study& study, const FourBarDetails& details) {
    std::string text;
    if (const Linkage* linkage = study.solution.chosen_linkage()) {
        text += fmt::format("\n{}\n{}", title(*linkage), facts_text(study, *linkage));
    }
    const Space space = std::get<FourBarTask>(study.design.task).space;
    constexpr auto row = "  {:>10}{:>8}{:>11}{:>11}{:>14}{:>11}{:>14}  {}\n";
    if (!details.postures.empty()) {
        text += "\nPostures, with the output's rate in rad/rad and its acceleration in rad/rad²\n" +
                fmt::format(row, "input", "branch", "output", "coupler", "transmission", "rate",
                            "acceleration", space == Space::Spatial ? "slide" : "tracer");
    }
    for (const FourBarPosture& posture : details.postures) {
        text +=
            fmt::format(row, format_angle(posture.input, 3), posture.side, format_angle(posture.output, 3),
                        format_angle(posture.coupler, 3), format_angle(posture.transmission.primal, 3),
                        posture.rates ? format_decimal(posture.rates->velocity, 4) : "unbounded",
                        posture.rates ? format_decimal(posture.rates->acceleration, 4) : "unbounded",
                        place_text(posture, space, decimals_for(study.solution.size)));
    }
    return text + equation_text(study);
}

} // namespace

std::string result_report(const Study& study) {
    const Design& design = study.design;
    std::string text = design.name.empty() ? "" : one_line(design.name) + "\n";
    text += fmt::format("Task: {}, in {}\n", kind_of(design.task), symbol(design.unit));
    for (const std::string& note : notes_of(study)) {
        text += "Note: " + note + "\n";
    }
    return text + std::visit([&](const auto& details) { return details_text(study, details); },
                             study.solution.details);
}

} // namespace lw
