#include "core/analysis/trace.h"

#include "core/analysis/dyad_kinematics.h"
#include "core/analysis/four_bar_kinematics.h"
#include "core/math/angles.h"

namespace lw {
namespace {

constexpr LinkIndex input_link = 1;
constexpr LinkIndex coupler_link = 2;
constexpr LinkIndex output_link = 3;

Joint joint_of(const Dyad& dyad, DyadEnd end, LinkIndex link, const Pose2& body) {
    const LinkIndex other = end == DyadEnd::Fixed ? ground_link : coupler_link;
    if (const std::optional<Vec2> pin = pivot(dyad, end)) {
        return {JointType::Revolute, other, link, end == DyadEnd::Fixed ? *pin : body.to_world(*pin)};
    }
    const Pose2 block = link_pose(dyad, body);
    const Vec2 axis = end == DyadEnd::Fixed ? block.angle.rotor() : freedom_left_by(dyad, body).slide;
    return {JointType::Prismatic, other, link, block.position, axis};
}

Mechanism assemble(const FourBar& linkage, const Pose2& body) {
    return {.links = {{"ground", LinkRole::Ground},
                      {"input", LinkRole::Input},
                      {"coupler", LinkRole::Coupler},
                      {"output", LinkRole::Output}},
            .joints = {joint_of(linkage.driver, DyadEnd::Fixed, input_link, body),
                       joint_of(linkage.driver, DyadEnd::Moving, input_link, body),
                       joint_of(linkage.follower, DyadEnd::Moving, output_link, body),
                       joint_of(linkage.follower, DyadEnd::Fixed, output_link, body)},
            .driver = 0,
            .tracers = {{coupler_link, body.position}}};
}

TransmissionAngle transmission_angle(const FourBar& linkage, const Pose2& body) {
    const Freedom freedom = freedom_left_by(linkage.driver, body);
    const Contact contact = contact_of(linkage.follower, body);
    const Vec2 first = contact.couple ? perp(contact.normal) : perp(unit(freedom.velocity_at(contact.point)));
    const Vec2 second = dot(first, contact.normal) > 0 ? contact.normal : -contact.normal;
    return {contact.point, first, second, std::atan2(std::abs(cross(first, second)), dot(first, second))};
}

/// Postures of a four-bar, as displacements from the one at which it was assembled.
class Poser {
public:
    Poser(FourBarKinematics kinematics, const Pose2& assembled)
        : kinematics_(std::move(kinematics)), from_input_(link_pose(linkage().driver, assembled).inverse()),
          from_coupler_(assembled.inverse()),
          from_output_(link_pose(linkage().follower, assembled).inverse()) {}

    Posture operator()(std::size_t run, double input) const {
        const Branch& branch = kinematics_.branches()[run];
        const Pose2 body = kinematics_.body_at(branch, input);
        return {.input = input,
                .output = ground_coordinate(linkage().follower, body),
                .links = {Pose2{}, link_pose(linkage().driver, body) * from_input_, body * from_coupler_,
                          link_pose(linkage().follower, body) * from_output_},
                .body = body,
                .transmission = transmission_angle(linkage(), body),
                .rates = kinematics_.rates_at(branch, input)};
    }

private:
    const FourBar& linkage() const { return kinematics_.linkage(); }

    FourBarKinematics kinematics_;
    Pose2 from_input_;
    Pose2 from_coupler_;
    Pose2 from_output_;
};

void sample(Motion& motion, std::size_t index, int steps) {
    Run& run = motion.runs[index];
    run.samples.reserve(steps + 1);
    for (int step = 0; step <= steps; ++step) {
        Posture posture =
            motion.posture_on(index, evenly_along(run.branch, static_cast<double>(step) / steps));
        if (step > 0 && motion.output_travel == Travel::Turn) {
            posture.output = wrap_near(posture.output, run.samples.back().output);
        }
        run.samples.push_back(std::move(posture));
    }
    if (motion.output_travel == Travel::Turn) {
        // By whole turns, to where people expect angles: about zero, or from zero for an output that goes
        // round.
        Interval outputs;
        for (const Posture& posture : run.samples) {
            outputs.include(posture.output);
        }
        const double shift = wrap_near(outputs.middle(), outputs.length() > pi ? pi : 0) - outputs.middle();
        for (Posture& posture : run.samples) {
            posture.output += shift;
        }
    }
}

void measure_strokes(Motion& motion) {
    for (Joint& joint : motion.mechanism.joints) {
        if (joint.type != JointType::Prismatic) {
            continue;
        }
        for (const Posture& posture : motion.shown_run().samples) {
            const Vec2 block =
                posture.links[joint.first].to_body(posture.links[joint.second].to_world(joint.point));
            joint.stroke.include(dot(block - joint.point, joint.axis));
        }
    }
}

} // namespace

Motion trace(const Linkage& linkage, std::size_t assembly, int steps) {
    const FourBarKinematics kinematics(linkage.four_bar);
    Motion motion;
    motion.input_travel = ground_travel(linkage.four_bar.driver);
    motion.output_travel = ground_travel(linkage.four_bar.follower);
    for (const Branch& branch : kinematics.branches()) {
        motion.runs.push_back({kinematics.bounded(branch, linkage.verdict.working_range), {}});
    }
    motion.shown = (linkage.verdict.branch + assembly) % motion.runs.size();

    const Pose2 assembled =
        kinematics.body_at(kinematics.branches()[motion.shown], resting_input(linkage, motion));
    motion.mechanism = assemble(linkage.four_bar, assembled);
    motion.posture_on = Poser(kinematics, assembled);
    for (std::size_t run = 0; run < motion.runs.size(); ++run) {
        sample(motion, run, run == motion.shown ? steps : steps / 2);
    }
    measure_strokes(motion);
    return motion;
}

double resting_input(const Linkage& linkage, const Motion& motion) {
    const Branch& branch = motion.shown_branch();
    for (const Visit& visit : linkage.verdict.visits) {
        if (visit.branches[motion.shown] && branch.inputs.contains(visit.input)) {
            return visit.input;
        }
    }
    // Off the ground line, where the links of many a four-bar lie on top of each other.
    return branch.closed() ? radians(60) : branch.inputs.at(0.7);
}

std::vector<Posture> postures_at_poses(const Linkage& linkage, const Motion& motion) {
    constexpr std::size_t most = 12;
    const std::vector<Visit>& visits = linkage.verdict.visits;
    std::vector<Posture> postures;
    for (std::size_t i = 0; i < visits.size(); i += (visits.size() + most - 1) / most) {
        for (std::size_t step = 0; step < motion.runs.size(); ++step) {
            const std::size_t run = (motion.shown + step) % motion.runs.size();
            if (visits[i].branches[run]) {
                postures.push_back(motion.posture_on(run, visits[i].input));
                break;
            }
        }
    }
    return postures;
}

double input_near(const Branch& branch, Travel travel, double input) {
    if (branch.closed()) {
        return wrap_from(input, branch.inputs.low, branch.inputs.length());
    }
    return travel == Travel::Turn ? wrap_near(input, branch.inputs.middle()) : input;
}

std::optional<Posture> other_assembly(const Motion& motion, double input) {
    const Branch& shown = motion.shown_branch();
    if (shown.closed() && shown.inputs.length() > full_turn) {
        return motion.at(input + full_turn);
    }
    for (std::size_t run = 0; run < motion.runs.size(); ++run) {
        if (run != motion.shown && motion.runs[run].branch.inputs == shown.inputs) {
            return motion.posture_on(run, input);
        }
    }
    return std::nullopt;
}

} // namespace lw
