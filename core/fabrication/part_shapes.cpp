#include "core/fabrication/part_shapes.h"

#include "core/drawing/outlines.h"
#include "core/format/numbers.h"
#include "core/mechanism/elements/cylinder.h"
#include "core/mechanism/elements/gearing.h"
#include "core/text/tr.h"

namespace lw {
namespace {

// In link widths.
constexpr double block_length = 1.8;
constexpr double block_corner = 0.1;
constexpr double stop_radius = 1.5;

/// A hole or a slot: all that lies within `radius` of a line.
struct Opening {
    Vec2 start;
    Vec2 end;
    double radius = 0;
};

class PartMaker {
public:
    PartMaker(const Mechanism& mechanism, const PartSizes& sizes) : mechanism_(mechanism), sizes_(sizes) {}

    CuttingPlan run() {
        for (const Link& link : mechanism_.links) {
            if (!is_in_cylinder(mechanism_, link.id)) {
                const bool has_wheels = add_wheels(link.id);
                add_blocks(link.id, add_plate(link.id, has_wheels));
            }
        }
        for (std::size_t i = 0; i < mechanism_.joints.size(); ++i) {
            note_joint(i);
        }
        if (!mechanism_.gears.empty()) {
            plan_.warnings.push_back(tr("Wheels are cut as discs of their pitch diameter, without teeth. Fix "
                                        "each to its link, or buy gears or pulleys of that size."));
        }
        return std::move(plan_);
    }

private:
    Circle hole_at(Vec2 centre) const { return {centre, (sizes_.pin_diameter - sizes_.kerf) / 2}; }

    /// The slot of a pin's stops must leave a bridge, or it would cut its part in two.
    static bool has_curved_slot(const Joint& joint) {
        return joint.type == JointType::Revolute && joint.limits && joint.limits->length() <= radians(270);
    }

    void note_joint(std::size_t index) {
        const Joint& joint = mechanism_.joints[index];
        const std::string name = mechanism_.joint_name(index);
        if (const std::optional<Cylinder> cylinder = cylinder_at(mechanism_, index)) {
            const Interval lengths = cylinder->lengths(joint.limits.value_or(joint.stroke));
            plan_.warnings.push_back(
                tr("Buy a cylinder for joint {}, with a closed length of {} and a stroke of {}.", name,
                   format_number(lengths.low, 4), format_number(lengths.length(), 4)));
        } else if (joint.type == JointType::Revolute && joint.limits) {
            plan_.warnings.push_back(
                has_curved_slot(joint)
                    ? tr("For the stops of joint {}, put a pin into the hole that meets the curved slot.",
                         name)
                    : tr("The stops of joint {} are too far apart for a slot. Add them in CAD.", name));
        }
    }

    bool add_wheels(LinkId link) {
        int count = 0;
        for (const Gear& gear : mechanism_.gears) {
            for (const auto& [owner, pitch] : mesh_of(mechanism_, gear).value_or(Mesh{}).wheels) {
                if (owner == link && pitch.radius > sizes_.pin_diameter) {
                    plan_.parts.push_back({fmt::format("{} wheel{}", mechanism_.link_name(link),
                                                       ++count > 1 ? fmt::format(" {}", count) : ""),
                                           rounded_hull({{}}, pitch.radius + sizes_.kerf / 2),
                                           {hole_at({})},
                                           {},
                                           link,
                                           {pitch.centre}});
                }
            }
        }
        return count > 0;
    }

    /// A pin on the joint's second link runs in a curved slot of its first.
    Vec2 stop_pin(std::size_t joint, double travel) const {
        return flat(mechanism_.joints[joint].point) +
               stop_radius * sizes_.link_width * rotated(mechanism_.arm_at(joint), travel);
    }

    Path curved_slot(std::size_t joint, Interval limits) const {
        const double half = (sizes_.pin_diameter - sizes_.kerf) / 2;
        const auto edge = [&](double travel, double side) {
            return stop_pin(joint, travel) + side * half * rotated(mechanism_.arm_at(joint), travel);
        };
        const double bulge = std::tan(limits.length() / 4);
        return {{{edge(limits.low, 1), bulge},
                 {edge(limits.high, 1), 1},
                 {edge(limits.high, -1), -bulge},
                 {edge(limits.low, -1), 1}},
                true};
    }

    /// What a plate must hold, as it is assembled.
    struct Layout {
        Polyline hull;
        std::vector<Opening> openings{};
        std::vector<Path> curved_slots{};
        std::vector<Opening> curves{}; ///< Those slots in straight pieces.
    };

    void add_stops(Layout& layout, LinkId link, std::size_t index) const {
        constexpr int pieces = 12;
        const Joint& joint = mechanism_.joints[index];
        const Interval limits = joint.limits.value();
        if (joint.second == link) {
            layout.hull.push_back(stop_pin(index, 0));
            layout.openings.push_back({layout.hull.back(), layout.hull.back(), sizes_.pin_diameter / 2});
            return;
        }
        layout.curved_slots.push_back(curved_slot(index, limits));
        layout.hull.push_back(stop_pin(index, limits.low));
        for (int piece = 1; piece <= pieces; ++piece) {
            const Vec2 end = stop_pin(index, limits.at(static_cast<double>(piece) / pieces));
            layout.curves.push_back({layout.hull.back(), end, sizes_.pin_diameter / 2});
            layout.hull.push_back(end);
        }
    }

    void add_guide(Layout& layout, const Joint& joint) const {
        // The block's rounded corners meet the slot's round ends just at the stops. Without stops it has room
        // to spare.
        const double half = sizes_.link_width / 2;
        const Line guide{flat(joint.point), flat(joint.axis)};
        const Interval run =
            joint.limits.value_or(joint.stroke)
                .widened((block_length / 2 + (joint.limits ? -block_corner : 0.1)) * sizes_.link_width);
        layout.openings.push_back({guide.at(run.low), guide.at(run.high), half});
        for (const double side : {half, -half}) {
            layout.hull.push_back(guide.at(run.low - half) + side * guide.normal());
            layout.hull.push_back(guide.at(run.high + half) + side * guide.normal());
        }
    }

    bool add_plate(LinkId link, bool has_wheels) {
        const double half = sizes_.link_width / 2;
        Layout layout{hole_centres(mechanism_, link, 1e-7 * extent_of(mechanism_))};
        auto& [hull, openings, curved_slots, curves] = layout;
        for (const Vec2 centre : hull) {
            openings.push_back({centre, centre, sizes_.pin_diameter / 2});
        }
        bool is_block = false;
        for (const std::size_t index : mechanism_.joints_on(link)) {
            const Joint& joint = mechanism_.joints[index];
            is_block = is_block || (joint.type == JointType::Prismatic && joint.second == link);
            if (joint.type == JointType::Prismatic && joint.first == link) {
                add_guide(layout, joint);
            } else if (has_curved_slot(joint)) {
                add_stops(layout, link, index);
            }
        }
        if (hull.empty() || ((is_block || has_wheels) && hull.size() == 1)) {
            return false;
        }
        const Pose2 flat = lying_flat(openings);
        std::transform(hull.begin(), hull.end(), hull.begin(),
                       [&](Vec2 point) { return flat.to_body(point); });
        Part part{mechanism_.link_name(link), rounded_hull(hull, half + sizes_.kerf / 2), {}, {}, link, flat};
        for (const Path& curve : curved_slots) {
            part.guides.push_back(moved(curve, flat.inverse()));
        }
        for (const Opening& opening : openings) {
            if (opening.start == opening.end) {
                part.holes.push_back(hole_at(flat.to_body(opening.start)));
            } else {
                part.guides.push_back(rounded_hull({flat.to_body(opening.start), flat.to_body(opening.end)},
                                                   half - sizes_.kerf / 2));
            }
        }
        check_walls(part.name, openings, curves);
        plan_.parts.push_back(std::move(part));
        return true;
    }

    /// The frame whose x axis runs along a slot, or else through the two holes that are farthest apart.
    static Pose2 lying_flat(const std::vector<Opening>& openings) {
        Pose2 frame{openings.front().start};
        double longest = 0;
        for (const Opening& a : openings) {
            if (a.start != a.end) {
                return {a.start, angle_of(a.end - a.start)};
            }
            for (const Opening& b : openings) {
                if (distance(a.start, b.start) > longest) {
                    longest = distance(a.start, b.start);
                    frame = {a.start, angle_of(b.start - a.start)};
                }
            }
        }
        return frame;
    }

    void check_walls(const std::string& name, std::vector<Opening> openings,
                     const std::vector<Opening>& curves) {
        openings.insert(openings.end(), curves.begin(), curves.end());
        for (auto a = openings.begin(); a != openings.end() - std::ssize(curves); ++a) {
            for (auto b = a + 1; b != openings.end(); ++b) {
                if (segment_distance({a->start, a->end}, {b->start, b->end}) < a->radius + b->radius) {
                    const auto kind = [](const Opening& opening) {
                        return opening.start == opening.end ? tr("a hole") : tr("a slot");
                    };
                    plan_.warnings.push_back(tr("In the {} part, {} overlaps {}: choose a narrower link or "
                                                "pin, or change the part in CAD.",
                                                name, kind(*a), kind(*b)));
                    return;
                }
            }
        }
    }

    void add_blocks(LinkId link, bool has_plate) {
        std::vector<const Joint*> joints;
        for (const Joint& joint : mechanism_.joints) {
            if (joint.type == JointType::Prismatic && joint.second == link) {
                joints.push_back(&joint);
            }
        }
        const std::string& name = mechanism_.link_name(link);
        for (std::size_t i = 0; i < joints.size(); ++i) {
            const Vec2 half =
                (sizes_.link_width * Vec2{block_length, 1} + Vec2{sizes_.kerf, sizes_.kerf}) / 2;
            plan_.parts.push_back(
                {joints.size() > 1 ? fmt::format("{} block {}", name, i + 1) : name + " block",
                 rounded_box({}, half, block_corner * sizes_.link_width + sizes_.kerf / 2),
                 {hole_at({})},
                 {},
                 link,
                 {flat(joints[i]->point), angle_of(flat(joints[i]->axis))}});
        }
        if (joints.size() > 1) {
            const double between = std::acos(std::min(1.0, std::abs(dot(joints[0]->axis, joints[1]->axis))));
            plan_.warnings.push_back(tr("Fix the {} blocks to each other at {}, so that they cannot turn.",
                                        name, format_angle(between)));
        } else if (!joints.empty() && has_plate) {
            plan_.warnings.push_back(tr("Fix the {0} block to the {0} part, so that it cannot turn.", name));
        }
    }

    const Mechanism& mechanism_;
    PartSizes sizes_;
    CuttingPlan plan_;
};

} // namespace

Polyline hole_centres(const Mechanism& mechanism, LinkId link, double apart) {
    Polyline centres;
    Polyline points = mechanism.points_of(link);
    std::ranges::copy(mechanism.mounts_of(link), std::back_inserter(points));
    for (const Vec2 point : points) {
        if (std::none_of(centres.begin(), centres.end(),
                         [&](Vec2 other) { return distance(point, other) <= apart; })) {
            centres.push_back(point);
        }
    }
    return centres;
}

double extent_of(const Mechanism& mechanism) {
    Box box;
    for (const Joint& joint : mechanism.joints) {
        box.include(flat(joint.point + joint.stroke.low * joint.axis));
        box.include(flat(joint.point + joint.stroke.high * joint.axis));
    }
    for (const Tracer& tracer : mechanism.joints.size() < 4 ? mechanism.tracers : std::vector<Tracer>{}) {
        box.include(flat(tracer.point)); // a sketch's free ends
    }
    return !box.empty() && norm(box.size()) > 0 ? norm(box.size()) : 1;
}

CuttingPlan shape_parts(const Mechanism& mechanism, const PartSizes& sizes) {
    return PartMaker(mechanism, sizes).run();
}

} // namespace lw
