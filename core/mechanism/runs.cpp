#include "core/mechanism/runs.h"

#include "core/families/four_bar/dyad_kinematics.h"
#include "core/math/geometry/angles.h"
#include "core/mechanism/branch_measures.h"
#include "core/tasks/pose_set.h"

namespace lw {
namespace {

Joint joint_of(const Dyad& dyad, DyadEnd end, LinkId link, const Pose2& body) {
    const LinkId other = end == DyadEnd::Fixed ? ground_link : coupler_link;
    if (const std::optional<Vec2> pin = pivot(dyad, end)) {
        return {JointType::Revolute, other, link, end == DyadEnd::Fixed ? *pin : body.to_world(*pin)};
    }
    const Pose2 block = link_pose(dyad, body);
    const Vec2 axis = end == DyadEnd::Fixed ? block.angle.rotor() : freedom_left_by(dyad, body).slide;
    return {JointType::Prismatic, other, link, block.position, axis};
}

TransmissionAngle transmission_angle(const FourBar& linkage, const Pose2& body) {
    const Freedom freedom = freedom_left_by(linkage.driver, body);
    const Contact contact = contact_of(linkage.follower, body);
    const Vec2 first = contact.couple ? perp(contact.normal) : perp(unit(freedom.velocity_at(contact.point)));
    return TransmissionAngle::between(contact.point, first, contact.normal);
}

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

/// About the largest angle through which any link turns.
double largest_turn(const Posture& from, const Posture& to) {
    double square = 0;
    for (std::size_t link = 0; link < from.links.size(); ++link) {
        square =
            std::max(square, squared_norm(from.links[link].angle.rotor() - to.links[link].angle.rotor()));
    }
    for (std::size_t joint = 0; joint < from.places.size(); ++joint) {
        const Vec3 change = from.places[joint].axis - to.places[joint].axis;
        square = std::max(square, from.displacements.empty() ? 0 : dot(change, change));
    }
    if (from.carried && to.carried) {
        square = std::max(square, std::pow(shift_between(*from.carried, *to.carried).angle, 2));
    }
    return std::sqrt(square);
}

} // namespace

PlanarAssembly::PlanarAssembly(const FourBar& linkage, const Pose2& assembled)
    : linkage_(linkage), assembled_(assembled), from_input_(link_pose(linkage.driver, assembled).inverse()),
      from_output_(link_pose(linkage.follower, assembled).inverse()) {}

std::vector<Link> four_bar_links() {
    return {{"ground", LinkRole::Ground},
            {"input", LinkRole::Input},
            {"coupler", LinkRole::Coupler},
            {"output", LinkRole::Output}};
}

Mechanism PlanarAssembly::mechanism() const {
    return {.links = four_bar_links(),
            .joints = {joint_of(linkage_.driver, DyadEnd::Fixed, input_link, assembled_),
                       joint_of(linkage_.driver, DyadEnd::Moving, input_link, assembled_),
                       joint_of(linkage_.follower, DyadEnd::Moving, output_link, assembled_),
                       joint_of(linkage_.follower, DyadEnd::Fixed, output_link, assembled_)},
            .driver = 0,
            .tracers = {{coupler_link, assembled_.position}}};
}

Posture PlanarAssembly::posture(double input, const Pose2& body) const {
    return {.input = input,
            .output = ground_coordinate(linkage_.follower, body),
            .links = {Pose2{}, link_pose(linkage_.driver, body) * from_input_, body * assembled_.inverse(),
                      link_pose(linkage_.follower, body) * from_output_},
            .body = body,
            .transmission = transmission_angle(linkage_, body)};
}

void measure_strokes(Motion& motion) {
    for (std::size_t i = 0; i < motion.mechanism.joints.size(); ++i) {
        Joint& joint = motion.mechanism.joints[i];
        for (const Posture& posture : motion.shown_run().samples) {
            if (joint.type == JointType::Prismatic && posture.places.empty()) {
                const Vec2 block =
                    posture.links[joint.first].to_body(posture.links[joint.second].to_world(joint.point));
                joint.stroke.include(dot(block - joint.point, joint.axis));
            } else if (!posture.places.empty()) {
                const JointPlace& place = posture.places[i];
                joint.stroke.include(dot(place.on_first - place.on_second, place.axis));
            }
        }
    }
}

void fill_in_quick_stretches(Motion& motion, std::size_t run) {
    constexpr int most_halvings = 7;
    std::vector<Posture>& samples = motion.runs[run].samples;
    const double most_turn = 3 * full_turn / static_cast<double>(samples.size());
    const std::size_t most_samples = 3 * samples.size();
    for (int halving = 0; halving < most_halvings && samples.size() < most_samples; ++halving) {
        const std::size_t before = samples.size();
        for (std::size_t i = 1; i < before; ++i) {
            if (largest_turn(samples[i - 1], samples[i]) > most_turn) {
                Posture middle = motion.posture_on(run, (samples[i - 1].input + samples[i].input) / 2);
                middle.output = motion.output_travel == Travel::Turn
                                    ? wrap_near(middle.output, samples[i].output)
                                    : middle.output;
                samples.push_back(std::move(middle));
            }
        }
        if (samples.size() == before) {
            return;
        }
        std::inplace_merge(samples.begin(), samples.begin() + static_cast<std::ptrdiff_t>(before),
                           samples.end(),
                           [](const Posture& a, const Posture& b) { return a.input < b.input; });
    }
}

void sample_runs(Motion& motion, const Linkage& linkage, int steps) {
    for (std::size_t index = 0; index < motion.runs.size(); ++index) {
        Run& run = motion.runs[index];
        // The others are only thin lines, and a platform may have dozens.
        const int count = index == motion.shown
                              ? steps
                              : std::max(steps / std::max(static_cast<int>(motion.runs.size()), 2), 1);
        run.samples.reserve(count + 1);
        for (int step = 0; step <= count; ++step) {
            Posture posture =
                motion.posture_on(index, evenly_along(run.branch, static_cast<double>(step) / count));
            if (step > 0 && motion.output_travel == Travel::Turn) {
                posture.output = wrap_near(posture.output, run.samples.back().output);
            }
            run.samples.push_back(std::move(posture));
        }
        fill_in_quick_stretches(motion, index);
        if (motion.output_travel == Travel::Turn) {
            shift_outputs(run, linkage);
        }
    }
    measure_strokes(motion);
}

Branch cut_to(Branch branch, Interval kept) {
    if (branch.closed() ? kept.length() >= branch.inputs.length()
                        : kept.high <= branch.inputs.low || kept.low >= branch.inputs.high) {
        return branch;
    }
    const bool closed = branch.closed();
    if (closed || kept.low > branch.inputs.low) {
        branch.inputs.low = kept.low;
        branch.start = BranchEnd::Unbounded;
    }
    if (closed || kept.high < branch.inputs.high) {
        branch.inputs.high = kept.high;
        branch.end = BranchEnd::Unbounded;
    }
    std::erase_if(branch.change_points, [&](double input) { return !branch.inputs.contains(input); });
    return branch;
}

} // namespace lw
