#include "core/families/linkage.h"

#include "core/fabrication/flat/stack.h"

namespace lw {
namespace {

/// Moves a run's outputs by whole turns to where people expect them: at a function's own values, else about
/// zero, or from zero for an output that goes round.
void shift_outputs(Run& run, const Linkage& linkage) {
    Interval outputs;
    for (const Posture& posture : run.samples) {
        outputs.include(posture.output);
    }
    double shift = wrap_near(outputs.middle(), outputs.length() > pi ? pi : 0) - outputs.middle();
    if (linkage.fit) {
        const Visit& visit = linkage.verdict.visits[linkage.verdict.visits.size() / 2];
        const auto near =
            std::partition_point(run.samples.begin(), run.samples.end() - 1,
                                 [&](const Posture& sample) { return sample.input < visit.input; });
        shift = wrap_near(near->output, visit.output) - near->output;
    }
    for (Posture& posture : run.samples) {
        posture.output += shift;
    }
}

/// Only the slots of sliders need the samples.
Motion motion_to_judge(const Linkage& linkage) {
    Motion motion = trace(linkage, {.steps = 0});
    if (std::ranges::count(motion.mechanism.joints, JointType::Prismatic, &Joint::type) > 0) {
        sample_runs(motion, coarse_trace);
    }
    return motion;
}

Misses site_misses(const Linkage& linkage, const Requirements& require, const Site& site) {
    constexpr int glance = 6; // most linkages of a search fail even at so few postures
    const Motion motion = motion_to_judge(linkage);
    const Branch& branch = motion.shown_branch();
    const Interval inputs = working_inputs(linkage, branch);
    Misses misses;
    if (site.has_obstacles()) {
        const double least = require.min_clearance.value_or(0);
        const Movers movers(motion, site);
        for (int step = 0; step <= glance && misses.none(); ++step) {
            misses.add(Requirement::Clearance,
                       movers.gap_at(site, motion.at(inputs.at(1.0 * step / glance))).distance < least);
        }
        misses.add(
            Requirement::Clearance,
            misses.none() &&
                movers.nearest(site, within(motion, inputs, clearance_steps), {least, least}).gap.distance <
                    least);
    }
    misses.add(Requirement::Stack,
               require.buildable && misses.none() &&
                   !can_be_stacked(
                       within(motion, require.input_crank ? branch.inputs : inputs, clearance_steps), site));
    return misses;
}

} // namespace

std::shared_ptr<const Kinematics> shape_kinematics(const LinkageShape& shape) {
    return std::visit([](const Family auto& typed) { return kinematics_of(typed); }, shape);
}

LinkageShape scaled_shape(const LinkageShape& shape, double factor) {
    return std::visit([&](const auto& typed) { return LinkageShape(scaled(typed, factor)); }, shape);
}

const Mechanism* mechanism_in(const LinkageShape& shape) {
    return std::visit(
        [](const auto& typed) -> const Mechanism* {
            if constexpr (requires { typed.mechanism; }) {
                return &typed.mechanism;
            }
            return nullptr;
        },
        shape);
}

std::size_t link_count(const LinkageShape& shape) {
    const Mechanism* mechanism = mechanism_in(shape);
    return mechanism != nullptr                      ? mechanism->links.size()
           : std::holds_alternative<Platform>(shape) ? 2 + platform_legs
                                                     : 4;
}

Linkage linkage_of(LinkageShape shape, const Kinematics& kinematics, Verdict verdict) {
    const Dual quality = kinematics.transmission_quality(verdict.branch, verdict.working_range);
    Linkage linkage{std::move(shape), kinematics.classify(), kinematics.branches(), std::move(verdict),
                    quality.primal};
    linkage.relation = std::visit([](const auto& typed) { return relation_of(typed); }, linkage.shape);
    linkage.transmission_quality_dual = quality.dual;
    return linkage;
}

std::string title(const Linkage& linkage) {
    return std::visit([&](const auto& typed) { return title_of(typed, linkage); }, linkage.shape);
}

double speed_ratio(const Linkage& linkage) {
    constexpr int steps = 720;
    const std::shared_ptr<const Kinematics> kinematics = shape_kinematics(linkage.shape);
    const auto point_at = [&](int step) {
        return kinematics->traced_at(linkage.verdict.branch,
                                     linkage.verdict.working_range.at(static_cast<double>(step) / steps));
    };
    double longest = 0;
    double length = 0;
    Vec3 point = point_at(0);
    for (int step = 1; step <= steps; ++step) {
        const Vec3 last = std::exchange(point, point_at(step));
        longest = std::max(longest, distance(last, point));
        length += distance(last, point);
    }
    return length > 0 ? steps * longest / length : 1;
}

Interval working_inputs(const Linkage& linkage, const Branch& branch) {
    const Interval range = linkage.verdict.working_range;
    return linkage.verdict.visits.empty() || range.empty() ? branch.inputs
           : branch.closed()                               ? range
                             : Interval{branch.inputs.clamp(range.low), branch.inputs.clamp(range.high)};
}

std::optional<double> clearance_of(const Linkage& linkage, const Site& site) {
    const Motion motion = site.has_obstacles() ? motion_to_judge(linkage) : Motion{};
    if (!site.has_obstacles() || !motion.mechanism.is_planar()) {
        return std::nullopt;
    }
    return Movers(motion, site)
        .nearest(site, within(motion, working_inputs(linkage, motion.shown_branch()), clearance_steps))
        .gap.distance;
}

Misses misses_of(const Linkage& linkage, const Requirements& require) {
    if (require == Requirements{}) {
        return {};
    }
    Misses misses =
        std::visit([&](const auto& typed) { return misses_of(typed, require, &linkage); }, linkage.shape);
    const bool turns = linkage.task_branch().closed();
    misses.add(Requirement::Crank, require.input_crank && !turns);
    misses.add(Requirement::Pins, require.pins_only && linkage.relation &&
                                      linkage.relation->space == Space::Spatial && !linkage.guides());
    misses.add(Requirement::Speed, require.max_speed_ratio && is_path(linkage.target) &&
                                       speed_ratio(linkage) > *require.max_speed_ratio);
    if (require.min_transmission && linkage.type.transmission != Transmission::Unknown) {
        double least = linkage.verdict.min_transmission;
        if (require.input_crank && turns) {
            // A function lists a branch of two turns twice.
            const std::shared_ptr<const Kinematics> kinematics = shape_kinematics(linkage.shape);
            const std::size_t branch = std::min(linkage.verdict.branch, kinematics->branches().size() - 1);
            least = kinematics->min_transmission(branch, kinematics->branches()[branch].inputs);
        }
        misses.add(Requirement::Transmission, least < *require.min_transmission);
    }
    if (require.site && misses.none()) {
        misses = site_misses(linkage, require, *require.site);
    }
    return misses;
}

Motion trace(const Linkage& linkage, const TraceOptions& options) {
    Motion motion =
        std::visit([&](const auto& shape) { return motion_of(shape, linkage, options); }, linkage.shape);
    if (!motion.shown_run().samples.empty()) {
        return motion; // a general linkage, which is just as it was given
    }
    Mechanism& mechanism = motion.mechanism;
    mechanism.body = linkage.guides() ? mechanism.body : std::nullopt;
    if (linkage.fit) {
        mechanism.dials = mechanism.dials.value_or(Dials{});
        mechanism.output = mechanism.output_joint();
    }
    if (options.steps > 0) {
        sample_runs(motion, options.steps);
    }
    for (std::size_t run = 0;
         run < motion.runs.size() && options.steps > 0 && motion.output_travel == Travel::Turn; ++run) {
        shift_outputs(motion.runs[run], linkage);
    }
    return motion;
}

std::vector<Posture> postures_at_poses(const Linkage& linkage, const Motion& motion) {
    constexpr std::size_t most = 12;
    const std::vector<Visit>& visits = linkage.verdict.visits;
    std::vector<Posture> postures;
    for (std::size_t i = 0; i < visits.size(); i += (visits.size() + most - 1) / most) {
        for (std::size_t step = 0; step < motion.runs.size(); ++step) {
            const std::size_t run = (motion.shown + step) % motion.runs.size();
            if (visits[i].branches[run] && motion.runs[run].branch.inputs.contains(visits[i].input)) {
                postures.push_back(motion.posture_on(run, visits[i].input));
                break;
            }
        }
    }
    return postures;
}

} // namespace lw
