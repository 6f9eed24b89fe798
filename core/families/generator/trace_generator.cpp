#include "core/families/generator/trace_generator.h"

#include "core/families/generator/generator_kinematics.h"
#include "core/families/generator/skew_loop.h"
#include "core/mechanism/runs.h"

namespace lw {
namespace {

/// An RCCC linkage's slides run off to infinity at a singular posture. This is the stretch about the calmest
/// of `inputs` on which they can still be drawn.
Interval drawable_stretch(const GeneratorKinematics& kinematics, const Branch& branch, Interval inputs) {
    constexpr int steps = 360;
    const auto travel = [&](double input) {
        const double sine = std::sin(kinematics.transmission_at(input).primal);
        return sine < 1e-3 ? infinity
                           : std::abs(kinematics.slide_at(input, kinematics.output_at(branch, input))) +
                                 std::abs(kinematics.transmission_at(input).dual);
    };
    double calmest = branch.inputs.clamp(inputs.middle());
    for (int i = 0; i <= 20; ++i) {
        const double input = branch.inputs.clamp(inputs.at(i / 20.0));
        calmest = travel(input) < travel(calmest) ? input : calmest;
    }
    const double most = 2 * (size_of(kinematics.generator()) + travel(calmest));
    const double step = branch.inputs.length() / steps;
    const auto reach = [&](double sense) {
        for (int i = 1; i <= steps; ++i) {
            const double input = calmest + sense * i * step;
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

Branch run_of(const GeneratorKinematics& kinematics, const Branch& whole, const Linkage& linkage,
              bool whole_motion) {
    Branch branch = whole;
    const Interval inputs = linkage.fit ? linkage.fit->inputs : whole.inputs;
    if (linkage.fit && !whole_motion) {
        branch = cut_to(branch, inputs.widened(inputs.length() > 0 ? 0 : radians(20)));
    }
    if (slides(kinematics.generator())) {
        branch =
            cut_to(branch, drawable_stretch(kinematics, whole, inputs.widened(linkage.fit ? radians(1) : 0)));
    }
    return branch;
}

/// The coupler's frame has its origin at the output joint, whose path then shows the transmission angle.
Pose2 coupler_pose(const Generator& generator, double input, double output) {
    const PerLink& a = generator.lengths;
    const Vec2 output_joint = Vec2{a.ground, 0} + a.output * direction(output + generator.output_zero);
    return {output_joint, angle_of(output_joint - a.input * direction(input + generator.input_zero))};
}

void assemble_in_plane(Motion& motion, const GeneratorKinematics& kinematics, double resting) {
    const Generator& generator = kinematics.generator();
    const PerLink& a = generator.lengths;
    const PlanarAssembly assembly(
        {RRDyad{{}, {-a.coupler, 0}, std::abs(a.input)}, RRDyad{{a.ground, 0}, {}, std::abs(a.output)}},
        coupler_pose(generator, resting, kinematics.output_at(kinematics.branches()[motion.shown], resting)));
    motion.mechanism = assembly.mechanism();
    motion.mechanism.tracers.clear();
    motion.posture_on = [kinematics, assembly](std::size_t run, double input) {
        const Branch& branch = kinematics.branches()[run];
        const double output = kinematics.output_at(branch, input);
        Posture posture = assembly.posture(input, coupler_pose(kinematics.generator(), input, output));
        posture.output = output;
        posture.rates = kinematics.rates_at(branch, input);
        return posture;
    };
}

void assemble_in_space(Motion& motion, const GeneratorKinematics& kinematics, std::optional<Vec2> tracer) {
    const std::optional<double> sphere = sphere_of(kinematics.generator());
    motion.mechanism = skew_mechanism(sphere ? JointType::Revolute : JointType::Cylindrical);
    motion.mechanism.tracers.resize(tracer ? 1 : 0, {coupler_link});
    motion.mechanism.sphere_radius = sphere;
    motion.posture_on = [kinematics, sphere, tracer](std::size_t run, double input) {
        const Branch& branch = kinematics.branches()[run];
        Posture posture{.input = input,
                        .output = kinematics.output_at(branch, input),
                        .rates = kinematics.rates_at(branch, input)};
        const double slide = kinematics.slide_at(input, posture.output);
        const SkewLoop loop(kinematics.generator(), input, {posture.output, slide});
        posture.transmission.value = acute(kinematics.transmission_at(input).primal);
        posture.slide = kinematics.generator().space == Space::Spatial ? std::optional(slide) : std::nullopt;
        posture.places = loop.places(sphere);
        posture.traced = tracer ? loop.coupler_point(*tracer, sphere) : posture.places[2].on_first;
        return posture;
    };
}

} // namespace

Branch drawable_part(const GeneratorKinematics& kinematics, const Branch& branch, Interval inputs) {
    return slides(kinematics.generator()) ? cut_to(branch, drawable_stretch(kinematics, branch, inputs))
                                          : branch;
}

Mechanism skew_mechanism(JointType type) {
    return {.links = four_bar_links(),
            .joints = {{JointType::Revolute, ground_link, input_link},
                       {type, coupler_link, input_link},
                       {type, coupler_link, output_link},
                       {type, ground_link, output_link}},
            .in_space = true};
}

Motion trace_shape(const Generator& generator, const Linkage& linkage, const TraceOptions& options) {
    const GeneratorKinematics kinematics(generator, linkage.fit ? linkage.fit->inputs : Interval{});
    Motion motion;
    for (const Branch& branch : kinematics.branches()) {
        motion.runs.push_back({run_of(kinematics, branch, linkage, options.whole_motion), {}});
    }
    motion.shown = (linkage.verdict.branch + options.assembly) % motion.runs.size();
    if (generator.space == Space::Planar) {
        assemble_in_plane(motion, kinematics, resting_input(linkage, motion));
    } else {
        assemble_in_space(motion, kinematics, options.tracer);
    }
    return motion;
}

} // namespace lw
