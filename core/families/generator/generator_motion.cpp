#include "core/families/four_bar/four_bar_kinematics.h"
#include "core/families/generator/generator_kinematics.h"
#include "core/families/generator/skew_loop.h"
#include "core/families/linkage.h"

namespace lw {
namespace {

/// An RCCC linkage's slides run off to infinity at a singular posture. This is the stretch on which they can
/// still least-sliding of `inputs` on which they can still be drawn.
Interval drawable_stretch(const GeneratorKinematics& kinematics, const Branch& branch, Interval inputs) {
    constexpr int steps = 360;
    const auto travel = [&](double input) {
        const double sine = std::sin(kinematics.transmission_at(input).primal);
        return sine < 1e-3 ? infinity
                           : std::abs(kinematics.slide_at(input, kinematics.output_at(branch, input))) +
                                 std::abs(kinematics.transmission_at(input).dual);
    };
    double least_slide_input = branch.inputs.clamp(inputs.middle());
    for (int i = 0; i <= 20; ++i) {
        const double input = branch.inputs.clamp(inputs.at(i / 20.0));
        least_slide_input = travel(input) < travel(least_slide_input) ? input : least_slide_input;
    }
    const double most = 2 * (size_of(kinematics.generator()) + travel(least_slide_input));
    const double step = branch.inputs.length() / steps;
    const auto reach = [&](double sense) {
        for (int i = 1; i <= steps; ++i) {
            const double input = least_slide_input + sense * i * step;
            if (!branch.closed() && !branch.inputs.contains(input)) {
                return branch.inputs.clamp(input - sense * step);
            }
            if (travel(input) > most && (branch.inputs.length() <= inputs.length() ||
                                         !inputs.contains(input) || !std::isfinite(travel(input)))) {
                return input - sense * step * (i > 1 ? 1 : 0.5);
            }
        }
        return sense * infinity;
    };
    return {reach(-1), reach(1)};
}

bool slides(const Generator& generator) {
    return generator.space == Space::Spatial && !sphere_of(generator);
}

/// The coupler's frame has its origin at the output joint, whose path then shows the transmission angle.
Pose2 coupler_pose(const Generator& generator, double input, double output) {
    const PerLink& a = generator.lengths;
    const Vec2 output_joint = Vec2{a.ground, 0} + a.output * direction(output + generator.output_zero);
    return {output_joint, angle_of(output_joint - a.input * direction(input + generator.input_zero))};
}

FourBar dyads_of(const Generator& generator) {
    const PerLink& a = generator.lengths;
    return {RRDyad{{}, {-a.coupler, 0}, std::abs(a.input)}, RRDyad{{a.ground, 0}, {}, std::abs(a.output)}};
}

/// With the links' frames, and no rates.
Posture framed(const GeneratorKinematics& kinematics, std::size_t branch, double input) {
    const Generator& generator = kinematics.generator();
    const double output = kinematics.output_at(kinematics.branches()[branch], input);
    Posture posture = generator.space == Space::Planar
                          ? posture_of(dyads_of(generator), input, coupler_pose(generator, input, output))
                          : SkewLoop(generator, input, {output, kinematics.slide_at(input, output)})
                                .posture(sphere_of(generator));
    posture.output = output;
    return posture;
}

} // namespace

Branch drawable_part(const GeneratorKinematics& kinematics, const Branch& branch, Interval inputs) {
    return slides(kinematics.generator()) ? cut_to(branch, drawable_stretch(kinematics, branch, inputs))
                                          : branch;
}

Pose3 GeneratorKinematics::pose_at(std::size_t branch, double input) const {
    return framed(*this, branch, input).links[coupler_link];
}

std::shared_ptr<const Kinematics> kinematics_of(const Generator& generator) {
    return std::make_shared<GeneratorKinematics>(generator);
}

Motion motion_of(const Generator& generator, const Linkage& linkage, const TraceOptions& options) {
    const GeneratorKinematics kinematics(generator, linkage.fit ? linkage.fit->inputs : Interval{});
    std::vector<Branch> runs = kinematics.branches();
    for (Branch& run : runs) {
        const Interval inputs = linkage.fit ? linkage.fit->inputs : run.inputs;
        const Interval drawable =
            slides(generator)
                ? drawable_stretch(kinematics, run, inputs.widened(linkage.fit ? radians(1) : 0))
                : Interval{-infinity, infinity};
        run = cut_to(linkage.fit && !options.whole_motion
                         ? cut_to(run, inputs.widened(inputs.length() > 0 ? 0 : radians(20)))
                         : run,
                     drawable);
    }
    Motion motion = motion_on(runs, linkage, options);
    const double output = kinematics.output_at(kinematics.branches()[motion.shown], motion.resting);
    Mechanism mechanism;
    if (generator.space == Space::Planar) {
        mechanism = mechanism_of(dyads_of(generator), coupler_pose(generator, motion.resting, output));
    } else {
        const SkewLoop loop(generator, motion.resting, {output, kinematics.slide_at(motion.resting, output)});
        mechanism = loop.mechanism(slides(generator), sphere_of(generator));
        mechanism.body = {coupler_link, {{}, mechanism.joints[2].point}};
        if (options.tracer) {
            mechanism.tracers = {{coupler_link, loop.coupler_point(*options.tracer, sphere_of(generator))}};
        }
    }
    assemble(motion, std::move(mechanism), [kinematics](std::size_t run, double input) {
        Posture posture = framed(kinematics, run, input);
        posture.rates = kinematics.rates_at(kinematics.branches()[run], input);
        return posture;
    });
    return motion;
}

} // namespace lw
