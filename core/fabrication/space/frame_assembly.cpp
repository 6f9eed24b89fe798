#include "core/fabrication/space/frame_assembly.h"

#include "core/fabrication/space/frames.h"
#include "core/format/numbers.h"
#include "core/math/random.h"
#include "core/text/tr.h"

#include <algorithm>

namespace lw {
namespace {

/// How deep a bar, in the frame of a plate's link, reaches through the plate's core. Its rim is made of bars.
double depth_in(const Plate& plate, const Rod& bar, double margin) {
    const Pose3 to_plate = plate.frame.inverse();
    const Vec3 from = to_plate.to_world(bar.from);
    const Vec3 to = to_plate.to_world(bar.to);
    const Interval heights = Interval{0, plate.thickness}.widened(bar.radius + margin);
    if (std::min(from.z, to.z) > heights.high || std::max(from.z, to.z) < heights.low) {
        return 0;
    }
    const auto at_height = [&](double z) {
        return lerp(flat(from), flat(to), std::clamp((z - from.z) / (to.z - from.z + 1e-300), 0.0, 1.0));
    };
    Polyline core;
    std::ranges::transform(plate.outline.vertices, std::back_inserter(core), &Vertex::point);
    return gap_between(convex_hull({at_height(heights.low), at_height(heights.high)}), core).distance < 0
               ? bar.radius
               : 0;
}

/// `shift` takes the second link into the frame of the first.
double depth_between(const LinkFrame& first, const LinkFrame& second, const Pose3& shift, double margin) {
    double depth = 0;
    for (const Bar& bar : second.bars) {
        const Rod rod{shift.to_world(bar.rod.from), shift.to_world(bar.rod.to), bar.rod.radius};
        const Vec3 middle = 0.5 * (rod.from + rod.to);
        const double half = distance(rod.from, middle);
        for (const Bar& other : first.bars) {
            const double clear = rod.radius + other.rod.radius + margin;
            if ((!bar.joint || bar.joint != other.joint) &&
                distance(nearest_on_segment(other.rod.from, other.rod.to, middle), middle) < half + clear) {
                depth = std::max(depth, clear - segment_distance(std::array{rod.from, rod.to},
                                                                 std::array{other.rod.from, other.rod.to}));
            }
        }
        depth = std::max(depth, first.plate ? depth_in(*first.plate, rod, margin) : 0);
    }
    for (std::size_t i = 0; second.plate && i < first.bars.size(); ++i) {
        const Rod& rod = first.bars[i].rod;
        depth = std::max(depth, depth_in(*second.plate,
                                         {shift.inverse().to_world(rod.from),
                                          shift.inverse().to_world(rod.to), rod.radius},
                                         margin));
    }
    return depth;
}

struct Collisions {
    double sum = 0; ///< Of their depths.
    double deepest = 0;
    double input = 0;
    std::array<LinkId, 2> links{};
};

/// It gives up once the sum is over `enough`.
Collisions collisions_of(const Frames& frames, const Motion& motion, std::size_t stride, double margin,
                         double enough) {
    Collisions found;
    const std::vector<Posture>& samples = motion.shown_run().samples;
    for (std::size_t i = 0; i < samples.size() && found.sum <= enough; i += stride) {
        for (LinkId a = 0; a < frames.links.size(); ++a) {
            for (LinkId b = 0; b < a; ++b) {
                const double depth =
                    depth_between(frames.links[a], frames.links[b],
                                  samples[i].links[a].inverse() * samples[i].links[b], margin);
                found =
                    depth > found.deepest ? Collisions{found.sum, depth, samples[i].input, {b, a}} : found;
                found.sum += depth;
            }
        }
    }
    return found;
}

/// Small, so that it decides only between choices that collide alike.
double awkwardness_of(const FrameChoices& choices, double width) {
    double sum = 0;
    for (const FrameChoices::OfJoint& joint : choices.joints) {
        sum += std::abs(joint.shift) + width * norm(joint.lean);
    }
    for (const Vec3& tilt : choices.tilts) {
        sum += tilt == Vec3{} ? 0 : width * (2 + norm(tilt));
    }
    return sum / 1000;
}

void vary(FrameChoices& choices, const Mechanism& mechanism, double width, Random& random) {
    const auto any_below = [&](std::size_t count) {
        return static_cast<std::size_t>(random.between(0, static_cast<double>(count)));
    };
    const auto any_vector = [&] {
        return Vec3{random.between(-1, 1), random.between(-1, 1), random.between(-1, 1)};
    };
    FrameChoices::OfJoint& joint = choices.joints[any_below(choices.joints.size())];
    const double dice = random.between(0, 1);
    if (dice < 0.2) {
        joint.side = -joint.side;
    } else if (dice < 0.55) {
        joint.shift =
            dice < 0.4 ? random.between(-7, 7) * width : joint.shift + random.between(-1, 1) * width;
    } else if (dice < 0.7) {
        joint.lean = random.between(0, 2) * any_vector();
    } else if (dice < 0.78) {
        joint = {joint.shift / 2, joint.side};
    } else {
        Vec3& tilt = choices.tilts[mechanism.links[any_below(mechanism.links.size())].id];
        tilt = dice < 0.82  ? Vec3{}
               : dice < 0.9 ? tilt + 0.3 * any_vector()
                            : random.between(0, 2) * any_vector();
    }
}

FrameChoices best_choices(const FrameMaker& maker, const Motion& motion, const PartSizes& sizes) {
    constexpr std::size_t postures = 40;
    constexpr int starts = 4;
    const Mechanism& mechanism = motion.mechanism;
    const std::size_t stride = 1 + motion.shown_run().samples.size() / postures;
    const FrameChoices plain{std::vector<FrameChoices::OfJoint>(mechanism.joints.size()),
                             std::vector<Vec3>(mechanism.link_slots())};
    // The work of one trial grows with the square of the joints.
    const std::size_t trials =
        std::min<std::size_t>(1200, 60'000 / (mechanism.joints.size() * mechanism.joints.size() + 1));
    Random random(18);
    FrameChoices best = plain;
    double least = infinity;
    for (int start = 0; start < starts && least > 0 && !mechanism.joints.empty(); ++start) {
        FrameChoices choices = plain;
        double cost = infinity;
        for (std::size_t trial = 0; trial < trials; ++trial) {
            FrameChoices tried = choices;
            for (std::size_t change = 0; trial > 0 && change <= trial % 3; ++change) {
                vary(tried, mechanism, sizes.link_width, random);
            }
            const double awkward = awkwardness_of(tried, sizes.link_width);
            if (const double sum =
                    awkward + (awkward < cost ? collisions_of(maker.frames(tried), motion, stride,
                                                              sizes.link_width / 50, cost - awkward)
                                                    .sum
                                              : infinity);
                sum < cost) {
                cost = sum;
                choices = std::move(tried);
            }
        }
        if (const double sum = collisions_of(maker.frames(choices), motion, 1, 0, least).sum; sum < least) {
            least = sum;
            best = std::move(choices);
        }
    }
    return best;
}

void add_joint_notes(Assembly& assembly, const Mechanism& mechanism) {
    const auto has = [&](JointType type) {
        return std::ranges::count(mechanism.joints, type, &Joint::type) > 0;
    };
    if (has(JointType::Spherical)) {
        assembly.notes.push_back(tr("Each ball joint is a ball on a stud and an open cup. Hold them together "
                                    "with a magnet or a spring, or buy rod ends."));
    }
    if (has(JointType::Prismatic) || has(JointType::Helical) || has(JointType::Universal)) {
        assembly.notes.push_back(
            tr("Prismatic and helical joints are made as a round rod in a sleeve, and universal joints as "
               "ball joints. Add the key, the thread or the cross in CAD."));
    }
}

} // namespace

Assembly frame_assembly(const Motion& motion, const PartSizes& sizes, Unit unit) {
    const Mechanism& mechanism = motion.mechanism;
    const FrameMaker maker(motion, sizes);
    const Frames frames = maker.frames(best_choices(maker, motion, sizes));
    const Collisions left = collisions_of(frames, motion, 1, 0, infinity);
    Assembly assembly{sizes};
    for (const Link& link : mechanism.links) {
        if (const Solid& solid = frames.links[link.id].solid; !solid.added.empty()) {
            assembly.parts.push_back(
                {.name = link.name,
                 .kind = PartKind::Shaped,
                 .link = link.id,
                 .solid = solid,
                 .is_in_the_way = left.deepest > 0 && std::ranges::count(left.links, link.id) > 0});
        }
    }
    for (const auto& [joint, rod] : frames.pins) {
        assembly.add_pin(tr("pin {}", mechanism.joint_name(joint)), mechanism.joints[joint].second,
                         frame_along(rod.from, lw::unit(rod.to - rod.from)), distance(rod.from, rod.to));
    }
    if (left.deepest > 0) {
        assembly.trouble =
            tr("A collision remains: {} and {} overlap or nearly touch at an input of {}. Choose narrower "
               "links, or reshape one of them in CAD.",
               mechanism.link_name(left.links[0]), mechanism.link_name(left.links[1]),
               format_travel(left.input, motion.input_travel, unit, decimals_for(sizes.link_width, 3)));
    }
    add_joint_notes(assembly, mechanism);
    return assembly;
}

} // namespace lw
