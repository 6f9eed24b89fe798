#include "core/synthesis/four_bar_task.h"

#include "core/analysis/dyad_kinematics.h"
#include "core/analysis/four_bar_kinematics.h"
#include "core/analysis/measure.h"
#include "core/analysis/trace.h"
#include "core/math/tolerances.h"
#include "core/model/numbers.h"

#include <fmt/format.h>

namespace lw {
namespace {

std::string why_it_cannot_move(const LinkLengths& lengths) {
    const std::array all{lengths.ground, lengths.input, lengths.coupler, lengths.output};
    constexpr std::array names{"ground", "input", "coupler", "output"};
    const auto* longest = std::max_element(all.begin(), all.end());
    const double others = all[0] + all[1] + all[2] + all[3] - *longest;
    if (*longest < others * (1 - tolerance::singular)) {
        return "The coupler or the output link is too short beside the others for the linkage to be "
               "analysed.";
    }
    return fmt::format("The {} link ({}) is {} the other three together ({}), so the linkage cannot {}.",
                       names[longest - all.begin()], format_number(*longest),
                       *longest > others ? "longer than" : "as long as", format_number(others),
                       *longest > others ? "be assembled" : "move");
}

/// One for each real assembly. Where two branches cross, the rates are those of the working one.
std::vector<FourBarPosture> postures_at(const FourBarKinematics& kinematics, std::size_t working,
                                        double input) {
    std::vector<FourBarPosture> postures;
    for (std::size_t step = 0; step < kinematics.branches().size(); ++step) {
        const Branch& branch = kinematics.branches()[(working + step) % kinematics.branches().size()];
        const double first = input_near(branch, Travel::Turn, input);
        if (!branch.inputs.widened(tolerance::same).contains(first)) {
            continue;
        }
        const int turns = branch.inputs.length() > full_turn ? 2 : 1;
        for (int turn = 0; turn < turns; ++turn) {
            const double at = first + turn * full_turn;
            const Pose2 body = kinematics.body_at(branch, at);
            const auto is_twin = [&](const FourBarPosture& other) {
                return std::abs(wrap_near(other.coupler - body.angle)) < tolerance::singular;
            };
            if (std::none_of(postures.begin(), postures.end(), is_twin)) {
                postures.push_back({input, ground_coordinate(kinematics.linkage().follower, body), body.angle,
                                    std::abs(angle_of(kinematics.transmission_at(body))),
                                    FourBarKinematics::side_at(branch, at), body.position,
                                    kinematics.rates_at(branch, at), kinematics.folded_at(at)});
            }
        }
    }
    return postures;
}

} // namespace

Solution solve_task(const FourBarTask& task, const SolveOptions& /*options*/) {
    Solution solution{.size = std::max({task.lengths.ground, task.lengths.input, task.lengths.coupler,
                                        task.lengths.output}),
                      .details = FourBarDetails{}};
    std::optional<Linkage> linkage = measure(task.linkage());
    if (!linkage) {
        solution.notes.push_back(why_it_cannot_move(task.lengths));
        return solution;
    }
    FourBarDetails details;
    for (const Branch& branch : linkage->branches) {
        const Interval range = branch.closed() ? Interval{0, full_turn} : branch.inputs;
        if (details.input_ranges.empty() || details.input_ranges.back() != range) {
            details.input_ranges.push_back(range);
        }
    }
    const FourBarKinematics kinematics(linkage->four_bar);
    std::vector<double> out_of_reach;
    for (const double input : task.inputs) {
        const std::vector<FourBarPosture> postures = postures_at(kinematics, linkage->verdict.branch, input);
        if (postures.empty()) {
            out_of_reach.push_back(input);
        }
        details.postures.insert(details.postures.end(), postures.begin(), postures.end());
    }
    if (!out_of_reach.empty()) {
        const std::string others =
            out_of_reach.size() > 1 ? fmt::format(", nor at {} more of the inputs", out_of_reach.size() - 1)
                                    : "";
        solution.notes.push_back(fmt::format("The linkage cannot be assembled at an input of {}{}.",
                                             format_angle(out_of_reach[0], 4), others));
    }
    if (kinematics.folded_at(0)) {
        solution.notes.emplace_back(
            "At an input of 0° the linkage folds: the input joint lies on the output pivot, and the "
            "output is free. The postures given there continue the motion smoothly.");
    }
    solution.linkages.push_back(std::move(*linkage));
    solution.chosen = 0;
    solution.details = std::move(details);
    return solution;
}

} // namespace lw
